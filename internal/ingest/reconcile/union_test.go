package reconcile_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

var (
	union   = plain("1997,TX126,FRA,120")
	members = plain("1997,BEL,FRA,100", "1997,LUX,FRA,10")
)

func TestAUnionBesideItsMembersInOneFileIsAWarning(t *testing.T) {
	both := plain("1997,BEL,FRA,100", "1997,LUX,FRA,10", "1997,TX126,FRA,120")
	made := assemble(t, defaults(), both)
	made.expectFlows("1997 BEL>FRA 100", "1997 LUX>FRA 10", "1997 TX126>FRA 120")
	made.expectFindings("overlap", "warning TX126: a.csv: Belgium-Luxembourg includes Belgium and Luxembourg, and "+
		"1 flow of 1997 given for both may be counted twice: $120 million for the whole, and $110 million for the "+
		"parts. Remove the rows of one or the other; stages.ingest.exclude would do so in every year.")

	rules := defaults()
	rules.Exclude = []string{"TX126"}
	made = assemble(t, rules, both)
	made.expectFlows("1997 BEL>FRA 100", "1997 LUX>FRA 10")
	made.expectFindings("overlap")
}

func TestAUnionBesideItsMembersInTwoFilesIsAConflict(t *testing.T) {
	made := assemble(t, defaults(), union, members)
	made.expectFlows("1997 BEL>FRA 100", "1997 LUX>FRA 10")
	made.expectFindings("overlap")
	made.expectFindings("conflict", "warning TX126: a.csv and b.csv: Belgium-Luxembourg includes Belgium and "+
		"Luxembourg, and 1 flow of 1997 given for both with different values: $120 million for the whole, and "+
		"$110 million for the parts. The whole holds in 0, and the parts in 1 (conflicts: newest).")

	assemble(t, defaults(), members, union).expectFlows("1997 TX126>FRA 120")

	rules := defaults()
	rules.Conflicts = "error"
	assemble(t, rules, union, members).expectError(fault.Input, "data/a.csv, line 2", "data/b.csv, line 2", "110")
	made = assemble(t, rules, plain("1997,TX126,FRA,110"), members)
	made.expectFlows("1997 TX126>FRA 110")
	made.expectFindings("conflict")
}

func TestASmallMemberNeverReplacesItsUnion(t *testing.T) {
	assemble(t, defaults(), union, plain("1997,LUX,FRA,10")).expectFlows("1997 TX126>FRA 120")
}

func TestAnExcludedUnionDoesNotReplaceItsMembers(t *testing.T) {
	rules := defaults()
	rules.Exclude = []string{"Belgium-Luxembourg"}
	assemble(t, rules, members, union).expectFlows("1997 BEL>FRA 100", "1997 LUX>FRA 10")
	assemble(t, rules, plain("1997,FRA,BEL,100"), plain("1997,FRA,TX126,120")).expectFlows("1997 FRA>BEL 100")
}

func TestAUnionOverlapsOnlyInItsYearsAndWithOnePartner(t *testing.T) {
	made := assemble(t, defaults(),
		plain("1993,FRA,CSK,1", "1992,FRA,CSK,2"), plain("1993,FRA,CZE,4", "1992,DEU,CZE,8"))
	made.expectFlows("1992 DEU>CZE 8", "1992 FRA>CSK 2", "1993 FRA>CSK 1", "1993 FRA>CZE 4")
}

func TestAMirroredMemberBesideAReportedUnion(t *testing.T) {
	imports := portal("USA,MG_FOB_USD,ZAF,1995,90", "USA,MG_FOB_USD,CAN,1996,1")
	made := assemble(t, defaults(), plain("1995,TX198,USA,100"), imports)
	made.expectFlows("1995 TX198>USA 100", "1996 CAN>USA 1*") // though the imports are newer
	made.expectFindings("conflict")

	made = assemble(t, defaults(), portal("TX198,XG_FOB_USD,USA,1995,100"), imports)
	made.expectFlows("1995 TX198>USA 100", "1995 ZAF>USA 90*", "1996 CAN>USA 1*")
	made.expectWarning("overlap", true)
}

func TestTheCustomsUnionIsASubtotalFrom2000(t *testing.T) {
	assemble(t, defaults(), plain("1999,USA,Southern African Customs Union,5",
		"2000,USA,Southern African Customs Union,6", "2000,USA,South Africa,4")).
		expectFlows("1999 USA>TX198 5", "2000 USA>ZAF 4")
}

func TestAFlowThatGivesWayLeavesTheWorldTotalsRight(t *testing.T) {
	assemble(t, defaults(),
		plain("1997,FRA,TX126,110", "1997,FRA,WLD,110", "1997,TX126,USA,50", "1997,TX126,WLD,50"),
		plain("1997,FRA,BEL,100", "1997,FRA,LUX,10", "1997,BEL,USA,50"),
	).expectFindings("world_total")
}

// Each file gives the same trade between two unions, with either end whole or in parts.
func TestNoMixOfUnionsAndMembersChangesTheTotal(t *testing.T) {
	exporters := [][]string{{"TX126"}, {"BEL", "LUX"}}
	importers := [][]string{{"TX198"}, {"ZAF", "BWA"}}
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		var contents []string
		for range 2 + random.IntN(2) {
			from := exporters[random.IntN(2)]
			to := importers[random.IntN(2)]
			var rows []string
			for _, exporter := range from {
				for _, importer := range to {
					rows = append(rows, fmt.Sprintf("1995,%s,%s,%d", exporter, importer, 100/len(from)/len(to)))
				}
			}
			contents = append(contents, plain(rows...))
		}
		made := assemble(t, withCodes("iso"), contents...)
		testkit.OK(t, made.err)
		if total := panel.Total(slices.Concat(made.Panel.Flows...)); total != 100 {
			t.Fatalf("the total is %v from %q", total, contents)
		}
	}
}
