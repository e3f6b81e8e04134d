package stages

import (
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/settings"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/sys/phrase"
	"tradeurn/internal/urn/abc"
	"tradeurn/pipeline"
)

// likePrior is the width, against the prior's, from which a posterior has learnt next to nothing.
const likePrior = 0.8

// fewestNearest is how many simulations at least stand for a fitted model.
const fewestNearest = 15

var stylizedFacts = []string{"density", "out_degree_skewness", "strength_skewness", "assortativity", "clustering", "clustering_weighted", "path_length"}

type inference struct {
	settings.ABC
	PriorYear  settings.Year `json:"prior_year"`
	TargetYear settings.Year `json:"target_year"`
	Seed       uint64        `json:"seed"`
}

func abcStage(s settings.Settings) pipeline.Stage {
	in := inference{s.Stages.ABC, s.Stages.Estimate.PriorYear, s.Stages.Estimate.TargetYear, s.Seed}
	return pipeline.Stage{Name: "abc", Disabled: !in.Enabled, Needs: []string{"ingest"}, Reads: panelTables, Settings: in, Run: withData(in.run)}
}

// experiment starts from the prior year's floored flows, as the estimate does, and observes the target year's shares.
func (in inference) experiment(job *pipeline.Job, d data) (*abc.Experiment, *abc.Summary, error) {
	t, err := chooseTransition(d, in.PriorYear, in.TargetYear)
	if err != nil {
		return nil, nil, err
	}
	degrees := network.DegreesOf(t.target)
	kept := ranking.Descending(floats.AddTo(make([]float64, t.target.N), degrees.OutStrength, degrees.InStrength))
	if len(kept) > in.MaxEconomies {
		job.Noticef("ABC uses the %d largest of %s; stages.abc.max_economies sets that.", in.MaxEconomies, phrase.Count(len(kept), "economy"))
		kept = kept[:in.MaxEconomies]
	}
	slices.Sort(kept)
	e := &abc.Experiment{Start: t.prior.Restrict(kept), Steps: in.StepsPerEconomy * len(kept), Seed: in.Seed}
	observed, codes := t.target.Restrict(kept).Shares(), make([]string, len(kept))
	e.Start.Floor(t.floors.Prior)
	for i, node := range kept {
		if codes[i] = t.codes[node]; floats.Sum(observed.Row(i)) == 0 {
			e.Silent = append(e.Silent, i)
		}
	}
	for kind, bounds := range [abc.Kinds][]float64{abc.Alpha: in.Priors.Alpha, abc.Threshold: in.Priors.Xi, abc.Spread: in.Priors.Spread, abc.BetaTerm: in.Priors.Beta, abc.GammaTerm: in.Priors.Gamma} {
		e.Priors[kind], e.ByGroup[kind] = abc.Prior{Low: bounds[0], High: bounds[1], Log: kind <= abc.Threshold}, slices.Contains(in.ByGroup, abc.KindNames[kind])
	}
	if len(in.ByGroup) > 0 {
		if e.Groups, e.GroupOf, err = in.groups(job, codes); err != nil {
			return nil, nil, err
		}
	}
	e.Prepare()
	return e, e.Summarise(observed), nil
}

// groups are the configured ones, or else the regions. Economies in none form one more.
func (in inference) groups(job *pipeline.Job, codes []string) (names []string, groupOf []int, err error) {
	own := make([]string, len(codes))
	for _, group := range in.Groups {
		for _, text := range group.Countries {
			switch i := slices.Index(codes, countries.CodeOf(text)); {
			case i < 0:
				job.Noticef("stages.abc.groups names %q, which is not among the economies used.", text)
			case own[i] != "" && own[i] != group.Name:
				return nil, nil, fault.Usagef("stages.abc.groups puts %s into both %s and %s; list it once", text, own[i], group.Name)
			default:
				own[i] = group.Name
			}
		}
	}
	for i, code := range codes {
		if area := countries.ByCode(code); area != nil && len(in.Groups) == 0 {
			own[i] = area.Region
		} else if own[i] == "" {
			own[i] = "other"
		}
	}
	names = slices.Compact(slices.Sorted(slices.Values(own)))
	for _, name := range own {
		groupOf = append(groupOf, slices.Index(names, name))
	}
	return names, groupOf, nil
}

type abcRows struct {
	posteriors []results.ABCPosterior
	models     []results.ABCModel
	confusion  []results.ABCConfusion
	importance []results.ABCImportance
	summaries  []results.ABCSummary
	facts      []results.ABCFact
}

func (in inference) run(ctx context.Context, job *pipeline.Job, d data) error {
	e, observed, err := in.experiment(job, d)
	if err != nil {
		return err
	}
	var rows abcRows
	var all, forChoice [abc.Models][]abc.Simulation
	quiet := parallel.Pool{Workers: job.Workers}
	for m := range abc.Models {
		count := in.ChoiceSimulations
		if m.String() == in.Model {
			count = max(count, in.Simulations)
		}
		if all[m], err = e.Simulate(ctx, m, count, "prior", nil, job.Pool("simulating model "+m.String())); err != nil {
			return err
		}
		forChoice[m] = all[m][:in.ChoiceSimulations]
		fitted, err := e.Simulate(ctx, m, in.CheckSimulations, "fitted", abc.Nearest(all[m], observed, max(int(in.Keep*float64(count)), fewestNearest)), quiet)
		if err != nil {
			return err
		}
		if rows.addFacts(m, observed, fitted); m.String() == in.Model {
			inferences, err := e.Infer(ctx, m, all[m], in.Trees, quiet)
			if err != nil {
				return err
			}
			rows.addPosteriors(in.ABC, inferences, all[m], observed)
		}
	}
	choice, err := e.Choose(ctx, forChoice, in.Trees, quiet)
	if err != nil {
		return err
	}
	rows.addChoice(choice, observed, in.Trees)
	rows.addRanges(observed, slices.Concat(all[:]...))
	rows.explain(job)
	job.Tables = []table.Table{
		table.From(rows.posteriors), table.From(rows.models), table.From(rows.confusion), table.From(rows.importance), table.From(rows.summaries), table.From(rows.facts),
	}
	return nil
}

func sortedValues(sims []abc.Simulation, name string) []float64 {
	values := make([]float64, len(sims))
	for k, sim := range sims {
		values[k] = sim.Value(name)
	}
	slices.Sort(values)
	return values
}

func (rows *abcRows) addFacts(m abc.Model, observed *abc.Summary, fitted []abc.Simulation) {
	for _, fact := range stylizedFacts {
		values := sortedValues(fitted, fact)
		row := results.ABCFact{
			Model: m.String(), Fact: fact, Observed: observed.Value(fact),
			Q05: ranking.Quantile(values, 0.05), Q50: ranking.Quantile(values, 0.5), Q95: ranking.Quantile(values, 0.95),
		}
		row.Reproduced = !outside(row.Observed, row.Q05, row.Q95)
		rows.facts = append(rows.facts, row)
	}
}

// outside allows for rounding, as where every network is complete.
func outside(x, low, high float64) bool {
	return x < low-1e-9*math.Abs(low) || x > high+1e-9*math.Abs(high)
}

func (rows *abcRows) addRanges(observed *abc.Summary, sims []abc.Simulation) {
	for k, name := range observed.Names {
		values := sortedValues(sims, name)
		least, most := values[0], values[len(values)-1]
		rows.summaries = append(rows.summaries, results.ABCSummary{Summary: name, Observed: observed.Values[k], Least: least, Most: most, Outside: outside(observed.Values[k], least, most)})
	}
}

func (rows *abcRows) addImportance(target string, names []string, importance []float64) {
	for _, k := range ranking.Descending(importance) {
		rows.importance = append(rows.importance, results.ABCImportance{Target: target, Summary: names[k], Importance: importance[k]})
	}
}

func (rows *abcRows) addPosteriors(s settings.ABC, inferences []abc.Inference, sims []abc.Simulation, observed *abc.Summary) {
	add := func(method string, in abc.Inference, p abc.Posterior, simulations int) *results.ABCPosterior {
		row := results.ABCPosterior{
			Method: method, Parameter: in.Name, Mean: p.Mean, Q05: p.Q05, Q50: p.Q50, Q95: p.Q95, Model: s.Model,
			PriorLow: in.Low, PriorHigh: in.High, WidthRatio: p.Width, Simulations: simulations, OOBError: math.NaN(), OOBCoverage: math.NaN(), OOBWidth: math.NaN(),
		}
		if simulations == 0 {
			row.Note = "no simulation was accepted"
		} else if p.Width > likePrior {
			row.Note = "the posterior is little more than its prior"
		}
		rows.posteriors = append(rows.posteriors, row)
		return &rows.posteriors[len(rows.posteriors)-1]
	}
	for _, in := range inferences {
		row := add(results.ABCForest, in, in.Posterior(observed), len(sims))
		row.OOBError, row.OOBCoverage, row.OOBWidth = in.Error, in.Coverage, in.Width
		rows.addImportance(in.Name, observed.Names, in.Importance())
	}
	samples := map[string]func(*abc.Summary) []float64{
		"rejection_degree": func(s *abc.Summary) []float64 { return s.Degrees }, "rejection_strength": func(s *abc.Summary) []float64 { return s.Strengths },
	}
	for _, method := range slices.Sorted(maps.Keys(samples)) {
		accepted := abc.Reject(sims, observed, samples[method], abc.Acceptance{Share: s.Keep, PValue: s.PValue})
		for k, in := range inferences {
			add(method, in, abc.Accepted(in.Prior, k, accepted), len(accepted))
		}
	}
}

func (rows *abcRows) addChoice(choice abc.Choice, observed *abc.Summary, trees int) {
	votes, chosen, probability := choice.Select(observed)
	counted, before := 0.0, 0
	for m := range abc.Models {
		counted += votes[m] * float64(trees) // rounding the running total keeps the sum at the number of trees
		row := results.ABCModel{Model: m.String(), Votes: int(math.Round(counted)) - before, VoteShare: votes[m], Selected: m == chosen, Probability: math.NaN()}
		if before += row.Votes; row.Selected {
			row.Probability = probability
		}
		total := 0
		for other, count := range choice.Confusion[m] {
			total += count
			rows.confusion = append(rows.confusion, results.ABCConfusion{TrueModel: m.String(), ChosenModel: abc.ModelNames[other], Count: count})
		}
		row.OOBError = 1 - float64(choice.Confusion[m][m])/float64(total)
		rows.models = append(rows.models, row)
	}
	rows.addImportance("model", observed.Names, choice.Classifier.Importance())
}

func (rows *abcRows) explain(job *pipeline.Job) {
	var beyond, unlearnt, refused []string
	for _, row := range rows.summaries {
		if row.Outside {
			beyond = append(beyond, strings.ReplaceAll(row.Summary, "_", " "))
		}
	}
	for _, row := range rows.posteriors {
		if row.Method == results.ABCForest && row.Note != "" {
			unlearnt = append(unlearnt, row.Parameter)
		} else if row.Simulations == 0 {
			refused = append(refused, row.Method)
		}
	}
	if len(beyond) > 0 {
		job.Noticef("The data lies outside everything simulated in %d of %d summaries (%s). No model describes it, so the posteriors and the model choice only say what comes closest.",
			len(beyond), len(rows.summaries), phrase.List(beyond, 4))
	}
	if len(unlearnt) > 0 {
		job.Noticef("The data says little about %s: the posterior is nearly the prior.", phrase.List(unlearnt, 6))
	}
	if len(refused) > 0 {
		job.Noticef("No simulation reached stages.abc.p_value in %s; lower it, or set it to 0 to keep the closest ones.", phrase.List(slices.Compact(refused), 2))
	}
	chosen := rows.models[slices.IndexFunc(rows.models, func(m results.ABCModel) bool { return m.Selected })]
	reproduced := slices.DeleteFunc(slices.Clone(rows.facts), func(f results.ABCFact) bool { return f.Model != chosen.Model || !f.Reproduced })
	job.Summaryf("Closest extended model: %s, which reproduces %d of %d stylized facts", chosen.Model, len(reproduced), len(stylizedFacts))
}
