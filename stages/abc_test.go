package stages

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"tradeurn/config"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
	"tradeurn/internal/urn/abc"
	"tradeurn/pipeline"
)

// stageSettingsWith returns the default settings, with some KEY=VALUE under stages changed, and the seed 7.
func stageSettingsWith(t *testing.T, set ...string) settings.Settings {
	t.Helper()
	sources := config.Sources{Input: []string{"demo"}, Set: []string{"seed=7"}}
	for _, setting := range set {
		sources.Set = append(sources.Set, "stages."+setting)
	}
	s, err := config.Load(sources)
	testkit.OK(t, err)
	return s
}

// fiveEconomies is a panel of invented flows from 2000 to a last year, of which the later economies have the larger.
// CAN has no exports in 2000.
func fiveEconomies(last int) data {
	p := &panel.Panel{Codes: []string{"Atlantis", "BEL", "CAN", "DEU", "USA"}}
	for year := 2000; year <= last; year++ {
		var flows []panel.Flow
		for i := range int32(len(p.Codes)) {
			for j := range int32(len(p.Codes)) {
				if i == j || year == 2000 && p.Codes[i] == "CAN" {
					continue
				}
				wobble := (int32(year) * (i + 2*j)) % 7
				flows = append(flows, panel.Flow{Exporter: i, Importer: j, Value: float64(10*(i+1)*(j+1) + wobble)})
			}
		}
		p.Years = append(p.Years, year)
		p.Flows = append(p.Flows, flows)
	}
	return data{Panel: p, all: p, last: last}
}

// checkJobNotices compares a job's notices with the wanted ones, word for word.
func checkJobNotices(t *testing.T, job *pipeline.Job, want ...string) {
	t.Helper()
	var got []string
	for _, notice := range job.Notices {
		got = append(got, notice.Message)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got the notices\n%q\nwant\n%q", got, want)
	}
}

func inferenceWith(t *testing.T, set ...string) inference {
	t.Helper()
	return abcStage(stageSettingsWith(t, set...)).Settings.(inference)
}

func TestABCTrialFollowsTheSettings(t *testing.T) {
	in := inferenceWith(t,
		"estimate.target_year=2002",
		"abc={max_economies: 3, steps_per_economy: 33, by_group: [beta]}",
		"abc.priors={alpha: [1, 2], xi: [0.1, 0.2], spread: [3, 4], beta: [5, 6], gamma: [7, 8]}",
	)
	d := fiveEconomies(2004)
	job := &pipeline.Job{}
	got, err := in.trial(t.Context(), job, d)
	testkit.OK(t, err)

	kept := []int{1, 3, 4} // CAN is larger than BEL, but no urn in 2000
	want := abc.Setup{
		Start:  d.Matrix(2000, kept),
		Floor:  d.Matrix(2000, kept).SmallestPositive(),
		Target: d.Matrix(2002, kept),
		Steps:  abc.Prior{Low: 33, High: 33},
		Priors: [abc.Kinds]abc.Prior{
			abc.Alpha:     {Low: 1, High: 2, LogUniform: true},
			abc.Threshold: {Low: 0.1, High: 0.2, LogUniform: true},
			abc.Spread:    {Low: 3, High: 4},
			abc.BetaTerm:  {Low: 5, High: 6},
			abc.GammaTerm: {Low: 7, High: 8},
		},
		Seed:    7,
		Centres: got.Centres, // which nothing is marked to use
		ByGroup: [abc.Kinds]bool{abc.BetaTerm: true},
		GroupOf: []string{"Europe", "Europe", "Americas"},
	}
	if !reflect.DeepEqual(got.Setup, want) {
		t.Errorf("got\n%+v\nwant\n%+v", got.Setup, want)
	}
	checkJobNotices(t, job,
		"ABC uses 3 of the 4 economies that export in both years; stages.abc.max_economies sets that.")
}

func TestABCTrialIsQuietAndUngroupedByDefault(t *testing.T) {
	job := &pipeline.Job{}
	got, err := inferenceWith(t).trial(t.Context(), job, fiveEconomies(2011))
	testkit.OK(t, err)
	checkJobNotices(t, job)
	if got.GroupOf != nil || len(got.codes) != 5 || got.tradeShare != 1 || got.Steps.Low == got.Steps.High {
		t.Errorf("got %+v", got)
	}
}

// No three of a ring of five sell to one another. That is the data's doing, so the rest of the run goes on.
func TestABCIsSkippedIfTheLargestEconomiesAreNoUrns(t *testing.T) {
	d := fiveEconomies(2011)
	leavesRing := func(f panel.Flow) bool { return int(f.Importer) != int(f.Exporter+1)%len(d.Codes) }
	for k := range d.Flows {
		d.Flows[k] = slices.DeleteFunc(d.Flows[k], leavesRing)
	}
	_, err := inferenceWith(t, "abc.max_economies=3").trial(t.Context(), &pipeline.Job{}, d)
	testkit.Contains(t, fmt.Sprint(err), "raise stages.abc.max_economies")
	if !fault.IsUnfit(err) {
		t.Errorf("%v would end the run", err)
	}
}

func TestABCStartsRecentlyUnlessToldOtherwise(t *testing.T) {
	for setting, want := range map[string]string{
		"abc.start_year=auto":       "2010 2020 <nil>",
		"estimate.target_year=2004": "2000 2004 <nil>",
		"estimate.prior_year=2003":  "2003 2020 <nil>",
		"abc.priors.alpha=[1, 9]":   "2000 2020 <nil>",
		"abc.start_year=first":      "2000 2020 <nil>",
		"abc.start_year=2017":       "2017 2020 <nil>",
		"abc.start_year=1990":       "stages.abc.start_year is 1990, but the data has",
		"abc.start_year=last":       "stages.abc.start_year (2020) must come before",
	} {
		start, target, err := inferenceWith(t, setting).years(fiveEconomies(2020))
		testkit.Contains(t, fmt.Sprint(start, target, err), want)
	}
	if got := recentYear([]int{1960, 1980, 2020, 2021}, 2020); got != 1980 {
		t.Errorf("with no year in the last ten, the start is %d", got)
	}
}

func TestABCChecksItsYears(t *testing.T) {
	d := fiveEconomies(2001)
	var countries []results.Country
	for _, code := range d.Codes {
		countries = append(countries, results.Country{Code: code})
	}
	source := table.Of(
		table.From(countries),
		table.From([]results.Year{{Year: 2000}, {Year: 2001, Complete: true}}),
		table.From([]results.Flow{
			{Year: 2000, Exporter: "BEL", Importer: "CAN", Value: 1},
			{Year: 2001, Exporter: "BEL", Importer: "CAN", Value: 1},
		}),
	)
	for setting, want := range map[string]string{
		"abc.start_year=2000":       "<nil>",
		"estimate.target_year=2000": "<nil>", // the stage is skipped
		"abc.start_year=1999":       "stages.abc.start_year is 1999",
		"abc.start_year=2001":       "must come before",
		"estimate.prior_year=1999":  "stages.estimate.prior_year is 1999",
		"estimate.target_year=2002": "stages.estimate.target_year is 2002",
	} {
		testkit.Contains(t, fmt.Sprint(abcStage(stageSettingsWith(t, setting)).Check(source)), want)
	}
}

func TestGivenPriorsAreNotCentredUnlessAskedFor(t *testing.T) {
	for setting, want := range map[string][abc.Kinds]bool{
		"abc.priors.xi=[0.1, 0.2]":                       {abc.Alpha: true, abc.BetaTerm: true, abc.GammaTerm: true},
		"abc={centring: own_s, priors: {alpha: [1, 2]}}": {abc.Alpha: true, abc.BetaTerm: true, abc.GammaTerm: true},
		"abc.priors.beta=[1, 2]":                         {abc.Alpha: true, abc.GammaTerm: true},
		"abc.priors.alpha=[1, 2]":                        {},
		"abc.priors.spread=[1, 2]":                       {},
		"abc.centring=none":                              {},
	} {
		if got := inferenceWith(t, setting).centred(); got != want {
			t.Errorf("%s centres %v", setting, got)
		}
	}
}

func TestHalfAPriorFromAProgramIsRefused(t *testing.T) {
	in := inferenceWith(t)
	in.Priors.Alpha[1] = 100
	_, err := in.priors()
	testkit.Contains(t, fmt.Sprint(err), "stages.abc.priors.alpha is [0 100]; give both bounds")
}

// seenInPart hides the exports of some nodes in every year.
func seenInPart(d data, nodes ...int) data {
	d.all.Partial = map[int]panel.Partial{}
	for _, year := range d.all.Years {
		d.all.Partial[year] = panel.Partial{Exporters: nodes}
	}
	d.Panel = d.all.WholeRows()
	return d
}

func TestABCSaysWhatItCannotShow(t *testing.T) {
	constant := fiveEconomies(2001)
	constant.Flows[0] = constant.Flows[1]
	for want, d := range map[string]data{
		"to start from before 2000": fiveEconomies(2000),
		"nothing to explain":        constant,
		"need three economies":      seenInPart(fiveEconomies(2001), 0, 1),
		"the data has none":         seenInPart(fiveEconomies(2001), 0, 1, 2, 3, 4),
	} {
		_, err := inferenceWith(t).trial(t.Context(), &pipeline.Job{}, d)
		if !fault.IsUnfit(err) {
			t.Errorf("got %v", err)
		}
		testkit.Contains(t, fmt.Sprint(err), want)
	}

	job := &pipeline.Job{}
	got, err := inferenceWith(t).trial(t.Context(), job, seenInPart(fiveEconomies(2011), 1))
	testkit.OK(t, err)
	testkit.Contains(t, fmt.Sprint(got.codes, job.Notices), "[Atlantis CAN DEU USA]", "among 4 economies seen whole")
}

func TestABCStudyFollowsTheSettings(t *testing.T) {
	in := inferenceWith(t,
		"abc={model: beta, simulations: 21, choice_simulations: 22, check_simulations: 23, trees: 34}",
		"abc.keep=0.25",
		"abc.p_value=0.5",
	)
	var reported string
	progress := func(task string, done, total int) {
		reported = fmt.Sprint(task, ": ", done, " of ", total)
	}
	got := in.study(&pipeline.Job{Env: pipeline.Env{Workers: 3, Progress: progress}})
	got.Progress(abc.PerCountry)(1, 22)
	testkit.Contains(t, reported, "simulating model per_country: 1 of 22")

	got.CheckProgress(abc.Beta)(2, 23)
	testkit.Contains(t, reported, "checking fitted model beta: 2 of 23")
	got.ForestProgress("the choice of a model")(3, 170)
	testkit.Contains(t, reported, "growing forests for the choice of a model: 3 of 170")

	got.Progress, got.CheckProgress, got.ForestProgress = nil, nil, nil
	want := abc.Study{
		Model:             abc.Beta,
		Simulations:       21,
		ChoiceSimulations: 22,
		CheckSimulations:  23,
		Trees:             34,
		Acceptance:        abc.Acceptance{PValue: 0.5, Share: 0.25},
		Workers:           3,
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestABCGroups(t *testing.T) {
	codes := fiveEconomies(2000).Codes
	job := &pipeline.Job{}

	regions, err := inferenceWith(t).groupOf(job, codes)
	testkit.OK(t, err)
	testkit.Contains(t, fmt.Sprint(regions), "[other Europe Americas Europe Americas]")

	own := inferenceWith(t, "abc.groups=[{name: West, countries: [Germany, DEU, Atlantis, JPN]}]")
	groups, err := own.groupOf(job, codes)
	testkit.OK(t, err)
	testkit.Contains(t, fmt.Sprint(groups), "[West other other West other]")
	checkJobNotices(t, job, `stages.abc.groups names "JPN", which is not among the economies used.`)

	clashing := inferenceWith(t, "abc.groups=[{name: West, countries: [DEU]}, {name: North, countries: [Germany]}]")
	_, err = clashing.groupOf(job, codes)
	testkit.Contains(t, fmt.Sprint(err), "stages.abc.groups puts Germany into both West and North; list it once")
}

func TestABCExplainsEveryDoubt(t *testing.T) {
	alpha := abc.Parameter{Name: "alpha"}
	higher := abc.Posterior{Q05: 1, Q95: 2}
	holding, far := abc.Prediction{Q95: 2, Error: 0.1}, abc.Prediction{Error: 1}
	findings := abc.Findings{
		OfChosen: []abc.Estimate{
			{Method: abc.Forest, Parameter: alpha, Simulations: 50},
			{Parameter: abc.Parameter{Name: "xi"}, Simulations: 50, Posterior: abc.Posterior{Width: 0.9}},
			{Method: abc.RejectionByDegree, Parameter: alpha, Simulations: 20, Posterior: higher},
			{Method: abc.RejectionByStrength},
		},
		Choice: abc.Choice{Chosen: abc.Beta, Candidates: [abc.Models]abc.Candidate{
			abc.Single: {Wins: 1},
			abc.Beta:   {VoteShare: 0.9},
		}},
		Facts: []abc.Fact{
			{Model: abc.Single},
			{Model: abc.Beta},
			{Model: abc.Beta, Undefined: true},
			{Model: abc.Beta, Observed: 1, Fitted: holding, Prior: far},
			{Model: abc.Beta, Observed: 1},
		},
		Fits:   [abc.Models]abc.Fit{abc.Beta: {JointP: 0.01, LeastP: 0.01}},
		Ranges: []abc.Range{{Name: "density"}, {Name: "turnover", Observed: 0.6751, Most: 0.6749}},
	}
	job := &pipeline.Job{}
	inferenceWith(t).warnOfABC(job, findings)
	checkJobNotices(t, job,
		"The data lies outside everything simulated in 1 of 2 summaries. "+
			"No model describes it, so the posteriors and the model choice only say what comes closest.",
		"No simulation reached stages.abc.p_value in rejection_strength; "+
			"lower it, or set it to 0 to keep the closest ones.",
	)
	sumUpABC(job, trial{startYear: 2000, targetYear: 2010}, findings)
	want := []string{
		"Closest extended model, 2000 to 2010: undecided between single and beta",
		"The model beta explains 1 of 3 stylized facts beyond the starting network and the unfitted prior, " +
			"and misses 1; it fails the joint check",
		"The data says little about xi in that model",
		"The methods disagree about alpha in that model",
		"Beyond every extended model: the share of exports that changed partner is higher in the data " +
			"than in any simulation (0.6751 against at most 0.6749)",
	}
	if !slices.Equal(job.Summary, want) {
		t.Errorf("got\n%q\nwant\n%q", job.Summary, want)
	}
}

// With so small an α the walk hardly moves, and the data has.
func TestABCStageReportsAMisfit(t *testing.T) {
	in := inferenceWith(t,
		"abc={model: single, simulations: 30, choice_simulations: 20, check_simulations: 10, trees: 30}",
		"abc.steps_per_economy=5",
		"abc.priors={alpha: [0.001, 0.002], beta: [0, 0.001], gamma: [0, 0.001], xi: [1e-8, 1e-3]}",
	)
	job := &pipeline.Job{}
	testkit.OK(t, in.run(t.Context(), job, fiveEconomies(2001)))

	made := table.Of(job.Tables...)
	summaries, err := table.Load[results.ABCSummary](made)
	testkit.OK(t, err)
	movedTooFar := func(s results.ABCSummary) bool { return s.Summary == "turnover" && s.Outside }
	if !slices.ContainsFunc(summaries, movedTooFar) {
		t.Errorf("got %+v", summaries)
	}
	posteriors, err := table.Load[results.ABCPosterior](made)
	testkit.OK(t, err)
	if len(posteriors) != 3*2 || posteriors[0].Model != "single" {
		t.Errorf("got %+v", posteriors)
	}
	testkit.Contains(t, fmt.Sprint(job.Notices), "outside everything simulated", "at auto, they follow the data")
}
