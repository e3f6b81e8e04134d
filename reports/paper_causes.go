package reports

import (
	"fmt"
	"math"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// causes holds the most that each step of the paper's forecast moves a figure, as a share of exports.
type causes struct {
	floor     float64 // raising missing flows to the smallest one
	threshold float64 // removing the shares below the smallest one
	noise     float64 // taking a mean of draws for the exact mean
}

func (c *causes) widen(floor, threshold, noise float64) {
	c.floor = max(c.floor, math.Abs(floor))
	c.threshold = max(c.threshold, math.Abs(threshold))
	c.noise = max(c.noise, math.Abs(noise))
}

// addShare splits the move from a share's start to its simulated mean. Where the threshold removed that mean, the
// noise is what it took to bring the exact mean down to the threshold, and the rest is the threshold's.
func (c *causes) addShare(f *results.Forecast, threshold float64) {
	removed := 0.0
	if f.MeanSimulated == 0 {
		removed = min(f.Mean, threshold)
	}
	c.widen(f.Mean-f.Actual, removed, f.MeanSimulated+removed-f.Mean)
}

// scenarioCauses splits the gap between the simulated distances and those between the observed shares.
func scenarioCauses(scenarios []results.Scenario) causes {
	var c causes
	for _, s := range scenarios {
		c.widen(s.KSFloored-s.KSActual, s.KSExact-s.KSFloored, s.KS-s.KSExact)
	}
	return c
}

// leastMoveQuoted is the last digit of a distance on the page. A smaller move would be written with an exponent.
const leastMoveQuoted = 1e-4

// lines has a sentence for each cause. what is the figure that they move.
func (c causes) lines(what string, write numberFormat) []string {
	effect := func(size float64) string {
		if !defined(size) {
			return "was not measured." // a stored table may lack its columns
		}
		if size <= roundingSlack {
			return "has no effect here."
		}
		if size < leastMoveQuoted {
			return fmt.Sprintf("moves %s by less than %s.", what, write(leastMoveQuoted))
		}
		return fmt.Sprintf("moves %s by up to %s.", what, write(size))
	}
	return []string{
		"The floor, which gives every missing flow the weight of the smallest one, " + effect(c.floor),
		"The threshold, which removes every share below the smallest observed one, " + effect(c.threshold),
		"Monte Carlo noise, which more draws would reduce, " + effect(c.noise),
	}
}

// writeMove writes a change of a share.
func writeMove(change float64) string { return phrase.Number(100*change) + " percentage points" }
