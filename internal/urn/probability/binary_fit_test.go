package probability

import (
	"errors"
	"math"
	"testing"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/special"
	"tradeurn/internal/testkit"
)

func TestFloorAndThresholdOfABinaryFit(t *testing.T) {
	cases := []struct {
		name             string
		prior, target    network.Matrix
		given            float64
		floor, threshold float64
	}{
		{name: "with values", prior: cycle(8, 2), target: cycle(999, 1), floor: 2, threshold: 0.001},
		{name: "with no small share", prior: cycle(8, 2), target: cycle(9, 1), floor: 2, threshold: 0.01 / 3},
		{name: "without values", prior: cycle(5, 0), target: cycle(1, 1), floor: 0.05, threshold: 0.01 / 3},
		{name: "given", prior: cycle(8, 2), target: cycle(1, 1), given: 0.3, floor: 2, threshold: 0.3},
	}
	for _, c := range cases {
		fit := must(NewBinaryFit(c.prior, c.target, c.given))
		testkit.Near(t, c.name+": floor", fit.floor, c.floor, 1e-14)
		testkit.Near(t, c.name+": threshold", fit.Threshold, c.threshold, 1e-14)
	}
}

func TestABinaryFitRefusesAThresholdThatIsTooHigh(t *testing.T) {
	_, err := NewBinaryFit(cycle(8, 2), cycle(1, 1), 0.31)
	tooHigh, ok := errors.AsType[ThresholdError](err)
	if !ok {
		t.Fatalf("got %v", err)
	}
	testkit.Near(t, "highest", tooHigh.Highest, 0.3, 1e-14)
}

// With two partners, an exporter lacks one of them with a Beta probability.
func TestRowsOfABinaryFit(t *testing.T) {
	const threshold = 0.1
	prior := network.FromRows([][]float64{{0, 0, 7}, {2, 0, 9}, {3, 3, 0}})
	target := network.FromRows([][]float64{{0, 0, 50}, {0, 0, 0}, {4, 0, 0}})
	fit := must(NewBinaryFit(prior, target, threshold))
	rows := []*Curve{fit.Row(0), fit.Row(1), fit.Row(2)}
	if rows[1] != nil {
		t.Error("an economy without exports has a curve")
	}

	joint := fit.Joint(rows)
	testkit.Near(t, "the middle knot", joint.s(curveKnots/2), math.Sqrt(2*8), 1e-14) // the floor, and an average urn
	for _, k := range []int{25, 30, 60} {
		s := joint.s(float64(k))
		first := special.Beta{A: 2 / s, B: 7 / s}.LogCDF(threshold)
		last := special.Beta{A: 3 / s, B: 3 / s}.LogCDF(threshold)
		testkit.Within(t, "the first row", rows[0].logLikelihoods[k], first, 1e-7)
		testkit.Within(t, "both", joint.logLikelihoods[k], first+last, 1e-7)
	}
}
