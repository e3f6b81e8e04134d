package abc

import (
	"math"
	"testing"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

var pool = parallel.Pool{Workers: 2}

// experiment has an invented gravity-like start, and the default priors.
func experiment() *Experiment {
	const n = 24
	stream, start := sampling.NewStream(1), network.NewMatrix(n)
	for c := range start.Cells {
		if i, j := c/n, c%n; i != j {
			start.Cells[c] = 3000 * math.Exp(stream.Normal()) / math.Pow(float64((i+1)*(j+1)), 1.3)
		}
	}
	e := &Experiment{Start: start, Steps: 150 * n, Priors: [Kinds]Prior{
		Alpha: {0.5, 50, true}, Threshold: {1e-5, 1e-2, true}, Spread: {0.2, 2, false}, BetaTerm: {-1, 1, false}, GammaTerm: {0, 50, false},
	}}
	e.Prepare()
	return e
}

func simulate(t *testing.T, e *Experiment, m Model, count int, name string) []Simulation {
	sims, err := e.Simulate(t.Context(), m, count, name, nil, pool)
	testkit.OK(t, err)
	return sims
}

func TestIntervalsCoverKnownParametersAndAreNarrow(t *testing.T) {
	e := experiment()
	training, truths := simulate(t, e, BetaGamma, 2500, "prior"), simulate(t, e, BetaGamma, 400, "truth")
	inferences, err := e.Infer(t.Context(), BetaGamma, training, 100, pool)
	testkit.OK(t, err)
	for k, in := range inferences {
		var covered, width, byRejection float64
		for _, truth := range truths {
			holds := func(p Posterior) float64 {
				if value := in.Prior.At(truth.Position[k]); p.Q05 <= value && value <= p.Q95 {
					return 1.0 / 400
				}
				return 0
			}
			p := in.Posterior(truth.Summary)
			covered, width = covered+holds(p), width+p.Width/400
			if k == Threshold {
				byRejection += holds(Accepted(in.Prior, k, Reject(training, truth.Summary, func(s *Summary) []float64 { return s.Strengths }, Acceptance{Share: 0.01})))
			}
		}
		t.Logf("%s: coverage %.3f, width %.2f of the prior's, rejection %.3f", in.Name, covered, width, byRejection)
		testkit.Within(t, in.Name+" coverage", covered, 0.9, 0.045) // three standard errors
		testkit.Within(t, in.Name+" width, against the one reported", width, in.Width, 0.05)
		if width > 0.75 || k == Threshold && byRejection < 0.855 {
			t.Errorf("%s: width %v, coverage by rejection %v", in.Name, width, byRejection)
		}
	}
}

func TestModelChoiceBeatsChanceAndKnowsItsOdds(t *testing.T) {
	e := experiment()
	var training [Models][]Simulation
	for m := range Models {
		training[m] = simulate(t, e, m, 400, "prior")
	}
	choice, err := e.Choose(t.Context(), training, 100, pool)
	testkit.OK(t, err)
	var right, claimed float64
	for m := range Models {
		for _, truth := range simulate(t, e, m, 100, "truth") {
			_, chosen, probability := choice.Select(truth.Summary)
			if claimed += probability / 400; chosen == m {
				right += 1.0 / 400
			}
		}
	}
	if testkit.Within(t, "posterior probability", claimed, right, 0.06); right < 0.65 {
		t.Errorf("only %v are right, where chance is 0.25", right)
	}
}

func TestGroupsHaveTheirOwnParameters(t *testing.T) {
	e := experiment()
	e.Groups, e.GroupOf, e.ByGroup[Alpha] = []string{"even", "odd"}, make([]int, e.Start.N), true
	for i := range e.GroupOf {
		e.GroupOf[i] = i % 2
	}
	inferences, err := e.Infer(t.Context(), PerCountry, simulate(t, e, PerCountry, 600, "prior"), 60, pool)
	testkit.OK(t, err)
	truth, err := e.Simulate(t.Context(), PerCountry, 1, "truth", func(*sampling.Stream) []float64 { return []float64{0.1, 0.9, 0.1, 0.1} }, pool)
	testkit.OK(t, err)
	even, odd := inferences[0].Posterior(truth[0].Summary), inferences[1].Posterior(truth[0].Summary)
	if inferences[1].Name != "alpha[odd]" || even.Q95 > odd.Q05 {
		t.Errorf("%s: %+v against %+v", inferences[1].Name, odd, even)
	}
}

func TestKSPValue(t *testing.T) {
	testkit.Near(t, "at Kolmogorov's 5% point", ksPValue(1.3580986/10, 200), 0.05, 1e-6)
}
