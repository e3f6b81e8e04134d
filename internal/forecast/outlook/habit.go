package outlook

import "math"

// habit is how an economy's total has lately moved against the world, in logarithms a year.
type habit struct {
	trend      float64 // a fading mean of its growth
	volatility float64 // a fading mean of the size of that growth
}

// All are tuned. The bounds keep one freak year from setting a habit.
const (
	trendMemory      = 0.75 // a change's weight in the trend, against the next one's
	volatilityMemory = 0.85 // the same in the volatility
	pooledYears      = 1.5  // the weight, in an economy's volatility, of that of all economies by trade
	mostTrend        = 0.25 // the most growth that a year adds to the trend
	mostMove         = 1    // the same for the volatility
)

// habitsAfter returns the economies' habits after each change.
func habitsAfter(changes []change, of series) [][]habit {
	n := len(changes[0].sales)
	trends := make([]fadingMean, n)
	moves := make([]fadingMean, n)
	var pooled fadingMean
	habits := make([][]habit, len(changes))
	for t := range changes {
		growth, parts := of(&changes[t])
		years := changes[t].years()
		var ofYear fadingMean
		for i, g := range growth {
			if math.IsNaN(g) {
				continue
			}
			move := min(math.Abs(g)/math.Sqrt(years), mostMove)
			trends[i].add(clamp(g/years, mostTrend), 1, trendMemory)
			moves[i].add(move, 1, volatilityMemory)
			ofYear.add(move, parts[i], 1)
		}
		pooled.add(ofYear.value(), ofYear.weight, volatilityMemory)

		habits[t] = make([]habit, n)
		for i := range n {
			habits[t][i] = habit{trends[i].towards(0, 1), moves[i].towards(pooled.value(), pooledYears)}
		}
	}
	return habits
}
