package stylized

import (
	"math"
	"runtime"
	"slices"
	"testing"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/testkit"
)

func noStep() {}

// wholly observes the network of n nodes whose cells are given by a function.
func wholly(n int, weight func(i, j int) float64) Observed {
	o := Observed{WholeRow: slices.Repeat([]bool{true}, n), WholeColumn: slices.Repeat([]bool{true}, n)}
	o.N = n
	for i := range n {
		for j := range n {
			if w := weight(i, j); w > 0 && i != j {
				o.Links = append(o.Links, network.Link{From: int32(i), To: int32(j), Weight: w})
			}
		}
	}
	return o
}

// reportedBy has the exports of the first nodes of ten: 1 to each other, and some weight to each of the rest.
func reportedBy(reporters int, toOthers float64) Observed {
	o := wholly(10, func(i, j int) float64 {
		switch {
		case i >= reporters:
			return 0
		case j >= reporters:
			return toOthers
		default:
			return 1
		}
	})
	clear(o.WholeRow[reporters:])
	clear(o.WholeColumn)
	return o
}

func TestOnlyMostNodesWithNearlyAllTheWeightStandForTheNetwork(t *testing.T) {
	for _, test := range []struct {
		reporters int
		toOthers  float64
		want      int
	}{
		{1, 1, 0},
		{4, 0.001, 0},
		{5, 0.088, 5}, // 20 of 22.2
		{5, 0.089, 0},
		{9, 0.5, 9},
	} {
		if got := Measure(reportedBy(test.reporters, test.toOthers), noStep).Measured; got != test.want {
			t.Errorf("%+v: %d nodes are measured", test, got)
		}
	}
}

func TestANearlyWholeNetworkIsMeasuredWhereEveryCellIsKnown(t *testing.T) {
	facts := Measure(reportedBy(9, 0.5), noStep)
	testkit.Within(t, "density", facts.Density, 1, 0)
	testkit.Within(t, "a whole row, with its link to the last node", facts.Nodes[0].OutStrength, 8.5, 0)
	testkit.Within(t, "its clustering", facts.Nodes[0].Clustering, 1, 0)
	last := facts.Nodes[9]
	for _, unknown := range []float64{last.OutDegree, last.OutStrength, last.Clustering, facts.Nodes[0].InDegree} {
		if !math.IsNaN(unknown) {
			t.Errorf("what is not observed has a value: %+v", facts.Nodes)
		}
	}
}

func TestWholeColumnsShowTheShapeButNoDistributionOfExports(t *testing.T) {
	o := wholly(30, func(i, j int) float64 { return float64((i + 1) * min(j, 1)) })
	clear(o.WholeRow[3:])
	o.WholeColumn[0] = false
	facts := Measure(o, noStep)
	testkit.Within(t, "density", facts.Density, 1, 0)
	tail := facts.OutStrengthTail(TailOptions{Step: noStep})
	if facts.Measured != 29 || !math.IsNaN(facts.OutStrengthVariation) || tail.Verdict != NoFit {
		t.Errorf("%d measured, a variation of %v, and %+v", facts.Measured, facts.OutStrengthVariation, tail)
	}
}

// ring links each node to the next.
func ring(n int) Observed {
	o := Observed{WholeRow: slices.Repeat([]bool{true}, n), WholeColumn: slices.Repeat([]bool{true}, n)}
	o.N = n
	for i := range int32(n) {
		o.Links = append(o.Links, network.Link{From: i, To: (i + 1) % int32(n), Weight: float64(1 + i%7)})
	}
	return o
}

func TestARingTakesMemoryInProportionToItsLinks(t *testing.T) {
	const nodes, mostBytesPerLink = 2000, 4000 // one matrix would take 16,000
	o := ring(nodes)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	facts := Measure(o, noStep)
	runtime.ReadMemStats(&after)

	testkit.Within(t, "path length", facts.PathLength, nodes/2, 0)
	if perLink := (after.TotalAlloc - before.TotalAlloc) / nodes; perLink > mostBytesPerLink {
		t.Errorf("%d bytes for each link", perLink)
	}
}

func BenchmarkMeasure(b *testing.B) {
	for name, o := range map[string]Observed{
		"ring of 4900": ring(4900),
		"star of 4900": wholly(4900, func(i, j int) float64 { return float64(1 - min(i, j)) }),
		"world of 210": wholly(210, func(i, j int) float64 { return float64((i*j + i) % 3) }),
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				Measure(o, noStep)
			}
		})
	}
}
