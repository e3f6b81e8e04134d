package stages_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

// download is what must be made of a file that a researcher has downloaded. Its total was computed with pandas.
type download struct {
	refused string                  // a part of the refusal without the settings; "" if there is none
	set     []string                // under stages.ingest
	counts  func(results.Flow) bool // nil if it has no flow
	total   float64                 // of those flows
}

func oneFlow(year int, exporter, importer string) func(results.Flow) bool {
	return func(f results.Flow) bool { return f.Year == year && f.Exporter == exporter && f.Importer == importer }
}

func isReported(f results.Flow) bool { return f.Origin == results.Reported }

var downloads = map[string]download{
	"atlas_one_product.csv": {
		refused: "283691",
		set:     []string{"products=283691"},
		counts:  isReported,
		total:   3900.900135 - 1.061923, // all rows, less those of "undeclared countries"
	},
	"baci_excerpt.csv":      {counts: anyFlow, total: 5223.262211},
	"census_country.xlsx":   {counts: oneFlow(2024, "USA", "CAN"), total: 349908.153123},
	"comext_world_only.csv": {refused: "no flow between two economies"},
	"faostat_matrix.csv": {
		refused: "F0875",
		set:     []string{"products=F0875", "measure=tonnes"},
		counts:  oneFlow(2016, "IRL", "FRA"),
		total:   13371,
	},
	"trademap_2024.xls":         {counts: oneFlow(2024, "DZA", "ITA"), total: 11967.847},
	"trademap_series.csv":       {counts: oneFlow(2013, "DZA", "ITA"), total: 9016.807},
	"wits_partner_imports.xlsx": {counts: anyFlow, total: 3181983.175283},
	"wits_query.ZIP": {
		refused: "no totals",
		set:     []string{"products=27"},
		counts:  isReported,
		total:   158203.344736,
	},
	"wits_timeseries_fuels.xlsx": {
		refused: "Fuels",
		set:     []string{"products=Fuels"},
		counts:  anyFlow,
		total:   1096983.840,
	},
	"wto_guide_ch1.dta": {counts: anyFlow, total: 22279988.829162},
}

func TestEveryRealDownloadGivesItsTotalOrItsReason(t *testing.T) {
	root := testkit.RealData(t, "downloads")
	for name, want := range downloads {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			want.check(t, filepath.Join(root, name))
		})
	}

	entries, err := os.ReadDir(root)
	testkit.OK(t, err)
	for _, entry := range entries {
		if _, isTested := downloads[entry.Name()]; !isTested && entry.Name() != "README.md" {
			t.Errorf("%s has no test", entry.Name())
		}
	}
}

func (want download) check(t *testing.T, path string) {
	if want.refused != "" {
		_, err := execute(t, path, nil)
		if fault.KindOf(err) != fault.Input {
			t.Fatalf("got %v", err)
		}
		testkit.Contains(t, err.Error(), want.refused)
	}
	if want.counts == nil {
		return
	}

	var set []string
	for _, setting := range want.set {
		set = append(set, "ingest."+setting)
	}
	made := mustExecute(t, path, nil, set...)
	const lastDigit = 5e-4 // of the totals that are given with the fewest
	testkit.Within(t, "total", made.totalWhere(want.counts), want.total, lastDigit)
	if checks := made.checks(); strings.Contains(checks, "unknown_label") {
		t.Error(checks)
	}
}
