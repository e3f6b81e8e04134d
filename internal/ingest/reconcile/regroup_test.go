package reconcile_test

import (
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

func TestExcludeRenameAndMerge(t *testing.T) {
	rules := defaults()
	rules.Exclude = []string{"Hong Kong", "Narnia"}
	rules.Rename = []settings.Rename{{From: "deutschland", To: "DEU"}}
	rules.Merge = []settings.Merge{{Into: "CSK", From: []string{"CZE", "Slovakia"}}}
	made := assemble(t, rules, plain(
		"2020,CZE,DEU,1",
		"2020,SVK,DEU,2",
		"2020,CZE,SVK,4",
		"2020,Deutschland,HKG,8",
		"2020,Deutschland,SVK,16",
		"2020,Atlantis,DEU,32",
		"2020,ATLANTIS,CZE,64",
	))
	made.expectFlows("2020 Atlantis>CSK 64", "2020 Atlantis>DEU 32", "2020 CSK>DEU 3", "2020 DEU>CSK 16")
	testkit.Contains(t, strings.Join(made.findings("unknown_label"), "\n"), "warning Atlantis:")
	made.expectFindings("setting", `warning: stages.ingest.exclude names "Narnia", which is not in the data.`)
	made.expectFindings("lifetime")
	want := results.Country{Code: "CSK", Name: "Czechoslovakia", SourceCode: "CZE; SVK", Region: "Europe"}
	if got := made.Countries[1]; got != want {
		t.Errorf("got %+v", got)
	}
}

func TestMergingFollowsMirrorFilling(t *testing.T) {
	rules := defaults()
	rules.Merge = []settings.Merge{{Into: "BEL", From: []string{"LUX", "AND"}}}
	made := assemble(t, rules, portal(
		"BEL,XG_FOB_USD,DEU,2020,1",
		"DEU,MG_FOB_USD,LUX,2020,2",
		"BEL,XG_FOB_USD,FRA,2020,4",
		"FRA,MG_FOB_USD,AND,2020,8",
		"BEL,XG_FOB_USD,ITA,2020,16",
	))
	made.expectFlows("2020 BEL>DEU 3*", "2020 BEL>FRA 12*", "2020 BEL>ITA 16")
}

func TestSeveralMergesMayMakeOneNewEconomy(t *testing.T) {
	rules := withCodes("iso")
	rules.Merge = []settings.Merge{
		{Into: "Baltics", From: []string{"EST", "Livonia"}, Name: "Baltic states"},
		{Into: "Baltics", From: []string{"LVA", "EST"}},
	}
	made := assemble(t, rules, plain("2020,EST,DEU,1", "2020,LVA,DEU,2"))
	made.expectFlows("2020 Baltics>DEU 3")
	made.expectCountry(results.Country{Code: "Baltics", Name: "Baltic states", SourceCode: "EST; LVA"})
	made.expectFindings("setting", `warning: stages.ingest.merge names "Livonia", which is not in the data.`)
}

func TestAMergeExplainsAnUnknownTarget(t *testing.T) {
	rules := withCodes("iso")
	rules.Merge = []settings.Merge{{Into: "Oz", From: []string{"AUS"}}}
	made := assemble(t, rules, plain("2020,Oz,DEU,1", "2020,AUS,DEU,2"))
	made.expectFlows("2020 Oz>DEU 3")
	made.expectFindings("unknown_label")
}

func TestMergesDoNotChain(t *testing.T) {
	rules := defaults()
	rules.Merge = []settings.Merge{{Into: "BEL", From: []string{"LUX"}}, {Into: "NLD", From: []string{"BEL"}}}
	assemble(t, rules, plain("2020,BEL,DEU,1", "2020,LUX,NLD,1")).
		expectError(fault.Usage, "puts BEL into both BEL and NLD")
}

func TestEconomiesAndYearsLeftWithoutAFlowAreDropped(t *testing.T) {
	rules := defaults()
	rules.Exclude = []string{"HKG"}
	made := assemble(t, rules, plain("2019,HKG,CHN,1", "2020,DEU,FRA,2", "2020,DEU,CAN,0"))
	made.expectFlows("2020 DEU>FRA 2")
	expectLines(t, made.Panel.Codes, []string{"DEU", "FRA"})
	if len(made.Years) != 1 || len(made.Countries) != 2 {
		t.Errorf("got %+v and %+v", made.Years, made.Countries)
	}
}

func TestExcludingAMergedEconomyExcludesItsMembers(t *testing.T) {
	content := plain("2020,BEL,DEU,1", "2020,LUX,DEU,2", "2020,FRA,DEU,4")
	for _, into := range []string{"BEL", "TX126", "Low Countries"} {
		rules := defaults()
		rules.Merge = []settings.Merge{{Into: into, From: []string{"BEL", "LUX"}}}
		rules.Exclude = []string{into}
		made := assemble(t, rules, content)
		made.expectFlows("2020 FRA>DEU 4")
		made.expectFindings("setting")
	}
}

func TestExcludingAMemberKeepsTheRestOfAMergedEconomy(t *testing.T) {
	rules := withCodes("iso")
	rules.Merge = []settings.Merge{{Into: "BEL", From: []string{"LUX"}}}
	rules.Exclude = []string{"442"}
	assemble(t, rules, plain("2020,56,276,1", "2020,442,276,2")).expectFlows("2020 BEL>DEU 1")
}
