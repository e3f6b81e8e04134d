package reconcile_test

import (
	"testing"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/results"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
)

func TestAKnownCodeExplainsTheSameLabelAmongOwnNodes(t *testing.T) {
	ownNodes := plain("2020,usa,Oz,1", "2020,Oz,Lemuria,2")
	known := plain("2020,USA,CAN,3")
	want := results.Country{Code: "USA", Name: "United States", SourceCode: "USA; usa", Region: "Americas"}
	for _, contents := range [][]string{{ownNodes, known}, {known, ownNodes}} {
		made := assemble(t, defaults(), contents...)
		made.expectFlows("2020 Oz>Lemuria 2", "2020 USA>CAN 3", "2020 USA>Oz 1")
		made.expectCountry(want)
		if unknown := made.findings("unknown_label"); len(unknown) != 2 {
			t.Errorf("want only Oz and Lemuria in %q", unknown)
		}
	}
}

func TestACodeThatOnlyOneSchemeKnowsIsRefused(t *testing.T) {
	files := read(t, withCodes("iso"), plain("2019,DEU,CAN,1"), plain("2020,DEU,CAN,1"))
	files[1].Batches[0].Scheme = countries.GleditschWard
	assembleFiles(t, defaults(), files).
		expectError(fault.Input, `data/b.csv: "DEU" is a known code in one place and an unknown one in another`)
}

func TestTheLimitOnEconomiesDoesNotCountGroups(t *testing.T) {
	rules := defaults()
	rules.Limits.Economies = 3
	three := plain("2020,DEU,CAN,1", "2020,DEU,FRA,1", "2020,DEU,World,2")
	assemble(t, rules, three).expectFlows("2020 DEU>CAN 1", "2020 DEU>FRA 1")
	assemble(t, rules, three, plain("2020,DEU,JPN,1")).
		expectError(fault.Input, "data/b.csv: there are more than 3 economies")
}

func TestSettingsNameAnEconomyByOurCodeBeforeAFilesLabel(t *testing.T) {
	for exclude, want := range map[string]string{
		"AUS":     "2020 AUT>GBR 1", // our code for Australia, though the file's label for Austria
		"aul":     "2020 AUT>GBR 1",
		"Austria": "2020 AUS>GBR 2",
		"AT":      "2020 AUS>GBR 2",
	} {
		rules := withCodes("gleditsch_ward")
		rules.Exclude = []string{exclude}
		assemble(t, rules, plain("2020,AUS,UKG,1", "2020,AUL,UKG,2")).expectFlows(want)
	}
}

func TestANameExplainsAnUnknownLabelAndThenStandsForIt(t *testing.T) {
	content := plain("2020,Oz,DEU,1", "2020,FRA,DEU,2")
	rules := withCodes("iso")
	rules.Rename = []settings.Rename{{From: "Oz", Name: "Emerald City"}}
	assemble(t, rules, content).expectFindings("unknown_label")

	rules.Exclude = []string{"emerald city"}
	assemble(t, rules, content).expectFlows("2020 FRA>DEU 2")
}
