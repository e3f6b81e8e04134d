package formats

import (
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
)

const (
	dotsExports = "Exports, FOB to Partner Countries"
	dotsImports = "Imports, CIF from Partner Countries"
)

func TestDOTSWorkbook(t *testing.T) {
	ivoryCoast := tabulartest.Workbook(t, tabulartest.DOTSSheet(dotsExports, "Côte d'Ivoire",
		[]any{"Germany", "1,234.50 e", 9},
		[]any{"Memorandum Items"},
		[]any{"Euro Area", 1234.5},
		[]any{"Germany", 1234.5},
	))
	germany := tabulartest.Workbook(t,
		tabulartest.DOTSSheet(dotsExports, "Germany", []any{"Côte d'Ivoire", 7}),
		tabulartest.DOTSSheet(dotsImports, "Germany", []any{"Côte d'Ivoire", 1400}),
	)
	expectRead(t, map[string]readable{
		"estimates, headings and groups": {
			content: tabulartest.Zip(t, "a.xlsx", ivoryCoast, "b.xlsx", germany),
			want: "2020 Côte d'Ivoire>Germany 1234.5, 2020 Côte d'Ivoire>Euro Area 1234.5, " +
				"2020 Côte d'Ivoire>Germany 1234.5, 2020 Germany>Côte d'Ivoire 7, 2020 Germany<Côte d'Ivoire 1400 CIF",
			skipped: skipped{subAnnual: 1},
		},
		"saved as CSV": {
			content: lines(
				dotsExports,
				"Congo, Republic of",
				"US Dollars",
				",2019,2020",
				"Peru,,2000000",
			),
			want: "2020 Congo, Republic of>Peru 2",
		},
		"no figures": {
			content: tabulartest.Workbook(t, sheet("A", []any{dotsExports}, []any{"Chad"}, []any{"US Dollars"})),
			want:    "",
		},
	})
}

func TestDOTSWorkbookNeedsItsHeading(t *testing.T) {
	expectRefused(t, map[string]refused{
		"only a title": {
			content: lines(dotsExports),
			want:    []string{"should follow the title"},
		},
		"other currency": {
			content: lines(
				dotsExports,
				"Chad",
				"Euros",
				",2020",
				"Peru,2",
			),
			want: []string{"should follow the title"},
		},
		"no years": {
			content: lines(
				dotsExports,
				"Chad",
				"US Dollars",
				"Peru,1,2",
			),
			want: []string{"no row of years"},
		},
	})
}
