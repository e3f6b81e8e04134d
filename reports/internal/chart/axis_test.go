package chart

import (
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

func TestAnAxisPadsItsValues(t *testing.T) {
	root10 := math.Sqrt(10)
	for _, test := range []struct {
		name      string
		axis      Axis
		values    []float64
		low, high float64
	}{
		{"a range", Axis{}, []float64{200, 100, 150}, 96, 204},
		{"included values", Axis{Include: []float64{0}}, []float64{100}, -4, 104},
		{"undefined values", Axis{}, []float64{math.NaN(), 100, math.Inf(1), 200}, 96, 204},
		{"decades", Axis{Log: true}, []float64{1, 1e25}, 0.1, 1e26},
		{"no logarithm", Axis{Log: true, Include: []float64{0}}, []float64{-3, 1, 1e25}, 0.1, 1e26},
		{"no values", Axis{}, nil, 0.9, 1.1},
		{"only zero", Axis{}, []float64{0}, -0.5, 0.5},
		{"one value", Axis{}, []float64{-50}, -55, -45},
		{"one value, but for rounding", Axis{}, []float64{1, 1 + 1e-15}, 0.9, 1.1},
		{"one year", Axis{Years: true}, []float64{2000}, 1999, 2001},
		{"one count", Axis{Whole: true}, []float64{40}, 39, 41},
		{"one value on a log axis", Axis{Log: true}, []float64{100}, 100 / root10, 100 * root10},
	} {
		low, high := test.axis.limits(test.values)
		testkit.Near(t, test.name+": low", low, test.low, 1e-12)
		testkit.Near(t, test.name+": high", high, test.high, 1e-12)
	}
}
