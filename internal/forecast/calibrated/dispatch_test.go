package calibrated

import (
	"math"
	"slices"
	"testing"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// bothForms returns what the vector forms give, and what the portable ones do.
func bothForms(t *testing.T, compute func() []float64) (vector, portable []float64) {
	t.Helper()
	if !useAVX512 {
		t.Skip("there are no vector forms here")
	}
	vector = compute()
	useAVX512 = false
	defer func() { useAVX512 = true }()
	return vector, compute()
}

func TestBothFormsGiveTheSameLossAndGradient(t *testing.T) {
	stream := sampling.NewStream(3)
	examples := make([]example, 2*blockSize+21)
	for i := range examples {
		d := &description{reach: stream.Uniform()}
		for k := range d.features {
			d.features[k] = stream.Normal()
		}
		examples[i] = example{description: d, weight: stream.Uniform(), outcome: stream.Normal()}
	}
	position := make([]float64, urnPredictors*terms)
	for k := range position {
		position[k] = 2 * stream.Normal()
	}

	evaluate := func(priors []predictor, likelihood logLikelihood) []float64 {
		objective := newObjective(poolSteps(oneStep(examples)), priors, likelihood)
		gradient := make([]float64, len(priors)*terms)
		loss := objective.loss(position)
		objective.gradientOfLastLoss(gradient, position)
		return slices.Concat(gradient, []float64{loss})
	}
	vector, portable := bothForms(t, func() []float64 {
		return slices.Concat(evaluate(urnPriors[:], urnLogLikelihood), evaluate(urnPriors[:1], linkLogLikelihood(2)))
	})
	for k, want := range portable {
		testkit.Within(t, "loss or derivative", vector[k], want, 1e-9*(1+math.Abs(want)))
	}
}

func TestBothFormsPredictAlike(t *testing.T) {
	model := fitAt(t, raggedPanel(), 8, 1)[0]
	vector, portable := bothForms(t, func() []float64 {
		stream := sampling.NewStream(5)
		values := make([]float64, 20*urnPredictors)
		for dst := range slices.Chunk(values, urnPredictors) {
			var d description
			for k := range d.features {
				d.features[k] = stream.Normal()
			}
			model.anchors[0].urns[major].predict(dst, &d)
		}
		return values
	})
	for k, want := range portable {
		testkit.Within(t, "predictor", vector[k], want, 1e-12)
	}
}

func TestBothFormsGiveTheSameIntervals(t *testing.T) {
	vector, portable := bothForms(t, func() (roots []float64) {
		stream := sampling.NewStream(4)
		urn := func() Urn {
			return Urn{Mean: stream.Uniform(), Shape: leastShape + math.Exp(12*stream.Uniform()-3)}
		}
		for range 500 {
			pOpen := min(2*stream.Uniform(), 1)
			low, high := Flow{POpen: pOpen, PTurbulent: stream.Uniform(), Calm: urn(), Turbulent: urn()}.interval()
			roots = append(roots, math.Cbrt(low), math.Cbrt(high))
		}
		return roots
	})
	for k, want := range portable {
		testkit.Within(t, "cube root of an end", vector[k], want, 3e-4) // one last step of the bisection
	}
}
