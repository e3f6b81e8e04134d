package reconcile_test

import (
	"fmt"
	"testing"

	"tradeurn/internal/testkit"
)

// expectTrade compares the findings of a check with their trade, written as "value share".
func (o outcome) expectTrade(check string, want ...string) {
	o.t.Helper()
	testkit.OK(o.t, o.err)
	var got []string
	for _, c := range o.Checks {
		if c.Check == check {
			got = append(got, fmt.Sprintf("%.6g %.4g", c.Value, c.Share))
		}
	}
	expectLines(o.t, got, want)
}

func TestTheTradeOfFindingsOnReports(t *testing.T) {
	made := assemble(t, defaults(), portal(
		"USA,XG_FOB_USD,CAN,2020,80", "USA,XG_FOB_USD,MEX,2020,20", "USA,XG_FOB_USD,G001,2020,125",
		"CAN,MG_FOB_USD,USA,2020,30", "USA,XG_FOB_USD,CAN,2021,100", "CAN,MG_FOB_USD,USA,2021,900"))
	made.expectTrade("world_total", "25 0.25")
	made.expectTrade("mirror_gap", "800 1", "50 0.5")
	made.expectTrade("dropped", "NaN NaN")

	made = assemble(t, defaults(),
		plain("2020,USA,CAN,7", "2020,USA,MEX,12", "2020,USA,BRA,30", "2019,USA,CAN,50"),
		plain("2020,USA,CAN,10", "2020,USA,MEX,10", "2020,USA,BRA,30"))
	made.expectTrade("conflict", "5 0.1")
	made.expectTrade("repeated", "30 0.6")
}

func TestTheTradeOfFindingsOnEconomies(t *testing.T) {
	rules := withCodes("iso")
	rules.Reporters = []string{"all"}
	made := assemble(t, rules, plain(
		"2000,USA,CAN,60", "2000,SUN,USA,10", "2000,USA,SUN,5", "2000,MEX,USA,25",
		"2001,USA,CAN,180", "2001,USA,Atlantis,20"))
	made.expectTrade("lifetime", "15 0.15")
	made.expectTrade("missing_exporter", "25 0.25")
	made.expectTrade("unknown_label", "20 0.1")

	assemble(t, withCodes("iso"), overlappingCodes).expectTrade("same_economy", "2 0.3333")
	assemble(t, defaults(), union, members).expectTrade("conflict", "10 0.09091")
	assemble(t, defaults(), plain("1997,BEL,FRA,80", "1997,TX126,FRA,120")).expectTrade("overlap", "80 0.4")
	soviet := inSchemes(t, "cow: 1980,365,CAN,1 1995,365,CAN,9", "imf: 1980,SUN,USA,1 1980,USA,CAN,6")
	assembleFiles(t, defaults(), soviet).expectTrade("codes", "2 0.25")
}

func TestTheTradeOfFindingsOnYears(t *testing.T) {
	year := func(flows int, value float64) shape { return shape{reporters: 1, flows: flows, value: value} }
	made := assembleYears(t, defaults(), year(20, 1), year(40, 2), year(20, 1))
	made.expectTrade("coverage_jump", "40 0.5", "40 0.5")
	made.expectTrade("total_jump", "60 0.75", "60 0.75")
	made.expectTrade("incomplete_year", "20 1")

	assembleYears(t, defaults(), year(1, 1), year(99, 1)).expectTrade("incomplete_year", "1 0.01")
	assembleYears(t, defaults(), year(20, 1), year(20, 1000)).expectTrade("suspect_unit", "20020 1")
	assemble(t, defaults(), plain("2000,USA,CAN,1", "2002,USA,CAN,1")).expectTrade("year_gap", "NaN NaN")
	assemble(t, defaults(), plain("2000,USA,CAN,1e6", "2001,USA,CAN,7e6")).expectTrade("suspect_unit", "8e+06 1")
}

func TestAFindingOnAFileConcernsItsFlowsInThePanel(t *testing.T) {
	assumed := plain("2020,USA,CAN,10", "2020,USA,MEX,20", "2020,USA,BRA,400", "2021,USA,CAN,20")
	assemble(t, defaults(), assumed).expectTrade("unit", "450 1")

	rules := defaults()
	rules.Exclude = []string{"BRA"}
	files := read(t, rules, assumed,
		portal("USA,XG_FOB_USD,PER,2020,50", "USA,XG_FOB_USD,PER,2019,900"),
		portal("CAN,MG_FOB_USD,USA,2020,11", "CAN,MG_CIF_USD,USA,2020,12"))
	files[2].Warnings = []string{"it is doubtful."}
	made := assembleFiles(t, rules, files)
	made.expectTrade("unit", "50 0.5")
	made.expectTrade("reading", "10 0.125")
}
