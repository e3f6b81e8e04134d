package probability

import (
	"testing"

	"tradeurn/internal/testkit"
)

func boxOf(threshold float64, kept []float64, removed ...float64) box {
	b := box{threshold: threshold}
	for _, shape := range kept {
		b.totalShape += shape
		b.add(shape, true)
	}
	for _, shape := range removed {
		b.totalShape += shape
		b.add(shape, false)
	}
	return b
}

// The removed cell is all but sure to be kept, so "any" less "kept" has no digits left.
func TestInclusionAndExclusionGiveUpWhenTheyCancel(t *testing.T) {
	b := boxOf(0.3, []float64{30, 30}, 400)
	if logProb, ok := b.logProbByInclusionExclusion(); ok {
		t.Errorf("got %v", logProb)
	}
}

func TestInclusionAndExclusionAgreeWithOneInversion(t *testing.T) {
	b := boxOf(0.15, []float64{2, 0.7}, 0.5, 0.5, 1.2)
	got, ok := b.logProbByInclusionExclusion()
	if !ok {
		t.Fatal("the sum was given up")
	}
	testkit.Within(t, "logarithm", got, b.logProbByInversion(), 1e-8)
}
