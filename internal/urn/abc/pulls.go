package abc

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/kernel"
)

// leastDirection is the length below which a direction is taken for rounding, as a part of the length that it had
// before another was taken out of it. It is a round margin.
const leastDirection = 1e-6

// pulls are the directions in which β and γ move one exporter's shares p.
//
// If a link's reinforcement rises with xⱼ, its share drifts by an amount in proportion to pⱼ (xⱼ − x̄). On the scale
// √p, where an urn's noise is the same in every direction, that is √pⱼ (xⱼ − x̄). Each direction has length 1, or is 0
// if x does not vary among the exporter's partners.
type pulls struct {
	roots  []float64 // √p
	hub    []float64 // for β's x
	common []float64 // for γ's x, less the part that β could have made
}

func newPulls(shares, hub, common []float64) pulls {
	roots := make([]float64, len(shares))
	for j, share := range shares {
		roots[j] = math.Sqrt(share)
	}
	p := pulls{roots: roots, hub: slices.Clone(hub), common: slices.Clone(common)}
	floats.Mul(p.hub, roots)
	floats.Mul(p.common, roots)
	orthonormalise(p.hub, roots)
	orthonormalise(p.common, roots, p.hub)
	return p
}

// orthonormalise takes from v its parts along some orthonormal vectors, and scales what is left to length 1.
func orthonormalise(v []float64, others ...[]float64) {
	before := floats.Norm(v, 2)
	for _, other := range others {
		floats.AddScaled(v, -floats.Dot(v, other), other)
	}
	after := floats.Norm(v, 2)
	if after <= leastDirection*before {
		clear(v)
		return
	}
	floats.Scale(1/after, v)
}

// alignment holds the cosines between an exporter's move and its pulls. They are about 0 under α alone, however far
// the exporter moved, and 0 if it did not.
type alignment struct {
	hub, common float64
	length      float64 // of the move, on the scale √p
}

// alignmentOf measures the move to some shares. It overwrites scratch, which is as long as they are.
func (p pulls) alignmentOf(shares, scratch []float64) alignment {
	length := math.Sqrt(kernel.RootGaps(scratch, shares, p.roots)) + leastDistance
	return alignment{
		hub:    kernel.Dot(scratch, p.hub) / length,
		common: kernel.Dot(scratch, p.common) / length,
		length: length,
	}
}

func (s *Summary) addAlignments(alignments []alignment) {
	var hub, common []float64
	for _, a := range alignments {
		hub = append(hub, a.hub)
		common = append(common, a.common)
	}
	s.addMeanAndSD("pull_of_hubs", hub)
	s.addMeanAndSD("pull_of_common_partners", common)
}
