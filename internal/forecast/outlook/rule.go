package outlook

import (
	"cmp"
	"math"
	"slices"
)

// rule turns habits into shocks at one horizon. It is learnt from all economies' past.
type rule struct {
	slope  float64 // the centre over the trend
	spread float64 // the scale over the volatility
}

// The priors decide in a short panel. They and the weights are tuned.
const (
	priorSlope       = 0.25 // for each year of the horizon
	slopeRidge       = 0.6  // the weight of that prior: about three steps
	priorSpread      = 1.4  // at one year; it counts as one step
	priorSpreadPower = 0.6  // of the horizon; a random walk would have ½

	exampleYears  = 25   // how far back a step may end
	exampleMemory = 0.93 // a step's weight against that of one which ends a year later
	sizePower     = 0.75 // an economy weighs as this power of its trade, so that small ones count too
)

// example is an economy's habit in some year, and its growth over the horizon from then.
type example struct {
	habit
	outcome, weight float64
}

// fitRule takes the slope by ridge regression, in units of each economy's volatility. The spread is that with which
// 90% ranges would have held 90% of the examples' weight.
func fitRule(changes []change, habits [][]habit, of series, horizon int) rule {
	examples := examplesOf(changes, habits, of, horizon)
	h := float64(horizon)
	prior := rule{slope: priorSlope * h, spread: priorSpread * math.Pow(h, priorSpreadPower)}

	var xx, xy, weight float64
	for _, e := range examples {
		x := e.trend / e.volatility
		xx += e.weight * x * x
		xy += e.weight * x * clamp(e.outcome/e.volatility, 2*prior.spread)
		weight += e.weight
	}
	// At most the whole trend goes on, and at most a year of it is reversed.
	slope := min(max((xy+slopeRidge*prior.slope)/(xx+slopeRidge), -1), h)

	type miss struct{ size, weight float64 }
	misses := make([]miss, len(examples))
	for k, e := range examples {
		misses[k] = miss{size: math.Abs(e.outcome-slope*e.trend) / e.volatility, weight: e.weight}
	}
	slices.SortFunc(misses, func(a, b miss) int { return cmp.Compare(a.size, b.size) })
	held := 0.0
	for _, m := range misses {
		held += m.weight
		if held >= 0.9*weight {
			return rule{slope: slope, spread: (weight*m.size/z95 + prior.spread) / (weight + 1)}
		}
	}
	return prior
}

// examplesOf gives the weights of the latest step a sum of about 1.
func examplesOf(changes []change, habits [][]habit, of series, horizon int) []example {
	examples := make([]example, 0, min(len(changes), exampleYears)*len(habits[0]))
	origin := changes[len(changes)-1].to
	for first := 1; first < len(changes); first++ {
		end := changes[first].from + horizon
		last := slices.IndexFunc(changes, func(c change) bool { return c.to == end })
		if last < 0 || origin-end >= exampleYears {
			continue
		}

		_, parts := of(&changes[first])
		sizes := make([]float64, len(parts))
		total := 0.0
		for i, part := range parts {
			sizes[i] = math.Pow(part, sizePower)
			total += sizes[i]
		}
		recency := math.Pow(exampleMemory, float64(origin-end))
		for i, h := range habits[first-1] {
			outcome := 0.0
			for k := first; k <= last; k++ {
				growth, _ := of(&changes[k])
				outcome += growth[i]
			}
			if !math.IsNaN(outcome) && h.volatility > rounding {
				examples = append(examples, example{h, outcome, recency * sizes[i] / total})
			}
		}
	}
	return examples
}
