package reconcile_test

import (
	"testing"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/results"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/settings"
	"tradeurn/internal/testkit"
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

	// Nor are they where they are only detected to be somebody's own nodes.
	files := read(t, defaults(), plain("2019,Georgia,N1,1"), plain("2020,Georgia,N1,2", "2020,N2,N3,3"))
	files[0].Batches[0].Scheme = countries.AsGiven
	assembleFiles(t, defaults(), files).expectFlows("2019 Georgia>N1 1", "2020 Georgia>N1 2", "2020 N2>N3 3")

	// Beside a file of countries, a name counts.
	assemble(t, defaults(), plain("2019,GEO,FRA,1"), plain("2020,Georgia,N1,2", "2020,N2,N3,3")).
		expectFlows("2019 GEO>FRA 1", "2020 GEO>N1 2", "2020 N2>N3 3")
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

func TestTwoCodesForGroupsAreNotKeptApart(t *testing.T) {
	assemble(t, withCodes("iso"), plain("2020,276,124,1", "2020,276,97,2", "2020,276,975,4")).
		expectFlows("2020 DEU>CAN 1")
}

func TestSpellingsOfOneCodeAreOneEconomy(t *testing.T) {
	made := assemble(t, withCodes("iso"), plain("1980,036,CAN,1", "1981,36,CAN,2", "1982,AU,CAN,3", "1983,aus,CAN,4"))
	made.expectFlows("1980 AUS>CAN 1", "1981 AUS>CAN 2", "1982 AUS>CAN 3", "1983 AUS>CAN 4")
	made.expectFindings("same_economy")
}

func TestOneOddLabelDoesNotChangeTheOthers(t *testing.T) {
	rows := []string{"2020,USA,AUS,1", "2020,USA,CAN,2", "2020,USA,JPN,3"}
	assemble(t, defaults(), plain(append(rows, "2020,USA,SER,4")...)).
		expectFlows("2020 USA>AUS 1", "2020 USA>CAN 2", "2020 USA>JPN 3", "2020 USA>SRB 4")

	odd := plain(append(rows, "2020,USA,UKG,4")...)
	made := assemble(t, defaults(), odd)
	made.expectFlows("2020 USA>AUS 1", "2020 USA>CAN 2", "2020 USA>JPN 3", "2020 USA>UKG 4")
	testkit.Contains(t, made.findings("unknown_label")[0], "gleditsch_ward, where it is United Kingdom")
	assemble(t, withCodes("gleditsch_ward"), odd).
		expectFlows("2020 USA>AUT 1", "2020 USA>CAN 2", "2020 USA>GBR 4", "2020 USA>JPN 3")

	// Where it disputes nothing it is understood, but it does not speak for other files.
	assemble(t, defaults(), plain("2019,USA,CAN,1", "2019,JPN,UKG,2"), plain("2020,AUS,USA,3")).
		expectFlows("2019 JPN>GBR 2", "2019 USA>CAN 1", "2020 AUS>USA 3")
}

func TestMonacosNumberIsARemainderInComtrade(t *testing.T) {
	assemble(t, defaults(), comtrade(comtradeRow(2005, 36, 492, "TOTAL", 1), comtradeRow(2005, 36, 842, "TOTAL", 2))).
		expectFlows("2005 AUS>USA 2")
	assemble(t, withCodes("iso"), plain("2005,36,492,1", "2005,36,251,2")).expectFlows("2005 AUS>FRA 2")
	assemble(t, withCodes("iso"), plain("2005,36,492,1", "2005,36,250,2")).
		expectFlows("2005 AUS>FRA 2", "2005 AUS>MCO 1")
}

func TestCodesComeBeforeNames(t *testing.T) {
	for label, want := range map[raw.Label]string{
		{Text: "688", Name: "Yugoslavia"}:                   "SRB",
		{Text: "FRA", Name: "Germany"}:                      "FRA",
		{Text: "BEL", Name: "Belgium"}:                      "BEL",
		{Text: "BEL", Name: "Belgium-Luxembourg (...1998)"}: "TX126",
	} {
		files := read(t, withCodes("iso"), plain("1998,CAN,USA,1"))
		files[0].Batches[0].Labels[1] = label
		assembleFiles(t, defaults(), files).expectFlows("1998 CAN>" + want + " 1")
	}
}
