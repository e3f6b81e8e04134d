package dirichlet

import "testing"

func TestASlopeThatRisesOnlyAtTheBoundIsRounding(t *testing.T) {
	slope := func(s float64) float64 { return 2*MinS - s }
	got := findPeak(slope, MaxS)
	if got != MinS {
		t.Errorf("got %g", got)
	}
}
