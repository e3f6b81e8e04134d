package stages_test

import (
	"math"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

func TestTheDemoIsSoundAndTellsOfItsShock(t *testing.T) {
	made := mustExecute(t, "demo", nil)
	checks := rowsOf[results.Check](made)
	if len(checks) != 1 || checks[0].Severity != results.Info || len(made.notices) > 0 {
		t.Fatalf("got %s and %v", made.checks(), made.notices)
	}
	testkit.Contains(t, made.checks(), "invented_shock 2000 JPN", "never happened", "Japan loses 60")

	hit := map[int]float64{}
	for _, both := range rowsOf[results.BothReports](made) {
		if both.Exporter == "JPN" && both.Importer == "USA" {
			hit[both.Year] = both.ByExporter
		}
	}
	testkit.Within(t, "what is left of the flow", hit[2000]/hit[1999], 0.4, 0.1)
	testkit.Near(t, "the trade lost", checks[0].Value, 1.5*hit[2000], 1e-12)
	years := rowsOf[results.Year](made)
	testkit.Near(t, "its share", checks[0].Share, checks[0].Value/years[len(years)-1].Total, 1e-12)

	without := rowsOf[results.Check](mustExecute(t, "demo", nil, "ingest.exclude=JPN"))
	if len(without) != 1 || !math.IsNaN(without[0].Value) {
		t.Errorf("without Japan: %+v", without)
	}
}
