package chart

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

func TestTicksAreRound(t *testing.T) {
	for _, test := range []struct {
		name      string
		axis      Axis
		low, high float64
		most      int
		want      string
	}{
		{"ones", Axis{}, 0, 4, 5, "0 1 2 3 4"},
		{"twos", Axis{}, 0, 10, 6, "0 2 4 6 8 10"},
		{"quarters", Axis{}, 0, 10, 5, "0 2.5 5 7.5 10"},
		{"tenths, about zero", Axis{}, -0.15, 0.35, 5, "−0.1 0 0.1 0.2 0.3"},
		{"no fractions of a count", Axis{Whole: true}, 0, 10, 5, "0 5 10"},
		{"quarters of a hundred", Axis{Whole: true}, 0, 100, 5, "0 25 50 75 100"},
		{"a short count", Axis{Whole: true}, -0.1, 2.1, 9, "0 1 2"},
		{"no quarters of a century", Axis{Years: true}, 1900, 2000, 5, "1900 1950 2000"},
		{"shares", Axis{Percent: true}, 0, 0.05, 3, "0% 2% 4%"},
		{"millions", Axis{}, 0, 1.5e6, 4, "0 500,000 1m 1.5m"},
		{"less than a decade", Axis{Log: true}, 21, 49, 3, "30 40"},
		{"three to a decade", Axis{Log: true}, 0.9, 110, 7, "1 2 5 10 20 50 100"},
		{"two to a decade", Axis{Log: true}, 0.9, 110, 5, "1 3 10 30 100"},
		{"one to a decade", Axis{Log: true}, 0.9, 110, 3, "1 10 100"},
		{"crowded, but only one decade", Axis{Log: true}, 1.1, 21, 3, "2 5 10 20"},
		{"crowded, but only two decades", Axis{Log: true}, 1.1, 99, 3, "3 10 30"},
		{"every third decade", Axis{Log: true}, 0.5, 2e12, 5, "1 1,000 1m 1bn 1e+12"},
	} {
		var labels []string
		for _, tick := range test.axis.ticks(test.low, test.high, test.most) {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}

func TestEveryRangeHasDistinctTicksInsideIt(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		axis := Axis{Log: rapid.Bool().Draw(t, "log")}
		first := math.Pow(10, rapid.Float64Range(-9, 13).Draw(t, "exponent"))
		second := first * math.Pow(10, rapid.Float64Range(0.001, 12).Draw(t, "decades"))
		most := rapid.IntRange(smallestTickLimit, 12).Draw(t, "most")
		low, high := axis.limits([]float64{first, second})

		ticks := axis.ticks(low, high, most)
		crowded := !axis.Log && len(ticks) > most
		if len(ticks) == 0 || crowded {
			t.Fatalf("%d ticks from %g to %g", len(ticks), low, high)
		}
		for i, tick := range ticks {
			repeated := i > 0 && tick.Label == ticks[i-1].Label
			if tick.Value < low || tick.Value > high || repeated {
				t.Fatalf("ticks from %g to %g: %v", low, high, ticks)
			}
		}
	})
}
