package reconcile_test

import (
	"slices"
	"testing"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/results"
	"tradeurn/internal/ingest/raw"
)

func TestSourcesAreDescribedInTheOrderOfTheFiles(t *testing.T) {
	files := read(t, defaults(), plain("2019,DEU,CAN,1", "2017,DEU,World,1"), plain("2020,AUL,UKG,1"))
	for _, file := range files {
		file.Batches[0].Format = "invented"
	}
	files[0].Batches[0].Part = "Sheet 1"
	files[0].Batches[0].Credit = "Somebody"

	want := []results.Source{{
		File:         "a.csv",
		Part:         "Sheet 1",
		Format:       "invented",
		Credit:       "Somebody",
		Unit:         "millions",
		Codes:        "iso",
		FirstYear:    2017,
		LastYear:     2019,
		Observations: 2,
		Measure:      "millions of US dollars",
		Direction:    "exports",
	}, {
		File:         "b.csv",
		Format:       "invented",
		Unit:         "millions",
		Codes:        "gleditsch_ward",
		FirstYear:    2020,
		LastYear:     2020,
		Observations: 1,
		Measure:      "millions of US dollars",
		Direction:    "exports",
	}}
	if got := assembleFiles(t, defaults(), files).Sources; !slices.Equal(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestWhatTheReadersPassedOverIsReported(t *testing.T) {
	mixed := read(t, defaults(), portal("USA,XG_FOB_USD,CAN,2020,1", "USA,XG_FOB_USD,CAN,2020-Q1,1"))[0]
	mixed.Notes = []string{"A note."}
	mixed.Warnings = []string{"A warning."}
	mixed.Batches[0].UnitNote = "read as millions."
	mixed.Batches[0].Blank = 1
	monthly := &raw.File{Name: "b.csv", Batches: []*raw.Batch{
		{Scheme: countries.ISO, UnitNote: "read as millions.", SubAnnual: 12, Blank: 2},
		{Scheme: countries.ISO, UnitNote: "read as millions.", Breakdowns: 4},
	}}

	made := assembleFiles(t, defaults(), []*raw.File{mixed, monthly})
	made.expectFindings("unit", "info: a.csv and b.csv: read as millions.")
	made.expectFindings("reading", "warning: a.csv: A warning.", "info: a.csv: A note.")
	made.expectFindings("sub_annual",
		"warning: b.csv has only monthly or quarterly figures, so it adds nothing; download annual ones.",
		"info: a.csv: 1 monthly or quarterly figure left out.")
	made.expectFindings("dropped",
		"info: 3 rows without a value left out.",
		"info: 4 rows left out for being balances, re-exports, other products or breakdowns of a flow.")
}
