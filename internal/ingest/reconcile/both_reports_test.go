package reconcile_test

import (
	"fmt"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/settings"
	"tradeurn/internal/testkit"
)

// expectBothReports compares the table with rows written as "2020 USA>CAN 10 12.5 10".
func (o outcome) expectBothReports(want ...string) {
	o.t.Helper()
	testkit.OK(o.t, o.err)
	rows, err := table.Load[results.BothReports](table.Of(o.BothReports()))
	testkit.OK(o.t, err)
	var got []string
	for _, r := range rows {
		got = append(got, fmt.Sprintf("%d %s>%s %.9g %.9g %.9g",
			r.Year, r.Exporter, r.Importer, r.ByExporter, r.ByImporter, r.ByImporterAdjusted))
	}
	expectLines(o.t, got, want)
}

func TestBothReportsNeedTwoPositiveFiguresUnderEveryMirror(t *testing.T) {
	reports := portal(
		"USA,XG_FOB_USD,CAN,2020,10", "CAN,MG_CIF_USD,USA,2020,15",
		"USA,XG_FOB_USD,MEX,2020,20", "MEX,MG_CIF_USD,USA,2020,30", "MEX,MG_FOB_USD,USA,2020,21",
		"USA,XG_FOB_USD,BRA,2020,0", "BRA,MG_CIF_USD,USA,2020,5",
		"USA,XG_FOB_USD,CHL,2020,5", "CHL,MG_CIF_USD,USA,2020,0",
		"USA,XG_FOB_USD,PER,2020,5", "USA,MG_CIF_USD,PER,2020,5",
		"CAN,XG_FOB_USD,USA,2021,7", "USA,MG_CIF_USD,CAN,2021,10",
	)
	rules := defaults()
	rules.CIFFactor = 1.25
	for _, rules.Mirror = range []string{"none", "missing", "all"} {
		assemble(t, rules, reports).
			expectBothReports("2020 USA>CAN 10 15 12", "2020 USA>MEX 20 21 21", "2021 CAN>USA 7 10 8")
	}
	assemble(t, rules, plain("2020,USA,CAN,1")).expectBothReports()
}

func TestBothReportsFollowMergesAndExclusions(t *testing.T) {
	rules := defaults()
	rules.CIFFactor = 2
	rules.Exclude = []string{"AUT"}
	rules.Merge = []settings.Merge{{Into: "Zone", From: []string{"BEL", "FRA", "NLD"}}}
	made := assemble(t, rules, portal(
		"AUT,XG_FOB_USD,DEU,2019,1", "DEU,MG_FOB_USD,AUT,2019,1", // the year's only flow
		"DEU,XG_FOB_USD,BEL,2020,1", "BEL,MG_CIF_USD,DEU,2020,4",
		"DEU,XG_FOB_USD,ITA,2020,3", "ITA,MG_FOB_USD,DEU,2020,5",
		"DEU,XG_FOB_USD,NLD,2020,10", "NLD,MG_FOB_USD,DEU,2020,20",
		"DEU,XG_FOB_USD,FRA,2020,100",                            // one side only
		"BEL,XG_FOB_USD,NLD,2020,9", "NLD,MG_FOB_USD,BEL,2020,9", // within the zone
	))
	made.expectFlows("2020 DEU>ITA 3", "2020 DEU>Zone 111")
	made.expectBothReports("2020 DEU>ITA 3 5 5", "2020 DEU>Zone 11 24 22")
}

func TestBothReportsAreThoseThatHold(t *testing.T) {
	first := portal("USA,XG_FOB_USD,CAN,2020,1", "CAN,MG_FOB_USD,USA,2020,2")
	second := portal("CAN,MG_FOB_USD,USA,2020,3")
	rules := defaults()
	assemble(t, rules, first, second).expectBothReports("2020 USA>CAN 1 3 3")
	rules.Conflicts = "first"
	assemble(t, rules, first, second).expectBothReports("2020 USA>CAN 1 2 2")

	ofUnion := portal("TX126,XG_FOB_USD,FRA,1997,120", "FRA,MG_FOB_USD,TX126,1997,125")
	ofMember := portal("BEL,XG_FOB_USD,FRA,1997,100", "FRA,MG_FOB_USD,BEL,1997,105")
	assemble(t, rules, ofUnion, ofMember).expectBothReports("1997 TX126>FRA 120 125 125")
	assemble(t, rules, ofMember, ofUnion).expectBothReports("1997 BEL>FRA 100 105 105")
}
