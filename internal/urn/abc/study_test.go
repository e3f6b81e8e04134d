package abc

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/testkit"
)

func smallStudy() Study {
	return Study{
		Model:             PerCountry,
		Simulations:       200,
		ChoiceSimulations: 50,
		CheckSimulations:  40,
		Trees:             30,
		Acceptance:        Acceptance{Share: 0.05},
		Workers:           2,
	}
}

func mustRun(t *testing.T, s Study, e *Experiment) Findings {
	t.Helper()
	findings, err := s.Run(t.Context(), e)
	testkit.OK(t, err)
	return findings
}

// observingAWalk is an experiment whose data comes from Single, with α = 5 and a ξ of 0.03, which removes many links.
func observingAWalk(t *testing.T) *Experiment {
	t.Helper()
	setup := gravitySetup(12)
	setup.Priors[Threshold] = Prior{Low: 0.001, High: 0.07, LogUniform: true}
	e := NewExperiment(setup)
	e.observed = mustSimulate(t, e, batch{model: Single, count: 1, name: "truth", draw: always(0.5, 0.8)})[0].summary
	return e
}

func TestAStudyOfTheModelsOwnNetworkFindsLittleAmiss(t *testing.T) {
	e := observingAWalk(t)
	findings := mustRun(t, smallStudy(), e)

	if outside := findings.Outside(); len(outside) > 1 || len(findings.Ranges) != len(e.observed.Names) {
		t.Errorf("of %d summaries, %v are outside", len(findings.Ranges), outside)
	}
	if tally := findings.Tally(PerCountry); tally[Explained] == 0 {
		t.Errorf("the facts have the verdicts %v", tally)
	}
	if fit := findings.Fits[PerCountry]; fit.Rejected() || !fit.Testable() || fit.Steps != 150 {
		t.Errorf("%+v", fit)
	}
	xi := findings.Estimates[Threshold]
	if holds(xi.Posterior, e.priors[Threshold].quantile(0.8)) == 0 || xi.Posterior.Width > 0.4 {
		t.Errorf("ξ: %+v", xi.Posterior)
	}
	if xi.Validation.Error > 0.4 || xi.Importance[0].Share < 0.1 {
		t.Errorf("ξ: %+v, most by %+v", xi.Validation, xi.Importance[0])
	}

	// The prior's median ξ leaves most links. The model with enough simulations has learnt that it is higher.
	for _, fact := range findings.Facts {
		if fact.Model == PerCountry && fact.Name == "density" && math.Abs(fact.Fitted.Q50-fact.Observed) > 0.15 {
			t.Errorf("%+v", fact)
		}
	}
}

// The facts of one network are missed together, so it takes several to see that about one in ten is.
func TestATrueModelMissesFewFacts(t *testing.T) {
	const truths = 12
	e := observingAWalk(t)
	fromPriors := mustSimulate(t, e, batch{model: Single, count: 400, name: "prior"})
	missed := 0
	order := batch{model: Single, count: truths, name: "truth", draw: always(0.5, 0.8)}
	for _, truth := range mustSimulate(t, e, order) {
		e.observed = truth.summary
		fitted, err := smallStudy().simulateFitted(t.Context(), e, Single, fromPriors)
		testkit.OK(t, err)
		missed += Findings{Facts: e.checkFacts(Single, fitted, fromPriors)}.Tally(Single)[Missed]
	}
	if missed > truths {
		t.Errorf("%d facts are missed, of %d", missed, truths*len(stylizedFacts))
	}
}

// No walk from a complete network, with so low a ξ, ends as a ring.
func TestAStudyOfAForeignNetworkSaysSo(t *testing.T) {
	const n = 12
	setup := gravitySetup(n)
	setup.Target = network.NewMatrix(n)
	for i := range n {
		setup.Target.Row(i)[(i+1)%n] = 1
	}
	study := smallStudy()
	study.Acceptance.PValue = 0.5
	findings := mustRun(t, study, NewExperiment(setup))

	if !findings.Misfit() {
		t.Errorf("only %v are outside", findings.Outside())
	}
	chosen := findings.Choice.Chosen
	if tally := findings.Tally(chosen); tally[Explained] > 0 || !findings.Fits[chosen].Rejected() {
		t.Errorf("the facts have the verdicts %v, and the fit is %+v", tally, findings.Fits[chosen])
	}
	if got := findings.MethodsAcceptingNothing(); !slices.Contains(got, RejectionByDegree) {
		t.Errorf("only %v accept nothing", got)
	}
}

func TestAStudySpendsItsBudget(t *testing.T) {
	study := smallStudy()
	study.Workers = 1
	var simulated [Models]int
	study.Progress = func(m Model) func(done, total int) {
		return func(int, int) { simulated[m]++ }
	}
	checked := 0
	study.CheckProgress = func(Model) func(done, total int) {
		return func(int, int) { checked++ }
	}
	jobsLeft := map[string]int{}
	study.ForestProgress = func(purpose string) func(done, total int) {
		return func(done, total int) { jobsLeft[purpose] = total - done }
	}
	findings := mustRun(t, study, observingAWalk(t))

	if checked != int(Models)*study.CheckSimulations || len(jobsLeft) < 2 {
		t.Errorf("counted %d checks, and the forests for %v", checked, jobsLeft)
	}
	for purpose, left := range jobsLeft {
		if left != 0 {
			t.Errorf("the count for %s ends %d short", purpose, left)
		}
	}
	if simulated != [Models]int{50, 200, 50, 50} {
		t.Errorf("simulated %v from the priors", simulated)
	}
	votes, wins := 0, 0
	for m, candidate := range findings.Choice.Candidates {
		votes += candidate.Votes
		wins += candidate.Wins
		trainedOn := 0
		for _, count := range candidate.TakenFor {
			trainedOn += count
		}
		if trainedOn != 50 {
			t.Errorf("the choice saw %d simulations of model %d", trainedOn, m)
		}
	}
	if votes != 30 || wins != Replicates {
		t.Errorf("%d votes, and %d wins", votes, wins)
	}

	var estimates []string
	for _, estimate := range findings.Estimates {
		line := fmt.Sprint(estimate.Method, " ", estimate.Parameter.Name, " ", estimate.Simulations)
		estimates = append(estimates, line)
		v := estimate.Validation
		undefined := math.IsNaN(v.Error) && math.IsNaN(v.Coverage) && math.IsNaN(v.Width)
		if undefined == (estimate.Method == Forest) {
			t.Errorf("method %d has the validation %+v", estimate.Method, v)
		}
	}
	want := "[0 alpha 200 0 xi 200 0 spread 200 1 alpha 10 1 xi 10 1 spread 10 2 alpha 10 2 xi 10 2 spread 10]"
	testkit.Contains(t, fmt.Sprint(estimates), want)
}

func TestTheChosenModelIsEstimatedToo(t *testing.T) {
	study := smallStudy()
	study.Model = BetaGamma
	e := observingAWalk(t)
	findings := mustRun(t, study, e)

	// Its rejection keeps as many simulations as that of the study's model, out of fewer.
	got, chosen := findings.OfChosen, findings.Choice.Chosen
	hasAll := len(got) == int(Methods)*len(e.parameters(chosen))
	if chosen == BetaGamma || !hasAll || got[0].Simulations != 50 || got[len(got)-1].Simulations != 10 {
		t.Errorf("%s has the estimates %+v", chosen, got)
	}
}

func TestRangesAndFactsRestOnTheRightSimulations(t *testing.T) {
	e := observingAWalk(t)
	study := smallStudy()
	findings := mustRun(t, study, e)

	var all []simulation
	var facts []Fact
	for m, count := range [Models]int{50, 200, 50, 50} {
		fromPriors := mustSimulate(t, e, batch{model: Model(m), count: count, name: "prior"})
		all = append(all, fromPriors...)
		closest := nearest(fromPriors, e.observed, 15)
		afresh := batch{model: Model(m), count: 40, name: "fitted", draw: drawAmong(closest)}
		facts = append(facts, e.checkFacts(Model(m), mustSimulate(t, e, afresh), fromPriors)...)
	}
	if !slices.Equal(findings.Ranges, checkRanges(e.observed, all)) {
		t.Error("the ranges are not those of all simulations from the priors")
	}
	if !slices.Equal(findings.Facts, facts) {
		t.Error("the facts are not those of fresh simulations at the nearest parameters")
	}
	testkit.Near(t, "the nearest of 2,000", float64(study.nearestCount(2000)), 100, 0)
}

// One simulation has the observed out-degrees, and another the observed strengths.
func TestEachRejectionMethodComparesItsOwnSample(t *testing.T) {
	e := observingAWalk(t)
	study := Study{Model: Single, Trees: 30, Acceptance: Acceptance{Share: 0.01}}
	simulations := mustSimulate(t, e, batch{model: Single, count: 20, name: "prior"})
	e.observed.outDegrees = floats.Span(make([]float64, 12), 100, 111)
	simulations[3].summary.outDegrees = e.observed.outDegrees
	simulations[7].summary.strengths = e.observed.strengths
	estimates, err := study.estimate(t.Context(), e, Single, simulations)
	testkit.OK(t, err)

	twins := map[Method]simulation{RejectionByDegree: simulations[3], RejectionByStrength: simulations[7]}
	for _, estimate := range estimates[2:] {
		p := estimate.Parameter
		want := p.Prior.quantile(twins[estimate.Method].positions[p.kind])
		testkit.Near(t, fmt.Sprint(p.Name, " by method ", estimate.Method), estimate.Posterior.Mean, want, 0)
	}
}

func TestFindingsDoNotDependOnTheWorkers(t *testing.T) {
	e := observingAWalk(t)
	study := smallStudy()
	study.Simulations = 20 // fewer than for the choice, whose number then holds
	two := mustRun(t, study, e)
	study.Workers = 1
	one := mustRun(t, study, e)
	if fmt.Sprint(one) != fmt.Sprint(two) || one.Estimates[0].Simulations != 50 {
		t.Errorf("%+v\nagainst\n%+v", one.Estimates[0], two.Estimates[0])
	}
}

func TestAStudyStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := smallStudy().Run(ctx, observingAWalk(t)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestForestsAreGrownFromTheRunsSeed(t *testing.T) {
	growth := smallStudy().grower(&Experiment{seed: 5}, "", 0).growth("choice")
	if growth.Seed != 5 || growth.Trees != 30 {
		t.Errorf("got %+v", growth)
	}
}
