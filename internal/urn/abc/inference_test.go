package abc

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/testkit"
)

// holds reports, as 1 or 0, whether the interval holds a value.
func holds(p Posterior, value float64) float64 {
	return descriptive.Indicator(p.Q05 <= value && value <= p.Q95)
}

func TestIntervalsCoverKnownParametersAndAreNarrow(t *testing.T) {
	const cases = 400
	const margin = 0.045 // three standard errors of a coverage of 0.9
	e := NewExperiment(gravitySetup(24))
	training := mustSimulate(t, e, batch{model: BetaGamma, count: 2500, name: "prior"})
	truths := mustSimulate(t, e, batch{model: BetaGamma, count: cases, name: "truth"})
	inferences, err := e.infer(t.Context(), BetaGamma, training, grower{trees: 100, pool: testPool})
	testkit.OK(t, err)

	for k, in := range inferences {
		name, prior := in.parameter.Name, in.parameter.Prior
		var covered, width, squaredError float64
		for _, truth := range truths {
			p := in.posterior(truth.summary)
			covered += holds(p, prior.quantile(truth.positions[k])) / cases
			width += p.Width / cases
			miss := in.forest.At(truth.summary.Values).Mean() - truth.positions[k]
			squaredError += miss * miss / cases
		}
		t.Logf("%s: coverage %.3f, width %.2f of the prior's; %+v", name, covered, width, in.validation)

		testkit.Within(t, name+" coverage", covered, 0.9, margin)
		testkit.Within(t, name+" coverage, as reported", in.validation.Coverage, 0.9, margin)
		testkit.Within(t, name+" width, against the one reported", width, in.validation.Width, 0.05)
		testkit.Near(t, name+" error, against the one reported", math.Sqrt(12*squaredError), in.validation.Error, 0.15)
		widest := 0.75
		if in.parameter.kind == Spread {
			widest = likePriorWidth // under much of this prior, γ's term hides how α varies
		}
		if width > widest {
			t.Errorf("%s: width %v", name, width)
		}
	}

	// Rejection need not be narrow, but it must be honest.
	covered, prior := 0.0, e.priors[Threshold]
	for _, truth := range truths {
		accepted := reject(training, truth.summary, strengthsOf, Acceptance{Share: 0.01})
		p := posteriorAmong(accepted, int(Threshold), prior)
		covered += holds(p, prior.quantile(truth.positions[Threshold])) / cases
	}
	if covered < 0.9-margin {
		t.Errorf("rejection covers ξ in %v of the cases", covered)
	}
}

func TestGroupsHaveTheirOwnParameters(t *testing.T) {
	e := NewExperiment(byParity(gravitySetup(24)))
	training := mustSimulate(t, e, batch{model: PerCountry, count: 600, name: "prior"})
	inferences, err := e.infer(t.Context(), PerCountry, training, grower{trees: 60, pool: testPool})
	testkit.OK(t, err)

	truth := mustSimulate(t, e, batch{model: PerCountry, count: 1, name: "truth", draw: always(0.1, 0.9, 0.1, 0.1)})[0]
	even := inferences[0].posterior(truth.summary)
	odd := inferences[1].posterior(truth.summary)
	if name := inferences[1].parameter.Name; name != "alpha[odd]" || even.Q95 > odd.Q05 {
		t.Errorf("%s: %+v against %+v", name, odd, even)
	}
}

func TestLevelsFollowTheRanksButHoldTheMedian(t *testing.T) {
	central := levelsHolding(floats.Span(make([]float64, 101), 0.3, 0.7))
	testkit.Near(t, "low", central.low, 0.32, 1e-12)
	testkit.Near(t, "high", central.high, 0.68, 1e-12)
	testkit.Near(t, "low, if all ranks are high", levelsHolding([]float64{0.8, 0.9}).low, 0.5, 0)
	testkit.Near(t, "high, if all are low", levelsHolding([]float64{0.1, 0.2}).high, 0.5, 0)
}

// Each half's levels are its extremes, which hold three of the other half.
func TestCoverageIsCountedOnRanksThatDidNotSetTheLevels(t *testing.T) {
	ranks := []float64{0.3, 0.4, 0.55, 0.6, 0.4, 0.45, 0.6, 0.9}
	testkit.Near(t, "coverage", heldOutCoverage(ranks), 6.0/8, 0)
}

// The parameter is low in the first half of the simulations and high in the second, and the summary does not show it.
// Levels from one half then miss most of the other, and the validation must say so.
func TestValidationReportsPoorCoverage(t *testing.T) {
	simulations := withValues(slices.Repeat([][]float64{{0}}, 100)...)
	for i := range simulations {
		simulations[i].positions = []float64{float64(i) / 100, 0}
	}
	inferences, err := NewExperiment(gravitySetup(4)).infer(t.Context(), Single, simulations, grower{trees: 30})
	testkit.OK(t, err)

	v := inferences[0].validation
	testkit.Within(t, "coverage", v.Coverage, 0, 0.1)
	testkit.Within(t, "error", v.Error, 1, 0.05)
	testkit.Within(t, "width", v.Width, 1, 0.05)
}

func TestSpreadIsNarrowWhereNoOtherTermHidesIt(t *testing.T) {
	e := NewExperiment(gravitySetup(24))
	training := mustSimulate(t, e, batch{model: PerCountry, count: 1000, name: "prior"})
	inferences, err := e.infer(t.Context(), PerCountry, training, grower{trees: 100, pool: testPool})
	testkit.OK(t, err)
	for _, in := range inferences {
		if in.validation.Width > 0.75 {
			t.Errorf("%s: width %v", in.parameter.Name, in.validation.Width)
		}
	}
}
