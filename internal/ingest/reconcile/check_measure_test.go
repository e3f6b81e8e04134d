package reconcile_test

import (
	"fmt"
	"testing"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/testkit"
)

var (
	inEuros  = measure.Currency("EUR")
	inTonnes = measure.Quantity("tonnes")
)

// assembleIn takes a table's values as they stand for those of a measure, and of some products or none.
func assembleIn(t *testing.T, counted measure.Measure, products []string, content string) outcome {
	t.Helper()
	files := read(t, defaults(), content)
	files[0].Batches[0].Measure = counted
	files[0].Batches[0].Goods = raw.Goods{Products: products}
	return assembleFiles(t, defaults(), files)
}

func TestTheLargestBelievableFlowFollowsTheMeasure(t *testing.T) {
	for _, c := range []struct {
		counted measure.Measure
		value   string
		suspect bool
	}{
		{inEuros, "5000000", false},
		{inEuros, "5000001", true},
		{measure.Currency("JPY"), "9e9", false},
		{inTonnes, "1e10", false},
		{inTonnes, "1.1e10", true},
		{measure.Quantity("100 kg"), "0.9e11", false},
		{measure.Quantity("kg"), "0.9e13", false},
		{measure.Quantity("kg"), "1.1e13", true},
		{measure.Quantity("litres"), "1e15", false},
	} {
		assembleIn(t, c.counted, nil, plain("2020,USA,CAN,"+c.value)).expectWarning("suspect_unit", c.suspect)
	}
}

func TestOnlyAllGoodsInMoneyCanBeTooSmall(t *testing.T) {
	var rows []string
	for i := range 30 {
		rows = append(rows, fmt.Sprintf("2020,port%d,port%d,3", i, (i+1)%30))
	}
	small := plain(rows...)
	assembleIn(t, inEuros, nil, small).expectWarning("suspect_unit", true)
	assembleIn(t, inEuros, []string{"0910 Saffron"}, small).expectWarning("suspect_unit", false)
	assembleIn(t, inTonnes, nil, small).expectWarning("suspect_unit", false)
}

func TestAProductsTotalMayHalveInAYear(t *testing.T) {
	oil := []string{"2709 Crude oil"}
	for _, c := range []struct {
		products []string
		last     float64
		warns    bool
	}{{nil, 50, true}, {oil, 50, false}, {oil, 28, false}, {oil, 22, true}} {
		years := "year,exporter,importer,value\n" + testkit.World(2014, 10, 100) + testkit.World(2015, 10, c.last)
		o := assembleIn(t, measure.Dollars, c.products, years)
		o.expectWarning("total_jump", c.warns)
		o.expectWarning("incomplete_year", c.warns)
	}
}

func TestQuantitiesMayMissTheirTotalByTheirRounding(t *testing.T) {
	flows := []string{"2020,USA,CAN,3", "2020,USA,MEX,3", "2020,USA,JPN,3"}
	assembleIn(t, inTonnes, nil, plain(append(flows, "2020,USA,World,11")...)).expectWarning("world_total", false)
	assembleIn(t, inTonnes, nil, plain(append(flows, "2020,USA,World,12")...)).expectFindings("world_total",
		"warning 2020 USA: The exports of the United States by partner in 2020 add up to 9 tonnes, "+
			"but it reports 12 tonnes to the World.")
}

func TestAQuantityHasNoFreight(t *testing.T) {
	both := portal("USA,XG_FOB_USD,CAN,2020,900", "CAN,MG_FOB_USD,USA,2020,100")
	assembleIn(t, inTonnes, nil, both).expectFindings("mirror_gap",
		"warning 2020 USA: The United States reports exports of 900 tonnes to Canada in 2020, "+
			"which reports 100 tonnes.")
}
