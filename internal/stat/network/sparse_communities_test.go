package network_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/testkit"
)

// linkedBy has a link wherever the weight is positive.
func linkedBy(n int, weight func(i, j int) float64) network.Sparse {
	s := network.Sparse{N: n}
	for k := range n * n {
		if i, j := k/n, k%n; i != j && weight(i, j) > 0 {
			s.Links = append(s.Links, network.Link{From: int32(i), To: int32(j), Weight: weight(i, j)})
		}
	}
	return s
}

func noCommunities(n int) []int { return slices.Repeat([]int{network.NoCommunity}, n) }

func modularityByDefinition(s network.Sparse, community []int) float64 {
	w := s.Dense()
	d := s.Degrees()
	total := 0.0
	for _, link := range s.Links {
		total += 2 * link.Weight
	}
	q := 0.0
	for k := range s.N * s.N {
		if i, j := k/s.N, k%s.N; community[i] == community[j] {
			chance := (d.OutStrength[i] + d.InStrength[i]) * (d.OutStrength[j] + d.InStrength[j]) / total
			q += (w.At(i, j) + w.At(j, i) - chance) / total
		}
	}
	return q
}

func TestWithoutInertiaNoSingleMoveRaisesModularity(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		n := rapid.IntRange(2, 8).Draw(t, "n")
		cells := rapid.SliceOfN(rapid.IntRange(-20, 9), n*n, n*n).Draw(t, "cells")
		cells[1] = 1
		s := linkedBy(n, func(i, j int) float64 { return float64(cells[i*n+j]) })
		earlier := rapid.SliceOfN(rapid.IntRange(network.NoCommunity, 2), n, n).Draw(t, "earlier")
		found := s.CommunitiesAfter(earlier, 0)
		if q := modularityByDefinition(s, found.Of); !(math.Abs(q-found.Modularity) < 1e-12) {
			t.Fatalf("%+v has the modularity %g", found, q)
		}
		for k := range n * found.Count {
			moved := slices.Clone(found.Of)
			moved[k%n] = k / n
			if modularityByDefinition(s, moved) > found.Modularity+1e-9 {
				t.Fatalf("%v is better than %+v", moved, found)
			}
		}
	})
}

func TestAChangeMustBeWorthItsPrice(t *testing.T) {
	// Two equal pairs, and a small node 4 that has that share of its trade with the second.
	torn := func(share float64) network.Sparse {
		weights := map[[2]int]float64{{0, 1}: 1e6, {2, 3}: 1e6, {4, 0}: 1 - share, {4, 2}: share}
		return linkedBy(5, func(i, j int) float64 { return weights[[2]int{i, j}] })
	}
	// Two pairs with that share of all trade between them. Apart, their modularity is 0.5 − share; together, 0.
	// A split or a merger costs 2 × 0.1 × 0.5.
	bridged := func(share float64) network.Sparse {
		return linkedBy(4, func(i, j int) float64 {
			if i/2 == j/2 {
				return 2 * (1 - share)
			}
			return share
		})
	}
	apart := linkedBy(4, func(i, j int) float64 { return float64(1 - (i/2+j/2)%2) })
	for _, c := range []struct {
		s       network.Sparse
		earlier []int
		inertia float64
		want    string
	}{
		{torn(0.54), noCommunities(5), 0.1, "[0 0 1 1 1]"},
		{torn(0.54), []int{0, 0, 1, 1, 0}, 0.1, "[0 0 1 1 0]"},
		{torn(0.56), []int{0, 0, 1, 1, 0}, 0.1, "[0 0 1 1 1]"},
		{bridged(0.41), []int{0, 0, 0, 0}, 0.1, "[0 0 0 0]"},
		{bridged(0.39), []int{0, 0, 0, 0}, 0.1, "[0 0 1 1]"},
		{bridged(0.59), []int{0, 0, 1, 1}, 0.1, "[0 0 1 1]"},
		{bridged(0.61), []int{0, 0, 1, 1}, 0.1, "[0 0 0 0]"},
		{apart, []int{0, 0, 0, 0}, 9, "[0 0 1 1]"},
	} {
		if got := fmt.Sprint(c.s.CommunitiesAfter(c.earlier, c.inertia).Of); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestConcentrationOfAHandWorkedNetwork(t *testing.T) {
	weights := map[[2]int]float64{{0, 1}: 1, {0, 2}: 3, {1, 2}: 3}
	out, in := linkedBy(3, func(i, j int) float64 { return weights[[2]int{i, j}] }).Concentrations()
	want := "[{0.625 2 0.75} {1 2 1} {NaN -1 NaN}] [{NaN -1 NaN} {1 0 1} {0.5 0 0.5}]"
	if got := fmt.Sprint(out, in); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
