package stages_test

import (
	"math"
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

// urnLinks has no values. AUT has every link, BEL and DNK have some, and CAN has none.
var urnLinks = [][]float64{{0, 1, 1, 1}, {1, 0, 1, 0}, {}, {1, 0, 1, 0}}

func TestEstimateFromLinksAlone(t *testing.T) {
	made := mustEstimateBetween(t, urnPrior, urnLinks, "estimate.binary=true", "estimate.binary_threshold=0.02")
	rows := rowsOf[results.BinaryReinforcement](made)
	var names []string
	for _, row := range rows {
		names = append(names, row.Scope+" "+row.Country)
		testkit.Near(t, "threshold", row.Threshold, 0.02, 0)
	}
	if strings.Join(names, ", ") != "global , country AUT, country BEL, country DNK" {
		t.Fatalf("got %+v", rows)
	}

	global := rows[0]
	inOrder := global.SLow < global.SMLE && global.SMLE < global.SHigh
	if !inOrder || global.Note != "" {
		t.Errorf("got %+v", global)
	}

	// The smaller s is, the surer an exporter is to keep every link.
	full := rows[1]
	onlyBoundedAbove := math.IsNaN(full.SLow) && math.IsNaN(full.SMLE) && full.SHigh > 0
	if !onlyBoundedAbove || full.Note != "the links do not bound s on both sides" {
		t.Errorf("got %+v", full)
	}
	if strings.Contains(urnNotices(made), "set stages.estimate.binary") {
		t.Error("the stage suggests what is already set")
	}
}

func TestEstimateFromLinksFollowsTheLevel(t *testing.T) {
	globalAt := func(level string) results.BinaryReinforcement {
		made := mustEstimateBetween(t, urnPrior, urnLinks, "estimate.binary=true", "estimate.level="+level)
		return rowsOf[results.BinaryReinforcement](made)[0]
	}
	narrow := globalAt("0.5")
	wide := globalAt("0.8")
	if !(wide.SLow < narrow.SLow && narrow.SHigh < wide.SHigh) {
		t.Errorf("at 50%%: %+v; at 80%%: %+v", narrow, wide)
	}
}

func TestEstimateSuggestsTheBinaryFitForDataWithoutValues(t *testing.T) {
	made := mustEstimateBetween(t, urnPrior, urnLinks)
	testkit.Contains(t, urnNotices(made), "All flows of 2001 have the same value", "set stages.estimate.binary to true")
}

func TestEstimateRefusesAHighBinaryThreshold(t *testing.T) {
	_, err := estimateBetween(t, urnPrior, urnLinks, "estimate.binary=true", "estimate.binary_threshold=0.3")
	wantUrnFault(t, err, fault.Usage, "binary_threshold is 0.3; with 4 economies it must be at most 0.225")
}
