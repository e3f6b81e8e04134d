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
	return data{Panel: p, last: last}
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

func TestABCSetupFollowsTheSettings(t *testing.T) {
	in := inferenceWith(t,
		"estimate.target_year=2002",
		"abc={max_economies: 3, steps_per_economy: 33, by_group: [beta]}",
		"abc.priors={alpha: [1, 2], xi: [0.1, 0.2], spread: [3, 4], beta: [5, 6], gamma: [7, 8]}",
	)
	d := fiveEconomies(2004)
	job := &pipeline.Job{}
	got, err := in.setup(job, d)
	testkit.OK(t, err)

	want := abc.Setup{
		Start:           d.Matrix(2000, []int{2, 3, 4}),
		Floor:           d.Matrix(2000, d.Nodes(2000)).SmallestPositive(),
		Target:          d.Matrix(2002, []int{2, 3, 4}),
		StepsPerEconomy: 33,
		Priors: [abc.Kinds]abc.Prior{
			abc.Alpha:     {Low: 1, High: 2, LogUniform: true},
			abc.Threshold: {Low: 0.1, High: 0.2, LogUniform: true},
			abc.Spread:    {Low: 3, High: 4},
			abc.BetaTerm:  {Low: 5, High: 6},
			abc.GammaTerm: {Low: 7, High: 8},
		},
		Seed:    7,
		ByGroup: [abc.Kinds]bool{abc.BetaTerm: true},
		GroupOf: []string{"Americas", "Europe", "Americas"},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got\n%+v\nwant\n%+v", got, want)
	}
	checkJobNotices(t, job, "ABC uses the 3 largest of 5 economies; stages.abc.max_economies sets that.")
}

func TestABCSetupIsQuietAndUngroupedByDefault(t *testing.T) {
	job := &pipeline.Job{}
	setup, err := inferenceWith(t, "abc.max_economies=5").setup(job, fiveEconomies(2001))
	testkit.OK(t, err)
	checkJobNotices(t, job)
	if setup.GroupOf != nil {
		t.Errorf("there are groups: %v", setup.GroupOf)
	}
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

	got.Progress = nil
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
	vague := abc.Posterior{Width: 0.9}
	findings := abc.Findings{
		Estimates: []abc.Estimate{
			{Method: abc.Forest, Parameter: abc.Parameter{Name: "alpha"}, Simulations: 50},
			{Method: abc.Forest, Parameter: abc.Parameter{Name: "gamma"}, Simulations: 50, Posterior: vague},
			{Method: abc.RejectionByDegree, Simulations: 5},
			{Method: abc.RejectionByStrength},
		},
		Choice: abc.Choice{Chosen: abc.Beta},
		Facts: []abc.Fact{
			{Model: abc.Single},
			{Model: abc.Beta},
			{Model: abc.Beta},
			{Model: abc.Beta, Observed: 1},
		},
		Ranges: []abc.Range{{Name: "density"}, {Name: "moved_by_size", Observed: 1}},
	}
	job := &pipeline.Job{}
	explainABC(job, findings)
	checkJobNotices(t, job,
		"The data lies outside everything simulated in 1 of 2 summaries (moved by size). "+
			"No model describes it, so the posteriors and the model choice only say what comes closest.",
		"The data says little about gamma: the posterior is nearly the prior.",
		"No simulation reached stages.abc.p_value in rejection_strength; "+
			"lower it, or set it to 0 to keep the closest ones.",
	)
	testkit.Contains(t, fmt.Sprint(job.Summary),
		"[Closest extended model: beta, which reproduces 2 of 3 stylized facts]")

	job = &pipeline.Job{}
	explainABC(job, abc.Findings{Estimates: findings.Estimates[:1], Ranges: findings.Ranges[:1]})
	checkJobNotices(t, job)
}

// With so small an α the walk hardly moves, and the data has.
func TestABCStageReportsAMisfit(t *testing.T) {
	in := inferenceWith(t,
		"abc={model: single, simulations: 30, choice_simulations: 20, check_simulations: 10, trees: 30}",
		"abc.steps_per_economy=5",
		"abc.priors={alpha: [0.001, 0.002], beta: [0, 0.001], gamma: [0, 0.001]}",
	)
	job := &pipeline.Job{}
	testkit.OK(t, in.run(t.Context(), job, fiveEconomies(2001)))

	made := table.Of(job.Tables...)
	summaries, err := table.Load[results.ABCSummary](made)
	testkit.OK(t, err)
	if !slices.ContainsFunc(summaries, func(s results.ABCSummary) bool { return s.Summary == "moved" && s.Outside }) {
		t.Errorf("got %+v", summaries)
	}
	posteriors, err := table.Load[results.ABCPosterior](made)
	testkit.OK(t, err)
	if len(posteriors) != 3*2 || posteriors[0].Model != "single" {
		t.Errorf("got %+v", posteriors)
	}
	testkit.Contains(t, fmt.Sprint(job.Notices, job.Summary), "outside everything simulated", "of 7 stylized facts")
}
