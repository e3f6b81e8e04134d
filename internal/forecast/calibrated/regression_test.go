package calibrated

import (
	"testing"

	"gonum.org/v1/gonum/diff/fd"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

const activeFeature, idleFeature = 3, 7

// logisticExamples have log-odds of 1 + 0.8 × the active feature.
func logisticExamples(n int) []example {
	stream := sampling.NewStream(2)
	examples := make([]example, n)
	for i := range examples {
		d := &description{}
		d.features[activeFeature] = stream.Normal()
		d.features[idleFeature] = stream.Normal()
		isOpen := stream.Uniform() < logistic(1+0.8*d.features[activeFeature])
		examples[i] = example{description: d, weight: 1, outcome: descriptive.Indicator(isOpen)}
	}
	return examples
}

func TestRegressionRecoversKnownCoefficients(t *testing.T) {
	got := fitLinks(oneStep(logisticExamples(20000)), minor).coefficients[0]
	testkit.Within(t, "slope", got[activeFeature], 0.8, 0.06)
	testkit.Within(t, "idle slope", got[idleFeature], 0, 0.06)
	testkit.Within(t, "intercept", got[intercept]+linkOffsets[minor], 1, 0.06)
}

// normalLogLikelihood has unit variance, so the posterior mode is that of a ridge regression.
func normalLogLikelihood(predictors []column, b *block) float64 {
	total := 0.0
	for i, weight := range &b.weights {
		residual := b.outcomes[i] - predictors[0][i]
		total -= weight * residual * residual / 2
		predictors[0][i] = weight * residual
	}
	return total
}

func TestThePriorsShrinkAsARidgeAndNothingIsExtrapolated(t *testing.T) {
	at := func(x float64) *description { return &description{features: [featureCount]float64{x}} }
	examples := []example{{at(9), 1, 1}, {at(11), 1, 7}}
	fitted := fitRegression(oneStep(examples), []predictor{newPredictor(1, slopePrecision)}, normalLogLikelihood)

	// The centred feature is ∓1, so the slope is Σ x y / (Σ x² + 15), and the intercept Σ y / (n + 0.3).
	const slope, level = 6 / (2 + 15.0), 8 / (2 + 0.3)
	for x, want := range map[float64]float64{10: level, 10.5: level + slope/2, 100: level + slope, 0: level - slope} {
		var got [1]float64
		fitted.predict(got[:], at(x))
		testkit.Near(t, "prediction", got[0], want, 1e-6)
	}
}

func TestTheGradientIsThatOfTheLoss(t *testing.T) {
	examples := logisticExamples(blockSize + 10)
	steps := []*design{newDesign(examples), newDesign(nil), newDesign(examples[:7])}
	objective := newObjective(poolSteps(steps), urnPriors[:], urnLogLikelihood)

	stream := sampling.NewStream(6)
	position := make([]float64, urnPredictors*terms)
	for k := range position {
		position[k] = stream.Normal()
	}
	want := fd.Gradient(nil, objective.loss, position, &fd.Settings{Formula: fd.Central})

	got := make([]float64, len(position))
	objective.loss(position)
	objective.gradientOfLastLoss(got, position)
	for k := range got {
		testkit.Within(t, "derivative", got[k], want[k], 1e-4)
	}
}
