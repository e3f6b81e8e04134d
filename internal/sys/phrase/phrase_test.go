package phrase

import (
	"math"
	"testing"
)

func TestPhrases(t *testing.T) {
	for _, pair := range [][2]string{
		{Whole(1234567), "1,234,567"}, {Fixed(-0.004, 2), "0.00"}, {Fixed(-1234.5, 1), "−1,234.5"}, {Number(math.NaN()), Undefined},
		{Number(9.996), "10.0"}, {Number(0.001), "0.00100"}, {Number(12345.6), "12,346"}, {Number(3e-9), "3.00e-09"},
		{Percent(0.99999), ">99.9%"}, {Percent(1e-9), "<0.01%"}, {Percent(0.0042), "0.42%"}, {Percent(1), "100.0%"},
		{Money(999.7), "$1.00 billion"}, {Money(0.25), "$250,000"}, {Money(-17.2e6), "−$17.2 trillion"},
		{Count(1, "economy"), "1 economy"}, {Count(2, "economy"), "2 economies"},
		{List([]string{"a", "b", "c", "d"}, 2), "a, b and 2 more"}, {Years([]int{1990, 1991, 1992, 1995}), "1990–1992 and 1995"},
	} {
		if pair[0] != pair[1] {
			t.Errorf("got %s, want %s", pair[0], pair[1])
		}
	}
}
