package stages_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
)

// drifting invents the years from 2000 to last among six economies, whose flows wander by about a tenth a year.
// change gives the value to write for a flow such as "USA>CAN", or 0 for none. It may be nil.
func drifting(t *testing.T, last int, change func(year int, route string, value float64) float64) string {
	var rows strings.Builder
	rows.WriteString("year,exporter,importer,value\n")
	economies := testkit.TenEconomies[:6]
	for _, exporter := range economies {
		for _, importer := range economies {
			stream := sampling.NewStream(1, exporter, importer)
			level := 1000 * math.Exp(stream.Normal())
			for year := 2000; year <= last && exporter != importer; year++ {
				level *= math.Exp(0.1 * stream.Normal())
				value := level
				if change != nil {
					value = change(year, exporter+">"+importer, level)
				}
				if value > 0 {
					fmt.Fprintf(&rows, "%d,%s,%s,%g\n", year, exporter, importer, value)
				}
			}
		}
	}
	return folder(t, "a.csv", rows.String())
}

// onlyCanadas keeps one reporter's flows.
func onlyCanadas(_ int, route string, value float64) float64 {
	if strings.Contains(route, "CAN") {
		return value
	}
	return 0
}

var outlookStages = []string{"groups", "outlook"}

func (made outcome) outlook() map[string]results.Outlook {
	byKey := map[string]results.Outlook{}
	for _, row := range rowsOf[results.Outlook](made) {
		key := fmt.Sprintf("%s %s>%s %d", row.Measure, row.Exporter, row.Importer, row.Year)
		if _, isMet := byKey[key]; isMet {
			made.t.Errorf("%s has two rows", key)
		}
		byKey[key] = row
	}
	return byKey
}

func (made outcome) noticeText() string { return fmt.Sprint(made.notices) }

func TestTheOutlookHasEveryKindOfFlowAndItsRangesWiden(t *testing.T) {
	made := mustExecute(t, drifting(t, 2015, nil), outlookStages, "outlook={samples: 1000, year: 2013, years: 3}")
	rows := made.outlook()
	trade := map[string]float64{} // by year and route, summed by hand
	for _, f := range rowsOf[results.Flow](made) {
		for _, route := range []string{f.Exporter + ">" + f.Importer, f.Exporter + ">", ">" + f.Importer, ">"} {
			trade[fmt.Sprint(f.Year, route)] += f.Value
		}
	}
	for key, want := range map[string]float64{
		"value World>World":        trade["2013>"],
		"value USA>CAN":            trade["2013USA>CAN"],
		"value World>JPN":          trade["2013>JPN"],
		"value USMCA>USMCA":        trade["2013USA>CAN"] + trade["2013CAN>USA"],
		"export_share USA>CAN":     trade["2013USA>CAN"] / trade["2013USA>"],
		"import_share USA>CAN":     trade["2013USA>CAN"] / trade["2013>CAN"],
		"export_share JPN>EU27":    (trade["2013JPN>DEU"] + trade["2013JPN>FRA"]) / trade["2013JPN>"],
		"import_share EU27>JPN":    (trade["2013DEU>JPN"] + trade["2013FRA>JPN"]) / trade["2013>JPN"],
		"import_share GBR>World":   trade["2013GBR>"] / trade["2013>"],
		"export_share World>USMCA": (trade["2013>USA"] + trade["2013>CAN"]) / trade["2013>"],
	} {
		testkit.Near(t, key, rows[key+" 2016"].Actual, want, 1e-12)
	}
	testkit.Near(t, "the outcome", rows["value USA>CAN 2015"].Outcome, trade["2015USA>CAN"], 1e-12)

	// Japan is all of Asia here, and the G7 all of the world.
	for _, empty := range []string{
		"export_share USA>World", "import_share World>USA", "export_share USA>G7", "value JPN>Asia", "value Asia>Asia",
	} {
		if _, has := rows[empty+" 2014"]; has {
			t.Errorf("%s says nothing, but has a row", empty)
		}
	}
	for key, row := range rows {
		if !slices.IsSorted([]float64{0, row.Q05, row.Q25, row.Q50, row.Q75, row.Q95}) || row.Origin != 2013 {
			t.Errorf("%s is %+v", key, row)
		}
		if math.IsNaN(row.Outcome) != (row.Year == 2016) {
			t.Errorf("%s has the outcome %g", key, row.Outcome)
		}
		near := rows[strings.Replace(key, "2016", "2014", 1)]
		if row.Year == 2016 && row.Q95-row.Q05 <= near.Q95-near.Q05 {
			t.Errorf("%s is no wider than at one year: %+v and %+v", key, row, near)
		}
	}
}

func TestTheOutlooksExportSharesAreTheForecasts(t *testing.T) {
	const samples = 4000
	made := mustExecute(t, drifting(t, 2012, nil), []string{"groups", "estimate", "forecast", "outlook"},
		fmt.Sprintf("outlook={samples: %d, years: 2}", samples),
		fmt.Sprintf("forecast={samples: %d, horizons: [1, 2]}", samples))
	rows := made.outlook()
	compared := 0
	for _, f := range rowsOf[results.Forecast](made) {
		if f.Model != results.Calibrated {
			continue
		}
		key := fmt.Sprintf("export_share %s>%s %d", f.Exporter, f.Importer, 2012+f.Horizon)
		// A normal's median has a standard error of 1.25 SD/√n, and its 5% quantile one of 2.1 SD/√n, or up to twice
		// that with heavy tails. Each is allowed four errors of a difference.
		unit := 4 * math.Sqrt2 * f.SD / math.Sqrt(samples)
		testkit.Within(t, key+" q05", rows[key].Q05, f.Q05, 4.2*unit)
		testkit.Within(t, key+" q50", rows[key].Q50, f.Q50, 1.25*unit)
		testkit.Within(t, key+" q95", rows[key].Q95, f.Q95, 4.2*unit)
		compared++
	}
	if compared != 2*30 {
		t.Errorf("compared %d shares", compared)
	}
}

func TestLaterYearsChangeNoForecastOfTheNetwork(t *testing.T) {
	forecasts := func(input string) string {
		made := mustExecute(t, input, []string{"groups", "outlook", "events"}, "outlook={samples: 50, year: 2009}",
			"events.list=[{name: A, before: 2009, after: 2010, exporters: [USA], importers: [CAN]}]")
		var lines []string
		for _, row := range rowsOf[results.Outlook](made) {
			row.Outcome = 0
			lines = append(lines, fmt.Sprint(row))
		}
		for _, row := range rowsOf[results.Event](made) {
			if row.Role != results.WorldwideRole {
				lines = append(lines, fmt.Sprint(row.Measure, row.Exporter, row.Importer, row.Q05, row.Q50, row.Q95))
			}
		}
		return strings.Join(slices.Sorted(slices.Values(lines)), "\n")
	}
	upheaval := func(year int, route string, value float64) float64 {
		if year > 2009 && strings.HasPrefix(route, "USA") {
			return 3 * value
		}
		return value
	}
	if forecasts(drifting(t, 2010, nil)) != forecasts(drifting(t, 2014, upheaval)) {
		t.Error("the years after 2009 changed a forecast from it")
	}
}

func TestTheNetworksStagesGiveTheSameBytesAtAnyWorkerCount(t *testing.T) {
	input := drifting(t, 2009, nil)
	ingested := table.Of(mustExecute(t, input, []string{"groups"}).tables...)
	for _, step := range stagesWith(t, input, "stages.outlook={samples: 100, years: 2}") {
		if !slices.Contains([]string{"backtest_outlook", "outlook", "events"}, step.Name) {
			continue
		}
		one := resultOf(t, step, &pipeline.Job{Env: pipeline.Env{Workers: 1}, Input: ingested})
		if five := resultOf(t, step, &pipeline.Job{Env: pipeline.Env{Workers: 5}, Input: ingested}); one != five {
			t.Errorf("%s differs between one worker and five", step.Name)
		}
	}
}

func TestOneReportersOutlookIsOfItsOwnTrade(t *testing.T) {
	input := drifting(t, 2005, onlyCanadas)
	made := mustExecute(t, input, outlookStages, "outlook.samples=50", "ingest.reporters=[CAN]")
	rows := made.outlook()
	own := []string{"value CAN>World", "value World>CAN", "export_share CAN>EU27", "import_share JPN>CAN"}
	for _, key := range own {
		if row := rows[key+" 2010"]; row.Q95 <= row.Q05 {
			t.Errorf("%s is %+v", key, row)
		}
	}
	for key, row := range rows {
		sells := row.Exporter == "CAN" && row.Measure != results.ImportShare
		buys := row.Importer == "CAN" && row.Measure != results.ExportShare
		if !sells && !buys {
			t.Errorf("%s is seen only in part", key)
		}
	}
	testkit.Contains(t, made.noticeText(), "The outlook for 2009–2010 rests on an assumption", "more than 3 years")
}

func TestTheOutlookRefusesWhatItCannotDo(t *testing.T) {
	_, err := execute(t, drifting(t, 2002, nil), outlookStages)
	if !fault.IsUnfit(err) {
		t.Errorf("three years gave %v", err)
	}
	mustExecute(t, drifting(t, 2003, nil), outlookStages, "outlook.samples=10")

	many := "year,exporter,importer,value\n"
	for k := range 4 * 200 {
		many += fmt.Sprintf("%d,N%d,N%d,%d\n", 2000+k/200, k%200, (k+1)%200, k+1)
	}
	_, err = execute(t, folder(t, "a.csv", many), outlookStages, "outlook.samples=1000000", "ingest.codes=as_given")
	testkit.Contains(t, fmt.Sprint(err), "stages.outlook.samples is 1000000", "200 economies", "use at most")
}

func TestTheOutlooksBacktestFollowsTheBacktestsSettings(t *testing.T) {
	input := drifting(t, 2040, nil)
	for setting, want := range map[string]string{
		"{horizons: [1]}":                                            "[1: 30 in 2010-2039]",
		"{horizons: [1, 3], first_origin: 2036}":                     "[1: 4 in 2036-2039 3: 2 in 2036-2037]",
		"{horizons: [1, 3], last_origin: 2005}":                      "[1: 3 in 2003-2005 3: 1 in 2005-2005]",
		"{horizons: [1, 30], first_origin: 2001, last_origin: 2004}": "[1: 2 in 2003-2004]",
	} {
		made := mustExecute(t, input, []string{"groups", "backtest_outlook"},
			"backtest.samples=20", "backtest="+setting)
		var got []string
		for _, row := range rowsOf[results.BacktestOutlook](made) {
			if row.Level == results.PairLevel && row.Outcomes != 30*row.Origins {
				t.Errorf("thirty pairs gave %+v", row)
			}
			years := fmt.Sprintf("%d-%d", row.FirstOrigin, row.LastOrigin)
			got = append(got, fmt.Sprintf("%d: %d in %s", row.Horizon, row.Origins, years))
		}
		if got := fmt.Sprint(slices.Compact(got)); got != want {
			t.Errorf("%s scored %s, not %s", setting, got, want)
		}
		if strings.Contains(setting, "30") {
			testkit.Contains(t, made.noticeText(), "only 2003–2039 can be origins", "no backtest at 30 years")
		}
	}
}

func TestTooShortABacktestNeverStopsTheOutlook(t *testing.T) {
	input := drifting(t, 2003, nil)
	made := mustExecute(t, input, []string{"groups", "backtest_outlook", "outlook"}, "outlook.samples=10")
	if len(rowsOf[results.BacktestOutlook](made)) > 0 || len(made.outlook()) == 0 {
		t.Error("four years should give an outlook without a record")
	}
	testkit.Contains(t, made.noticeText(), "The outlook has no backtest at 1 year: it needs at least 5 years in a row.")

	for _, step := range stagesWith(t, input, "stages.backtest.enabled=false") {
		if step.Name == "backtest_outlook" && !step.Disabled || slices.Contains(step.Needs, "backtest_outlook") {
			t.Errorf("without the backtest, %s is %+v", step.Name, step)
		}
	}
}
