package stages_test

import (
	"strings"
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

// The readers are tested in internal/ingest/formats. The cases here need the rest of the stage as well:
// its settings, or the resolving of labels and the settling of overlaps.

// Every readable case holds the same two invented flows.
const (
	twoFlows       = "2020 CIV>DEU 1234.5, 2020 DEU>CIV 7"
	twoFlowsHeader = "year,exporter,importer,value\n"
	twoFlowsCSV    = twoFlowsHeader + "2020,CIV,DEU,1234.5\n2020,DEU,CIV,7\n"
)

// formatSample returns one of the readers' own samples.
func formatSample(t *testing.T, name string) string {
	t.Helper()
	return testkit.ReadFile(t, testkit.ModuleRoot(t), "internal/ingest/formats/testdata", name)
}

// twoFlowsCase is a file, and the settings that it needs.
type twoFlowsCase struct {
	content string
	set     []string
}

func expectTwoFlows(t *testing.T, cases map[string]twoFlowsCase) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			made := mustExecute(t, folder(t, "data.bin", c.content), nil, c.set...)
			if got := made.flows(); got != twoFlows {
				t.Errorf("got %s\n%s", got, made.checks())
			}
			if strings.Contains(made.checks(), "warning") {
				t.Error(made.checks())
			}
		})
	}
}

// The samples have their publishers' codes, and totals, groups and mirror reports beside the two flows.
func TestEverySampleComesToTheSameFlows(t *testing.T) {
	cases := map[string]twoFlowsCase{}
	for name, set := range map[string][]string{
		"baci.csv":            nil,
		"comtrade.csv":        nil,
		"comtrade_legacy.csv": {"ingest.products=09"},
		"cow.csv":             nil,
		"dots_panel.csv":      nil,
		"dots_series.csv":     nil,
		"gleditsch.asc":       nil,
		"gravity.csv":         nil,
		"matrix_of_years.csv": nil,
		"plain_products.csv":  {"ingest.columns.product=hs"},
		"plain_reporters.csv": nil,
		"plain_untidy.csv":    nil,
		"portal_names.csv":    nil,
		"portal_wide.csv":     nil,
		"sdmx.xml":            nil,
		"sdmx_2.1.csv":        nil,
		"sdmx_3.0.csv":        {"ingest.unit=millions"},
		"wits.csv":            nil,
	} {
		cases[name] = twoFlowsCase{content: formatSample(t, name), set: set}
	}
	expectTwoFlows(t, cases)
}

func TestNamesInWorkbooksAndOtherEncodingsAreResolved(t *testing.T) {
	const exports, imports = "Exports, FOB to Partner Countries", "Imports, CIF from Partner Countries"
	ivoryCoast := tabulartest.Workbook(t, tabulartest.DOTSSheet(exports, "Côte d'Ivoire",
		[]any{"Germany", "1,234.50 e", 9},
		[]any{"Memorandum Items"},
		[]any{"Euro Area", 1234.5},
		[]any{"Germany", 1234.5},
	))
	germany := tabulartest.Workbook(t,
		tabulartest.DOTSSheet(exports, "Germany", []any{"Côte d'Ivoire", 7}),
		tabulartest.DOTSSheet(imports, "Germany", []any{"Côte d'Ivoire", 1400}),
	)
	queryTool := tabulartest.Workbook(t, tabulartest.Sheet{Name: "Direction of Trade Statistics ", Rows: [][]any{
		{"Direction of Trade Statistics (DOTS)"},
		{nil, "Côte d'Ivoire", "Germany"},
		{"Côte d'Ivoire", nil, 1234.5},
		{"Germany", 7},
		{"Scale: Millions"},
	}})
	papersSource := tabulartest.Workbook(t, tabulartest.Sheet{Name: "2020", Rows: [][]any{
		{"Year", "No", "Name", "Acronym", "CDI", "GFR"},
		{2020, 437, "Ivory Coast", "CDI", nil, 1234.5},
		{2020, 260, "Germany", "GFR", 7},
	}})

	expectTwoFlows(t, map[string]twoFlowsCase{
		"dots workbooks":       {content: tabulartest.Zip(t, "a.xlsx", ivoryCoast, "b.xlsx", germany)},
		"the paper's workbook": {content: papersSource},
		"dots matrix": {
			content: queryTool,
			set:     []string{"ingest.files=[{match: '*', year: 2020, flow: exports}]"},
		},
		"utf-16": {
			content: tabulartest.UTF16(strings.ReplaceAll(twoFlowsCSV, "CIV", "Côte d’Ivoire")),
		},
		"windows-1252": {
			content: twoFlowsHeader + "2020,C\xF4te d\x92Ivoire,Germany,1234.5\n2020,Germany,C\xF4te d'Ivoire,7\n",
		},
	})
}

func TestEverySettingReachesTheReaders(t *testing.T) {
	expectTwoFlows(t, map[string]twoFlowsCase{
		"codes": {
			content: "t,from,to,weight\n2020,384,276,1234.5\n2020,0276,384.0,7\n",
			set:     []string{"ingest.codes=iso"},
		},
		"unit": {
			content: twoFlowsHeader + "2020,CIV,DEU,1234500\n2020,DEU,CIV,7000\n",
			set:     []string{"ingest.unit=thousands"},
		},
		"decimal": {
			content: "year;exporter;importer;value\n2020;CIV;DEU;1234500\n2020;DEU;CIV;7.000\n",
			set:     []string{"ingest.unit=thousands", "ingest.decimal=comma"},
		},
		"columns": {
			content: "when,a,b,x,value\n2020,CIV,DEU,1234.5,1\n2020,DEU,CIV,7,1\n",
			set:     []string{"ingest.columns={year: when, exporter: a, importer: b, value: x}"},
		},
		"year and flow": {
			content: "reporter,partner,value\nCIV,DEU,1234.5\nDEU,CIV,7\n",
			set:     []string{"ingest.year=2020", "ingest.flow=exports"},
		},
		"gravity_flow": {
			content: "year,iso3_o,iso3_d,tradeflow_baci\n2020,CIV,DEU,1234500\n2020,DEU,CIV,7000\n",
			set:     []string{"ingest.gravity_flow=baci"},
		},
	})
}

func TestBadInputNamesThePlaceAndTheRemedy(t *testing.T) {
	for name, c := range map[string]struct {
		content string
		set     []string
		want    []string
	}{
		"from a reader": {
			content: twoFlowsCSV + "2020,USA,CAN,lots\n",
			want:    []string{"line 4", `"lots" is not a number`},
		},
		"negative": {
			content: twoFlowsHeader + "2020,USA,CAN,-4\n",
			want:    []string{"line 2", "negative"},
		},
		"two values": {
			content: twoFlowsCSV + "2020,DEU,CIV,8\n",
			want:    []string{"line 4", "line 3", "stages.ingest.conflicts"},
		},
		"numeric codes": {
			content: twoFlowsHeader + "2020,124,156,1\n",
			want:    []string{"Canada", "Belgium", "stages.ingest.codes"},
		},
		"monthly": {
			content: twoFlowsHeader + "2020M1,USA,CAN,1\n",
			want:    []string{"monthly or quarterly"},
		},
		"only groups": {
			content: twoFlowsHeader + "2020,USA,World,1\n",
			want:    []string{"only totals"},
		},
		"file limit": {
			content: strings.Repeat(twoFlowsCSV, 50),
			set:     []string{"ingest.limits.file_mb=0.001"},
			want:    []string{"limits.file_mb"},
		},
		"a reader's limit": {
			content: twoFlowsCSV + strings.Repeat("x", 5000),
			set:     []string{"ingest.limits.line_kb=1"},
			want:    []string{"line 4", "limits.line_kb"},
		},
		"economy limit": {
			content: twoFlowsCSV + "2020,USA,CAN,1\n",
			set:     []string{"ingest.limits.economies=3"},
			want:    []string{"limits.economies"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := execute(t, folder(t, "data.bin", c.content), nil, c.set...)
			if fault.KindOf(err) != fault.Input {
				t.Fatalf("got %v", err)
			}
			testkit.Contains(t, err.Error(), append(c.want, "data.bin")...)
		})
	}
}
