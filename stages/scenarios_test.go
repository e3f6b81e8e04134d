package stages_test

import (
	"math"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

var stagesForScenarios = []string{"estimate", "scenarios"}

// scenarioPanel has urnPrior in its first year and urnTarget in the others.
func scenarioPanel(t *testing.T, first int, others ...int) string {
	years := map[int][][]float64{first: urnPrior}
	for _, year := range others {
		years[year] = urnTarget
	}
	return urnPanel(t, years)
}

func TestScenariosChooseTheirYears(t *testing.T) {
	withPapers := scenarioPanel(t, 1985, 1988, 1991, 1996, 1997, 1998, 2000)
	cases := []struct {
		input, settingA, settingB string
		yearA, yearB              int
	}{
		{input: withPapers, settingA: "auto", settingB: "auto", yearA: 1988, yearB: 1991},
		{input: withPapers, settingA: "first", settingB: "auto", yearA: 1985, yearB: 2000},
		{input: withPapers, settingA: "auto", settingB: "last", yearA: 1997, yearB: 2000},
		{input: withPapers, settingA: "auto", settingB: "1998", yearA: 1991, yearB: 1998},
		{input: withPapers, settingA: "2000", settingB: "1985", yearA: 2000, yearB: 1985},
		{input: scenarioPanel(t, 1987, 1988, 1989), settingA: "auto", settingB: "auto", yearA: 1987, yearB: 1989},
	}
	for _, c := range cases {
		made := mustExecute(t, c.input, stagesForScenarios,
			"forecast.samples=2", "scenarios.year_a="+c.settingA, "scenarios.year_b="+c.settingB)
		got := rowsOf[results.Scenario](made)[0]
		if got.YearA != c.yearA || got.YearB != c.yearB {
			t.Errorf("%s and %s come to %d and %d", c.settingA, c.settingB, got.YearA, got.YearB)
		}
	}
}

func TestScenariosNeedTwoYearsOfTheData(t *testing.T) {
	cases := []struct{ yearA, yearB, want string }{
		{"last", "2001", "stages.scenarios.year_a and year_b both come to 2001"},
		{"1970", "1971", "stages.scenarios.year_a is 1970"},
		{"auto", "1971", "stages.scenarios.year_b is 1971"},
	}
	input := scenarioPanel(t, 2000, 2001)
	for _, c := range cases {
		_, err := execute(t, input, stagesForScenarios, "scenarios.year_a="+c.yearA, "scenarios.year_b="+c.yearB)
		wantUrnFault(t, err, fault.Usage, c.want)
	}
}

// CAN's shares go from 0.6, 0.2, 0.2 to 0.55, 0.35, 0.1, and its exports from 100 to 200.
func TestScenariosCompareEachExportersTwoForecasts(t *testing.T) {
	const samples = 4000
	totals := map[string]struct{ a, b float64 }{"flows": {a: 100, b: 200}, "shares": {a: 1, b: 1}}
	for start, total := range totals {
		made := mustExecute(t, scenarioPanel(t, 2000, 2001), stagesForScenarios,
			"forecast.samples=4000", "forecast.start="+start)
		got := rowsOf[results.Scenario](made)[2]
		if got.Country != "CAN" || got.KS == got.KSExact || got.TV == got.TVExact {
			t.Fatalf("got %+v", got)
		}
		testkit.Near(t, "exact KS", got.KSExact, 0.1, 1e-12)
		testkit.Near(t, "exact TV", got.TVExact, 0.15, 1e-12)
		testkit.Within(t, "KS", got.KS, 0.1, 4*got.KSError)
		testkit.Within(t, "TV", got.TV, 0.15, 4*got.TVError)

		s := rowsOf[results.Reinforcement](made)[3].SGrid
		standardError := func(a, b float64) float64 {
			return math.Sqrt((a*(1-a)/(total.a/s+1) + b*(1-b)/(total.b/s+1)) / samples)
		}
		sum := standardError(0.6, 0.55) + standardError(0.2, 0.35) + standardError(0.2, 0.1)
		testkit.Near(t, "KS noise", got.KSError, standardError(0.6, 0.55), 1e-12)
		testkit.Near(t, "TV noise", got.TVError, math.Sqrt(2/math.Pi)*sum/2, 1e-12)
	}
}

func TestScenariosOfEqualYearsHaveIndependentDraws(t *testing.T) {
	made := mustExecute(t, scenarioPanel(t, 1999, 2000, 2001), stagesForScenarios,
		"forecast.samples=50", "scenarios.year_a=2000")
	got := rowsOf[results.Scenario](made)[0]
	if got.TVExact != 0 || got.TV == 0 {
		t.Errorf("got %+v", got)
	}
}

func TestScenariosNeedAnEconomyThatExportsInBothYears(t *testing.T) {
	input := urnPanel(t, map[int][][]float64{2000: urnPrior[:2], 2001: {2: urnTarget[2], 3: urnTarget[3]}})
	made := mustExecute(t, input, stagesForScenarios, "estimate.target_year=2001")
	rows := rowsOf[results.Scenario](made)
	if len(rows) > 0 {
		t.Errorf("got %+v", rows)
	}
	testkit.Contains(t, urnNotices(made), "No economy exports in both 2000 and 2001")
}
