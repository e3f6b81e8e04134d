package reconcile_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

func TestMirrorFilling(t *testing.T) {
	content := portal(
		"USA,XG_FOB_USD,CAN,2020,10",
		"CAN,MG_CIF_USD,USA,2020,12", // the exporter's report holds
		"USA,XG_FOB_USD,JPN,2020,0",
		"JPN,MG_CIF_USD,USA,2020,53",   // even if it is zero
		"FRA,MG_CIF_USD,USA,2020,2.12", // a flow that a reporter leaves out
		"USA,MG_CIF_USD,TWN,2020,106",  // an exporter that reports nothing
		"CAN,MG_FOB_USD,TWN,2020,50",
	)
	for mirror, want := range map[string][]string{
		"none":    {"2020 USA>CAN 10"},
		"missing": {"2020 TWN>CAN 50*", "2020 TWN>USA 100*", "2020 USA>CAN 10"},
		"all":     {"2020 TWN>CAN 50*", "2020 TWN>USA 100*", "2020 USA>CAN 10", "2020 USA>FRA 2*"},
	} {
		rules := defaults()
		rules.Mirror = mirror
		assemble(t, rules, content).expectFlows(want...)
	}
}

func TestAnExporterWithOnlyZerosInAYearIsMirrored(t *testing.T) {
	for _, mirror := range []string{"missing", "all"} {
		rules := defaults()
		rules.Mirror = mirror
		content := portal("TWN,XG_FOB_USD,USA,2019,4", "TWN,XG_FOB_USD,USA,2020,0", "USA,MG_FOB_USD,TWN,2020,5")
		assemble(t, rules, content).expectFlows("2019 TWN>USA 4", "2020 TWN>USA 5*")
	}
}

func TestPositiveImportsFreeOnBoardArePreferred(t *testing.T) {
	rules := defaults()
	rules.CIFFactor = 1.25
	assemble(t, rules, portal(
		"CAN,MG_CIF_USD,TWN,2020,100",
		"CAN,MG_FOB_USD,TWN,2020,90",
		"USA,MG_CIF_USD,TWN,2020,100",
		"USA,MG_FOB_USD,TWN,2020,0",
		"JPN,MG_CIF_USD,TWN,2020,0",
	)).expectFlows("2020 TWN>CAN 90*", "2020 TWN>USA 80*")
}

// The oracle is a map, which knows nothing of sorting or ranks.
func TestEachFlowTakesItsFirstOrLastRowInAnyOrder(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		rules := withCodes("as_given")
		rules.Conflicts = rapid.SampledFrom([]string{"first", "last"}).Draw(r, "rule")
		values := map[string]int{}
		var contents []string
		for range rapid.IntRange(1, 3).Draw(r, "files") {
			var rows []string
			for range rapid.IntRange(1, 12).Draw(r, "rows") {
				year := rapid.IntRange(2019, 2020).Draw(r, "year")
				exporter := rapid.IntRange(0, 3).Draw(r, "exporter")
				importer := (exporter + rapid.IntRange(1, 3).Draw(r, "offset")) % 4
				value := rapid.IntRange(1, 99).Draw(r, "value")
				rows = append(rows, fmt.Sprintf("%d,N%d,N%d,%d", year, exporter, importer, value))

				flow := fmt.Sprintf("%d N%d>N%d", year, exporter, importer)
				if values[flow] == 0 || rules.Conflicts == "last" {
					values[flow] = value
				}
			}
			contents = append(contents, plain(rows...))
		}

		var want []string
		for flow, value := range values {
			want = append(want, fmt.Sprint(flow, " ", value))
		}
		slices.Sort(want)
		assemble(t, rules, contents...).expectFlows(want...)
	})
}
