package goods

import (
	"fmt"
	"testing"
)

func TestClassifications(t *testing.T) {
	for want, texts := range map[Classification][]string{
		HS:    {"H6", "HS", "hs6", "hs_product_code", "product_hs92_code", "PRODUCT_NC", "CN8"},
		SITC:  {"S4", "SITC3", "sitc_product_code", "sitc06"},
		"CPC": {"Item Code (CPC)"},
		FAO:   {"Item Code (FAO)"},
		"":    {"", "product", "cmdCode", "months", "Item Code"},
	} {
		for _, text := range texts {
			if got := ClassificationIn(text); got != want {
				t.Errorf("%q names %q, want %q", text, got, want)
			}
		}
	}
	if DigitsIn("HS4 ID") != 4 || DigitsIn("hs92") != 0 {
		t.Errorf("got %d and %d digits", DigitsIn("HS4 ID"), DigitsIn("hs92"))
	}
}

func TestCodesAreReadWithinTheirClassification(t *testing.T) {
	for spelling, want := range map[Spelling]string{
		{Code: "333", Classification: SITC}:           "333",
		{Code: "34", Classification: SITC, Digits: 3}: "034",
		{Code: "333"}:                                   "333",
		{Code: "301", Classification: HS}:               "0301",
		{Code: "10121.0", Classification: HS}:           "010121",
		{Code: "2709.00", Classification: HS}:           "270900",
		{Code: "999999", Classification: HS}:            "999999",
		{Code: "HS17_2709", Classification: HS}:         "2709",
		{Code: "99RRR100", Classification: HS}:          "99RRR100",
		{Code: "'0111", Name: "Wheat"}:                  "0111 Wheat",
		{Code: "27: Mineral fuels"}:                     "27 Mineral fuels",
		{Code: "27-27_Fuels"}:                           "27 Fuels",
		{Code: "01-05_Animal"}:                          "01-05 Animal",
		{Name: "Fuels"}:                                 "27 Fuels",
		{Code: "AG", Name: "Agricultural products"}:     "AG Agricultural products",
		{Code: "Waste, parings and scrap, of polymers"}: "Waste, parings and scrap, of polymers",

		{}:                            "all goods",
		{Name: "  All Products"}:      "all goods",
		{Code: "TOTAL All products"}:  "all goods",
		{Code: "'TOTAL"}:              "all goods",
		{Code: "_T"}:                  "all goods",
		{Code: "TOT", Name: "Total"}:  "all goods",
		{Code: "TOTAL: Total trade"}:  "all goods",
		{Code: "0", Name: "All food"}: "0 All food",
	} {
		if got := Read(spelling).String(); got != want {
			t.Errorf("%+v is %q, want %q", spelling, got, want)
		}
	}
}

func TestWhatASelectionIncludes(t *testing.T) {
	crude := Product{Code: "333", Name: "Crude oil", Classification: SITC}
	sugarCane := Product{Code: "156", Classification: FAO}
	total := Product{IsTotal: true}
	for _, c := range []struct {
		asked   string
		product Product
		want    bool
	}{
		{"33", crude, true},
		{"03", crude, false},
		{"3330", crude, false},
		{"crude OIL", crude, true},
		{"Crude", crude, false},
		{"15", sugarCane, false},
		{"156", sugarCane, true},
		{"01", Product{Code: "01-05"}, false},
		{"MA", Product{Code: "MACH", Classification: "WTO"}, false},
		{"A1", Product{Code: "A12"}, true},
		{"oil", Product{Name: "oilseed"}, true},
		{Every, crude, true},
		{"TOTAL", total, true},
		{"27", total, false},
	} {
		if got := (Selection{"none", c.asked}).Includes(c.product); got != c.want {
			t.Errorf("%q includes %v: %v", c.asked, c.product, got)
		}
	}
	if sugarCane.ID() != "FAO 156" || crude.ID() != "333" {
		t.Errorf("the IDs are %q and %q", sugarCane.ID(), crude.ID())
	}
}

func TestOnlyNearlyAllChaptersAreAllGoods(t *testing.T) {
	var products []Product
	for chapter := 1; chapter <= leastChapters; chapter++ {
		if AreAllGoods(products) {
			t.Fatalf("%d chapters pass for all goods", chapter-1)
		}
		for _, heading := range []string{"01", "02"} {
			products = append(products, Product{Code: fmt.Sprintf("%02d%s", chapter, heading), Classification: HS})
		}
	}
	if !AreAllGoods(products) {
		t.Error("they do not")
	}
}
