package calibrated

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"

	"tradeurn/internal/stat/kernel"
)

const (
	terms = featureCount + 1 // with the intercept, which comes last

	// Precisions of the normal priors, against observations of weight 1. With few observations
	// the slopes stay near 0, and all flows are treated alike.
	slopePrecision     = 15
	interceptPrecision = 0.3

	mostIterations = 30
)

// example is a flow of the past, with what became of it.
type example struct {
	*description
	weight  float64
	outcome float64
}

// Examples are handled a block at a time, so that logarithms and exponentials can be taken as vectors.
const blockSize = 128

type column [blockSize]float64

// block is padded with examples of weight 0.
type block struct {
	x                 [terms]column
	weights, outcomes column
}

// likelihood returns a block's weighted log-likelihood, and replaces each predictor by the derivative of that.
type likelihood func(predictors []column, b *block) float64

// regression is a set of linear predictors.
type regression struct {
	centre, low, high [featureCount]float64
	coefficients      [][terms]float64
}

// predict holds each feature within the range it was fitted on.
func (r *regression) predict(dst []float64, d *description) {
	var x [terms]float64
	for k, value := range d.features {
		x[k] = min(max(value, r.low[k]), r.high[k]) - r.centre[k]
	}
	x[featureCount] = 1
	for p := range dst {
		dst[p] = kernel.Dot(r.coefficients[p][:], x[:])
	}
}

// design centres the features, and scales the weights so that they sum to the effective sample size (Kish 1965).
func (r *regression) design(examples []example) []block {
	r.low, r.high = examples[0].features, examples[0].features
	total, squares := 0.0, 0.0
	for _, e := range examples {
		total, squares = total+e.weight, squares+e.weight*e.weight
		kernel.AddScaled(r.centre[:], e.weight, e.features[:])
		for k, value := range &e.features {
			if value < r.low[k] {
				r.low[k] = value
			} else if value > r.high[k] {
				r.high[k] = value
			}
		}
	}
	floats.Scale(1/total, r.centre[:])
	blocks := make([]block, (len(examples)+blockSize-1)/blockSize)
	for i, e := range examples {
		b, at := &blocks[i/blockSize], i%blockSize
		for k, value := range &e.features {
			b.x[k][at] = value - r.centre[k]
		}
		b.x[featureCount][at], b.weights[at], b.outcomes[at] = 1, e.weight*total/squares, e.outcome
	}
	return blocks
}

func precisionOf(term int) float64 {
	if term == featureCount {
		return interceptPrecision
	}
	return slopePrecision
}

// fitRegression finds the posterior mode. information is roughly what one example tells about each
// predictor; it only speeds the search.
func fitRegression(examples []example, information []float64, logLikelihood likelihood) *regression {
	count := len(information)
	r := &regression{coefficients: make([][terms]float64, count)}
	if len(examples) == 0 {
		return r
	}
	blocks := r.design(examples)
	scales := whitening(blocks, information)
	setCoefficients := func(position []float64) {
		for p := range count {
			mat.NewVecDense(terms, r.coefficients[p][:]).MulVec(scales[p], mat.NewVecDense(terms, position[p*terms:][:terms]))
		}
	}
	predictors, gradient := make([]column, count), make([][terms]float64, count)
	objective := func(position []float64) (loss float64) {
		setCoefficients(position)
		for p := range count {
			for k, c := range r.coefficients[p] {
				loss, gradient[p][k] = loss+precisionOf(k)*c*c/2, precisionOf(k)*c
			}
		}
		for i := range blocks {
			b := &blocks[i]
			clear(predictors)
			for k := range terms {
				for p := range count {
					kernel.AddScaled(predictors[p][:], r.coefficients[p][k], b.x[k][:])
				}
			}
			loss -= logLikelihood(predictors, b)
			for k := range terms {
				for p := range count {
					gradient[p][k] -= kernel.Dot(predictors[p][:], b.x[k][:])
				}
			}
		}
		if math.IsNaN(loss) {
			return math.Inf(1)
		}
		return loss
	}
	problem := optimize.Problem{Func: objective, Grad: func(dst, _ []float64) { // always asked for right after the value
		for p := range count {
			mat.NewVecDense(terms, dst[p*terms:][:terms]).MulVec(scales[p].T(), mat.NewVecDense(terms, gradient[p][:]))
		}
	}}
	// A search that stalls still returns the best point that it saw, and that is all that is needed.
	best, _ := optimize.Minimize(problem, make([]float64, count*terms),
		&optimize.Settings{MajorIterations: mostIterations, Converger: &optimize.FunctionConverge{Absolute: 0.1, Iterations: 3}},
		&optimize.LBFGS{Linesearcher: &optimize.Backtracking{}})
	clear(r.coefficients)
	if best != nil {
		setCoefficients(best.X)
	}
	return r
}

// whitening returns, for each predictor, U⁻¹ where UᵀU is the expected curvature of the loss. In those
// coordinates the loss is nearly round.
func whitening(blocks []block, information []float64) []*mat.TriDense {
	moments := make([]float64, terms*terms) // the upper triangle of XᵀWX
	for i := range blocks {
		for k := range terms {
			var weighted column
			floats.MulTo(weighted[:], blocks[i].x[k][:], blocks[i].weights[:])
			for l := k; l < terms; l++ {
				moments[k*terms+l] += kernel.Dot(weighted[:], blocks[i].x[l][:])
			}
		}
	}
	scales := make([]*mat.TriDense, len(information))
	for p := range scales {
		curvature := mat.NewSymDense(terms, floats.ScaleTo(make([]float64, terms*terms), information[p], moments))
		for k := range terms {
			curvature.SetSym(k, k, curvature.At(k, k)+precisionOf(k))
		}
		var factor mat.Cholesky
		factor.Factorize(curvature) // the priors make it positive definite
		scales[p] = &mat.TriDense{}
		_ = scales[p].InverseTri(factor.RawU()) // at worst a warning about its condition
	}
	return scales
}
