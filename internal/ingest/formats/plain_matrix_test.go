package formats

import (
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/settings"
	"tradeurn/internal/testkit"
)

func TestPlainMatrices(t *testing.T) {
	expectRead(t, map[string]readable{
		"year in the corner": {
			content: lines(
				"Exported on 3 May",
				"2020,CIV,DEU",
				"CIV,,1234.5",
				"DEU,7,-",
			),
			want: twoFlows,
		},
		"column of years": {
			content: sample(t, "matrix_of_years.csv"),
			want: "2020 CIV>CIV 0, 2020 CIV>DEU 1234.5, 2020 CIV>Total 1234.5, " +
				"2020 DEU>CIV 7, 2020 DEU>DEU 0, 2020 DEU>Total 7",
		},
		"years right of the labels": {
			content: lines("from,year,CIV,DEU", "CIV,2019,,1", "DEU,2020,2,"),
			want:    "2019 CIV>DEU 1, 2020 DEU>CIV 2",
		},
		"turned": {
			content: lines("importer/exporter;CIV;DEU", "CIV;;7", "DEU;1234,5;"),
			options: forAll(settings.File{Year: "2020"}),
			want:    "2020 DEU>CIV 7, 2020 CIV>DEU 1234.5",
		},
		"importers' reports": {
			content: lines("importer/exporter,CIV,DEU", "CIV,,7", "DEU,1,"),
			options: forAll(settings.File{Year: "2020", Flow: "imports"}),
			want:    "2020 CIV<DEU 7 CIF, 2020 DEU<CIV 1 CIF",
		},
		"unit in the title": {
			content: lines(
				"In thousands",
				"2020,CIV,DEU",
				"CIV,,1234500",
				"DEU,7000,",
			),
			want: twoFlows,
		},
		"destinations down": {
			content: lines("Destination 2020,CIV,DEU", "CIV,,7", "DEU,1,"),
			want:    "2020 DEU>CIV 7, 2020 CIV>DEU 1",
		},
	})
}

func TestAPlainMatrixNeedsItsYear(t *testing.T) {
	expectRefused(t, map[string]refused{
		"none": {
			content: lines(",CIV,DEU", "CIV,,1", "DEU,2,"),
			want:    []string{"which year"},
		},
		"odd": {
			content: lines("year,from,CIV,DEU", "2020,CIV,,1", "soon,DEU,2,"),
			want:    []string{"line 3", "not a year"},
		},
	})
}

func TestThePapersWorkbook(t *testing.T) {
	book := tabulartest.Workbook(t,
		sheet("Country codes", []any{"Acronym", "Name"}, []any{"CDI", "Ivory Coast"}),
		sheet("2020",
			[]any{"Year", "No", "Name", "Acronym", "CDI", "GFR"},
			[]any{2020, 437, "Ivory Coast", "CDI", nil, 1234.5},
			[]any{2020, 260, "Germany", "GFR", 7},
		),
	)
	expectRead(t, map[string]readable{"flows": {content: book, want: "2020 CDI>GFR 1234.5, 2020 GFR>CDI 7"}})

	batch := firstBatch(t, book, Options{})
	testkit.Contains(t, batch.Format, "Economics Web Institute")
	testkit.Contains(t, batch.Credit, "Economics Web Institute", "Gleditsch")

	text := lines("Year,No,Name,Acronym,CDI,GFR", "2020,437,Ivory Coast,CDI,,1", "2020,260,Germany,GFR,7,")
	otherBook := tabulartest.Workbook(t, sheet("2020", []any{nil, "CDI", "GFR"}, []any{"CDI", nil, 1}))
	for _, content := range []string{text, otherBook} {
		if credit := firstBatch(t, content, Options{}).Credit; credit != "" {
			t.Errorf("another matrix is credited to %s", credit)
		}
	}
}
