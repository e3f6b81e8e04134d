package panel

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

func TestCompareMatchesFlowsByCodeNotByNode(t *testing.T) {
	withoutB := &Panel{
		Codes: []string{"A", "C", "D"},
		Years: []int{2010},
		Flows: [][]Flow{{flowOf(0, 2, 30), flowOf(1, 0, 20), flowOf(2, 0, 50), flowOf(2, 1, 10)}},
	}
	want := []string{"{A C 1 0 4 30}", "{A D 3 30 4 30}", "{C A 0 20 0 20}", "{D A 5 50 5 60}", "{D C 0 10 5 60}"}

	var forward, backward []string
	Compare(gappedPanel(), 2001, withoutB, 2010, func(d Difference) {
		forward = append(forward, fmt.Sprint(d))
	})
	Compare(withoutB, 2010, gappedPanel(), 2001, func(d Difference) {
		d.Before, d.After = d.After, d.Before
		d.TotalBefore, d.TotalAfter = d.TotalAfter, d.TotalBefore
		backward = append(backward, fmt.Sprint(d))
	})
	if !slices.Equal(forward, want) || !slices.Equal(backward, want) {
		t.Errorf("got %v, and the other way round %v", forward, backward)
	}
}

func TestRoundingIsNoDifference(t *testing.T) {
	nan := math.NaN()
	for _, c := range []struct {
		a, b float64
		want bool
	}{
		{1e12, 1e12 + 1, false},
		{1, 1 + 1e-8, true},
		{0, 1e-300, true},
		{0, 0, false},
		{-1, -1, false},
		{nan, 0, true},
		{nan, nan, false},
	} {
		if Differs(c.a, c.b) != c.want || Differs(c.b, c.a) != c.want {
			t.Errorf("%v and %v: want %v", c.a, c.b, c.want)
		}
	}
}
