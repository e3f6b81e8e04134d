package formats

import (
	"testing"

	"tradeurn/internal/settings"
)

func TestPlainColumnsAreFoundByName(t *testing.T) {
	oddNames := lines("when,a,b,x,value", "2020,CIV,DEU,1234.5,1", "2020,DEU,CIV,7,1")
	mapped := settings.File{Columns: settings.Columns{Year: "when", Exporter: "a", Importer: "b", Value: "x"}}
	expectRead(t, map[string]readable{
		"a network": {
			content: lines("t,from,to,weight", "2020,384,276,1234.5", "2020,0276,384.0,7"),
			want:    "2020 384>276 1234.5, 2020 0276>384.0 7",
		},
		"unit in header": {
			content: lines("year,iso3_o,iso3_d,value_usd", "2020,CIV,DEU,1234500000", "2020,DEU,CIV,7000000"),
			want:    twoFlows,
		},
		"codes before names": {
			content: lines(
				"importer,importer_iso3,exporter,exporter_iso3,year,value",
				"Peru,PER,Chad,TCD,2020,1",
			),
			want: "2020 TCD>PER 1",
		},
		"exporter and partner": {
			content: lines("year,exporter,partner,value", "2020,CIV,DEU,1"),
			want:    "2020 CIV>DEU 1",
		},
		"country and destination": {
			content: lines("year,country,destination,value", "2020,CIV,DEU,1"),
			want:    "2020 CIV>DEU 1",
		},
		"exporter before reporter": {
			content: lines("year,reporter,partner,exporter,importer,value", "2020,DEU,CIV,CIV,DEU,1"),
			want:    "2020 CIV>DEU 1",
		},
		"flow as an amount": {
			content: lines("year,exporter,importer,flow", "2020,CIV,DEU,1", "2020,DEU,CIV,2"),
			want:    "2020 CIV>DEU 1, 2020 DEU>CIV 2",
		},
		"mapped": {
			content: oddNames,
			options: Options{Plain: mapped},
			want:    twoFlows,
		},
		"mapped for the file": {
			content: oddNames,
			options: Options{Plain: mapped, Override: settings.File{Columns: settings.Columns{Value: "Value"}}},
			want:    "2020 CIV>DEU 1, 2020 DEU>CIV 1",
		},
		"a reporter named as exporter": {
			content: lines("year,reporter,partner,value", "2020,CIV,DEU,1"),
			options: forAll(settings.File{Columns: settings.Columns{Exporter: "reporter"}}),
			want:    "2020 CIV>DEU 1",
		},
		"a value beside a year": {
			content: lines("Trade in 2020", "exporter,importer,value,2019", "CIV,DEU,1,9"),
			want:    "2020 CIV>DEU 1",
		},
	})
}

func TestDoubtfulColumnsAreRefused(t *testing.T) {
	expectRefused(t, map[string]refused{
		"value columns": {
			content: lines("year,exporter,importer,value,weight", "2020,USA,CAN,1,2"),
			want:    []string{"line 1", "value and weight", "columns.value"},
		},
		"no value column": {
			content: lines("year,exporter,importer,sales", "2020,USA,CAN,1"),
			want:    []string{"line 1", "no column of values", "sales"},
		},
		"repeated name": {
			content: lines("year,exporter,importer,value,Year", "2020,USA,CAN,1,2021"),
			want:    []string{"line 1", `two columns are called "year"`},
		},
		"not there": {
			content: plainCSV,
			options: forAll(settings.File{Columns: settings.Columns{Product: "hs"}}),
			want:    []string{`no column "hs"`, "as the product"},
		},
		"years down and across": {
			content: lines("year,exporter,importer,2019", "2020,CIV,DEU,9"),
			want:    []string{"no column of values"},
		},
		"one column for both countries": {
			content: plainCSV,
			options: forAll(settings.File{Columns: settings.Columns{Importer: "exporter"}}),
			want:    []string{"not recognised"},
		},
	})
}
