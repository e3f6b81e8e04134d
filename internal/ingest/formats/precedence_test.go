package formats

import (
	"strings"
	"testing"

	"tradeurn/internal/settings"
)

func reported(header string, cells ...string) string {
	return strings.Replace(tableWith(header, cells...), "exporter,importer", "reporter,partner", 1)
}

func TestWhatHoldsWhereSeveralThingsAreSaid(t *testing.T) {
	expectUnderstood(t, map[string]understood{
		"a named column of re-exports": {
			content: tableWith("re_exports", "5"),
			options: forAll(settings.File{Columns: settings.Columns{Value: "re_exports"}}),
			want:    five,
			covers:  "millions",
		},
		"a header's unit over a title's percent": {
			content: "Exports and growth (%)\n" + tableWith("value_usd", "5e6"),
			want:    five,
			covers:  "dollars",
		},
		"a file's own direction over its title": {
			content: "Imports\n" + reported("value", "5"),
			options: forFile(settings.File{Flow: "exports"}),
			want:    five,
			covers:  "millions",
		},
		"a title's valuation": {
			content: "Imports, FOB\n" + reported("value", "5"),
			want:    "2020 CIV<DEU 5 FOB",
			covers:  "millions",
		},
		"the total of services is not all goods": {
			content: tableWith("product,indicator,value", "Total,Exports,5", "Total,Exports of services,9"),
			want:    five,
			covers:  "millions; all goods",
		},
		"a monthly header": {content: tableWith("monthly_exports", "5"), covers: "millions"},
		"quintals": {
			content: tableWith("unit,value", "100 kg,50"),
			options: measured("tonnes"),
			want:    five,
			covers:  "100 kg",
		},
		"M alone is no direction": {content: tableWith("size,value", "M,5"), want: five, covers: "millions"},
		"one code on two levels": {
			content: tableWith("sitc,aggrlevel,value", "34,3,5", "34,2,9"),
			options: products("03"),
			want:    five + " #034",
			covers:  "millions; SITC 034",
		},
		"a heading with a point": {
			content: tableWith("hs4,value", "27.09,5"),
			want:    five + " #2709",
			covers:  "millions; HS 2709",
		},
		"a code that has kept its zero": {
			content: tableWith("sitc,value", "333,5", "034,9", "25,9"),
			options: products("333"),
			want:    five + " #333",
			covers:  "millions; SITC 333",
		},
	})
	expectRefused(t, map[string]refused{
		"a title of quantities": {
			content: "Export quantity\n" + tableWith("value", "5"),
			want:    []string{"without a unit"},
		},
		"multipliers as units": {content: tableWith("unit,value", "1000,5", "1,4"), want: []string{"one measure"}},
		"two units in a sum": {
			content: lines("t,i,j,k,v,unit", "2020,4,8,010121,9,1000 USD", "2020,4,8,010129,9,million USD"),
			want:    []string{"different units"},
		},
	})
}

func TestADirectionIsNeverAdvisedToBeIgnored(t *testing.T) {
	_, err := read(t, reported("flow,value", "1,5", "2,4"), Options{})
	if err == nil || strings.Contains(err.Error(), "ignore") {
		t.Errorf("got %v", err)
	}
}
