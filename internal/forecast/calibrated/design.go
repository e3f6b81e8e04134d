package calibrated

import (
	"sync"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/kernel"
)

// The terms of a linear predictor are the features and then the intercept.
const (
	intercept = featureCount
	terms     = featureCount + 1
)

// example is a flow of the past, with what became of it.
type example struct {
	*description
	weight  float64 // only its ratio to the others' matters
	outcome float64 // what the likelihood explains
}

// blockSize is how many examples are handled at once, so that logarithms and exponentials can be taken as vectors.
// It makes a block 32 KiB, the size of a usual first-level cache. Another size would round the sums differently.
const blockSize = 128

// column holds one number for each example of a block.
type column = [blockSize]float64

// block is a part of the design matrix. The last one is padded with examples of weight 0.
type block struct {
	x                 [paddedTerms]column
	weights, outcomes column
	reaches           column
}

// spareBlocks holds designs that were used, since clearing a new one would cost as much as a step of the search.
var spareBlocks = sync.Pool{New: func() any { return new([]block) }}

// featureRange describes the features of the examples that a regression was fitted to.
type featureRange struct {
	mean      [featureCount]float64 // weighted
	low, high [featureCount]float64
}

// rangeOf needs at least one example.
func rangeOf(examples []example) featureRange {
	r := featureRange{low: examples[0].features, high: examples[0].features}
	totalWeight := 0.0
	for _, e := range examples {
		totalWeight += e.weight
		kernel.AddScaled(r.mean[:], e.weight, e.features[:])
		for k, value := range &e.features {
			if value < r.low[k] {
				r.low[k] = value
			} else if value > r.high[k] {
				r.high[k] = value
			}
		}
	}
	floats.Scale(1/totalWeight, r.mean[:])
	return r
}

// designBlocks lays out the examples with their features centred. The weights are scaled so that they sum to the
// effective sample size (Σ w)² / Σ w² (Kish 1965), which sets how much the examples count against the priors.
// The blocks take the place of the room, if it is large enough.
func designBlocks(room []block, examples []example, mean *[featureCount]float64) []block {
	var sum, sumOfSquares float64
	for _, e := range examples {
		sum += e.weight
		sumOfSquares += e.weight * e.weight
	}

	count := (len(examples) + blockSize - 1) / blockSize
	if cap(room) < count {
		room = make([]block, count+count/4) // later origins have more examples
	}
	blocks := room[:count]
	blocks[count-1] = block{}
	for n, e := range examples {
		b, i := &blocks[n/blockSize], n%blockSize
		b.x[intercept][i] = 1
		b.weights[i] = e.weight * sum / sumOfSquares
		b.reaches[i] = e.reach
		b.outcomes[i] = e.outcome
	}

	// A few examples at a time fill whole lines of the cache, while their own features stay in it.
	const together = 16
	for n := 0; n < len(examples); n += together {
		b := &blocks[n/blockSize]
		group := examples[n:min(n+together, len(examples))]
		for k, centre := range mean {
			x := b.x[k][n%blockSize:][:len(group)]
			for i := range group {
				x[i] = group[i].features[k] - centre
			}
		}
	}
	return blocks
}

// weightedMoments returns the upper triangle of XᵀWX, row by row in a square.
func weightedMoments(blocks []block) []float64 {
	sums := make([]products, tilesInRow)
	weighted := make([]column, tileSide)
	for n := range blocks {
		b := &blocks[n]
		for t := range sums {
			for k := range weighted {
				kernel.Products(weighted[k][:], b.x[t*tileSide+k][:], b.weights[:])
			}
			sums[t].add(weighted, b, t)
		}
	}

	moments := make([]float64, terms*terms)
	for k := range terms {
		for l := k; l < terms; l++ {
			moments[k*terms+l] = sums[k/tileSide].at(k%tileSide, l)
		}
	}
	return moments
}
