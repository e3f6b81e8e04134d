package network

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

// drawSparse has few different weights, so that strengths tie, and from no links to all.
func drawSparse(t *rapid.T) Sparse {
	s := Sparse{N: rapid.IntRange(1, 14).Draw(t, "nodes")}
	cell := rapid.IntRange(-rapid.IntRange(0, 30).Draw(t, "emptiness"), 4)
	for from := range int32(s.N) {
		for to := range int32(s.N) {
			if weight := cell.Draw(t, "weight"); weight > 0 && from != to {
				s.Links = append(s.Links, Link{From: from, To: to, Weight: float64(weight) / 4})
			}
		}
	}
	return s
}

func TestSparseMeasuresAreTheDenseOnes(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		s := drawSparse(t)
		m := s.Dense()
		removed := rapid.IntRange(0, s.N).Draw(t, "removed")

		// Sums of quarters are exact in any order.
		got := fmt.Sprint(s.Degrees(), s.Paths(), s.Undirected(), fmt.Sprint(s.WithoutLargest(removed)))
		want := fmt.Sprint(DegreesOf(m), Paths(m), MeasureUndirected(m), fmt.Sprint(WithoutLargest(m, removed)))
		if got != want {
			t.Fatalf("got %s\nwant %s", got, want)
		}

		binary, weighted := s.DirectedClustering()
		wantBinary, wantWeighted := DirectedClustering(m)
		near := func(a, b float64) bool { return math.Abs(a-b) < 1e-14 || math.IsNaN(a) && math.IsNaN(b) }
		if !slices.EqualFunc(slices.Concat(binary, weighted), slices.Concat(wantBinary, wantWeighted), near) {
			t.Fatalf("got %v and %v, want %v and %v", binary, weighted, wantBinary, wantWeighted)
		}
	})
}

func TestAmongKeepsTheOrderOfNodes(t *testing.T) {
	s := Sparse{N: 4, Links: []Link{
		{From: 0, To: 1, Weight: 1}, {From: 1, To: 3, Weight: 2}, {From: 3, To: 2, Weight: 3},
	}}
	if got := fmt.Sprint(s.Among([]bool{false, true, false, true})); got != "{2 [{0 1 2}]}" {
		t.Errorf("got %s", got)
	}
}
