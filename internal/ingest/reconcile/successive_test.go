package reconcile_test

import (
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/settings"
)

func TestSuccessiveCodesAreOneSeries(t *testing.T) {
	made := assemble(t, withCodes("iso"), plain("1974,356,841,1", "1981,699,840,2", "1982,699,842,3"))
	made.expectFlows("1974 IND>USA 1", "1981 IND>USA 2", "1982 IND>USA 3")
	made.expectCountry(results.Country{Code: "IND", Name: "India", SourceCode: "356; 699", Region: "Asia"})
	made.expectFindings("same_economy")
}

var overlappingCodes = plain("1979,841,124,1", "1980,841,124,2", "1980,842,124,4", "1981,842,124,8")

func TestCodesThatShareAYearStayApartInIt(t *testing.T) {
	made := assemble(t, withCodes("iso"), overlappingCodes, overlappingCodes)
	made.expectFlows("1979 USA>CAN 1", "1980 841>CAN 2", "1980 USA>CAN 4", "1981 USA>CAN 8")
	made.expectCountry(results.Country{Code: "841", Name: "United States (code 841)", SourceCode: "841"})
	made.expectFindings("same_economy", "warning USA: Codes 842 and 841 both stand for United States in 1980, and are "+
		`kept apart there. If they are parts of it, add {into: USA, from: ["841"]} to stages.ingest.merge, which sums `+
		`them. If one repeats the other, add {from: "841", to: USA} to stages.ingest.rename.`)

	assemble(t, withCodes("iso"), plain("1980,840,124,1", "1980,842,124,2")).
		expectFlows("1980 842>CAN 2", "1980 USA>CAN 1")
	assemble(t, defaults(), plain("2011,Fm Sudan,Canada,1", "2011,Sudan,Canada,2", "2010,Fm Sudan,Canada,4")).
		expectFlows("2010 SDN>CAN 4", "2011 Fm Sudan>CAN 1", "2011 SDN>CAN 2")
}

func TestTheAdviceOnCodesThatShareAYearCanBeFollowed(t *testing.T) {
	merged := withCodes("iso")
	merged.Merge = []settings.Merge{{Into: "USA", From: []string{"841"}}}
	made := assemble(t, merged, overlappingCodes, plain("1979,USA,CAN,1"))
	made.expectFlows("1979 USA>CAN 1", "1980 USA>CAN 6", "1981 USA>CAN 8")
	made.expectFindings("same_economy")

	renamed := withCodes("iso")
	renamed.Rename = []settings.Rename{{From: "841", To: "USA"}}
	assemble(t, renamed, plain("1980,841,124,2", "1980,842,124,2")).expectFlows("1980 USA>CAN 2")
}

func TestANewNameDoesNotJoinCodes(t *testing.T) {
	rules := withCodes("iso")
	rules.Rename = []settings.Rename{{From: "USA", Name: "America"}}
	made := assemble(t, rules, overlappingCodes)
	made.expectWarning("same_economy", true)
	made.expectCountry(results.Country{Code: "841", Name: "America (code 841)", SourceCode: "841"})
}

func TestZerosUnderAnotherCodeAreNoOverlap(t *testing.T) {
	for _, content := range []string{
		plain("2005,736,124,1", "2005,729,124,0"),
		plain("2005,Fm Sudan,CAN,1", "2005,Sudan,CAN,0"),
	} {
		made := assemble(t, withCodes("iso"), content)
		made.expectFlows("2005 SDN>CAN 1")
		made.expectFindings("same_economy")
	}
}

func TestTwoFilesCodesForOneYearAreInConflict(t *testing.T) {
	made := assemble(t, withCodes("iso"), plain("2020,250,124,1"), plain("2020,251,124,2"))
	made.expectFlows("2020 FRA>CAN 2")
	made.expectWarning("conflict", true)
}

func TestOneCodeOfASeriesCanBeExcluded(t *testing.T) {
	rules := withCodes("iso")
	rules.Exclude = []string{"841"}
	assemble(t, rules, overlappingCodes).expectFlows("1980 USA>CAN 4", "1981 USA>CAN 8")
}
