package stages_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/config"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
	"tradeurn/stages"
)

// forecastEconomies are in order of code. The first trades only in the first year, and the second never exports, so
// the panel's nodes, the origin's nodes and its exporters are all numbered differently.
var forecastEconomies = strings.Fields("ARG AUS BRA CAN CHL DNK ESP FRA GBR IND")

const (
	forecastMarkets   = 9
	forecastExporters = 8
	forecastSamples   = 400
)

// wanderingFlows writes a panel from 2009 to 2020 whose flows are random walks, and whose links are at times closed.
func wanderingFlows(t *testing.T) string {
	var csv strings.Builder
	csv.WriteString("year,exporter,importer,value\n2009,ARG,AUS,50\n")
	stream := sampling.NewStream(1)
	for i := 2; i < len(forecastEconomies); i++ {
		for j := 1; j < len(forecastEconomies); j++ {
			value := 100 * math.Exp(0.3*float64(j))
			for year := 2009; year <= 2020; year++ {
				value *= math.Exp(0.04 * float64(i) * stream.Normal())
				if i != j && stream.Uniform() < 0.93 {
					fmt.Fprintf(&csv, "%d,%s,%s,%.3f\n", year, forecastEconomies[i], forecastEconomies[j], value)
				}
			}
		}
	}
	return folder(t, "flows.csv", csv.String())
}

// equalFlows writes a panel from 1998 to 2020 in which six economies all trade alike.
// Before fullFrom, only three of them report.
func equalFlows(t *testing.T, fullFrom int) string {
	var csv strings.Builder
	csv.WriteString("year,exporter,importer,value\n")
	economies := forecastEconomies[:6]
	for year := 1998; year <= 2020; year++ {
		for i, exporter := range economies {
			for j, importer := range economies {
				reports := year >= fullFrom || i < 3
				if reports && i != j {
					fmt.Fprintf(&csv, "%d,%s,%s,100\n", year, exporter, importer)
				}
			}
		}
	}
	return folder(t, "flows.csv", csv.String())
}

func runForecast(t *testing.T, input string, set ...string) (outcome, error) {
	set = append([]string{fmt.Sprint("forecast.samples=", forecastSamples)}, set...)
	return execute(t, input, []string{"estimate", "forecast"}, set...)
}

func mustForecast(t *testing.T, set ...string) outcome {
	t.Helper()
	made, err := runForecast(t, wanderingFlows(t), set...)
	testkit.OK(t, err)
	return made
}

func forecastNotices(made outcome) string {
	var messages []string
	for _, notice := range made.notices {
		if notice.Stage == "forecast" {
			messages = append(messages, notice.Message)
		}
	}
	return strings.Join(messages, "\n")
}

// actualTrade returns a year's flows by exporter and importer, and each exporter's total.
func actualTrade(made outcome, year int) (values map[[2]string]float64, totals map[string]float64) {
	values = map[[2]string]float64{}
	totals = map[string]float64{}
	for _, flow := range rowsOf[results.Flow](made) {
		if flow.Year == year {
			values[[2]string{flow.Exporter, flow.Importer}] = flow.Value
			totals[flow.Exporter] += flow.Value
		}
	}
	return values, totals
}

func TestEveryForecastRowIsOfItsPairAndAgreesWithItself(t *testing.T) {
	made := mustForecast(t, "forecast.year=2019", "forecast.horizons=[1, 4]")
	values, totals := actualTrade(made, 2019)
	rows := rowsOf[results.Forecast](made)
	if len(rows) != 3*forecastExporters*(forecastMarkets-1) {
		t.Fatalf("%d rows", len(rows))
	}

	for _, row := range rows {
		name := fmt.Sprint(row.Model, row.Horizon, row.Exporter, row.Importer, ": ")
		if row.Exporter == row.Importer || row.Q05 > row.Q50 || row.Q50 > row.Q95 {
			t.Errorf("%+v", row)
		}
		actual := values[[2]string{row.Exporter, row.Importer}] / totals[row.Exporter]
		testkit.Near(t, name+"actual", row.Actual, actual, 1e-12)
		testkit.Near(t, name+"mc_error", row.MCError, row.SD/math.Sqrt(forecastSamples), 1e-12)

		wantChange := row.PLink
		if actual > 0 {
			wantChange = 1 - row.PLink
		}
		testkit.Within(t, name+"p_change", row.PChange, wantChange, 0)
	}
}

func TestThePapersForecastIsBetaWithTheExportersOwnS(t *testing.T) {
	for _, start := range []string{"shares", "flows"} {
		made := mustForecast(t, "forecast.horizons=[]", "forecast.start="+start)
		values, totals := actualTrade(made, 2020)
		s := map[string]float64{}
		for _, row := range rowsOf[results.Reinforcement](made) {
			s[row.Country] = row.SGrid
		}
		threshold := 1.0
		for pair, value := range values {
			threshold = min(threshold, value/totals[pair[0]])
		}
		run := rowsOf[results.ForecastRun](made)[0]
		testkit.Near(t, "threshold", run.Threshold, threshold, 1e-12)

		// An exporter that sells to every market needs no floor.
		var checked int
		for row := range slices.Chunk(rowsOf[results.Forecast](made), forecastMarkets-1) {
			if slices.ContainsFunc(row, func(f results.Forecast) bool { return f.Actual == 0 }) {
				continue
			}
			checked++
			cell := row[len(row)-1]
			concentration := 1 / s[cell.Exporter]
			if start == "flows" {
				concentration *= totals[cell.Exporter]
			}
			beta := distuv.Beta{Alpha: concentration * cell.Actual, Beta: concentration * (1 - cell.Actual)}
			testkit.Near(t, "mean", cell.Mean, cell.Actual, 1e-12)
			testkit.Near(t, "sd", cell.SD, beta.StdDev(), 1e-9)
			testkit.Within(t, "p_link", cell.PLink, beta.Survival(threshold), 1e-9)
			testkit.Within(t, "mean_simulated", cell.MeanSimulated, cell.Mean, 4*cell.MCError)
			if start == "flows" {
				testkit.Near(t, "q05", cell.Q05, beta.Quantile(0.05), 1e-6)
				testkit.Near(t, "q50", cell.Q50, beta.Quantile(0.5), 1e-6)
				testkit.Near(t, "q95", cell.Q95, beta.Quantile(0.95), 1e-6)
			}
		}
		if checked < 2 {
			t.Errorf("only %d exporters sell to every market", checked)
		}
	}
}

func TestEachRunIsListedAndLooksAsFarAsItsHorizon(t *testing.T) {
	made := mustForecast(t, "forecast.horizons=[1, 5]")
	var runs []string
	for _, run := range rowsOf[results.ForecastRun](made) {
		hasThreshold := !math.IsNaN(run.Threshold)
		runs = append(runs, fmt.Sprintf("%s %d %d %d %q %v",
			run.Model, run.Horizon, run.Origin, run.Samples, run.Start, hasThreshold))
	}
	want := []string{
		`paper 0 2020 400 "shares" true`,
		`calibrated 1 2020 400 "" false`,
		`calibrated 5 2020 400 "" false`,
	}
	if !slices.Equal(runs, want) || forecastNotices(made) != "" {
		t.Errorf("runs %q, with notices %q", runs, forecastNotices(made))
	}

	// On a random walk, the spread grows as the root of the horizon. Links that close add the same to both.
	reach := map[int]float64{}
	for _, row := range rowsOf[results.Forecast](made) {
		if row.Actual > 0 {
			reach[row.Horizon] += row.Q95 - row.Q50
		}
	}
	testkit.Near(t, "growth of the interval", reach[5]/reach[1], math.Sqrt(5), 0.35)
}

func TestTheSeedChangesTheDrawsOfBothModels(t *testing.T) {
	s, err := config.Load(config.Sources{Set: []string{"stages.forecast.samples=50", "stages.forecast.horizons=[1]"}})
	testkit.OK(t, err)
	earlier := mustForecast(t, "forecast.horizons=[]", "forecast.start=flows")
	rowsWith := func(seed uint64, workers int) []results.Forecast {
		s.Seed = seed
		all := stages.All(s)
		step := all[slices.IndexFunc(all, func(step pipeline.Stage) bool { return step.Name == "forecast" })]
		job := &pipeline.Job{Env: pipeline.Env{Workers: workers}, Input: table.Of(earlier.tables...)}
		testkit.OK(t, step.Run(t.Context(), job))
		return rowsOf[results.Forecast](outcome{t: t, tables: job.Tables})
	}

	rows := rowsWith(1, 1)
	if !slices.Equal(rows, rowsWith(1, 3)) {
		t.Error("the rows depend on the number of workers")
	}
	changed := map[string]bool{}
	for k, other := range rowsWith(2, 1) {
		changed[other.Model] = changed[other.Model] || other.MeanSimulated != rows[k].MeanSimulated
	}
	if !changed[results.Paper] || !changed[results.Calibrated] {
		t.Errorf("changed with the seed: %v", changed)
	}
}

func TestAHorizonBeyondTheDataIsSkippedWithANotice(t *testing.T) {
	made := mustForecast(t, "forecast.horizons=[9, 10]")
	const want = "The calibrated forecast 10 years ahead is skipped: it needs at least 13 years in a row up to 2020."
	if got := forecastNotices(made); got != want {
		t.Errorf("got %q", got)
	}
	if runs := rowsOf[results.ForecastRun](made); len(runs) != 2 || runs[1].Horizon != 9 {
		t.Errorf("got %+v", runs)
	}
}

func TestAJumpInCoverageGetsANoticeOnlyIfAModelLearnsFromIt(t *testing.T) {
	input := equalFlows(t, 2000)
	for horizons, want := range map[string]string{
		"[1]": "", // its steps start in 2000
		"[1, 5]": "Coverage jumps in 2000, among the years that the calibrated model learns from. " +
			"It takes such jumps for trade, so its forecasts can be far too wide or lopsided.",
	} {
		made, err := runForecast(t, input, "forecast.horizons="+horizons)
		testkit.OK(t, err)
		if got := forecastNotices(made); got != want {
			t.Errorf("at %s: got %q", horizons, got)
		}
	}
}

func TestExportersThatAreAlikeStillHaveDrawsOfTheirOwn(t *testing.T) {
	// Each flow depends only on the year and on how far round a ring its importer is.
	codes := strings.Fields("ARG BRA CAN DEU ESP FRA")
	rows := "year,exporter,importer,value\n"
	for year := 2000; year < 2010; year++ {
		for i, exporter := range codes {
			for far := 1; far < len(codes); far++ {
				rows += fmt.Sprintf("%d,%s,%s,%d\n", year, exporter, codes[(i+far)%len(codes)], 10+year*far%7)
			}
		}
	}
	made, err := runForecast(t, folder(t, "ring.csv", rows), "forecast.horizons=[1]")
	testkit.OK(t, err)
	distinct := map[string]bool{}
	for _, row := range rowsOf[results.ForecastCountry](made) {
		distinct[fmt.Sprintf("%s %.6g", row.Model, row.HHIError)] = true
	}
	if len(distinct) != 2*6 {
		t.Errorf("got only %v", distinct)
	}
}

func TestTheForecastSetsOutFromTheEstimatesTargetYear(t *testing.T) {
	made := mustForecast(t, "estimate.target_year=2017", "forecast.horizons=[]")
	if run := rowsOf[results.ForecastRun](made)[0]; run.Origin != 2017 {
		t.Errorf("got %+v", run)
	}
}

func TestMoreDrawsThanFitInMemoryAreRefused(t *testing.T) {
	// 4 GiB over 8 bytes and 9 economies is 59,652,323.
	_, err := runForecast(t, wanderingFlows(t), "forecast.samples=59652324")
	if err == nil || fault.KindOf(err) != fault.Usage {
		t.Fatalf("got %v, want an error of usage", err)
	}
	testkit.Contains(t, err.Error(), "stages.forecast.samples is 59652324", "use at most 59652323")
}
