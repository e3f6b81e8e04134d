package probability

import (
	"math"
	"slices"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/urn/walk"
)

const (
	// widestInversion is the largest n·ξ for which one inversion converges quickly.
	widestInversion = 0.9
	// rowSamples is how many draws estimate a row: a round number, which gives a probability of 0.01 an error of 1.6%.
	rowSamples = 400_000
)

// rowProbability is one row's factor in the paper's equation 5 (Section 2): the probability that the shares of a
// Dirichlet row reach the threshold ξ exactly where links is set. It takes the first of these that applies: a trivial
// case, one inversion, a sum of inversions, sampling. The stream may be nil if n·ξ ≤ widestInversion.
func rowProbability(shapes []float64, links []bool, threshold float64, stream *sampling.Stream) Estimate {
	b := box{threshold: threshold}
	for j, shape := range shapes {
		switch {
		case shape > 0:
			b.totalShape += shape
			b.add(shape, links[j])
		case links[j]: // a colour that the urn lacks
			return Estimate{LogProb: logZero}
		}
	}

	n := b.kept + b.removed
	fewest, most := keptRange(int(n), threshold)
	switch {
	case int(b.kept) < fewest || int(b.kept) > most:
		return Estimate{LogProb: logZero}
	case n <= 1: // an empty urn has no links, and an only share is 1
		return Estimate{LogProb: 0}
	case n*threshold <= widestInversion:
		return Estimate{LogProb: min(b.logProbByInversion(), 0)}
	}
	if logProb, ok := b.logProbByInclusionExclusion(); ok {
		return Estimate{LogProb: min(logProb, 0)}
	}
	return sampleRow(shapes, links, threshold, stream)
}

// fillsRow reports whether thresholds with this sum take up a whole row, so that shares which vary cannot all reach
// them. Like every comparison with a threshold, it allows for rounding by walk.Below.
func fillsRow(thresholds float64) bool { return !walk.Below(thresholds, 1) }

// keptRange returns how few and how many shares can reach the threshold, in the limit of an urn with so many colours.
func keptRange(colours int, threshold float64) (fewest, most int) {
	if colours <= 1 {
		return colours, colours
	}
	if !walk.Below(1/float64(colours), threshold) { // the largest share is at least that
		fewest = 1
	}
	most = colours
	for fillsRow(float64(most) * threshold) {
		most--
	}
	return fewest, most
}

// sampleRow estimates the probability p by the share of draws that hit. Its relative error is √((1 − p) / hits).
func sampleRow(shapes []float64, links []bool, threshold float64, stream *sampling.Stream) Estimate {
	agrees := func(share float64, link bool) bool { return walk.Below(share, threshold) != link }
	sampler := sampling.NewDirichlet(shapes, stream)
	hits := 0.0
	for range rowSamples {
		shares, _ := sampler.Draw()
		if slices.EqualFunc(shares, links, agrees) {
			hits++
		}
	}
	p := hits / rowSamples
	return Estimate{LogProb: math.Log(p), RelativeError: math.Sqrt((1 - p) / hits)}
}
