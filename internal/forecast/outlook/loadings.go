package outlook

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// All are tuned.
const (
	factorYears  = 20   // how many of the latest changes are factors
	factorMemory = 0.93 // a change's weight against the next one's
	mostScore    = 3    // the bound on a growth over its volatility
	shrinkage    = 3    // is added to an economy's sum of squared scores, like two years of moving alone
)

// fitLoadings makes economies move together as they have: those of a region, those that sell oil, and an economy's
// exports with its imports. It needs no list of regions.
//
// An economy's score in a past change is its growth over its volatility, times the root of the change's weight. The
// part of its scores that lies along the world's past surprises gives its loading on the world's factor, which comes
// first and is the same at every horizon. The rest is summed over windows as long as the horizon, and each window is
// a factor. Loadings have a length below 1, so two shocks' correlation is the one observed, shrunk towards 0.
func fitLoadings(changes []change, habits [][]habit, of series, window int) [][]float64 {
	first := max(len(changes)-factorYears, 0)
	changes, habits = changes[first:], habits[first:]
	roots := make([]float64, len(changes))
	for t := range roots {
		roots[t] = math.Pow(factorMemory, float64(len(roots)-1-t)/2)
	}
	world := worldDirection(changes, roots)

	loadings := make([][]float64, len(changes[0].sales))
	for node := range loadings {
		loadings[node] = make([]float64, 1+len(changes))
		onYears := loadings[node][1:]
		for t := range changes {
			growth, _ := of(&changes[t])
			if volatility := habits[t][node].volatility; !math.IsNaN(growth[node]) && volatility > rounding {
				onYears[t] = roots[t] * clamp(growth[node]/volatility, mostScore)
			}
		}
		alongWorld := floats.Dot(onYears, world)
		onWorld := alongWorld / math.Sqrt(floats.Dot(onYears, onYears)+shrinkage)
		loadings[node][0] = onWorld

		floats.AddScaled(onYears, -alongWorld, world)
		smooth(onYears, window)
		floats.Scale(math.Sqrt((1-onWorld*onWorld)/(floats.Dot(onYears, onYears)+shrinkage)), onYears)
	}
	return loadings
}

// worldDirection returns the world's growth about its mean, times the roots of the weights, at a length of 1. It is 0
// if that growth never varied.
func worldDirection(changes []change, roots []float64) []float64 {
	var mean fadingMean
	for t, c := range changes {
		if !c.isJump {
			mean.add(c.world/c.years(), roots[t]*roots[t], 1)
		}
	}
	direction := make([]float64, len(changes))
	for t, c := range changes {
		if !c.isJump {
			direction[t] = roots[t] * (c.world/c.years() - mean.value())
		}
	}
	length := floats.Norm(direction, 2)
	if length < rounding {
		return make([]float64, len(changes))
	}
	floats.Scale(1/length, direction)
	return direction
}

// smooth replaces each score by the sum of the window that ends with it, over the root of the window's length. So slow
// movements, which add up over a horizon, count for more than those which pass.
func smooth(scores []float64, window int) {
	for t := len(scores) - 1; t >= 0; t-- {
		scores[t] = floats.Sum(scores[max(t+1-window, 0):t+1]) / math.Sqrt(float64(window))
	}
}
