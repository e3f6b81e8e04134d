package stylized

import (
	"math"
	"testing"
)

func TestEachLimitOfATailTurnsItsVerdict(t *testing.T) {
	for _, test := range []struct {
		change func(*TailExtent)
		want   Verdict
	}{
		{func(*TailExtent) {}, Informative},
		{func(e *TailExtent) { e.Ceiling = 0 }, Informative},
		{func(e *TailExtent) { e.Index = math.NaN() }, NoFit},
		{func(e *TailExtent) { e.Index = 0 }, NoFit},
		{func(e *TailExtent) { e.Ceiling = 100 }, AtCeiling},
		{func(e *TailExtent) { e.Index = 5.01 }, TooSteep},
		{func(e *TailExtent) { e.Points = 24 }, TooFewPoints},
		{func(e *TailExtent) { e.Largest = 89 }, ShortRange},
	} {
		extent := TailExtent{Index: 5, Points: 25, Cutoff: 9, Largest: 90, Ceiling: 101}
		test.change(&extent)
		if got := extent.Verdict(); got != test.want {
			t.Errorf("%+v is %s, want %s", extent, got, test.want)
		}
	}
}

func TestShapesAndTheTopTenNeedEnoughThatDiffer(t *testing.T) {
	for i, test := range []struct{ got, want Verdict }{
		{ShapeVerdict(10, 0.05, 3), Informative},
		{ShapeVerdict(9, 1), TooFewPoints},
		{ShapeVerdict(10, 3, 0.049), LittleVariation},
		{LargestVerdict(20), Informative},
		{LargestVerdict(19), TooFewPoints},
	} {
		if test.got != test.want {
			t.Errorf("case %d is %s, want %s", i, test.got, test.want)
		}
	}
}

func TestDegreesNearTheNumberOfPartnersAreAtTheirCeiling(t *testing.T) {
	// Node i exports to the nodes before it, so the last has every possible partner.
	facts := Measure(wholly(40, func(i, j int) float64 { return float64(i - j) }), noStep)
	tail := facts.OutDegreeTail(TailOptions{Step: noStep})
	if tail.Verdict != AtCeiling || tail.OLSVerdict != AtCeiling {
		t.Errorf("got %+v", tail)
	}
}
