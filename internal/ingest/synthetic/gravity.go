package synthetic

import (
	"math"

	"tradeurn/internal/stat/sampling"
)

// A pair's affinity, in logarithms: −distanceElasticity ln(nearestDistance + km), plus blocBonus within a region, plus
// a random term that both directions share, and one for each.
const (
	distanceElasticity = 0.8
	nearestDistance    = 500 // in km; keeps the affinity of close neighbours finite
	blocBonus          = 0.7
	mutualSD           = 0.2
	oneWaySD           = 0.15
	// smallPairSD is added to the shared term's if both economies are tiny, since whom those trade with is largely
	// chance. It has halved when the smaller has the weight smallWeight.
	smallPairSD = 1
	smallWeight = 0.2
)

// balancingRounds of iterative proportional fitting bring every economy to within a few percent of its weight.
const balancingRounds = 30

// drawGravity returns the logarithm of each pair's expected share of the last year's trade, at
// exporter × len(economies) + importer. Each economy's exports, and its imports, are in proportion to its weight.
func drawGravity(economies []economy, stream *sampling.Stream) []float64 {
	n := len(economies)
	shares := drawAffinities(economies, stream)
	for range balancingRounds {
		scaleToWeights(shares, economies, n, 1)
		scaleToWeights(shares, economies, 1, n)
	}
	for pair, share := range shares {
		shares[pair] = math.Log(share)
	}
	return shares
}

func drawAffinities(economies []economy, stream *sampling.Stream) []float64 {
	n := len(economies)
	affinity := make([]float64, n*n)
	for i, from := range economies {
		for j, to := range economies[:i] {
			sd := mutualSD + smallPairSD*smallWeight/(smallWeight+min(from.weight, to.weight))
			mutual := sd*stream.Normal() - distanceElasticity*math.Log(nearestDistance+from.kilometresTo(to.place))
			if from.region == to.region {
				mutual += blocBonus
			}
			if isShockPair(from.code, to.code) {
				mutual += shockPairBonus
			}
			affinity[i*n+j] = math.Exp(mutual + oneWaySD*stream.Normal())
			affinity[j*n+i] = math.Exp(mutual + oneWaySD*stream.Normal())
		}
	}
	return affinity
}

// scaleToWeights makes each economy's row, or its column, add up to its share of all weights. The strides are those
// from one economy to the next, and from one of its partners to the next.
func scaleToWeights(shares []float64, economies []economy, ownStride, partnerStride int) {
	allWeights := 0.0
	for _, e := range economies {
		allWeights += e.weight
	}
	for i, e := range economies {
		sum := 0.0
		for j := range economies {
			sum += shares[i*ownStride+j*partnerStride]
		}
		factor := e.weight / allWeights / sum
		for j := range economies {
			shares[i*ownStride+j*partnerStride] *= factor
		}
	}
}
