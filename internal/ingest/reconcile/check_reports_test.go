package reconcile_test

import (
	"fmt"
	"testing"

	"tradeurn/internal/testkit"
)

func TestAConflictNamesItsLargestDifference(t *testing.T) {
	older := plain("2020,DEU,CAN,1", "2020,DEU,FRA,100", "2020,DEU,ITA,7", "2020,DEU,JPN,5")
	newer := plain("2020,DEU,CAN,3", "2020,DEU,FRA,90", "2020,DEU,ITA,8", "2020,DEU,JPN,5")
	assemble(t, defaults(), older, newer).expectFindings("conflict",
		"warning 2020: 3 flows of 2020 given twice with different values; b.csv holds over a.csv (conflicts: newest). "+
			"The largest difference is from Germany to France: $90.0 million against $100 million.")
}

func TestConflictsAreInOrderOfPrecedence(t *testing.T) {
	made := assemble(t, defaults(), plain("2020,DEU,CAN,1"), plain("2020,DEU,CAN,2"), plain("2020,DEU,CAN,3"))
	found := made.findings("conflict")
	if len(found) != 2 {
		t.Fatalf("got %q", found)
	}
	testkit.Contains(t, found[0], "c.csv holds over b.csv")
	testkit.Contains(t, found[1], "c.csv holds over a.csv")
}

func TestFilesOverAHundredfoldApartHaveSuspectUnits(t *testing.T) {
	ones := plain("2020,DEU,CAN,1", "2020,DEU,FRA,1")
	for name, c := range map[string]struct {
		toCanada, toFrance float64
		warns              bool
	}{
		"just under":                 {99, 99, false},
		"just over":                  {101, 101, true},
		"geometric mean under":       {9, 1000, false},
		"geometric mean over":        {11, 1000, true},
		"in opposite directions":     {1000, 0.001, false},
		"a zero is left out":         {0, 101, true},
		"zeros alone are no witness": {0, 1, false},
	} {
		t.Run(name, func(t *testing.T) {
			other := plain(fmt.Sprint("2020,DEU,CAN,", c.toCanada), fmt.Sprint("2020,DEU,FRA,", c.toFrance))
			assemble(t, defaults(), ones, other).expectWarning("suspect_unit", c.warns)
			assemble(t, defaults(), other, ones).expectWarning("suspect_unit", c.warns)
		})
	}
}

func TestTwoFilesUnitsAreSuspectedOnce(t *testing.T) {
	millions := plain("2019,DEU,CAN,1", "2020,DEU,CAN,2")
	thousands := plain("2019,DEU,CAN,1000", "2020,DEU,CAN,2000")
	assemble(t, defaults(), millions, thousands).expectFindings("suspect_unit",
		"warning 2019: b.csv and a.csv give the same flows a factor of about 1,000 apart. "+
			"Set the unit of one under stages.ingest.files.")
}

func TestFlowsMayMissTheWorldTotalByOnePercentOrOneMillion(t *testing.T) {
	for name, c := range map[string]struct {
		sum, total float64
		warns      bool
	}{
		"1% short":        {990, 1000, false},
		"more than that":  {989.9, 1000, true},
		"1% over":         {1010, 1000, false},
		"further over":    {1010.1, 1000, true},
		"a million short": {9, 10, false},
		"further short":   {8.9, 10, true},
		"a total of zero": {1000, 0, false},
	} {
		t.Run(name, func(t *testing.T) {
			content := plain(fmt.Sprint("2020,DEU,CAN,", c.sum), fmt.Sprint("2020,DEU,World,", c.total))
			assemble(t, defaults(), content).expectWarning("world_total", c.warns)
		})
	}
}

func TestTheWorldTotalIncludesWhatIsUnallocated(t *testing.T) {
	assemble(t, defaults(), plain(
		"2020,DEU,Bunkers,20",
		"2020,DEU,World,1000",
		"2020,DEU,CAN,100",
		"2020,DEU,FRA,200",
		"2020,DEU,Asia not specified,-5",
		"2020,DEU,DEU,40",
		"2020,DEU,Euro Area,200",
	)).expectFindings("world_total", "warning 2020 DEU: The exports of Germany by partner in 2020 add up to "+
		"$355 million, but it reports $1.00 billion to the World.")
}

func TestTheWorldTotalComesFromOneSource(t *testing.T) {
	older := plain("2020,DEU,World,150", "2020,DEU,Bunkers,50")
	assemble(t, defaults(), older, plain("2020,DEU,CAN,100", "2020,DEU,World,100")).
		expectWarning("world_total", false)

	// A newer file without a total gives way, and its unallocated part with it.
	assemble(t, defaults(), older, plain("2020,DEU,CAN,100", "2020,DEU,Free Zones,7")).
		expectWarning("world_total", false)
	assemble(t, defaults(), older, plain("2020,DEU,CAN,93", "2020,DEU,Free Zones,7")).
		expectWarning("world_total", true)
}

func TestTotalsOfImportsOrOfOneProductAreNoWorldTotal(t *testing.T) {
	assemble(t, defaults(), portal("DEU,XG_FOB_USD,CAN,2020,100", "DEU,MG_FOB_USD,G001,2020,500")).
		expectWarning("world_total", false)

	rules := defaults()
	rules.Products = []string{"18"}
	toWorld := comtradeRow(2020, 384, 0, "1801", 10)
	assemble(t, rules, comtrade(cocoa("1801", 10), cocoa("1802", 20), toWorld)).expectWarning("world_total", false)
}

func TestAMirrorGapIsOverTwofoldAndAThousandthOfTrade(t *testing.T) {
	for name, c := range map[string]struct {
		imports, otherTrade float64 // beside exports of 100
		warns               bool
	}{
		"twice":                 {200, 1, false},
		"over twice":            {201, 1, true},
		"half":                  {50, 1, false},
		"under half":            {49.9, 1, true},
		"imports of zero":       {0, 1, false},
		"a thousandth of trade": {300, 199900, true},
		"under a thousandth":    {299.9, 199900, false},
	} {
		t.Run(name, func(t *testing.T) {
			assemble(t, defaults(), portal(
				"USA,XG_FOB_USD,CAN,2020,100",
				fmt.Sprint("CAN,MG_FOB_USD,USA,2020,", c.imports),
				fmt.Sprint("CAN,MG_CIF_USD,USA,2020,", c.imports),
				fmt.Sprint("DEU,XG_FOB_USD,FRA,2020,", c.otherTrade),
			)).expectWarning("mirror_gap", c.warns)
		})
	}
}

func TestMirrorGapsAreWithoutFreightAndLargestFirst(t *testing.T) {
	assemble(t, defaults(), portal(
		"DEU,XG_FOB_USD,CAN,2020,10",
		"CAN,MG_CIF_USD,DEU,2020,106",
		"DEU,XG_FOB_USD,FRA,2020,500",
		"FRA,MG_FOB_USD,DEU,2020,200",
	)).expectFindings("mirror_gap",
		"warning 2020 DEU: Germany reports exports of $500 million to France in 2020, "+
			"which reports $200 million (without freight).",
		"warning 2020 DEU: Germany reports exports of $10.0 million to Canada in 2020, "+
			"which reports $100 million (without freight).")
}
