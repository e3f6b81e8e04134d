package calibrated

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func TestWhichHorizonsAreFitted(t *testing.T) {
	long := []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}
	for _, c := range []struct {
		years   []int
		horizon int
		want    []int
	}{
		{long, 1, []int{1}},
		{long, 3, []int{1, 5}},
		{long, 5, []int{1, 5}},
		{long, 7, []int{1, 5, 7}},
		{long[:6], 2, []int{1, 3}},
		{[]int{2, 4, 6, 8, 10}, 4, []int{2, 4}},
		{[]int{10, 20, 30, 40}, 10, []int{10}},
	} {
		if got := anchorsOf(c.years, slices.Max(c.years), c.horizon); !slices.Equal(got, c.want) {
			t.Errorf("years %v, horizon %d: got %v, want %v", c.years, c.horizon, got, c.want)
		}
	}
}

func TestBetweenTheAnchorsARandomWalksVarianceGrowsWithTheHorizon(t *testing.T) {
	near := Flow{POpen: 0.999, PTurbulent: 0.1, Calm: Urn{0.1, 1000}, Turbulent: Urn{0.1, 100}}
	far := Flow{POpen: 0.999, PTurbulent: 0.1, Calm: Urn{0.1, 200}, Turbulent: Urn{0.1, 20}}
	got := between(near.ranged(), far.ranged(), placeBetween(1, 5, 2))
	testkit.Near(t, "calm shape", got.Calm.Shape, 500, 0.02)
	testkit.Near(t, "turbulent shape", got.Turbulent.Shape, 50, 0.02)
	testkit.Near(t, "mean", got.Calm.Mean, 0.1, 1e-12)
}

// Here shares only scatter about fixed levels, so the fits alone would give no wider range at a longer horizon.
func TestRangesWidenWithTheHorizonWhicheverOthersAreAskedFor(t *testing.T) {
	const nodes, origin = 10, 12
	stream := sampling.NewStream(21)
	p := inventPanel(nodes, origin, func(_, i, j int) float64 {
		return math.Exp(0.3*float64(j) + 0.1*float64(i+1)*stream.Normal())
	})
	models := fitAt(t, p, origin, 1, 2, 3, 4, 5)
	if alone := fitAt(t, p, origin, 3)[0]; !reflect.DeepEqual(alone.Row(0), models[2].Row(0)) {
		t.Error("the forecast at three years depends on the other horizons")
	}
	models[0].history.eachFlow(p.Exporters(origin), func(i, j int, _ stratum, _ float64) {
		d := models[0].history.describe(i, j)
		var widths []float64
		for _, model := range models {
			widths = append(widths, model.flow(&d).width())
		}
		if !slices.IsSorted(widths) {
			t.Errorf("from %d to %d, the ranges are %v", i, j, widths)
		}
	})
}
