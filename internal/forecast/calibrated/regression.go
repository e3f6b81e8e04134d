package calibrated

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"

	"tradeurn/internal/stat/kernel"
)

// The precisions, 1 / variance, of the coefficients' normal priors, which have mean 0. With few examples the slopes
// stay near 0, and all flows of a stratum are treated alike. Tuned.
const (
	slopePrecision     = 15  // a standard deviation of 0.26
	interceptPrecision = 0.3 // of 1.8
)

// predictor is what a fit is told about one linear predictor.
type predictor struct {
	// information is roughly the Fisher information that one example gives about it. That guides the search, and does
	// not move the mode.
	information float64
	precisions  [terms]float64 // of the priors
}

// newPredictor gives the slopes on the features ofOwnPath the usual prior, and the others that of the given precision.
func newPredictor(information, otherPrecision float64) predictor {
	p := predictor{information: information}
	for k, f := range features {
		p.precisions[k] = otherPrecision
		if slices.Contains(ofOwnPath, f.name) {
			p.precisions[k] = slopePrecision
		}
	}
	p.precisions[intercept] = interceptPrecision
	return p
}

// The search ends after mostIterations, or once the log-posterior has gained less than leastGain in stalledIterations.
// These bound its time. A gain of 0.1 is small beside the 0.5 that one standard error of one coefficient makes.
const (
	mostIterations    = 30
	leastGain         = 0.1
	stalledIterations = 3
)

// logLikelihood returns a block's weighted log-likelihood, given a column of values for each linear predictor.
// It replaces each value by the derivative with respect to it.
type logLikelihood func(predictors []column, b *block) float64

// regression is a set of linear predictors on the same features.
type regression struct {
	seen         featureRange
	coefficients [][terms]float64 // for each predictor, on the centred features
}

// predict gives dst the value of each predictor. It does not extrapolate: a feature is held within the range seen.
func (r *regression) predict(dst []float64, d *description) {
	if useAVX512 {
		coefficients := r.coefficients[:len(dst)]
		predictAVX512(&dst[0], len(dst), &coefficients[0], &d.features, &r.seen.low, &r.seen.high, &r.seen.mean)
		return
	}
	var x [terms]float64
	for k, value := range &d.features {
		x[k] = clamp(value, r.seen.low[k], r.seen.high[k]) - r.seen.mean[k]
	}
	x[intercept] = 1
	for p := range dst {
		dst[p] = kernel.Dot(r.coefficients[p][:], x[:])
	}
}

// clamp branches, which is quicker than min and max where a bound is seldom met.
func clamp(x, low, high float64) float64 {
	if x < low {
		return low
	}
	if x > high {
		return high
	}
	return x
}

// fitRegression searches for the posterior mode, by L-BFGS from coefficients of 0. It minimises the loss
//
//	−Σᵢ wᵢ ℓ(yᵢ | xᵢᵀβ₁, xᵢᵀβ₂, …) + ½ Σₚ Σₖ precisionₚₖ βₚₖ².
//
// Without examples, all coefficients are 0.
func fitRegression(steps []*design, priors []predictor, likelihood logLikelihood) regression {
	r := regression{coefficients: make([][terms]float64, len(priors))}
	if !slices.ContainsFunc(steps, func(d *design) bool { return len(d.blocks) > 0 }) {
		return r
	}
	objective := newObjective(poolSteps(steps), priors, likelihood)
	r.seen = objective.seen

	problem := optimize.Problem{Func: objective.loss, Grad: objective.gradientOfLastLoss}
	start := make([]float64, len(priors)*terms)
	settings := &optimize.Settings{
		MajorIterations: mostIterations,
		Converger:       &optimize.FunctionConverge{Absolute: leastGain, Iterations: stalledIterations},
	}
	method := &optimize.LBFGS{Linesearcher: &optimize.Backtracking{}}

	// A search that stalls gives an error, but still the best point that it saw, and that is all that is needed.
	best, _ := optimize.Minimize(problem, start, settings, method)
	if best != nil {
		objective.coefficientsAt(r.coefficients, best.X)
	}
	return r
}

// objective is the loss of fitRegression in the coordinates of the search, where it is nearly round. A position θ
// stands for the coefficients βₚ = Uₚ⁻¹ θₚ; see whiteners.
type objective struct {
	pooled
	priors     []predictor
	likelihood logLikelihood
	whiteners  []*mat.TriDense // Uₚ⁻¹

	// For each predictor, at the last position.
	coefficients [][terms]float64
	gradient     [][terms]float64 // with respect to the coefficients
	predictors   []column         // room for one block

	byTerm []float64 // the coefficients, as combine takes them
	slopes *products // of the log-likelihood, with respect to the coefficients
}

func newObjective(examples pooled, priors []predictor, likelihood logLikelihood) *objective {
	return &objective{
		pooled:       examples,
		priors:       priors,
		likelihood:   likelihood,
		whiteners:    whiteners(examples.moments, priors),
		coefficients: make([][terms]float64, len(priors)),
		gradient:     make([][terms]float64, len(priors)),
		predictors:   make([]column, len(priors)),
		byTerm:       make([]float64, terms*len(priors)),
		slopes:       new(products),
	}
}

// whiteners returns U⁻¹ for each predictor, where UᵀU = information · XᵀWX + diag(precision) is the expected curvature
// of the loss.
func whiteners(moments []float64, priors []predictor) []*mat.TriDense {
	inverses := make([]*mat.TriDense, len(priors))
	for p := range inverses {
		scaled := floats.ScaleTo(make([]float64, len(moments)), priors[p].information, moments)
		curvature := mat.NewSymDense(terms, scaled)
		for k := range terms {
			curvature.SetSym(k, k, curvature.At(k, k)+priors[p].precisions[k])
		}
		var factor mat.Cholesky
		factor.Factorize(curvature) // the priors make it positive definite
		inverses[p] = &mat.TriDense{}
		_ = inverses[p].InverseTri(factor.RawU()) // at worst a warning about its condition
	}
	return inverses
}

func (o *objective) coefficientsAt(dst [][terms]float64, position []float64) {
	for p, whitener := range o.whiteners {
		termVector(dst[p][:]).MulVec(whitener, termVector(position[p*terms:]))
	}
}

// loss also computes the gradient, which shares nearly all of its work.
func (o *objective) loss(position []float64) float64 {
	o.coefficientsAt(o.coefficients, position)

	loss := 0.0
	for p := range o.coefficients {
		for k, coefficient := range &o.coefficients[p] {
			loss += o.priors[p].precisions[k] * coefficient * coefficient / 2
			o.gradient[p][k] = o.priors[p].precisions[k] * coefficient
			o.byTerm[k*len(o.priors)+p] = coefficient
		}
		// Centring the features only moves the intercept.
		o.byTerm[intercept*len(o.priors)+p] -= kernel.Dot(o.seen.mean[:], o.coefficients[p][:])
	}
	for t, d := range o.steps {
		loss += o.addStep(d.blocks, o.factors[t])
	}
	if math.IsNaN(loss) {
		return math.Inf(1) // the line search then steps back
	}
	return loss
}

// addStep adds a step's part to the gradient, and returns its part of the loss.
func (o *objective) addStep(blocks []block, factor float64) float64 {
	*o.slopes = products{}
	logLikelihood := 0.0
	for n := range blocks {
		b := &blocks[n]
		next := &blocks[min(n+1, len(blocks)-1)]
		combine(o.predictors, o.byTerm, b, next)
		logLikelihood += o.likelihood(o.predictors, b)
		o.slopes.add(o.predictors, b, next, 0)
	}
	for p := range o.gradient {
		ofIntercept := o.slopes.at(p, intercept)
		o.gradient[p][intercept] -= factor * ofIntercept
		for k, mean := range &o.seen.mean {
			o.gradient[p][k] -= factor * (o.slopes.at(p, k) - mean*ofIntercept)
		}
	}
	return -factor * logLikelihood
}

// gradientOfLastLoss gives dst the gradient with respect to the position, Uₚ⁻ᵀ ∂loss/∂βₚ. It ignores the position
// that it is given: the search asks for a gradient only where it has just asked for the loss.
func (o *objective) gradientOfLastLoss(dst, _ []float64) {
	for p, whitener := range o.whiteners {
		termVector(dst[p*terms:]).MulVec(whitener.T(), termVector(o.gradient[p][:]))
	}
}

// termVector views the first values, one for each term, as a vector.
func termVector(values []float64) *mat.VecDense {
	return mat.NewVecDense(terms, values[:terms])
}
