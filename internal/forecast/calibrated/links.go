package calibrated

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/sampling"
)

// With all coefficients 0, links stay as they are.
var linkOffsets = [strata]float64{absent: -2, minor: 2, major: 5}

func linkLikelihood(stratum int) likelihood {
	return func(p []column, b *block) (total float64) {
		odds := &p[0]
		for i := range odds {
			odds[i] += linkOffsets[stratum]
			total += b.weights[i] * b.outcomes[i] * odds[i]
		}
		norm := softplus(odds)
		for i, weight := range &b.weights {
			total, odds[i] = total-weight*norm[i], weight*(b.outcomes[i]-odds[i])
		}
		return total
	}
}

func (m *Model) chanceOfLink(d *description) float64 {
	var predictor [1]float64
	m.links[d.stratum].predict(predictor[:], d)
	return min(max(logistic(predictor[0]+linkOffsets[d.stratum]), 1e-9), 1-1e-9)
}

// An exporter's links open and close together, as its trade or its reporting widens or narrows.
// They are tied by a Gaussian copula with one common shock, which leaves each link's own chance as it is.

// pastRow is an exporter's links in some year, and how many of them were open a horizon later.
type pastRow struct {
	probits []float64
	open    float64
}

const strongestTie = 0.9

// fitTie returns the weakest tie with which 90% intervals would have held 90% of past partner counts.
func fitTie(rows []pastRow) float64 {
	z := mathext.NormalQuantile(0.95)
	covered := func(tie float64) float64 {
		inside := 0.0
		for _, row := range rows {
			var low, high, variance float64
			for _, probit := range row.probits {
				below, above := sampling.ChanceGiven(probit, tie, -z), sampling.ChanceGiven(probit, tie, z)
				low, high, variance = low+below, high+above, variance+(below*(1-below)+above*(1-above))/2
			}
			mean := (low + high) / 2
			inside += descriptive.Indicator(math.Abs(row.open-mean) <= math.Sqrt((high-mean)*(high-mean)+z*z*variance)+0.5)
		}
		return inside / float64(len(rows))
	}
	ties := make([]float64, 32)
	for k := range ties {
		ties[k] = strongestTie * float64(k) / float64(len(ties)-1)
	}
	k, _ := slices.BinarySearchFunc(ties, 0.9, func(tie, wanted float64) int {
		if covered(tie) < wanted {
			return -1
		}
		return 1
	})
	return ties[min(k, len(ties)-1)]
}
