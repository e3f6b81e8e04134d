package abc

import (
	"math"
	"slices"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/network"
)

const (
	// leastGrowth is the part of its weight that a link must have gained to count as reinforced. It is a round
	// margin against rounding errors.
	leastGrowth = 1e-6
	// singleStepLimit is the gain, in grains, below which a link is taken to have been reinforced once. Two steps
	// give about two grains, so it lies a little below that.
	singleStepLimit = 1.9
)

// grain is what a network of shares gives away about the size of single reinforcements.
//
// The link that fell most against its start has presumably gained nothing, which fixes the urn's final weight and so
// every other link's gain. The smallest gain in a row, its grain, is then about one reinforcement.
type grain struct {
	logGrains []float64 // ln of each row's grain, in ascending order; rows without a gain are left out

	// For each link that seems to have been reinforced once: its gain in grains, and what β and γ multiply there.
	// If a gain depends on either, so does the reinforcement.
	singleSteps, logHub, logCommon []float64
}

func (b baseline) grainOf(shares network.Matrix) grain {
	var g grain
	gains := make([]float64, shares.N)
	for i := range shares.N {
		smallest := inferGains(gains, b.start.Row(i), shares.Row(i))
		if math.IsInf(smallest, 1) {
			continue
		}
		g.logGrains = append(g.logGrains, math.Log(smallest))

		perGrain := 1 / smallest
		for j, gain := range gains {
			inGrains := gain * perGrain
			if gain > 0 && inGrains < singleStepLimit {
				g.singleSteps = append(g.singleSteps, inGrains)
				g.logHub = append(g.logHub, b.logHub[j])
				g.logCommon = append(g.logCommon, b.logCommon.At(i, j))
			}
		}
	}
	slices.Sort(g.logGrains)
	return g
}

// inferGains writes the weight that each link of one urn has gained, and returns the smallest positive gain, or +Inf
// if there is none. With c = minⱼ shareⱼ / startⱼ over the links that are left, the urn's final weight is 1 / c, and
//
//	gainⱼ = shareⱼ / c − startⱼ.
func inferGains(gains, start, shares []float64) float64 {
	sharePerWeight := math.Inf(1)
	for j, share := range shares {
		if share > 0 {
			sharePerWeight = min(sharePerWeight, share/start[j])
		}
	}

	clear(gains)
	smallest := math.Inf(1)
	for j, share := range shares {
		if share > sharePerWeight*start[j]*(1+leastGrowth) {
			gains[j] = share/sharePerWeight - start[j]
			smallest = min(smallest, gains[j])
		}
	}
	return smallest
}

func (s *Summary) addGrain(g grain) {
	s.addMeanAndSD("grain", g.logGrains)
	s.addQuantiles("grain", g.logGrains)
	s.addMeanAndSD("single_step", g.singleSteps)
	s.add("single_step_by_hub", descriptive.Correlation(g.singleSteps, g.logHub))
	s.add("single_step_by_common_partners", descriptive.Correlation(g.singleSteps, g.logCommon))
}
