package stages

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/forecast/backtest"
	"tradeurn/internal/sys/phrase"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
)

func backtestingWith(t *testing.T, set ...string) backtesting {
	t.Helper()
	return backtestStage(stageSettingsWith(t, set...)).Settings.(backtesting)
}

func TestBacktestPlanFollowsTheSettings(t *testing.T) {
	b := backtestingWith(t, "backtest={horizons: [2, 3], samples: 33}", "estimate.grid_max=44")
	job := &pipeline.Job{}
	got := b.plan(job, fiveEconomies(2010).Panel, 2005, 2008)

	want := backtest.Plan{
		Origins:         map[int][]int{2005: {2, 3}, 2006: {2, 3}, 2007: {2, 3}, 2008: {2}},
		SurpriseHorizon: 2,
		Samples:         33,
		Seed:            7,
		GridMax:         44,
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
	checkJobNotices(t, job)
}

func TestBacktestSaysWhichOriginsItCannotHave(t *testing.T) {
	const (
		leftOut  = "At 1 year, only 2003–2009 can be origins of the backtest; the others asked for are left out."
		tooShort = "There is no backtest at 5 years: it needs at least 13 years in a row."
	)
	for _, c := range []struct {
		first, last int
		want        []string
	}{
		{first: backtest.AutoFirst, last: 2010, want: []string{tooShort}},
		{first: 2002, last: 2010, want: []string{leftOut, tooShort}},
		{first: 2010, last: 2010, want: []string{leftOut, tooShort}},
	} {
		job := &pipeline.Job{}
		backtestingWith(t).plan(job, fiveEconomies(2010).Panel, c.first, c.last)
		checkJobNotices(t, job, c.want...)
	}
}

// runBacktest returns the job of a finished stage, and its summary table.
func runBacktest(t *testing.T, d data, set ...string) (*pipeline.Job, []results.BacktestSummary) {
	t.Helper()
	job := &pipeline.Job{}
	testkit.OK(t, backtestingWith(t, set...).run(t.Context(), job, d))
	summary, err := table.Load[results.BacktestSummary](table.Of(job.Tables...))
	testkit.OK(t, err)
	return job, summary
}

func TestBacktestStageNamesItsModelsAndSumsUpTheCalibratedOne(t *testing.T) {
	job, summary := runBacktest(t, fiveEconomies(2010),
		"backtest={horizons: [2], first_origin: 2005, last_origin: 2007}")

	var models []string
	for _, row := range summary {
		models = append(models, fmt.Sprint(row.Model, " ", row.FirstOrigin, "-", row.LastOrigin))
	}
	testkit.Contains(t, fmt.Sprint(models),
		"[calibrated 2005-2007 bootstrap 2005-2007 persistence 2005-2007 paper 2005-2007 paper_flows 2005-2007 "+
			"bootstrap_scaled 2005-2007]")

	own := summary[0]
	if !(own.GainLow < own.Gain && own.Gain < own.GainHigh) {
		t.Errorf("the gain is %v, and its interval %v to %v", own.Gain, own.GainLow, own.GainHigh)
	}
	testkit.Near(t, "the bootstrap's gain", summary[1].Gain, 0, 0)
	testkit.Near(t, "the score of no change", summary[2].Score, 1, 0)
	testkit.Contains(t, strings.Join(job.Summary, "\n"),
		fmt.Sprintf("Backtest, 2 years ahead: The median's error was %.2f times", own.PointScore),
		"the best simple rival, "+own.BestRival+",",
		"ranges held "+phrase.Percent(own.Coverage90),
		"rests on little: 3 starting years",
		"today's revised data")
}

func TestBacktestStageIsUnfitWithoutAWholeRow(t *testing.T) {
	d := fiveEconomies(2010)
	d.Panel = d.UpTo(0)
	err := backtestingWith(t).run(t.Context(), &pipeline.Job{}, d)
	testkit.Contains(t, fmt.Sprint(err), "no economy's exports in full")
}

func TestBacktestStageJudgesByNoIncompleteYear(t *testing.T) {
	d := fiveEconomies(2017)
	d.last = 2016
	d.In(2016)[0].Value *= 10
	job, summary := runBacktest(t, d, "backtest={horizons: [1], samples: 20}")

	if first, last := summary[0].FirstOrigin, summary[0].LastOrigin; first != 2006 || last != 2015 {
		t.Errorf("the origins run from %d to %d", first, last)
	}
	surprises, err := table.Load[results.Surprise](table.Of(job.Tables...))
	testkit.OK(t, err)
	if len(surprises) == 0 || surprises[0].Year != 2016 || surprises[0].Importer != "BEL" {
		t.Errorf("got %+v", surprises)
	}
}

func TestBacktestStageMakesEmptyTablesFromTooFewYears(t *testing.T) {
	job, summary := runBacktest(t, fiveEconomies(2002))
	if len(job.Tables) != 6 || len(summary) != 0 || len(job.Summary) != 0 {
		t.Errorf("%d tables, %d rows, and the summary %q", len(job.Tables), len(summary), job.Summary)
	}
}

func TestBacktestStageRefusesAYearThatTheDataLacks(t *testing.T) {
	for _, key := range []string{"backtest.first_origin", "backtest.last_origin"} {
		err := backtestingWith(t, key+"=1990").run(t.Context(), &pipeline.Job{}, fiveEconomies(2010))
		testkit.Contains(t, fmt.Sprint(err), "stages."+key+" is 1990, but the data has 2000–2010")
	}
}
