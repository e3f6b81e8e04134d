package formats

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

func columnarFlows(t *testing.T) (parquet, arrowStream string) {
	flows := table.From([]results.Flow{
		{Year: 2020, Exporter: "CIV", Importer: "DEU", Value: 1234.5, Origin: "reported"},
		{Year: 2020, Exporter: "DEU", Importer: "CIV", Value: 7, Origin: "mirror"},
	})
	data, err := flows.Parquet()
	testkit.OK(t, err)
	return string(data), tabulartest.ArrowStream(t, flows.Record)
}

var plainHeaderCells = []any{"year", "exporter", "importer", "value"}

func TestPackingAndEncodingMakeNoDifference(t *testing.T) {
	parquet, arrowStream := columnarFlows(t)
	expectRead(t, map[string]readable{
		"plain": {content: plainCSV, want: twoFlows},
		"gzip":  {content: tabulartest.Gzip(t, plainCSV), want: twoFlows},
		"zip": {
			content: tabulartest.Zip(t,
				"d/README.txt", "hello",
				"d/a.csv.gz", tabulartest.Gzip(t, plainCSV),
				"__MACOSX/._a", "\x00",
			),
			want: twoFlows,
		},
		"parquet":         {content: parquet, want: twoFlows},
		"parquet in gzip": {content: tabulartest.Gzip(t, parquet), want: twoFlows},
		"arrow":           {content: arrowStream, want: twoFlows},
		"bom and crlf":    {content: "\uFEFF" + strings.ReplaceAll(plainCSV, "\n", "\r\n"), want: twoFlows},
		"old mac":         {content: strings.ReplaceAll(plainCSV, "\n", "\r"), want: twoFlows},
		"utf-16 tabs": {
			content: tabulartest.UTF16(lines(
				"Year\tExporter\tImporter\tValue",
				"2020\tCôte d’Ivoire\tGermany\t1234,5",
				"2020\tGermany\tCôte d’Ivoire\t7",
			)),
			want: "2020 Côte d’Ivoire>Germany 1234.5, 2020 Germany>Côte d’Ivoire 7",
		},
		"windows-1252": {
			content: lines(
				"year;exporter;importer;value",
				"2020;C\xF4te d\x92Ivoire;Germany;1\xA0234,5",
				"2020;Germany;C\xF4te d'Ivoire;7",
			),
			want: "2020 Côte d’Ivoire>Germany 1234.5, 2020 Germany>Côte d'Ivoire 7",
		},
		"xlsx": {
			content: tabulartest.Workbook(t,
				sheet("Notes", []any{"none"}),
				sheet("Data", plainHeaderCells, []any{2020, "CIV", "DEU", 1234.5}, []any{"2020", "DEU", "CIV", "7"}),
			),
			want: twoFlows,
		},
	})
}

func TestAFileThatCannotBeOpenedIsBadInput(t *testing.T) {
	parquet, _ := columnarFlows(t)
	book := tabulartest.Workbook(t, sheet("Data", plainHeaderCells, []any{2020, "USA", "CAN", "many"}))

	littleUnpacked := Options{Limits: testLimits}
	littleUnpacked.Limits.UnpackedMB = 0.001
	littleMemory := Options{Limits: testLimits}
	littleMemory.Limits.WorkbookMB = 0.001
	shortLines := Options{Limits: testLimits}
	shortLines.Limits.LineKB = 1

	expectRefused(t, map[string]refused{
		"empty": {
			content: "",
			want:    []string{"empty"},
		},
		"web page": {
			content: "<!DOCTYPE html><html>Sign in",
			want:    []string{"web page"},
		},
		"xls": {
			content: "\xD0\xCF\x11\xE0\xA1\xB1",
			want:    []string{"save it as .xlsx"},
		},
		"open quote": {
			content: plainCSV + "2020,\"USA,CAN,1\n",
			want:    []string{"line 4", "quote"},
		},
		"cut gzip": {
			content: tabulartest.Gzip(t, plainCSV)[:50],
			want:    []string{"cut short"},
		},
		"cut workbook": {
			content: book[:len(book)/2],
			want:    []string{"cut short"},
		},
		"cut parquet": {
			content: parquet[:len(parquet)-20],
			want:    []string{"write it again"},
		},
		"cell in a sheet": {
			content: tabulartest.Zip(t, "b.xlsx", book),
			want:    []string{`(b.xlsx, sheet "Data"), line 2`, `"many"`},
		},
		"a table with versions": {
			content: tabulartest.Zip(t, "t/part-0.parquet", parquet, "t/_delta_log/.0.crc", "x"),
			want:    []string{"Delta Lake"},
		},
		"only companions": {
			content: tabulartest.Zip(t, "README.txt", "hello"),
			want:    []string{"holds no table"},
		},
		"gzip limit": {
			content: tabulartest.Gzip(t, strings.Repeat(plainCSV, 50)),
			options: littleUnpacked,
			want:    []string{"limits.unpacked_mb"},
		},
		"zip limit": {
			content: tabulartest.Zip(t, "a", strings.Repeat(plainCSV, 50)),
			options: littleUnpacked,
			want:    []string{"limits.unpacked_mb"},
		},
		"workbook limit": {
			content: book,
			options: littleMemory,
			want:    []string{"limits.workbook_mb"},
		},
		"line limit": {
			content: plainCSV + strings.Repeat("x", 5000),
			options: shortLines,
			want:    []string{"line 4", "limits.line_kb"},
		},
	})
}

func TestAnUnknownLayoutIsExplained(t *testing.T) {
	expectRefused(t, map[string]refused{
		"headers": {
			content: lines("a,b,c,d", "2020,USA,CAN,1"),
			want:    []string{"not recognised", "a, b, c and d", "stages.ingest.columns"},
		},
		"below a title": {
			content: lines("Our trade", "a,b,c,d", "2020,USA,CAN,1"),
			want:    []string{"Line 2 has a, b, c and d"},
		},
		"no header": {
			content: lines(
				"2020,2,20,2",
				"2020,20,2,20",
				"2020,2,200,3",
				"2020,200,2,3",
				"2020,220,2,3",
				"2020,710,2,3",
			),
			want: []string{"not recognised"},
		},
		"dots without periods": {
			content: lines("Country Code,Counterpart Country Code,Indicator Code", "111,156,TXG_FOB_USD"),
			want:    []string{"no column of values"},
		},
		"dots without indicators": {
			content: lines("Country Code,Counterpart Country Code,Time Period", "111,156,2020"),
			want:    []string{"no column of values"},
		},
		"dots without a matrix": {
			content: lines("Direction of Trade Statistics exports 2020", "a,b,c", "1,2,3"),
			want:    []string{"not recognised"},
		},
		"portal without values": {
			content: lines("SERIES_CODE,TIME_PERIOD,STATUS", "USA.XG_FOB_USD.CAN.A,2020,e"),
			want:    []string{"not recognised"},
		},
		"portal without periods": {
			content: lines("SERIES_CODE,OBS_VALUE,STATUS", "USA.XG_FOB_USD.CAN.A,1,e"),
			want:    []string{"not recognised"},
		},
	})
}

func TestAnUnknownTableBesideAKnownOneIsAWarning(t *testing.T) {
	file := mustRead(t, tabulartest.Zip(t, "a.csv", "a,b,c\n1,2,3\n", "b.csv", plainCSV), Options{})
	if got := observations(file); got != twoFlows || file.Batches[0].Part != "b.csv" {
		t.Errorf("got %s from %q", got, file.Batches[0].Part)
	}
	testkit.Contains(t, strings.Join(file.Warnings, "\n"), "a.csv is not a trade table")
}

func TestEachSampleIsCreditedToItsPublisher(t *testing.T) {
	const dots, imts = "Direction of Trade", "International Trade in Goods"
	for name, want := range map[string]conventions{
		"dots_series.csv":     {format: "IMF DOTS time series", credit: dots, unit: dollars, scheme: countries.IMF},
		"dots_panel.csv":      {format: "IMF DOTS panel", credit: dots, unit: dollars, scheme: countries.IMF},
		"portal_wide.csv":     {format: "IMF IMTS portal", credit: imts, unit: millions, scheme: countries.IMF},
		"sdmx_2.1.csv":        {format: "IMF SDMX-CSV", credit: imts, unit: dollars, scheme: countries.IMF},
		"sdmx.xml":            {format: "IMF SDMX-XML", credit: imts, unit: dollars, scheme: countries.IMF},
		"comtrade.csv":        {format: "UN Comtrade", credit: "United Nations", unit: dollars, scheme: countries.ISO},
		"comtrade_legacy.csv": {format: "UN Comtrade (legacy)", credit: "UN", unit: dollars, scheme: countries.ISO},
		"wits.csv":            {format: "WITS", credit: "World Bank", unit: thousands, scheme: countries.WITS},
		"cow.csv":             {format: "Correlates of War", credit: "Barbieri", unit: millions, scheme: countries.COW},
		"gleditsch.asc":       {format: "Gleditsch", credit: "(2002)", unit: millions, scheme: countries.GleditschWard},
		"baci.csv":            {format: "CEPII BACI", credit: "Gaulier", unit: thousands, scheme: countries.ISO},
		"gravity.csv":         {format: "CEPII Gravity", credit: "Conte", unit: thousands, scheme: countries.ISO},

		"plain_untidy.csv":    {format: "plain table", unit: millions},
		"matrix_of_years.csv": {format: "matrix", unit: millions},
	} {
		got := firstBatch(t, sample(t, name), Options{})
		if got.Format != want.format || got.Unit != want.unit || got.Scheme != want.scheme {
			t.Errorf("%s is %s, in %s, with codes %q; want %+v", name, got.Format, got.Unit, got.Scheme, want)
		}
		testkit.Contains(t, got.Credit, want.credit)
	}
}

func TestAnInterruptIsNotBadInput(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Read(ctx, "a.csv", strings.NewReader(plainCSV), int64(len(plainCSV)), Options{Limits: testLimits})
	if !errors.Is(err, context.Canceled) || fault.KindOf(err) == fault.Input {
		t.Errorf("got %v", err)
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		lines("title", "year;exporter;importer;value", `2020;USA;"CAN";1.234,5`),
		lines("2020,USA,CAN", "USA,,1", "CAN,2,"),
		lines("reporter,partner,flow,2019,2020", "USA,CAN,Export,1,2"),
		lines("t,i,j,k,v", "2020,4,8,10121,1.5"),
		lines("acra acrb year expab impab", "USA CAN 2000 .5 ."),
		lines("ccode1,ccode2,year,flow1,flow2", "2,20,2000,-9,1"),
		lines(`,"Exports, FOB to Partner Countries"`, ",Aruba", `,"US Dollars, Millions"`, ",,2020", ",Chad,1.00 e"),
		lines("Direction of Trade Statistics exports 2020", ",USA,CAN", "USA,,1", "CAN,2,", "Scale: Millions"),
		lines("Country Code,Indicator Code,Counterpart Country Code,Attribute,2020", "111,TXG_FOB_USD,156,Value,5"),
		lines("SERIES_CODE,SCALE,2020", "USA.XG_FOB_USD.CAN.A,Units,1"),
		lines("DATAFLOW,COUNTRY,INDICATOR,COUNTERPART_COUNTRY,TIME_PERIOD,OBS_VALUE", "x,USA,XG_FOB_USD,CAN,2020,1"),
		lines("period,reporterCode,flowCode,partnerCode,cmdCode,primaryValue", "2020,842,X,124,TOTAL,1"),
		lines("year,iso3_o,iso3_d,tradeflow_imf_o", "2020,USA,CAN,1"),
		`<StructureSpecificData><Series COUNTRY="A" COUNTERPART_COUNTRY="B" INDICATOR="XG_FOB_USD">` +
			`<Obs TIME_PERIOD="2020" OBS_VALUE="1"/></Series></StructureSpecificData>`,
	} {
		f.Add(seed)
	}
	for _, c := range publishedFiles {
		f.Add(c.content)
	}
	f.Add(tableWith("unit,currency,flow,hs6,mode,value", "1000,EUR,X,1,a,1", "t,,M,,b,2") + "Note: in millions\n")
	f.Fuzz(func(t *testing.T, content string) {
		file, err := read(t, content, Options{Products: []string{"*"}[:len(content)%2], Sum: []string{"mode"}})
		if err != nil {
			if fault.KindOf(err) != fault.Input || !strings.HasPrefix(err.Error(), "data.bin") {
				t.Fatalf("got %v", err)
			}
			return
		}
		for _, batch := range file.Batches {
			for _, o := range batch.Observations {
				inRange := math.Abs(o.Value) <= largestValue && o.Year >= earliestYear
				labelled := batch.Labels[o.Reporter].Text != "" && batch.Labels[o.Partner].Text != ""
				if !inRange || !labelled {
					t.Fatalf("got %+v", o)
				}
			}
		}
	})
}
