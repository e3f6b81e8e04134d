package reconcile_test

import (
	"strings"
	"testing"
	"time"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

func TestOverlapsAreNeverSummed(t *testing.T) {
	newer := plain("2019,USA,CAN,11", "2020,USA,CAN,12")
	older := plain("2019,United States,Canada,10")
	rules := defaults()
	for rule, want := range map[string]string{"newest": "11", "first": "11", "last": "10"} {
		rules.Conflicts = rule
		made := assemble(t, rules, newer, newer, older)
		made.expectFlows("2019 USA>CAN "+want, "2020 USA>CAN 12")
		testkit.Contains(t, strings.Join(made.findings("conflict"), "\n"), "warning 2019")
		testkit.Contains(t, strings.Join(made.findings("repeated"), "\n"), "counted once")
	}

	rules.Conflicts = "error"
	assemble(t, rules, newer, newer, older).expectError(fault.Input,
		"data/c.csv, line 2: the flow from USA to CAN in 2019 is 10 here and 11 at data/a.csv, line 2",
		"(in millions of US dollars)", "if the files measure the same thing")
}

func TestTheLaterReleaseHolds(t *testing.T) {
	release := func(date, dollars string) string {
		return `<m:StructureSpecificData xmlns:m="urn:m"><m:DataSet UPDATE_DATE="` + date + `T03:04:05.6Z">` +
			`<Series COUNTRY="CIV" INDICATOR="XG_FOB_USD" COUNTERPART_COUNTRY="DEU" FREQUENCY="A" SCALE="6">` +
			`<Obs TIME_PERIOD="2020" OBS_VALUE="1234500000"/></Series>` +
			`<Series COUNTRY="DEU" INDICATOR="XG_FOB_USD" COUNTERPART_COUNTRY="CIV" FREQUENCY="A">` +
			`<Obs TIME_PERIOD="2020" OBS_VALUE="` + dollars + `"/></Series>` +
			`</m:DataSet></m:StructureSpecificData>`
	}
	assemble(t, defaults(), release("2024-01-02", "7E6"), release("2022-01-02", "6E6")).
		expectFlows("2020 CIV>DEU 1234.5", "2020 DEU>CIV 7")
}

func TestAnUndatedFileCountsFromTheEndOfItsLastYear(t *testing.T) {
	newYear := time.Date(2021, time.January, 1, 0, 0, 0, 0, time.UTC)
	for release, want := range map[time.Time]string{
		newYear.Add(-time.Hour): "2",
		newYear:                 "2", // a tie goes to the later input
		newYear.Add(time.Hour):  "1",
	} {
		files := read(t, defaults(), plain("2019,DEU,CAN,1"), plain("2019,DEU,CAN,2", "2020,DEU,CAN,3"))
		files[0].Batches[0].Release = release
		assembleFiles(t, defaults(), files).expectFlows("2019 DEU>CAN "+want, "2020 DEU>CAN 3")
	}
}

func TestNeitherOfTwoRowsOfOneTableIsNewer(t *testing.T) {
	assemble(t, defaults(), plain("2020,DEU,CAN,1", "2020,DEU,CAN,2")).
		expectError(fault.Input, "data/a.csv, line 3", "stages.ingest.columns.product")
}

func TestValuesWithinABillionthCountOnce(t *testing.T) {
	made := assemble(t, defaults(), plain("2020,DEU,CAN,1000.0000009"), plain("2020,DEU,CAN,1000"))
	made.expectFindings("repeated", "info: 1 repeated value counted once.")
	made.expectWarning("conflict", false)

	made = assemble(t, defaults(), plain("2020,DEU,CAN,1000.0000011"), plain("2020,DEU,CAN,1000"))
	made.expectFindings("repeated")
	made.expectWarning("conflict", true)

	zeros := plain("2020,DEU,CAN,0", "2020,DEU,CAN,0", "2020,DEU,FRA,1")
	assemble(t, defaults(), zeros).expectFindings("repeated", "info: 1 repeated value counted once.")
}

// cocoa is a row of Côte d'Ivoire's exports to Germany.
func cocoa(product string, millions int) string {
	return comtradeRow(2020, 384, 276, product, millions)
}

func TestProductsFromSeveralFilesAddUpOnce(t *testing.T) {
	rules := defaults()
	rules.Products = []string{"18"}
	first := comtrade(cocoa("1801", 1), cocoa("1802", 2))
	second := comtrade(cocoa("1802", 2), cocoa("1803", 4), cocoa("27", 8))
	assemble(t, rules, first, second).expectFlows("2020 CIV>DEU 7")

	revised := comtrade(cocoa("1802", 20))
	made := assemble(t, rules, first, revised)
	made.expectFlows("2020 CIV>DEU 21")
	made.expectWarning("conflict", true)

	rules.Products = []string{"01"}
	baci := "t,i,j,k,v,q\n" +
		"2020,384,276,010121,1000000.5,1\n" +
		"2020,276,384,270900,7000.000,NA\n" +
		"2020,384,276,270900,234499.5,\n" +
		"2020,384,276,10121,1000000.5,1\n"
	assemble(t, rules, baci).expectFlows("2020 CIV>DEU 1000.0005")
}

func TestAHeadingHoldsOverItsParts(t *testing.T) {
	rules := defaults()
	rules.Products = []string{"18", "27"}
	content := comtrade(cocoa("180100", 1), cocoa("18", 10), cocoa("1802", 2), cocoa("2701", 100), cocoa("270111", 4))
	assemble(t, rules, content).expectFlows("2020 CIV>DEU 110")
}

func TestATotalHoldsOverProductsAndNamesDoNotNest(t *testing.T) {
	rules := defaults()
	rules.Columns.Product = "good"
	content := "year,exporter,importer,good,value\n" +
		"2020,DEU,CAN,oil,1\n" +
		"2020,DEU,CAN,oilseed,2\n" +
		"2020,DEU,FRA,oil,4\n" +
		"2020,DEU,FRA,total,50\n"
	assemble(t, rules, content).expectFlows("2020 DEU>CAN 3", "2020 DEU>FRA 50")
}

func TestTheAdviceOnRowsThatDifferCanBeFollowed(t *testing.T) {
	content := "year,exporter,importer,value,goods\n2020,DEU,CAN,1,cars\n2020,DEU,CAN,2,wine\n"
	rules := defaults()
	rules.Columns.Product = "goods"
	assemble(t, rules, content).expectFlows("2020 DEU>CAN 3")

	corrected := plain("2020,DEU,CAN,1", "2020,DEU,CAN,2")
	assemble(t, defaults(), corrected).expectError(fault.Input, "only if one row corrects the other")
	rules = defaults()
	rules.Conflicts = "last"
	assemble(t, rules, corrected).expectFlows("2020 DEU>CAN 2")
}

func TestAConflictIsInThePanelsMeasure(t *testing.T) {
	files := read(t, defaults(), plain("2020,DEU,CAN,1", "2020,DEU,CAN,2"))
	files[0].Batches[0].Measure = measure.Quantity("tonnes")
	assembleFiles(t, defaults(), files).expectError(fault.Input, "is 2 here and 1 at", "(in tonnes)")
}
