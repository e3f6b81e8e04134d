package calibrated

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

const testReach = 0.7

// mixtureLogDensity is the log-density of ln w, by way of gonum's Gamma.
func mixtureLogDensity(outcome float64, p []float64) float64 {
	w := math.Exp(outcome)
	density := func(logMean, logShape float64) float64 {
		shape := leastShape + 1/(math.Exp(-logShape)+1/mostShape)
		return distuv.Gamma{Alpha: shape, Beta: shape / math.Exp(testReach*logMean)}.Prob(w) * w
	}
	calm := density(p[calmLogMean], p[calmLogShape]+calmLogShapeOffset)
	turbulent := density(p[turbulentLogMean], p[turbulentLogShape]+turbulentLogShapeOffset)
	chance := logistic(p[turbulentLogOdds] + turbulentLogOddsOffset)
	return math.Log((1-chance)*calm + chance*turbulent)
}

func TestTheLikelihoodIsAMixtureOfGammas(t *testing.T) {
	stream := sampling.NewStream(1)
	for range 50 {
		outcome := stream.Normal()
		at := make([]float64, urnPredictors)
		predictors := make([]column, urnPredictors)
		for p := range at {
			at[p] = 1.5 * stream.Normal()
			predictors[p][0] = at[p]
		}
		independent := func(p []float64) float64 { return mixtureLogDensity(outcome, p) }

		const weight = 2
		b := block{weights: column{weight}, outcomes: column{outcome}, reaches: column{testReach}}
		got := urnLogLikelihood(predictors, &b)
		testkit.Within(t, "log-likelihood", got/weight, independent(at), 1e-6)
		for p, want := range fd.Gradient(nil, independent, at, &fd.Settings{Formula: fd.Central}) {
			testkit.Within(t, "derivative", predictors[p][0]/weight, want, 1e-4*(1+math.Abs(want)))
		}
	}
}

func TestTheFitRecoversACalmAndATurbulentUrn(t *testing.T) {
	const base, pTurbulent = 0.01, 0.2
	calm := Urn{Mean: 0.9 * base, Shape: 60}
	turbulent := Urn{Mean: 1.5 * base, Shape: 2}

	stream := sampling.NewStream(5)
	flow := &description{base: base, reach: 1}
	examples := make([]example, 8000)
	for i := range examples {
		urn := calm
		if stream.Uniform() < pTurbulent {
			urn = turbulent
		}
		weight := distuv.Gamma{Alpha: urn.Shape, Beta: urn.Shape / urn.Mean, Src: stream.Rand}.Rand()
		examples[i] = example{description: flow, weight: 1, outcome: math.Log(weight / base)}
	}

	fitted := fitUrns(oneStep(examples))
	gotChance, gotCalm, gotTurbulent := fitted.mixture(flow)
	testkit.Within(t, "chance of turbulence", gotChance, pTurbulent, 0.02)
	testkit.Near(t, "calm mean", gotCalm.Mean, calm.Mean, 0.01)
	testkit.Near(t, "calm shape", gotCalm.Shape, calm.Shape, 0.1)
	testkit.Near(t, "turbulent mean", gotTurbulent.Mean, turbulent.Mean, 0.06)
	testkit.Near(t, "turbulent shape", gotTurbulent.Shape, turbulent.Shape, 0.1)
}

func TestAWeightMovesAsTheOddsOfItsShare(t *testing.T) {
	ratio := func(base, share float64) float64 { return math.Exp(logWeightRatio(base, share)) }
	testkit.Near(t, "a small flow that doubles", ratio(1e-5, 2e-5), 2, 1e-4)
	// The share rises by half, and its odds against 1.03 sixfold.
	testkit.Near(t, "a dominant flow", ratio(0.618, 0.927), 6, 1e-12)
	testkit.Near(t, "the only flow, as before", ratio(1.01, 1), 2.0/3/1.01, 1e-12)
}

func TestFreaksAreHeldWithinBounds(t *testing.T) {
	testkit.Near(t, "an outcome far above", logWeightRatio(1e-6, 0.5), math.Log(300), 1e-12)
	testkit.Near(t, "an outcome far below", logWeightRatio(0.5, 1e-9), math.Log(0.001), 1e-12)
	testkit.Near(t, "a mean far above", newUrn(0.002, 1e20, 1).Mean, 0.6, 1e-12)
	testkit.Near(t, "a mean far below", newUrn(0.002, 1e-20, 1).Mean, 2e-6, 1e-12)
}

func TestADriftAppliesAsFarAsTheReachAndCountsOnce(t *testing.T) {
	r := urnRegression{regression{coefficients: make([][terms]float64, urnPredictors)}}
	r.coefficients[calmLogMean][intercept] = math.Log(0.25)
	_, calm, _ := r.mixture(&description{base: 0.618, reach: 0.5})
	// Half the drift halves the odds, from 3 : 2 to 3 : 4.
	testkit.Near(t, "mean", calm.Mean, 1.03*3/7, 1e-12)
}
