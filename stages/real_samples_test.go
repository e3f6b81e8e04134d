package stages_test

import (
	"encoding/csv"
	"fmt"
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

// readableSamples gives each file's settings, and its total in millions with nothing of the product's readers.
var readableSamples = map[string]struct {
	set   []string
	total func(t *testing.T, path string) float64
}{
	"comtrade_new_totals_2022.csv":           {[]string{"ingest.mirror=none"}, comtradeExports},
	"comtrade_legacy_35col.csv":              {[]string{"ingest.mirror=none", "ingest.products=2402"}, legacyExports},
	"comtrade_new_api_codes_only_head.csv":   {[]string{"ingest.products=8542"}, comtradeImportsFOB},
	"imts_portal_wide_excerpt.csv":           {nil, portalEconomies},
	"imts_api21_lao_2019.xml":                {nil, sdmxEconomies},
	"dots_legacy_counterparts_kiribati.xlsx": {nil, worldLessUnallocated},
}

// refusalReasons gives what the error must say of a file. Any other file must be refused too.
var refusalReasons = map[string]string{
	"dots_legacy_timeseries_g7_2024M2.csv": "monthly or quarterly",
	"derived_dots_legacy_bulk_2020Q3.csv":  "monthly or quarterly",
	"imts_api30_monthly.csv":               "monthly or quarterly",
	"dots_legacy_matrix_g7_2020M1.xlsx":    "which period",
	"imts_portal_long_excerpt.csv":         "only totals",
}

func TestEverySampleIsReadRightlyOrRefused(t *testing.T) {
	paths, err := filepath.Glob(testkit.RealData(t, "samples/*"))
	testkit.OK(t, err)
	for _, path := range paths {
		name := filepath.Base(path)
		sample, readable := readableSamples[name]
		if !readable {
			_, err := execute(t, path, nil)
			if fault.KindOf(err) != fault.Input {
				t.Errorf("%s gave %v", name, err)
			}
			testkit.Contains(t, fmt.Sprint(err), name, refusalReasons[name])
			continue
		}

		made := mustExecute(t, path, nil, sample.set...)
		total := 0.0
		for _, flow := range rowsOf[results.Flow](made) {
			total += flow.Value
		}
		testkit.Near(t, name, total, sample.total(t, path), 1e-9)
		if total == 0 || strings.Contains(made.checks(), "unknown_label") {
			t.Errorf("%s: total %v\n%s", name, total, made.checks())
		}
	}
}

const dollarsPerMillion = 1e6

// number reads a figure that may have thousands separators, or the IMF's mark of an estimate.
func number(t *testing.T, text string) float64 {
	x, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSuffix(text, " e"), ",", ""), 64)
	testkit.OK(t, err)
	return x
}

// sumOfCSV adds up a column over the rows that pass. A row is given as its cells by their headers.
func sumOfCSV(t *testing.T, path, column string, passes func(row map[string]string) bool) float64 {
	reader := csv.NewReader(strings.NewReader(strings.TrimPrefix(testkit.ReadFile(t, path), "\uFEFF")))
	reader.FieldsPerRecord = -1
	records, err := reader.ReadAll()
	testkit.OK(t, err)
	sum := 0.0
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, header := range records[0][:min(len(records[0]), len(record))] {
			row[header] = record[i]
		}
		if row[column] != "" && passes(row) {
			sum += number(t, row[column])
		}
	}
	return sum
}

func comtradeExports(t *testing.T, path string) float64 {
	notEconomies := strings.Fields("0 473 568 577 637 837 838 839 899") // the world, and areas not specified
	dollars := sumOfCSV(t, path, "primaryValue", func(row map[string]string) bool {
		partner := row["partnerCode"]
		return row["flowCode"] == "X" && !slices.Contains(notEconomies, partner) && partner != row["reporterCode"]
	})
	return dollars / dollarsPerMillion
}

func legacyExports(t *testing.T, path string) float64 {
	dollars := sumOfCSV(t, path, "Trade Value (US$)", func(row map[string]string) bool {
		return row["Trade Flow"] == "Export" && row["Partner Code"] != "0"
	})
	return dollars / dollarsPerMillion
}

// comtradeImportsFOB leaves out the breakdowns by second partner, mode of transport and customs procedure.
func comtradeImportsFOB(t *testing.T, path string) float64 {
	const cifFactor = 1.06
	dollars := sumOfCSV(t, path, "primaryValue", func(row map[string]string) bool {
		return row["partner2Code"] == "0" && row["motCode"] == "0" && row["customsCode"] == "C00"
	})
	return dollars / dollarsPerMillion / cifFactor
}

// portalEconomies leaves out the IMF's groups, whose codes have digits.
func portalEconomies(t *testing.T, path string) float64 {
	return sumOfCSV(t, path, "2023", func(row map[string]string) bool {
		return !strings.ContainsAny(row["COUNTRY.ID"]+row["COUNTERPART_COUNTRY.ID"], "0123456789")
	})
}

func sdmxEconomies(t *testing.T, path string) float64 {
	observation := regexp.MustCompile(`COUNTERPART_COUNTRY="[A-Z]{3}"[^>]*[^/]><Obs [^>]*OBS_VALUE="([^"]+)"`)
	sum := 0.0
	for _, match := range observation.FindAllStringSubmatch(testkit.ReadFile(t, path), -1) {
		sum += number(t, match[1]) / dollarsPerMillion
	}
	return sum
}

// worldLessUnallocated sums a workbook's partners other than the IMF's groups, read with excelize.
func worldLessUnallocated(t *testing.T, path string) float64 {
	const headerRow, nameColumn, firstPeriodColumn = 6, 1, 2
	group := regexp.MustCompile(`World|Econom|Euro|Asia|^Africa|Saharan|Middle East|Hemisphere|earnings|` +
		`not specified|CIS|Special|Other Countries`)
	book, err := excelize.OpenFile(path)
	testkit.OK(t, err)
	defer book.Close()
	rows, err := book.GetRows(book.GetSheetName(0), excelize.Options{RawCellValue: true})
	testkit.OK(t, err)

	periods := rows[headerRow][firstPeriodColumn:]
	seen := map[string]bool{} // a partner can be listed under two groups
	sum := 0.0
	for _, row := range rows[headerRow+1:] {
		if len(row) <= firstPeriodColumn || group.MatchString(row[nameColumn]) || seen[row[nameColumn]] {
			continue
		}
		seen[row[nameColumn]] = true
		for i, cell := range row[firstPeriodColumn:] {
			if cell != "" && len(periods[i]) == len("2020") {
				sum += number(t, cell)
			}
		}
	}
	return sum
}
