package reconcile_test

import (
	"testing"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/results"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/settings"
)

func TestCodesKeepTheirMeaning(t *testing.T) {
	assemble(t, defaults(), plain("2020,NA,no,1")).expectFlows("2020 NAM>NOR 1")
	assemble(t, defaults(), plain("2020,G7,R1,1", "2020,G8,R2,1", "2020,G9,R3,1")).
		expectFlows("2020 G7>R1 1", "2020 G8>R2 1", "2020 G9>R3 1")
}

func TestLabelsAsGivenAreNotLookedUp(t *testing.T) {
	made := assemble(t, withCodes("as_given"), plain("2020,Georgia,World,1"))
	made.expectFlows("2020 Georgia>World 1")
	made.expectFindings("unknown_label")

	// Where they are only detected to be somebody's own nodes, a name still counts.
	files := read(t, defaults(), plain("2019,Georgia,N1,1"), plain("2020,Georgia,N1,2", "2020,N2,N3,3"))
	files[0].Batches[0].Scheme = countries.AsGiven
	assembleFiles(t, defaults(), files).expectFlows("2019 Georgia>N1 1", "2020 GEO>N1 2", "2020 N2>N3 3")
}

func TestAnUnknownCodeIsFoundByTheNameBesideIt(t *testing.T) {
	files := read(t, withCodes("iso"), plain("2020,XXA,XXB,1"))
	files[0].Batches[0].Labels = []raw.Label{{Text: "XXA", Name: "France"}, {Text: "XXB", Name: "Oz"}}
	made := assembleFiles(t, defaults(), files)
	made.expectCountry(results.Country{Code: "FRA", Name: "France", SourceCode: "XXA", Region: "Europe"})
	made.expectCountry(results.Country{Code: "XXB", Name: "Oz", SourceCode: "XXB"})
}

func TestRename(t *testing.T) {
	rules := withCodes("iso")
	rules.Rename = []settings.Rename{
		{From: "zaire (old)", To: "Congo, Dem. Rep."},
		{From: "Taiwan", Name: "Chinese Taipei"},
		{From: "Oz", To: "OZZ"},
		{From: "Oz", To: "AUS"},
		{From: "Narnia", To: "GBR"},
	}
	made := assemble(t, rules, plain("2020,Zaire (old),TW,1", "2020,Oz,TW,2"))
	made.expectFlows("2020 COD>TWN 1", "2020 OZZ>TWN 2")
	made.expectCountry(results.Country{Code: "TWN", Name: "Chinese Taipei", SourceCode: "TW", Region: "Asia"})
	made.expectFindings("unknown_label")
	made.expectFindings("setting", `warning: stages.ingest.rename names "Narnia", which is not in the data.`)
}

func TestTwoCodesOfOneSchemeStayApartUnlessJoined(t *testing.T) {
	twoCodes := comtrade(comtradeRow(1980, 841, 124, "TOTAL", 1), comtradeRow(1981, 842, 124, "TOTAL", 2))
	made := assemble(t, defaults(), twoCodes, twoCodes)
	made.expectFlows("1980 841>CAN 1", "1981 USA>CAN 2")
	made.expectCountry(results.Country{Code: "841", Name: "United States (code 841)", SourceCode: "841"})
	made.expectFindings("same_economy", "warning USA: Codes 842 and 841 both stand for United States, and are kept "+
		`apart. To join them, add {into: USA, from: ["841"]} to stages.ingest.merge.`)

	merged := defaults()
	merged.Merge = []settings.Merge{{Into: "USA", From: []string{"841"}}}
	assemble(t, merged, twoCodes).expectFlows("1980 USA>CAN 1", "1981 USA>CAN 2")

	renamed := defaults()
	renamed.Rename = []settings.Rename{{From: "841", To: "USA"}}
	assemble(t, renamed, twoCodes).expectFlows("1980 USA>CAN 1", "1981 USA>CAN 2")
}

func TestAnEconomyKeepsItsOwnNumber(t *testing.T) {
	assemble(t, withCodes("iso"), plain("1980,841,124,1", "1981,840,124,2", "1982,842,124,3")).
		expectFlows("1980 841>CAN 1", "1981 USA>CAN 2", "1982 842>CAN 3")
}

func TestTwoCodesForGroupsAreNotKeptApart(t *testing.T) {
	assemble(t, withCodes("iso"), plain("2020,276,124,1", "2020,276,97,2", "2020,276,975,4")).
		expectFlows("2020 DEU>CAN 1")
}

func TestSpellingsOfOneCodeAreOneEconomy(t *testing.T) {
	made := assemble(t, withCodes("iso"), plain("1980,036,CAN,1", "1981,36,CAN,2", "1982,AU,CAN,3", "1983,aus,CAN,4"))
	made.expectFlows("1980 AUS>CAN 1", "1981 AUS>CAN 2", "1982 AUS>CAN 3", "1983 AUS>CAN 4")
	made.expectFindings("same_economy")
}

func TestTwoSetsOfLettersInAListOfStatesStayApart(t *testing.T) {
	// USA is the list's code for the United States. U.S is a name, but has a code's length.
	assemble(t, withCodes("gleditsch_ward"), plain("1980,USA,CAN,1", "1981,U.S,CAN,2", "1982,U.S.,CAN,3")).
		expectFlows("1980 USA>CAN 1", "1981 U.S>CAN 2", "1982 USA>CAN 3")
}
