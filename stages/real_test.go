package stages_test

import (
	"compress/gzip"
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/fault"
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

func compareWithReference(t *testing.T, made outcome, file string, ourCode func(string) string) {
	var want reference
	testkit.OK(t, json.Unmarshal([]byte(testkit.ReadFile(t, testkit.RealData(t, "reference/"+file))), &want))
	facts := rowsOf[results.Fact](made)
	for year, metrics := range want.Facts {
		for metric, value := range metrics {
			testkit.Near(t, metric, find(t, facts, func(f results.Fact) bool { return f.Year == year && f.Metric == metric }).Value, value, factTolerance)
		}
	}
	estimates := slices.DeleteFunc(rowsOf[results.Reinforcement](made), func(r results.Reinforcement) bool { return math.IsNaN(r.SGrid) })
	global := estimates[0]
	if global.SGrid != want.Estimate.SGrid || global.PriorYear != want.Estimate.PriorYear || global.TargetYear != want.Estimate.TargetYear || len(estimates) != 1+len(want.Estimate.Countries) {
		t.Errorf("%d estimates, the global one %+v", len(estimates), global)
	}
	testkit.Near(t, "s", global.SMLE, want.Estimate.SMLE, maximumTolerance)
	testkit.Near(t, "log-likelihood", global.LoglikAtSGrid, want.Estimate.Loglik, factTolerance)
	for code, s := range want.Estimate.Countries {
		got := find(t, estimates, func(r results.Reinforcement) bool { return r.Country == ourCode(code) })
		testkit.Near(t, code+" on the grid", got.SGrid, s.SGrid, 0)
		testkit.Near(t, code, got.SMLE, s.SMLE, maximumTolerance)
	}
	for prior, p := range want.Estimate.Posterior {
		got := find(t, rowsOf[results.Posterior](made), func(r results.Posterior) bool { return r.Prior == prior })
		testkit.Near(t, prior+" mean", got.Mean, p.Mean, maximumTolerance)
		testkit.Near(t, prior+" variance", got.Variance, p.Variance, maximumTolerance)
	}
	testkit.Near(t, "threshold", rowsOf[results.ForecastRun](made)[0].Threshold, want.Forecast.Threshold, factTolerance)
	cells := rowsOf[results.Forecast](made)
	for _, cell := range want.Forecast.Cells {
		got := find(t, cells, func(f results.Forecast) bool {
			return f.Exporter == ourCode(cell.Exporter) && f.Importer == ourCode(cell.Importer)
		})
		for what, pair := range map[string][2]float64{"actual": {got.Actual, cell.Actual}, "mean": {got.Mean, cell.Mean}, "sd": {got.SD, cell.SD}, "p_link": {got.PLink, cell.PLink}} {
			testkit.Near(t, cell.Exporter+" "+what, pair[0], pair[1], factTolerance)
		}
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
	made := mustExecute(t, testkit.RealData(t, "data/imf_workbooks"), paperStages, "ingest.mirror=none", "forecast.horizons=[]")
	compareWithReference(t, made, "imf_1960_2020.json", func(code string) string { return code })
	file, err := os.Open(testkit.RealData(t, "data/imf_exports_1960_2020.csv.gz"))
	testkit.OK(t, err)
	defer file.Close()
	unpacked, err := gzip.NewReader(file)
	testkit.OK(t, err)
	rows, err := csv.NewReader(unpacked).ReadAll()
	testkit.OK(t, err)
	want := map[[3]string]float64{}
	for _, row := range rows[1:] {
		want[[3]string(row)] = number(t, row[3])
	}
	flows := rowsOf[results.Flow](made)
	if len(flows) != 881215 || len(want) != len(flows) {
		t.Fatalf("%d flows, want %d", len(flows), len(want))
	}
	for _, f := range flows {
		// The panel is written to 12 digits; the workbooks hold 17.
		if value := want[[3]string{strconv.Itoa(f.Year), f.Exporter, f.Importer}]; number(t, strconv.FormatFloat(f.Value, 'g', 12, 64)) != value {
			t.Fatalf("%+v, want %v", f, value)
		}
	}
}

func number(t *testing.T, text string) float64 {
	x, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSuffix(text, " e"), ",", ""), 64)
	testkit.OK(t, err)
	return x
}

// sumOfCSV adds up a column over the rows that pass, with nothing of the product's readers.
func sumOfCSV(t *testing.T, path, column string, passes func(cell func(string) string) bool) (sum float64) {
	reader := csv.NewReader(strings.NewReader(strings.TrimPrefix(testkit.ReadFile(t, path), "\uFEFF")))
	reader.FieldsPerRecord = -1
	rows, err := reader.ReadAll()
	testkit.OK(t, err)
	for _, row := range rows[1:] {
		if cell := func(name string) string { return row[slices.Index(rows[0], name)] }; cell(column) != "" && passes(cell) {
			sum += number(t, cell(column))
		}
	}
	return sum
}

func TestEverySampleIsReadRightlyOrRefused(t *testing.T) {
	among := func(text, list string) bool { return slices.Contains(strings.Fields(list), text) }
	readable := map[string]struct {
		set   []string
		total func(path string) float64
	}{
		"comtrade_new_totals_2022.csv": {[]string{"ingest.mirror=none"}, func(path string) float64 {
			return sumOfCSV(t, path, "primaryValue", func(cell func(string) string) bool {
				return cell("flowCode") == "X" && !among(cell("partnerCode"), "0 473 568 577 637 837 838 839 899") && cell("partnerCode") != cell("reporterCode")
			}) / 1e6
		}},
		"comtrade_legacy_35col.csv": {[]string{"ingest.mirror=none", "ingest.products=2402"}, func(path string) float64 {
			return sumOfCSV(t, path, "Trade Value (US$)", func(cell func(string) string) bool {
				return cell("Trade Flow") == "Export" && cell("Partner Code") != "0"
			}) / 1e6
		}},
		"comtrade_new_api_codes_only_head.csv": {[]string{"ingest.products=8542"}, func(path string) float64 {
			return sumOfCSV(t, path, "primaryValue", func(cell func(string) string) bool {
				return cell("partner2Code") == "0" && cell("motCode") == "0" && cell("customsCode") == "C00"
			}) / 1e6 / 1.06
		}},
		"imts_portal_wide_excerpt.csv": {nil, func(path string) float64 {
			return sumOfCSV(t, path, "2023", func(cell func(string) string) bool {
				return !strings.ContainsAny(cell("COUNTRY.ID")+cell("COUNTERPART_COUNTRY.ID"), "0123456789")
			})
		}},
		"imts_api21_lao_2019.xml": {nil, func(path string) (sum float64) {
			for _, match := range regexp.MustCompile(`COUNTERPART_COUNTRY="[A-Z]{3}"[^>]*[^/]><Obs [^>]*OBS_VALUE="([^"]+)"`).FindAllStringSubmatch(testkit.ReadFile(t, path), -1) {
				sum += number(t, match[1]) / 1e6
			}
			return sum
		}},
		"dots_legacy_counterparts_kiribati.xlsx": {nil, func(path string) float64 { return worldLessUnallocated(t, path) }},
	}
	refused := map[string]string{
		"dots_legacy_timeseries_g7_2024M2.csv": "monthly or quarterly", "derived_dots_legacy_bulk_2020Q3.csv": "monthly or quarterly", "imts_api30_monthly.csv": "monthly or quarterly",
		"dots_legacy_matrix_g7_2020M1.xlsx": "which period", "imts_portal_long_excerpt.csv": "only totals",
	}
	paths, err := filepath.Glob(testkit.RealData(t, "samples/*"))
	testkit.OK(t, err)
	for _, path := range paths {
		name := filepath.Base(path)
		if sample, ok := readable[name]; ok {
			made, total := mustExecute(t, path, nil, sample.set...), 0.0
			for _, flow := range rowsOf[results.Flow](made) {
				total += flow.Value
			}
			if testkit.Near(t, name, total, sample.total(path), 1e-9); total == 0 || strings.Contains(made.checks(), "unknown_label") {
				t.Errorf("%s: total %v\n%s", name, total, made.checks())
			}
		} else if _, err := execute(t, path, nil); fault.KindOf(err) != fault.Input {
			t.Errorf("%s gave %v", name, err)
		} else {
			testkit.Contains(t, err.Error(), name, refused[name])
		}
	}
}

// worldLessUnallocated sums a workbook's partners other than the IMF's groups, read with excelize.
func worldLessUnallocated(t *testing.T, path string) (sum float64) {
	book, err := excelize.OpenFile(path)
	testkit.OK(t, err)
	defer book.Close()
	rows, err := book.GetRows(book.GetSheetName(0), excelize.Options{RawCellValue: true})
	testkit.OK(t, err)
	group := regexp.MustCompile(`World|Econom|Euro|Asia|^Africa|Saharan|Middle East|Hemisphere|earnings|not specified|CIS|Special|Other Countries`)
	seen := map[string]bool{}
	for _, row := range rows[7:] {
		if len(row) < 3 || group.MatchString(row[1]) || seen[row[1]] {
			continue
		}
		seen[row[1]] = true
		for i, cell := range row[2:] {
			if cell != "" && len(rows[6][2+i]) == 4 {
				sum += number(t, cell)
			}
		}
	}
	return sum
}

func TestTheCalibratedForecastMeetsItsTargetsOnTheIMFPanel(t *testing.T) {
	made := mustExecute(t, testkit.RealData(t, "data/imf_exports_1960_2020.csv.gz"), []string{"backtest"})
	for horizon, want := range map[int]struct {
		first, last int
		score       float64
	}{1: {2010, 2019, 0.725}, 5: {2006, 2015, 0.69}} {
		got := find(t, rowsOf[results.BacktestSummary](made), func(b results.BacktestSummary) bool { return b.Model == results.Calibrated && b.Horizon == horizon })
		if got.FirstOrigin != want.first || got.LastOrigin != want.last || !(got.Score <= want.score && got.GainLow > 0) {
			t.Errorf("got %+v", got)
		}
		testkit.Within(t, "coverage", got.Coverage90, 0.9, 0.03)
		for _, size := range []string{"0.1% to 1%", "1% to 10%", "10% and more"} {
			testkit.Within(t, size, find(t, rowsOf[results.BacktestSize](made), func(b results.BacktestSize) bool {
				return b.Model == results.Calibrated && b.Horizon == horizon && b.Size == size
			}).Coverage90, 0.9, 0.05)
		}
	}
}
