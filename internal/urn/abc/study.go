package abc

import (
	"context"
	"slices"
	"sync/atomic"

	"tradeurn/internal/sys/parallel"
)

// fewestNearest is how many simulations at least stand for a fitted model, so that a small budget still leaves its
// parameters some spread. The number is a convention of ours.
const fewestNearest = 15

// Study says what to ask of an experiment, and how much to spend on it.
type Study struct {
	Model Model // whose parameters are estimated

	Simulations       int // of Model, to estimate its parameters; ChoiceSimulations are used if they are more
	ChoiceSimulations int // of each model, to choose among them
	CheckSimulations  int // of each fitted model, to check the stylized facts
	Trees             int // in each forest

	// Acceptance is the rule of the rejection methods. Its Share also says how many simulations stand for a fitted
	// model in the check of the facts, whatever its PValue.
	Acceptance Acceptance

	Workers int // how many goroutines share the work; the findings do not depend on it
	// Progress, if set, is called before a model is simulated from the priors, which is most of the work.
	// It returns what to call as those simulations end.
	Progress func(Model) func(done, total int)
	// CheckProgress is the same for the simulations of a fitted model.
	CheckProgress func(Model) func(done, total int)
	// ForestProgress, if set, is called before some forests are grown, with what they are for. It returns what to call
	// as their trees are done, and their validation.
	ForestProgress func(purpose string) func(done, total int)
}

// Run carries out the study.
func (s Study) Run(ctx context.Context, e *Experiment) (Findings, error) {
	var findings Findings
	var byModel [Models][]simulation
	for m := range Models {
		simulations, err := s.simulateFromPriors(ctx, e, m)
		if err != nil {
			return Findings{}, err
		}
		byModel[m] = simulations

		fitted, err := s.simulateFitted(ctx, e, m, simulations)
		if err != nil {
			return Findings{}, err
		}
		findings.Facts = append(findings.Facts, e.checkFacts(m, fitted, simulations)...)
		findings.Fits[m] = e.checkFit(fitted, simulations)
	}
	findings.Ranges = checkRanges(e.observed, slices.Concat(byModel[:]...))
	findings.Turnover = e.observed.valueOf(turnoverName)

	var err error
	findings.Choice, err = s.choose(ctx, e, byModel)
	if err != nil {
		return Findings{}, err
	}
	findings.Estimates, err = s.estimate(ctx, e, s.Model, byModel[s.Model])
	if err != nil {
		return Findings{}, err
	}
	chosen := findings.Choice.Chosen
	findings.OfChosen = findings.Estimates
	if chosen != s.Model {
		// It may have fewer simulations. Rejection keeps as many of them, or its intervals would be too short.
		s.Acceptance.Share *= float64(len(byModel[s.Model])) / float64(len(byModel[chosen]))
		findings.OfChosen, err = s.estimate(ctx, e, chosen, byModel[chosen])
	}
	return findings, err
}

// simulateFromPriors draws a model's reference table, which serves every later step.
func (s Study) simulateFromPriors(ctx context.Context, e *Experiment, m Model) ([]simulation, error) {
	count := s.ChoiceSimulations
	if m == s.Model {
		count = max(count, s.Simulations)
	}
	pool := s.pool()
	if s.Progress != nil {
		pool.Progress = s.Progress(m)
	}
	return e.simulate(ctx, batch{model: m, count: count, name: "prior"}, pool)
}

// simulateFitted simulates a model afresh at the parameters of its simulations nearest to the data. Those
// themselves would flatter it, since they were picked for resembling the data.
func (s Study) simulateFitted(ctx context.Context, e *Experiment, m Model, table []simulation) ([]simulation, error) {
	closest := nearest(table, e.observed, s.nearestCount(len(table)))
	order := batch{model: m, count: s.CheckSimulations, name: "fitted", draw: drawAmong(closest)}
	pool := s.pool()
	if s.CheckProgress != nil {
		pool.Progress = s.CheckProgress(m)
	}
	return e.simulate(ctx, order, pool)
}

// nearestCount returns how many of a model's simulations stand for its fit.
func (s Study) nearestCount(simulations int) int {
	return max(int(s.Acceptance.Share*float64(simulations)), fewestNearest)
}

// estimate applies every method to the simulations of a model.
func (s Study) estimate(ctx context.Context, e *Experiment, m Model, simulations []simulation) ([]Estimate, error) {
	parameters := e.parameters(m)
	jobs := len(parameters) * (s.Trees + 1) // a forest's trees, and its validation
	inferences, err := e.infer(ctx, m, simulations, s.grower(e, "the parameters of model "+m.String(), jobs))
	if err != nil {
		return nil, err
	}
	byDegree := reject(simulations, e.observed, outDegreesOf, s.Acceptance)
	byStrength := reject(simulations, e.observed, strengthsOf, s.Acceptance)
	return slices.Concat(
		estimateByForests(inferences, len(simulations), e.observed),
		estimateByRejection(RejectionByDegree, parameters, byDegree),
		estimateByRejection(RejectionByStrength, parameters, byStrength),
	), nil
}

// choose picks a model. It takes equally many simulations of each, since their numbers act as the models' prior.
func (s Study) choose(ctx context.Context, e *Experiment, byModel [Models][]simulation) (Choice, error) {
	var training [Models][]simulation
	for m, simulations := range byModel {
		training[m] = simulations[:s.ChoiceSimulations]
	}
	const chooserForests = 2
	g := s.grower(e, "the choice of a model", (chooserForests+Replicates)*s.Trees)
	c, err := newChooser(ctx, training, g)
	if err != nil {
		return Choice{}, err
	}
	wins, err := replicateChoice(ctx, training, e.observed, g)
	if err != nil {
		return Choice{}, err
	}
	choice := c.choose(e.observed)
	for m, count := range wins {
		choice.Candidates[m].Wins = count
	}
	return choice, nil
}

func (s Study) pool() parallel.Pool {
	return parallel.Pool{Workers: s.Workers}
}

// grower returns one whose pool counts so many jobs in all, over any number of calls.
func (s Study) grower(e *Experiment, purpose string, jobs int) grower {
	g := grower{trees: s.Trees, seed: e.seed, pool: s.pool()}
	if s.ForestProgress == nil {
		return g
	}
	report := s.ForestProgress(purpose)
	if report != nil {
		var done atomic.Int64
		g.pool.Progress = func(int, int) { report(int(done.Add(1)), jobs) }
	}
	return g
}
