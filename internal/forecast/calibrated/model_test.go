package calibrated

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// Even a tiny, ragged or frozen panel must give rows of shares.
func TestEveryDrawIsARowOfShares(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		nodes := rapid.IntRange(2, 6).Draw(r, "nodes")
		stream := sampling.NewStream(rapid.Uint64().Draw(r, "seed"))
		density := rapid.SampledFrom([]float64{0.1, 0.6, 1}).Draw(r, "density")
		spread := rapid.SampledFrom([]float64{0, 0.1, 8}).Draw(r, "spread")
		p := inventPanel(nodes, 5, func(_, i, j int) float64 {
			alwaysOpen := i == 0 && j == 1
			if alwaysOpen || stream.Uniform() < density {
				return math.Exp(spread * stream.Normal())
			}
			return 0
		})

		row := fitAt(t, p, 5, 1)[0].Row(0)
		var draws ensemble.Draws
		new(Simulator).Draw(&draws, row, 50, stream)
		if slices.Max(draws.Cell(0)) != 0 {
			r.Fatalf("the exporter sells to itself, from %+v", row)
		}
		for k := range draws.Samples {
			sum := 0.0
			for j := range draws.Cells {
				sum += math.Abs(draws.Cell(j)[k])
			}
			if !(math.Abs(sum-1) < 1e-12) {
				r.Fatalf("draw %d sums to %v, from %+v", k, sum, row)
			}
		}
	})
}

func TestARowFollowsTheNodesOfTheOrigin(t *testing.T) {
	const gone = 1
	p := inventPanel(4, 5, func(year, i, j int) float64 {
		if year == 5 && (i == gone || j == gone) {
			return 0
		}
		return float64(year + 10*j)
	})
	row := fitAt(t, p, 5, 1)[0].Row(2)
	if !slices.Equal(row.Actual, []float64{5.0 / 40, 0, 35.0 / 40}) || row.Flows[1] != (Flow{}) {
		t.Errorf("got %+v", row)
	}
	if row.Flows[0].Calm.Mean >= row.Flows[2].Calm.Mean {
		t.Errorf("the smaller market has the larger mean: %+v", row.Flows)
	}
}

func TestARowsCalmUrnsAreNarrowed(t *testing.T) {
	model := fitAt(t, raggedPanel(), 8, 1)[0]
	want := make([]Flow, 9)
	for j := 1; j < len(want); j++ {
		d := model.history.describe(0, j)
		want[j] = model.flow(&d)
	}
	asFitted := slices.Clone(want)
	narrowCalmUrns(want)
	if got := model.Row(0).Flows; !slices.Equal(got, want) || slices.Equal(got, asFitted) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
