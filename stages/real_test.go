package stages_test

import (
	"compress/gzip"
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

// reference holds values computed with NumPy, SciPy and igraph, under each file's own codes.
type reference struct {
	Facts    map[int]map[string]float64
	Estimate struct {
		PriorYear  int     `json:"prior_year"`
		TargetYear int     `json:"target_year"`
		SGrid      float64 `json:"s_grid"`
		SMLE       float64 `json:"s_mle"`
		Loglik     float64 `json:"loglik_at_s_grid"`
		Posterior  map[string]struct{ Mean, Variance float64 }
		Countries  map[string]struct {
			SGrid float64 `json:"s_grid"`
			SMLE  float64 `json:"s_mle"`
		}
	}
	Forecast struct {
		Threshold float64
		Cells     []struct {
			Exporter, Importer string
			Actual, Mean, SD   float64
			PLink              float64 `json:"p_link"`
		}
	}
}

// Relative tolerances. A maximum is found by search, so it has fewer digits.
const (
	factTolerance    = 1e-9
	maximumTolerance = 1e-4
)

func find[T any](t *testing.T, rows []T, matches func(T) bool) T {
	t.Helper()
	i := slices.IndexFunc(rows, matches)
	if i < 0 {
		t.Fatal("a row is missing")
	}
	return rows[i]
}

// compareWithReference takes a function that turns the file's codes into ours.
func compareWithReference(t *testing.T, made outcome, file string, ourCode func(string) string) {
	var want reference
	text := testkit.ReadFile(t, testkit.RealData(t, "reference/"+file))
	testkit.OK(t, json.Unmarshal([]byte(text), &want))
	want.checkFacts(t, made)
	want.checkEstimates(t, made, ourCode)
	want.checkPosteriors(t, made)
	want.checkForecast(t, made, ourCode)
}

func (want reference) checkFacts(t *testing.T, made outcome) {
	facts := rowsOf[results.Fact](made)
	for year, metrics := range want.Facts {
		for metric, value := range metrics {
			got := find(t, facts, func(f results.Fact) bool { return f.Year == year && f.Metric == metric })
			testkit.Near(t, metric, got.Value, value, factTolerance)
		}
	}
}

func (want reference) checkEstimates(t *testing.T, made outcome, ourCode func(string) string) {
	leftOut := func(r results.Reinforcement) bool { return math.IsNaN(r.SGrid) }
	estimates := slices.DeleteFunc(rowsOf[results.Reinforcement](made), leftOut)
	global := estimates[0]
	sameYears := global.PriorYear == want.Estimate.PriorYear && global.TargetYear == want.Estimate.TargetYear
	if !sameYears || global.SGrid != want.Estimate.SGrid || len(estimates) != 1+len(want.Estimate.Countries) {
		t.Errorf("%d estimates, the global one %+v", len(estimates), global)
	}
	testkit.Near(t, "s", global.SMLE, want.Estimate.SMLE, maximumTolerance)
	testkit.Near(t, "log-likelihood", global.LoglikAtSGrid, want.Estimate.Loglik, factTolerance)
	for code, s := range want.Estimate.Countries {
		got := find(t, estimates, func(r results.Reinforcement) bool { return r.Country == ourCode(code) })
		testkit.Near(t, code+" on the grid", got.SGrid, s.SGrid, 0)
		testkit.Near(t, code, got.SMLE, s.SMLE, maximumTolerance)
	}
}

func (want reference) checkPosteriors(t *testing.T, made outcome) {
	for prior, p := range want.Estimate.Posterior {
		got := find(t, rowsOf[results.Posterior](made), func(r results.Posterior) bool { return r.Prior == prior })
		testkit.Near(t, prior+" mean", got.Mean, p.Mean, maximumTolerance)
		testkit.Near(t, prior+" variance", got.Variance, p.Variance, maximumTolerance)
	}
}

func (want reference) checkForecast(t *testing.T, made outcome, ourCode func(string) string) {
	testkit.Near(t, "threshold", rowsOf[results.ForecastRun](made)[0].Threshold, want.Forecast.Threshold, factTolerance)
	cells := rowsOf[results.Forecast](made)
	for _, cell := range want.Forecast.Cells {
		got := find(t, cells, func(f results.Forecast) bool {
			return f.Exporter == ourCode(cell.Exporter) && f.Importer == ourCode(cell.Importer)
		})
		testkit.Near(t, cell.Exporter+" actual", got.Actual, cell.Actual, factTolerance)
		testkit.Near(t, cell.Exporter+" mean", got.Mean, cell.Mean, factTolerance)
		testkit.Near(t, cell.Exporter+" sd", got.SD, cell.SD, factTolerance)
		testkit.Near(t, cell.Exporter+" p_link", got.PLink, cell.PLink, factTolerance)
		testkit.Within(t, cell.Exporter+" simulated", got.MeanSimulated, got.Mean, 4.5*got.MCError)
	}
}

var paperStages = []string{"facts", "estimate", "forecast"}

func TestThePapersDataGivesTheReference(t *testing.T) {
	made := mustExecute(t, testkit.RealData(t, "data/dot_1948_2000.csv.gz"), paperStages, "forecast.horizons=[]")
	countries := rowsOf[results.Country](made)
	compareWithReference(t, made, "dot_1948_2000.json", func(code string) string {
		return find(t, countries, func(c results.Country) bool { return c.SourceCode == code }).Code
	})
	testkit.Contains(t, made.checks(), "coverage_jump 1994", "coverage_jump 1997")
	kept := 0
	for _, c := range rowsOf[results.ForecastCountry](made) {
		if c.PartnersExact == float64(c.PartnersActual) {
			kept++
		}
	}
	if withoutZeros := rowsOf[results.Sensitivity](made)[6]; kept != 147 || withoutZeros.SGrid != 7 {
		t.Errorf("the exact mean keeps %d partner counts; without zeros: %+v", kept, withoutZeros)
	}
}

func TestTheWorkbooksGiveThePanelAndTheReference(t *testing.T) {
	workbooks := testkit.RealData(t, "data/imf_workbooks")
	made := mustExecute(t, workbooks, paperStages, "ingest.mirror=none", "forecast.horizons=[]")
	compareWithReference(t, made, "imf_1960_2020.json", func(code string) string { return code })

	want := readIMFPanel(t)
	flows := rowsOf[results.Flow](made)
	if len(flows) != 881215 || len(want) != len(flows) {
		t.Fatalf("%d flows, want %d", len(flows), len(want))
	}
	for _, f := range flows {
		// The panel is written to 12 digits; the workbooks hold 17.
		rounded := number(t, strconv.FormatFloat(f.Value, 'g', 12, 64))
		if value := want[[3]string{strconv.Itoa(f.Year), f.Exporter, f.Importer}]; rounded != value {
			t.Fatalf("%+v, want %v", f, value)
		}
	}
}

// readIMFPanel gives the values by year, exporter and importer, with nothing of the product's readers.
func readIMFPanel(t *testing.T) map[[3]string]float64 {
	file, err := os.Open(testkit.RealData(t, "data/imf_exports_1960_2020.csv.gz"))
	testkit.OK(t, err)
	defer file.Close()
	unpacked, err := gzip.NewReader(file)
	testkit.OK(t, err)
	rows, err := csv.NewReader(unpacked).ReadAll()
	testkit.OK(t, err)
	values := map[[3]string]float64{}
	for _, row := range rows[1:] {
		values[[3]string(row)] = number(t, row[3])
	}
	return values
}

func TestTheCalibratedForecastMeetsItsTargetsOnTheIMFPanel(t *testing.T) {
	made := mustExecute(t, testkit.RealData(t, "data/imf_exports_1960_2020.csv.gz"), []string{"backtest"})
	for _, want := range []struct {
		horizon, first, last int
		score                float64
	}{
		{horizon: 1, first: 2010, last: 2019, score: 0.725},
		{horizon: 5, first: 2006, last: 2015, score: 0.69},
	} {
		got := find(t, rowsOf[results.BacktestSummary](made), func(b results.BacktestSummary) bool {
			return b.Model == results.Calibrated && b.Horizon == want.horizon
		})
		meetsTargets := got.Score <= want.score && got.GainLow > 0
		if got.FirstOrigin != want.first || got.LastOrigin != want.last || !meetsTargets {
			t.Errorf("got %+v", got)
		}
		testkit.Within(t, "coverage", got.Coverage90, 0.9, 0.03)
		for _, size := range []string{"0.1% to 1%", "1% to 10%", "10% and more"} {
			ofSize := find(t, rowsOf[results.BacktestSize](made), func(b results.BacktestSize) bool {
				return b.Model == results.Calibrated && b.Horizon == want.horizon && b.Size == size
			})
			testkit.Within(t, size, ofSize.Coverage90, 0.9, 0.05)
		}
	}
}
