package formats

import (
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/settings"
)

// dotsMatrixCSV has a flow of 1 from the USA to Canada, and 2 back.
func dotsMatrixCSV(title, lastRow string) string {
	return lines("Direction of Trade Statistics "+title, ",USA,CAN", "USA,,1", "CAN,2,", lastRow)
}

func TestDOTSMatrix(t *testing.T) {
	book := tabulartest.Workbook(t, sheet("Direction of Trade Statistics ",
		[]any{"Direction of Trade Statistics (DOTS)"},
		[]any{nil, "Côte d'Ivoire", "Germany"},
		[]any{"Côte d'Ivoire", nil, 1234.5},
		[]any{"Germany", 7},
		[]any{"Scale: Millions"},
	))
	expectRead(t, map[string]readable{
		"year and flow set": {
			content: book,
			options: forFile(settings.File{Year: "2020", Flow: "exports"}),
			want:    "2020 Côte d'Ivoire>Germany 1234.5, 2020 Germany>Côte d'Ivoire 7",
		},
		"year and flow in the title": {
			content: dotsMatrixCSV("imports 2020", "Scale: Billions"),
			want:    "2020 USA<CAN 1000 CIF, 2020 CAN<USA 2000 CIF",
		},
		"the scale before the setting": {
			content: dotsMatrixCSV("exports 2020", "Scale: Units"),
			options: forAll(settings.File{Unit: thousands}),
			want:    "2020 USA>CAN 1e-06, 2020 CAN>USA 2e-06",
		},
		"unit set": {
			content: dotsMatrixCSV("exports 2020", ""),
			options: forAll(settings.File{Unit: thousands}),
			want:    "2020 USA>CAN 0.001, 2020 CAN>USA 0.002",
		},
	})
}

func TestDOTSMatrixIsNeverGuessedAt(t *testing.T) {
	expectRefused(t, map[string]refused{
		"no flow": {
			content: dotsMatrixCSV("2020", "Scale: Millions"),
			want:    []string{"which period and indicator"},
		},
		"year only in the name": {
			content: dotsMatrixCSV("exports", "Scale: Millions"),
			options: Options{BaseName: "export_2020.csv"},
			want:    []string{"which period and indicator"},
		},
		"no scale": {
			content: dotsMatrixCSV("exports 2020", ""),
			want:    []string{"should give the scale"},
		},
	})
}
