package formats

import (
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/settings"
)

func TestPlainTables(t *testing.T) {
	withoutYear := []any{"exporter", "importer", "value"}
	expectRead(t, map[string]readable{
		"unit set": {
			content: plainHeader + "2020,CIV,DEU,1234500\n2020,DEU,CIV,7000\n",
			options: forAll(settings.File{Unit: thousands}),
			want:    twoFlows,
		},
		"years across": {
			content: lines("exporter,importer,2019,2020,2020Q1", "CIV,DEU,,1234.5,9", "DEU,CIV,..,7,9"),
			want:    twoFlows,
			skipped: skipped{subAnnual: 2},
		},
		"months": {
			content: lines(
				"year,month,exporter,importer,value",
				"2020,,CIV,DEU,1234.5",
				"2020,3,CIV,DEU,9",
				"2020,,DEU,CIV,7",
				"2020-03,,DEU,CIV,9",
			),
			want:    twoFlows,
			skipped: skipped{subAnnual: 2},
		},
		"quarters and frequencies": {
			content: lines(
				"year,refMonth,quarter,freq,exporter,importer,value",
				"2020,52,0,A,CIV,DEU,1",
				"2020,52,2,A,CIV,DEU,9",
				"2020,52,0,M,CIV,DEU,9",
			),
			want:    "2020 CIV>DEU 1",
			skipped: skipped{subAnnual: 2},
		},
		"year in the title": {
			content: lines("Trade in 2020", "exporter,importer,value", "CIV,DEU,1"),
			want:    "2020 CIV>DEU 1",
		},
		"a sheet for each period": {
			content: tabulartest.Workbook(t,
				sheet("2020", withoutYear, []any{"CIV", "DEU", 1}),
				sheet("2020Q1", withoutYear, []any{"CIV", "DEU", 9}),
			),
			want:    "2020 CIV>DEU 1",
			skipped: skipped{subAnnual: 1},
		},
	})
}

func TestWhoseReportAPlainRowIs(t *testing.T) {
	imports := forAll(settings.File{Flow: "imports"})
	expectRead(t, map[string]readable{
		"reporters": {
			content: sample(t, "plain_reporters.csv"),
			want:    twoFlows + ", 2020 DEU<CIV 1300 CIF",
			skipped: skipped{breakdowns: 1},
		},
		"both sides": {
			content: lines("year,reporter,partner,imports,exports", "2020,CIV,DEU,1,2"),
			want:    "2020 CIV<DEU 1 CIF, 2020 CIV>DEU 2",
		},
		"flow set": {
			content: lines("year,reporter,partner,value", "2020,CIV,DEU,1"),
			options: imports,
			want:    "2020 CIV<DEU 1 CIF",
		},
		"flow set, years across": {
			content: lines("reporter,partner,2020", "CIV,DEU,1"),
			options: imports,
			want:    "2020 CIV<DEU 1 CIF",
		},
		"header before setting": {
			content: lines("year,reporter,partner,exports", "2020,CIV,DEU,1"),
			options: imports,
			want:    "2020 CIV>DEU 1",
		},
		"exporter and importer need no side": {
			content: lines("year,exporter,importer,imports", "2020,CIV,DEU,1"),
			options: imports,
			want:    "2020 CIV>DEU 1",
		},
		"the importer's report": {
			content: lines("year,exporter,importer,direction,value", "2020,CIV,DEU,Import,1"),
			want:    "2020 DEU<CIV 1 CIF",
		},
		"the exporter's report": {
			content: lines("year,exporter,importer,direction,value", "2020,CIV,DEU,Export,1"),
			want:    "2020 CIV>DEU 1",
		},
	})
}

func TestPlainTablesMustGiveYearAndDirection(t *testing.T) {
	expectRefused(t, map[string]refused{
		"no direction": {
			content: lines("year,reporter,partner,value", "2020,USA,CAN,1"),
			want:    []string{"stages.ingest.flow"},
		},
		"odd direction": {
			content: lines(
				"year,reporter,partner,flow,value",
				"2020,USA,CAN,Export,1",
				"2020,CAN,USA,Uitvoer,1",
			),
			want: []string{"line 3", "Uitvoer"},
		},
		"no year": {
			content: lines("exporter,importer,value", "USA,CAN,1"),
			want:    []string{"which year"},
		},
	})
}
