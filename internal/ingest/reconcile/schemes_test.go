package reconcile_test

import (
	"testing"

	"tradeurn/internal/sys/fault"
)

// AUS is Australia in ISO, and Austria in the lists of states.
var (
	surelyGleditschWard = plain("2019,AUS,UKG,1", "2019,AUL,SWZ,2")
	surelyISO           = plain("2018,DEU,FRA,4")
	eitherScheme        = plain("2020,AUS,USA,3")
)

func TestDoubtfulCodesFollowTheOtherFiles(t *testing.T) {
	assemble(t, defaults(), surelyGleditschWard, eitherScheme).
		expectFlows("2019 AUS>CHE 2", "2019 AUT>GBR 1", "2020 AUT>USA 3")

	made := assemble(t, defaults(), eitherScheme, surelyISO)
	made.expectFlows("2018 DEU>FRA 4", "2020 AUS>USA 3")
	made.expectFindings("codes")

	assemble(t, defaults(), surelyGleditschWard, eitherScheme, surelyISO).
		expectError(fault.Input, "data/b.csv: its country codes could be ISO or Gleditsch-Ward")
}

func TestSeveralFilesOfOneSchemeAndOwnNodesLeaveNoDoubt(t *testing.T) {
	assemble(t, defaults(), surelyGleditschWard, surelyGleditschWard, plain("2018,N1,N2,4"), eitherScheme).
		expectFlows("2018 N1>N2 4", "2019 AUS>CHE 2", "2019 AUT>GBR 1", "2020 AUT>USA 3")
}

func TestDoubtfulCodesAloneAreISO(t *testing.T) {
	made := assemble(t, defaults(), eitherScheme)
	made.expectFlows("2020 AUS>USA 3")
	made.expectFindings("codes", "info: a.csv: codes are taken as ISO, where AUS is Australia; "+
		"if they are Gleditsch-Ward, set stages.ingest.codes.")
}

func TestTheTablesOfAFileAreJudgedTogether(t *testing.T) {
	files := read(t, defaults(), eitherScheme, surelyGleditschWard, surelyISO)
	files[1].Batches = append(files[0].Batches, files[1].Batches...)
	assembleFiles(t, defaults(), files[1:]).
		expectFlows("2018 DEU>FRA 4", "2019 AUS>CHE 2", "2019 AUT>GBR 1", "2020 AUT>USA 3")
}

func TestNumbersThatFitTwoSchemesAreRefused(t *testing.T) {
	content := plain("2020,124,156,1")
	assemble(t, defaults(), content).expectError(fault.Input, "data/a.csv", "say which with stages.ingest.codes")
	assemble(t, withCodes("iso"), content).expectFlows("2020 CAN>CHN 1")
}
