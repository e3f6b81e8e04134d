package fading

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"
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

// likelihood returns the log-likelihood of an example, and puts its derivatives by each predictor into slopes.
type likelihood func(predictors, slopes []float64, outcome float64) float64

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
		dst[p] = floats.Dot(r.coefficients[p][:], x[:])
	}
}

// design centres the features, and scales the weights so that they sum to the effective sample size (Kish 1965).
func (r *regression) design(examples []example) (x *mat.Dense, weights []float64) {
	x, weights = mat.NewDense(len(examples), terms, nil), make([]float64, len(examples))
	r.low, r.high = examples[0].features, examples[0].features
	for i, e := range examples {
		weights[i] = e.weight
	}
	total := floats.Sum(weights)
	for _, e := range examples {
		for k, value := range e.features {
			r.centre[k] += value * e.weight / total
			r.low[k], r.high[k] = min(r.low[k], value), max(r.high[k], value)
		}
	}
	for i, e := range examples {
		floats.SubTo(x.RawRowView(i)[:featureCount], e.features[:], r.centre[:])
		x.Set(i, featureCount, 1)
	}
	floats.Scale(total/floats.Dot(weights, weights), weights)
	return x, weights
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
	x, weights := r.design(examples)
	scales := whitening(x, weights, information)
	setCoefficients := func(position []float64) {
		for p := range count {
			mat.NewVecDense(terms, r.coefficients[p][:]).MulVec(scales[p], mat.NewVecDense(terms, position[p*terms:][:terms]))
		}
	}
	predictors, slopes, gradient := make([]float64, count), make([]float64, count), make([][terms]float64, count)
	objective := func(position []float64) (loss float64) {
		setCoefficients(position)
		for p := range count {
			for k, c := range r.coefficients[p] {
				loss, gradient[p][k] = loss+precisionOf(k)*c*c/2, precisionOf(k)*c
			}
		}
		for i, weight := range weights {
			row := x.RawRowView(i)
			for p := range predictors {
				predictors[p] = floats.Dot(r.coefficients[p][:], row)
			}
			loss -= weight * logLikelihood(predictors, slopes, examples[i].outcome)
			for p, slope := range slopes {
				floats.AddScaled(gradient[p][:], -weight*slope, row)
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
func whitening(x *mat.Dense, weights, information []float64) []*mat.TriDense {
	moments := make([]float64, terms*terms)
	for i, weight := range weights {
		row := x.RawRowView(i)
		for k, value := range row {
			floats.AddScaled(moments[k*terms+k:(k+1)*terms], weight*value, row[k:])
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
