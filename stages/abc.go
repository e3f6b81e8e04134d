package stages

import (
	"context"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
	"tradeurn/internal/urn/abc"
	"tradeurn/pipeline"
)

// abcOtherGroup is the group of the economies that are in no other.
const abcOtherGroup = "other"

// How many names a notice lists before it counts the rest, so that it stays a sentence.
const (
	abcSummariesListed  = 4
	abcParametersListed = 6
)

// inference holds every setting that the abc stage depends on.
type inference struct {
	settings.ABC
	PriorYear  settings.Year `json:"prior_year"`  // the estimate's: the year that fills the urns
	TargetYear settings.Year `json:"target_year"` // the estimate's: the year that is observed
	Seed       uint64        `json:"seed"`        // the run's
}

// abcStage fits the extended models of the paper's Section 4, and chooses among them.
func abcStage(s settings.Settings) pipeline.Stage {
	in := inference{
		ABC:        s.Stages.ABC,
		PriorYear:  s.Stages.Estimate.PriorYear,
		TargetYear: s.Stages.Estimate.TargetYear,
		Seed:       s.Seed,
	}
	return pipeline.Stage{
		Name:     "abc",
		Disabled: !in.Enabled,
		Needs:    []string{"ingest"},
		Reads:    panelTables,
		Settings: in,
		Run:      withData(in.run),
	}
}

func (in inference) run(ctx context.Context, job *pipeline.Job, d data) error {
	setup, err := in.setup(job, d)
	if err != nil {
		return err
	}
	findings, err := in.study(job).Run(ctx, abc.NewExperiment(setup))
	if err != nil {
		return err
	}
	job.Tables = abcTables(in.Model, findings)
	if !d.measure.IsNearDollar() {
		job.Noticef("The priors of alpha, beta and gamma are taken in %s. "+
			"Their defaults may be far off; set stages.abc.priors to the size of the estimated s.",
			d.measure.UnitInWords())
	}
	explainABC(job, findings)
	return nil
}

// setup takes the same step between two years as the estimate does, among the largest economies.
func (in inference) setup(job *pipeline.Job, d data) (abc.Setup, error) {
	t, err := chooseTransition(d, in.PriorYear, in.TargetYear)
	if err != nil {
		return abc.Setup{}, err
	}
	kept := abc.LargestEconomies(t.target, in.MaxEconomies)
	if len(kept) < t.target.N {
		job.Noticef("ABC uses the %d largest of %s; stages.abc.max_economies sets that.",
			len(kept), phrase.Count(t.target.N, "economy"))
	}

	setup := abc.Setup{
		Start:           t.prior.Restrict(kept),
		Floor:           t.floors.Prior,
		Target:          t.target.Restrict(kept),
		StepsPerEconomy: in.StepsPerEconomy,
		Priors:          in.priors(),
		Seed:            in.Seed,
	}
	if len(in.ByGroup) == 0 {
		return setup, nil
	}

	for kind := range abc.Kinds {
		setup.ByGroup[kind] = slices.Contains(in.ByGroup, kind.String())
	}
	codes := make([]string, len(kept))
	for i, node := range kept {
		codes[i] = t.codes[node]
	}
	setup.GroupOf, err = in.groupOf(job, codes)
	return setup, err
}

// priors reads each pair of bounds. Those of α and ξ span orders of magnitude.
func (in inference) priors() [abc.Kinds]abc.Prior {
	uniform := func(bounds []float64) abc.Prior {
		return abc.Prior{Low: bounds[0], High: bounds[1]}
	}
	logUniform := func(bounds []float64) abc.Prior {
		return abc.Prior{Low: bounds[0], High: bounds[1], LogUniform: true}
	}
	return [abc.Kinds]abc.Prior{
		abc.Alpha:     logUniform(in.Priors.Alpha),
		abc.Threshold: logUniform(in.Priors.Xi),
		abc.Spread:    uniform(in.Priors.Spread),
		abc.BetaTerm:  uniform(in.Priors.Beta),
		abc.GammaTerm: uniform(in.Priors.Gamma),
	}
}

// groupOf names each economy's group: a configured one, or its region if none is configured.
func (in inference) groupOf(job *pipeline.Job, codes []string) ([]string, error) {
	groupOf := make([]string, len(codes))
	for _, group := range in.Groups {
		for _, country := range group.Countries {
			i := slices.Index(codes, countries.CodeOf(country))
			if i < 0 {
				job.Noticef("stages.abc.groups names %q, which is not among the economies used.", country)
				continue
			}
			if groupOf[i] != "" && groupOf[i] != group.Name {
				return nil, fault.Usagef("stages.abc.groups puts %s into both %s and %s; list it once",
					country, groupOf[i], group.Name)
			}
			groupOf[i] = group.Name
		}
	}

	byRegion := len(in.Groups) == 0
	for i, code := range codes {
		area := countries.ByCode(code)
		if byRegion && area != nil {
			groupOf[i] = area.Region
		} else if groupOf[i] == "" {
			groupOf[i] = abcOtherGroup
		}
	}
	return groupOf, nil
}

func (in inference) study(job *pipeline.Job) abc.Study {
	study := abc.Study{
		Simulations:       in.Simulations,
		ChoiceSimulations: in.ChoiceSimulations,
		CheckSimulations:  in.CheckSimulations,
		Trees:             in.Trees,
		Acceptance:        abc.Acceptance{PValue: in.PValue, Share: in.Keep},
		Workers:           job.Workers,
		Progress: func(m abc.Model) func(done, total int) {
			return job.Pool("simulating model " + m.String()).Progress
		},
	}
	for m := range abc.Models {
		if m.String() == in.Model {
			study.Model = m
		}
	}
	return study
}

// explainABC gives notice of every reason to distrust the findings, and sums them up.
func explainABC(job *pipeline.Job, findings abc.Findings) {
	var outside []string
	for _, name := range findings.SummariesOutside() {
		outside = append(outside, strings.ReplaceAll(name, "_", " "))
	}
	if len(outside) > 0 {
		job.Noticef("The data lies outside everything simulated in %d of %d summaries (%s). "+
			"No model describes it, so the posteriors and the model choice only say what comes closest.",
			len(outside), len(findings.Ranges), phrase.List(outside, abcSummariesListed))
	}

	if unlearnt := findings.ParametersLikePrior(); len(unlearnt) > 0 {
		job.Noticef("The data says little about %s: the posterior is nearly the prior.",
			phrase.List(unlearnt, abcParametersListed))
	}

	var methods []string
	for _, method := range findings.MethodsAcceptingNothing() {
		methods = append(methods, abcMethodNames[method])
	}
	if len(methods) > 0 {
		job.Noticef("No simulation reached stages.abc.p_value in %s; "+
			"lower it, or set it to 0 to keep the closest ones.", phrase.List(methods, len(methods)))
	}

	chosen := findings.Choice.Chosen
	reproduced, checked := findings.FactsReproduced(chosen)
	job.Summaryf("Closest extended model: %s, which reproduces %d of %d stylized facts", chosen, reproduced, checked)
}
