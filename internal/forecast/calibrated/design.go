package calibrated

import (
	"math"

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
// It makes a block about the size of a first-level cache. The vector forms are written for it.
const blockSize = 128

// column holds one number for each example of a block.
type column = [blockSize]float64

// block is a part of the design matrix. The last one is padded with examples of weight 0.
type block struct {
	x                 [paddedTerms]column
	weights, outcomes column
	reaches           column
	size              int                // how many examples it holds
	_                 [lanes - 1]float64 // keeps the next block's vectors within lines of the cache
}

// design holds one step's examples, with all that a fit needs to know of them before its search. The features are not
// centred, since their mean depends on the other steps.
type design struct {
	blocks         []block
	moments        []float64 // see weightedMoments
	squaredWeights float64   // their sum
	low, high      [featureCount]float64
}

func newDesign(examples []example) *design {
	d := &design{blocks: make([]block, (len(examples)+blockSize-1)/blockSize)}
	for k := range d.low {
		d.low[k] = math.Inf(1)
		d.high[k] = math.Inf(-1)
	}
	for n, e := range examples {
		b, i := &d.blocks[n/blockSize], n%blockSize
		for k, value := range &e.features {
			b.x[k][i] = value
			if value < d.low[k] {
				d.low[k] = value
			}
			if value > d.high[k] {
				d.high[k] = value
			}
		}
		b.size++
		b.x[intercept][i] = 1
		b.weights[i] = e.weight
		b.reaches[i] = e.reach
		b.outcomes[i] = e.outcome
		d.squaredWeights += e.weight * e.weight
	}
	d.moments = weightedMoments(d.blocks)
	return d
}

// featureRange describes the features of the examples that a regression was fitted to.
type featureRange struct {
	mean      [featureCount]float64 // weighted
	low, high [featureCount]float64
}

// pooled is the examples of all the steps of a fit.
type pooled struct {
	steps   []*design // the latest first
	factors []float64 // on the weights of each
	seen    featureRange
	moments []float64 // as weightedMoments, but with the factors, and of the centred features
}

// poolSteps needs at least one example. Each step counts stepMemory times as much as the next, and the weights sum to
// the effective sample size (Σ w)² / Σ w² (Kish 1965), which sets how much the examples count against the priors.
func poolSteps(steps []*design) pooled {
	p := pooled{steps: steps, moments: make([]float64, terms*terms)}
	p.seen.low, p.seen.high = steps[0].low, steps[0].high
	recency, squaredWeights := 1.0, 0.0
	for _, d := range steps {
		p.factors = append(p.factors, recency)
		kernel.AddScaled(p.moments, recency, d.moments)
		squaredWeights += recency * recency * d.squaredWeights
		for k := range featureCount {
			p.seen.low[k] = min(p.seen.low[k], d.low[k])
			p.seen.high[k] = max(p.seen.high[k], d.high[k])
		}
		recency *= stepMemory
	}

	// The intercept's column holds Σ w x and Σ w, and Σ w (x − x̄)(y − ȳ) = Σ w x y − x̄ Σ w y.
	weight := p.moments[intercept*terms+intercept]
	for k := range featureCount {
		p.seen.mean[k] = p.moments[k*terms+intercept] / weight
		for l := k; l < featureCount; l++ {
			p.moments[k*terms+l] -= p.seen.mean[k] * p.moments[l*terms+intercept]
		}
		p.moments[k*terms+intercept] = 0
	}
	floats.Scale(weight/squaredWeights, p.factors)
	floats.Scale(weight/squaredWeights, p.moments)
	return p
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
			sums[t].add(weighted, b, b, t)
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
