package formats

import (
	"fmt"
	"strings"
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/settings"
	"tradeurn/internal/testkit"
)

// understood is a table, and what must be made of it.
type understood struct {
	content string
	options Options
	want    string // as observations writes it
	covers  string // as coverage writes it
	warns   string // a part of its only warning; "" if it has none
	notes   string // a part of its notes
}

func expectUnderstood(t *testing.T, cases map[string]understood) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			file := mustRead(t, c.content, c.options)
			got := observations(file) + " (" + coverage(file.Batches[0]) + ")"
			if want := c.want + " (" + c.covers + ")"; got != want {
				t.Errorf("got  %s\nwant %s", got, want)
			}
			if len(file.Warnings) != min(len(c.warns), 1) {
				t.Errorf("warned: %q", file.Warnings)
			}
			testkit.Contains(t, strings.Join(file.Warnings, "\n"), c.warns)
			testkit.Contains(t, strings.Join(file.Notes, "\n"), c.notes)
		})
	}
}

// tableWith writes a plain table of one flow, with more columns after the importer.
func tableWith(header string, cells ...string) string {
	rows := []string{"year,exporter,importer," + header}
	for _, row := range cells {
		rows = append(rows, "2020,CIV,DEU,"+row)
	}
	return lines(rows...)
}

const five = "2020 CIV>DEU 5"

func TestAUnitIsObeyedWhereverItStands(t *testing.T) {
	expectUnderstood(t, map[string]understood{
		"header": {content: tableWith("value_keur", "5000"), want: five, covers: "thousands of euros"},
		"title":  {content: "In US dollars\n" + tableWith("value", "5e6"), want: five, covers: "dollars"},
		"column": {content: tableWith("unit,value", "1000 EUR,5000"), want: five, covers: "thousands of euros"},
		"currency": {
			content: tableWith("currency,value", "GBP,5"),
			want:    five,
			covers:  "millions of pounds sterling",
		},
		"scale":      {content: tableWith("unit,scale,value", "USD,3,5000"), want: five, covers: "thousands"},
		"any header": {content: tableWith("in,value", "tonnes,5"), want: five, covers: "tonnes"},
		"footnote": {
			content: tableWith("value", "5000") + "Note: values in thousand euros\n",
			want:    five,
			covers:  "thousands of euros",
		},
		"a note in each row": {
			content: tableWith("value,note", "5,EUR million"),
			want:    five,
			covers:  "millions of euros",
		},
		"a second line of the header": {
			content: lines("exporter,importer,2019,2020", ",,1000 EUR,1000 EUR", "CIV,DEU,,5000"),
			want:    five,
			covers:  "thousands of euros",
		},
		"no unit in a footnote": {
			content: tableWith("value", "5") + "Flows below 1000 USD are omitted\n",
			want:    five,
			covers:  "millions",
		},
		"sheet's name": {
			content: tabulartest.Workbook(t, sheet("kg", plainHeaderCells, []any{2020, "CIV", "DEU", 5})),
			want:    five,
			covers:  "kg",
		},
		"matrix": {
			content: lines("Wheat in thousand tonnes", "2020,CIV,DEU", "CIV,,0.005"),
			want:    five,
			covers:  "thousands of tonnes",
		},
		"another publisher's file": {
			content: lines("ccode1,ccode2,year,flow1,flow2,unit", "2,20,2020,5000,-9,thousand euros"),
			want:    "2020 20>2 5",
			covers:  "thousands of euros; all goods",
		},
		"a publisher's scale stays": {
			content: lines("SERIES_CODE,UNIT,2020", "CIV.XG_FOB_USD.DEU.A,US dollar,5"),
			want:    five,
			covers:  "millions; all goods",
		},
		"constant prices": {
			content: "Millions of constant 2015 US$\n" + tableWith("value", "5"),
			want:    five,
			covers:  "millions of US dollars at constant prices",
		},
		"the unit of a quantity beside it": {
			content: tableWith("value,quantity,unit", "5,9,kg"),
			want:    five,
			covers:  "millions",
		},
		"a header against a column": {
			content: tableWith("value_usd,currency", "5e6,EUR"),
			want:    five,
			covers:  "dollars",
			warns:   "the header is followed",
		},
		"a setting against a title": {
			content: "In thousands\n" + tableWith("value", "5"),
			options: forAll(settings.File{Unit: millions}),
			want:    five,
			covers:  "millions",
			warns:   "the title says thousands of US dollars",
		},
		"a column against a setting": {
			content: tableWith("unit,value", "1000 US$,5000"),
			options: forAll(settings.File{Unit: millions}),
			want:    five,
			covers:  "thousands",
		},
		"a title overruled": {
			content: "Casks and barrels\n" + tableWith("value", "5"),
			options: Options{Measure: "USD", Override: settings.File{Unit: millions}},
			want:    five,
			covers:  "millions",
		},
	})
}

func TestTheSettingNamesOrChoosesTheMeasure(t *testing.T) {
	three := tableWith("value_usd,value_eur,weight_kg", "5e6,4e6,3000")
	with := func(content, measure, value, covers string) understood {
		return understood{content: content, options: measured(measure), want: "2020 CIV>DEU " + value, covers: covers}
	}
	expectUnderstood(t, map[string]understood{
		"euros":           with(tableWith("value", "5"), "euros", "5", "millions of euros"),
		"with its scale":  with(tableWith("value", "5000"), "thousands of EUR", "5", "thousands of euros"),
		"tonnes":          with(tableWith("value", "5"), "tonnes", "5", "tonnes"),
		"anything":        with(tableWith("quantity", "5"), "bags", "5", "bags"),
		"an odd unit":     with(tableWith("unit,value", "Bags,5"), "bags", "5", "Bags"),
		"whose dollars":   with("$ million\n"+tableWith("value", "5"), "CAD", "5", "millions of Canadian dollars"),
		"dollars first":   with(three, "auto", "5", "dollars"),
		"another column":  with(three, "EUR", "4", "euros"),
		"a weight":        with(three, "tonnes", "3", "kg"),
		"a lighter one":   with(tableWith("tonnes", "5"), "kg", "5000", "tonnes"),
		"some rows":       with(tableWith("currency,value", "USD,9", "EUR,5"), "EUR", "5", "millions of euros"),
		"two in a title":  with("Euros, from USD\n"+tableWith("value", "5e6"), "EUR", "5", "euros"),
		"a title of both": with("1000 USD; tonnes\n"+tableWith("value", "5"), "tonnes", "5", "tonnes"),
		"baci's weights": {
			content: lines("t,i,j,k,v,q", "2020,4,8,010121,9,2", "2020,4,8,010129,9,3", "2020,4,8,010130,9,NA"),
			options: measured("tonnes"),
			want:    "2020 4>8 5",
			covers:  "tonnes; HS 010121, 010129, 010130",
		},
	})
}

func TestWhatCannotBeOneMeasureIsRefused(t *testing.T) {
	expectRefused(t, map[string]refused{
		"two currencies": {
			content: tableWith("currency,value", "USD,9", "EUR,5"),
			want:    []string{"line 3", "US dollars and euros", "stages.ingest.measure"},
		},
		"money and weight": {
			content: tableWith("unit,value", "tonnes,9", "USD,5"),
			want:    []string{"US dollars and tonnes"},
		},
		"not what is asked": {
			content: tableWith("value_usd", "9"),
			options: measured("euros"),
			want:    []string{"in US dollars", `"euros"`},
		},
		"a publisher's dollars": {
			content: sample(t, "cow.csv"),
			options: measured("tonnes"),
			want:    []string{"in US dollars"},
		},
		"tons are no tonnes": {
			content: tableWith("tons", "9"),
			options: measured("tonnes"),
			want:    []string{"in tons"},
		},
		"an odd unit":     {content: tableWith("unit,value", "Tk lakh,9"), want: []string{`"Tk lakh" is not known`}},
		"a bare quantity": {content: tableWith("quantity", "9"), want: []string{"without a unit"}},
		"two in a title": {
			content: "Euros, from USD\n" + tableWith("value", "9"),
			want:    []string{"several units"},
		},
		"two scales": {
			content: "In thousands; totals in billions\n" + tableWith("value", "9"),
			want:    []string{"several scales"},
		},
		"percentages":  {content: "Exports (%)\n" + tableWith("value", "9"), want: []string{"no amounts of trade"}},
		"an index":     {content: tableWith("unit,value", "Index 2015=100,9"), want: []string{`"Index 2015=100"`}},
		"a price":      {content: tableWith("unit,value", "USD/kg,9"), want: []string{"no amounts of trade"}},
		"disagreement": {content: tableWith("unit,currency,value", "USD,EUR,9"), want: []string{"line 2", "the unit"}},
		"a share named as the value": {
			content: tableWith("share", "9"),
			options: forAll(settings.File{Columns: settings.Columns{Value: "share"}}),
			want:    []string{"no amounts of trade"},
		},
	})
}

func TestASheetThatIsNotWantedIsPassedOver(t *testing.T) {
	row := []any{2020, "CIV", "DEU", 5}
	book := tabulartest.Workbook(t, sheet("Shares (%)", plainHeaderCells, row), sheet("Values", plainHeaderCells, row))
	expectUnderstood(t, map[string]understood{
		"shares": {content: book, want: five, covers: "millions", warns: `"Shares (%)" was passed over: its figures`},
	})
}

func TestADirectionIsObeyedWhereverItStands(t *testing.T) {
	const buys = "2020 CIV<DEU 5 CIF"
	byReporter := func(header string, cells ...string) string {
		return strings.Replace(tableWith(header, cells...), "exporter,importer", "reporter,partner", 1)
	}
	exports := forAll(settings.File{Flow: "exports"})
	expectUnderstood(t, map[string]understood{
		"title": {
			content: "Imports\n" + byReporter("value", "5"),
			options: exports,
			want:    buys,
			covers:  "millions",
		},
		"any header": {
			content: byReporter("kind,value", "Einfuhr,5"),
			options: exports,
			want:    buys,
			covers:  "millions",
		},
		"codes under any header": {
			content: byReporter("kind,value", "M,5", "X,4"),
			options: exports,
			want:    buys + ", 2020 CIV>DEU 4",
			covers:  "millions",
		},
		"indicator": {
			content: byReporter("element,value", "Import value (FOB),5", "Import share,9", "Total trade balance,9"),
			want:    "2020 CIV<DEU 5 FOB",
			covers:  "millions",
		},
		"their sum": {content: byReporter("flow,value", "Import,5", "Total,9"), want: buys, covers: "millions"},
		"with years": {
			content: lines("reporter,partner,imports2020,exports_2019", "CIV,DEU,5,4"),
			want:    buys + ", 2019 CIV>DEU 4",
			covers:  "millions",
		},
		"matrix": {
			content: lines("Imports", "2020,CIV,DEU", "CIV,,5"),
			want:    buys,
			covers:  "millions",
			warns:   "each row is taken as what that economy buys",
		},
		"a matrix whose corner says": {
			content: lines("Imports of 2020", "Exporter,CIV,DEU,Notes", "CIV,,5,checked"),
			want:    five,
			covers:  "millions",
		},
		"a part that is asked for": {
			content: byReporter("flow,value", "Domestic exports,5", "Exports,9"),
			options: where("flow", "domestic exports"),
			want:    five,
			covers:  "millions",
		},
	})
	expectRefused(t, map[string]refused{
		"numbers": {
			content: byReporter("flow,value", "1,5", "2,4"),
			options: exports,
			want:    []string{"line 3", `"1" in column "flow"`, "stages.ingest.where"},
		},
		"blank": {
			content: byReporter("flow,value", "Export,5", ",4"),
			options: exports,
			want:    []string{"line 3", "does not say whether"},
		},
		"against a format": {
			content: lines("ccode1,ccode2,year,flow1,flow2,direction", "2,20,2020,5,4,Imports"),
			want:    []string{"another direction"},
		},
	})
}

func where(column string, texts ...string) Options {
	return Options{Where: []settings.Condition{{Column: column, Is: texts}}}
}

func TestAColumnThatIsNotUnderstoodIsNeverIgnoredSilently(t *testing.T) {
	two := func(header, first, second string) string {
		return tableWith(header, first) + "2021,CIV,DEU," + second + "\n"
	}
	const both = five + ", 2021 CIV>DEU 4"
	modes := tableWith("dist,mode,value", "1,Sea,3", "2,Air,2")
	expectUnderstood(t, map[string]understood{
		"constant": {content: two("basis,value", "a,5", "a,4"), want: both, covers: "millions"},
		"numbers":  {content: two("gdp,value", "1,5", "2,4"), want: both, covers: "millions", notes: `vary: "gdp"`},
		"words":    {content: two("basis,value", "a,5", "b,4"), want: both, covers: "millions", warns: `"basis"`},
		"ignored": {
			content: two("basis,value", "a,5", "b,4"),
			options: Options{Ignore: []string{"Basis"}},
			want:    both,
			covers:  "millions",
		},
		"about a country": {
			content: tableWith("region,value", "West,5") + "2020,PER,DEU,South,4\n",
			want:    five + ", 2020 PER>DEU 4",
			covers:  "millions",
			notes:   `vary: "region"`,
		},
		"one odd indicator": {
			content: tableWith("indicator,value", "TX1,5"),
			want:    five,
			covers:  "millions",
			warns:   "TX1",
		},
		"odd words": {
			content: two("indicator,value", "Exports,5", "Exports adjusted,4"),
			want:    both,
			covers:  "millions",
			warns:   `"adjusted"`,
		},
		"equal values": {
			content: tableWith("mode,value", "1,5", "2,5"),
			want:    five + ", " + five,
			covers:  "millions",
			warns:   "only one counts",
		},
		"a rule for conflicts": {
			content: tableWith("vintage,value", "1,5", "2,4"),
			options: Options{KeepsOneOfTwo: true},
			want:    five + ", 2020 CIV>DEU 4",
			covers:  "millions",
			warns:   "only one counts",
		},
		"chosen": {content: modes, options: where("Mode", "air"), want: "2020 CIV>DEU 2", covers: "millions"},
		"added":  {content: modes, options: Options{Sum: []string{"mode"}}, want: five, covers: "millions"},
		"a total holds over its parts, and a repeat counts once": {
			content: tableWith("mode,value", "Sea,3", "Total,5", "Air,1", "Total,5"),
			options: Options{Sum: []string{"mode"}},
			want:    five,
			covers:  "millions",
		},
	})
	expectRefused(t, map[string]refused{
		"it tells rows apart": {content: modes, want: []string{"lines 2 and 3", `"mode" ("Sea" and "Air")`}},
		"odd indicators":      {content: two("indicator,value", "TX1,5", "TX2,4"), want: []string{"line 3", "TX1"}},
		"an odd frequency":    {content: two("freq,value", "A,5", "Mixed,4"), want: []string{"line 3", "Mixed"}},
		"no row is chosen":    {content: modes, options: where("mode", "Rail"), want: []string{`"Sea" and "Air"`}},
		"a part twice": {
			content: tableWith("mode,value", "Sea,3", "Sea,2"),
			options: Options{Sum: []string{"mode"}},
			want:    []string{"line 3", "line 2"},
		},
	})
}

func TestDatesAreYearsOnlyIfAllFallOnOneDay(t *testing.T) {
	dated := func(header string, dates ...string) string {
		rows := []string{header + ",exporter,importer,value"}
		for _, date := range dates {
			rows = append(rows, date+",CIV,DEU,5")
		}
		return lines(rows...)
	}
	expectUnderstood(t, map[string]understood{
		"years": {
			content: dated("date", "2019-12-31", "2020-12-31"),
			want:    "2019 CIV>DEU 5, " + five,
			covers:  "millions",
		},
		"one":       {content: dated("date", "2020-01-01"), want: five, covers: "millions", warns: "its only date"},
		"as a year": {content: dated("year", "2020-06-30 00:00:00"), want: five, covers: "millions"},
		"months":    {content: dated("year", "2020-01-01", "2020-02-01"), want: "", covers: "millions"},
		"a month":   {content: dated("date", "2020-03-01"), want: "", covers: "millions"},
	})
}

func TestAPlainTablesProducts(t *testing.T) {
	expectUnderstood(t, map[string]understood{
		"codes are added": {
			content: tableWith("hs6,value", "10121,3", "999999,2"),
			want:    "2020 CIV>DEU 3 #010121, 2020 CIV>DEU 2 #999999",
			covers:  "millions; HS 010121, 999999",
		},
		"one name": {content: tableWith("product,value", "Cocoa,5"), want: five + " #cocoa", covers: "millions; Cocoa"},
		"a title": {
			content: "Product: Cocoa\n" + tableWith("value", "5"),
			want:    five + " #cocoa",
			covers:  "millions; Cocoa",
		},
		"services": {
			content: "Trade in services\n" + tableWith("value", "5"),
			want:    five + " #services",
			covers:  "millions; services",
		},
		"products do not fill a total's gaps": {
			content: tableWith("product,value", "Total,5") + "2021,CIV,DEU,Cocoa,9\n",
			want:    five,
			covers:  "millions; all goods",
		},
		"a blank": {
			content: tableWith("hs,value", ",5", "18,1"),
			want:    five + ", 2020 CIV>DEU 1 #18",
			covers:  "millions; all goods",
			warns:   "is taken as all goods",
		},
	})
	expectRefused(t, map[string]refused{
		"names may overlap": {
			content: tableWith("product,value", "Food,5", "Cocoa,3"),
			want:    []string{"Food and Cocoa", `columns.product: "product"`},
		},
		"two classifications": {
			content: tableWith("classification,product,value", "H6,27,5", "S4,27,3"),
			options: products("27"),
			want:    []string{"HS and SITC"},
		},
	})
}

func TestAFloodOfFiguresIsRefused(t *testing.T) {
	few := Options{Limits: testLimits}
	few.Limits.Values = 3
	expectRefused(t, map[string]refused{
		"over several tables": {
			content: tabulartest.Zip(t, "a.csv", plainCSV, "b.csv", plainCSV),
			options: few,
			want:    []string{"(b.csv), line 3", "limits.values"},
		},
		"repeats": {
			content: plainHeader + strings.Repeat("2020,A,B,1\n", firstRepeatCheck+1),
			want:    []string{fmt.Sprint("line ", firstRepeatCheck+2), "for only 1 flow"},
		},
		"repeats in BACI": {
			content: "t,i,j,k,v\n" + strings.Repeat("2020,4,8,1,1\n", firstRepeatCheck),
			want:    []string{fmt.Sprint("line ", firstRepeatCheck+1), "for only 1 flow"},
		},
	})
}
