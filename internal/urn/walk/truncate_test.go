package walk

import (
	"math"
	"slices"
	"testing"

	"tradeurn/internal/stat/network"
)

func TestAHigherThresholdRemovesMoreLinks(t *testing.T) {
	cases := []struct {
		threshold float64
		want      []float64
	}{
		{0, []float64{0.1, 0.3, 0.6}},
		{0.1, []float64{0.1, 0.3, 0.6}},
		{0.3, []float64{0, 0.3, 0.6}},
		{math.Nextafter(0.3, 1), []float64{0, 0.3, 0.6}},
		{0.3 + 1e-12, []float64{0, 0, 0.6}},
		{0.5, []float64{0, 0, 0.6}},
	}
	for _, c := range cases {
		got := network.FromRows([][]float64{{1, 3, 6}, {}, {}})
		Truncate(got, c.threshold)
		want := network.FromRows([][]float64{c.want, {}, {}})
		if !slices.Equal(got.Cells, want.Cells) {
			t.Errorf("ξ = %v leaves %v", c.threshold, got.Rows())
		}
	}
}
