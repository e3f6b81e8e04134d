package statement

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/testkit"
)

// gist writes what matters of a statement, and the words that were not understood.
func gist(s Statement, unknown string) string {
	var parts []string
	add := func(holds bool, text string) {
		if holds {
			parts = append(parts, text)
		}
	}
	add(s.Coverage != 0, []string{"", "gross", "part of"}[s.Coverage])
	add(s.Flow != 0, []string{"", "exports", "imports", "both", "balance"}[s.Flow])
	add(s.Valuation != 0, []string{"", "FOB", "CIF"}[s.Valuation])
	for _, u := range []Unit{s.Money, s.Quantity} {
		add(u.Scale != 0, fmt.Sprint(u.Scale))
		add(u.Named, u.Measure.Name())
		add(u.Several, "or another")
	}
	add(s.Scale != 0, fmt.Sprint("×", s.Scale))
	add(s.SeveralScales, "or another scale")
	add(s.Kind == Quantity, "quantity")
	add(s.NoAmount != "", "no amount")
	add(s.ConstantPrices, "constant")
	add(s.SubAnnual, "sub-annual")
	add(s.Services != "", s.Services)
	add(s.Doubt != "", "doubts "+s.Doubt)
	add(unknown != "", "?"+unknown)
	return strings.Join(parts, " ")
}

func expect(t *testing.T, read func(string) (Statement, string), cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		if got := gist(read(text)); got != want {
			t.Errorf("%q says %q, want %q", text, got, want)
		}
	}
}

func TestTitles(t *testing.T) {
	expect(t, func(text string) (Statement, string) { return OfTitle(text), "" }, map[string]string{
		"Exports in million EUR":            "exports 1e+06 euros",
		"US$ billion":                       "1e+09 US dollars",
		"US Dollars, Millions":              "1e+06 US dollars",
		"Mio. USD":                          "1e+06 US dollars",
		"$m":                                "1e+06 US dollars",
		"£bn":                               "1e+09 pounds sterling",
		"MEUR":                              "1e+06 euros",
		"US$ '000":                          "1000 US dollars",
		"kUSD":                              "1000 US dollars",
		"in thousands":                      "×1000",
		"Unit: USD 10,000":                  "10000 US dollars",
		"100 million yuan":                  "1e+08 yuan",
		"₹ crore":                           "1e+07 Indian rupees",
		"Unité : milliers Dollar Américain": "1000 US dollars",
		"Einfuhr in Tsd. Euro":              "imports 1000 euros",
		"Imports, UGX million":              "imports 1e+06 UGX",
		"Value in thousand USD, quantity in tonnes": "1000 US dollars tonnes quantity",
		"Wheat, 1,000 tonnes":                       "1000 tonnes",
		"Exports of services, constant 2015 US$":    "exports US dollars constant services",
		"Exports and imports":                       "both",
		"Export shares (%)":                         "exports no amount",
		"Exports, USD/kg":                           "exports US dollars kg no amount",
		"Exports (€) and growth (%)":                "exports euros",
		"Euros, converted from USD":                 "euros",
		"Euros or USD":                              "euros or another",
		"EUR million; the total in billions":        "1e+06 euros or another scale",
		"Monthly exports":                           "exports sub-annual",

		// None of these names a unit.
		"family firms":            "",
		"Exports in 2000":         "exports",
		"10000 firms":             "",
		"Euro area exports":       "exports",
		"ALL PRODUCTS, TOP TEN":   "",
		"Trade won by the rand":   "",
		"Index of tables; prices": "no amount",
		"Market shares":           "",
		"Chad's $ million":        "1e+06 US dollars",
	})
}

func TestHeaders(t *testing.T) {
	expect(t, OfHeader, map[string]string{
		"value":                            "",
		"value_bn":                         "×1e+09",
		"value_usd_m":                      "1e+06 US dollars",
		"TradeValue in 1000 USD":           "1000 US dollars",
		"tradevalueinmillionsofeur":        "1e+06 euros",
		"Export (US$ Thousand)":            "exports 1000 US dollars",
		"cifvalue":                         "CIF",
		"netWgt":                           "quantity",
		"QUANTITY_IN_100KG":                "100 kg quantity",
		"re_exports":                       "part of exports",
		"Trade Balance (US$ Thousand)":     "balance 1000 US dollars",
		"Duty Free Imports (US$ Thousand)": "imports 1000 US dollars no amount ?free",
		"usd_per_tonne":                    "US dollars tonnes no amount",
		"ＶＡＬＵＥ＿ＥＵＲ":                        "euros",
		"contig":                           "?contig",
	})
}

func TestCells(t *testing.T) {
	expect(t, OfDirection, map[string]string{
		"X":                 "exports",
		"m":                 "imports",
		"Gross Imp.":        "gross imports",
		"Re-Export":         "part of exports",
		"DX":                "part of exports",
		"Net exports":       "balance",
		"Exports & Imports": "both",
		"Total":             "both",
		"2":                 "?2",
	})
	expect(t, OfIndicator, map[string]string{
		"M":                        "?m",
		"TMG_FOB_USD":              "imports FOB US dollars",
		"MIO_EXP_VAL":              "exports ×1e+06",
		"VALUE_NAC":                "national currency",
		"Export Quantity":          "exports quantity",
		"AHS Weighted Average (%)": "no amount ?weighted",
	})
	expect(t, OfUnit, map[string]string{
		"t":                 "tonnes",
		"1000 An":           "1000 head",
		"1000 US$":          "1000 US dollars",
		"Million US dollar": "1e+06 US dollars",
		"try":               "Turkish liras",
		"USD_EXC":           "US dollars",
		"bags":              "?bags",
	})
	expect(t, func(text string) (Statement, string) { return OfCurrency(text), "" }, map[string]string{
		"eur": "euros", "ALL": "ALL", "Quetzales": "Quetzales", "t": "t",
	})
}

func TestScalesAndFrequencies(t *testing.T) {
	withDoubt := func(read func(string) (Statement, bool)) func(string) (Statement, string) {
		return func(text string) (Statement, string) {
			if s, understood := read(text); understood {
				return s, ""
			}
			return Statement{}, text
		}
	}
	expect(t, withDoubt(OfScale), map[string]string{
		"0": "×1", "1": "×1", "3": "×1000", "1000": "×1000", "6.0": "×1e+06", "Units": "×1", "Millions": "×1e+06",
		"2.5": "?2.5", "-3": "?-3", "500": "?500", "Myriads": "?Myriads",
	})
	expect(t, withDoubt(OfFrequency), map[string]string{
		"A": "", "Annual": "", "M": "sub-annual", "quarterly": "sub-annual", "Mixed": "?Mixed", "Discrete": "?Discrete",
	})
}

func TestJoiningStatements(t *testing.T) {
	for _, c := range []struct{ a, b, want, contradiction string }{
		{"Export", "1000 US$", "exports 1000 US dollars", ""},
		{"Exports & Imports", "Import", "imports", ""},
		{"Export", "Balance", "balance", ""},
		{"$", "CAD", "Canadian dollars", ""},
		{"CAD", "$", "Canadian dollars", ""},
		{"Export", "Import", "imports", "direction"},
		{"$", "EUR", "US dollars or another", "unit"},
		{"1000 USD", "millions", "1000 US dollars ×1e+06", "scale"},
		{"Export", "Import share", "imports no amount", ""},
	} {
		a, _ := OfIndicator(c.a)
		b, _ := OfIndicator(c.b)
		joined, contradiction := a.And(b)
		if got := gist(joined, ""); got != c.want || contradiction != c.contradiction {
			t.Errorf("%q and %q say %q, and contradict on %q", c.a, c.b, got, contradiction)
		}
	}
}

func TestAUnitIsFoundInAnyOrderAndSpelling(t *testing.T) {
	scales := map[string]float64{"thousand": 1e3, "1000": 1e3, "mn": 1e6, "millions": 1e6, "bn": 1e9}
	testkit.Property(t, func(r *rapid.T) {
		money := rapid.SampledFrom(measure.Currencies()[:12]).Draw(r, "money")
		scale := rapid.SampledFrom([]string{"thousand", "1000", "mn", "millions", "bn"}).Draw(r, "scale")
		name := rapid.SampledFrom([]string{money.Code, money.Name}).Draw(r, "name")
		words := rapid.Permutation([]string{"Exports", name, scale}).Draw(r, "words")
		text := strings.Join(words, rapid.SampledFrom([]string{" ", "_", ", ", " - "}).Draw(r, "between"))

		got, unknown := OfHeader(text)
		want := Unit{Named: true, Measure: measure.Currency(money.Code), Scale: scales[scale], Complete: true}
		if got.Money != want || got.Flow != Exports || unknown != "" {
			r.Fatalf("%q says %q", text, gist(got, unknown))
		}
	})
}

func FuzzStatement(f *testing.F) {
	for _, seed := range []string{"Exports in million EUR", "1000 An", "tradevalueusd", "100 100 million bn $", "%"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		header, _ := OfHeader(text)
		unit, _ := OfUnit(text)
		direction, _ := OfDirection(text)
		scale, _ := OfScale(text)
		for _, s := range []Statement{OfTitle(text), OfCurrency(text), header, unit, direction, scale} {
			isRightKind := s.Money.Measure.IsMoney() && s.Quantity.Named != s.Quantity.Measure.IsMoney()
			if !isRightKind || s.Scale < 0 || math.IsNaN(s.Scale) {
				t.Fatalf("%q says %+v", text, s)
			}
		}
	})
}

func ExampleOfTitle() {
	says := OfTitle("Table 3. Exports of goods, in million EUR")
	fmt.Println(says.Flow == Exports, says.Money.Scale, says.Money.Measure.Name())
	// Output: true 1e+06 euros
}
