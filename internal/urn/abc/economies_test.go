package abc

import (
	"slices"
	"testing"

	"tradeurn/internal/stat/network"
)

func linksOf(m network.Matrix) network.Sparse {
	s := network.Sparse{N: m.N}
	for cell, weight := range m.Cells {
		if weight > 0 {
			s.Links = append(s.Links, network.Link{From: int32(cell / m.N), To: int32(cell % m.N), Weight: weight})
		}
	}
	return s
}

func TestLargestEconomiesCountExportsAndImports(t *testing.T) {
	flows := network.FromRows([][]float64{ // their trade is 5, 9, 3 and 11
		{0, 0, 0, 2},
		{0, 0, 0, 9},
		{3, 0, 0, 0},
		{0, 0, 0, 0},
	})
	for limit, want := range map[int][]int{2: {1, 3}, 3: {0, 1, 3}, 9: {0, 1, 2, 3}} {
		if got := LargestEconomies(linksOf(flows), Everyone(4), limit); !slices.Equal(got, want) {
			t.Errorf("the %d largest are %v, want %v", limit, got, want)
		}
	}
	if got := LargestEconomies(linksOf(flows), []int{0, 2, 3}, 2); !slices.Equal(got, []int{0, 3}) {
		t.Errorf("without the second, they are %v", got)
	}
}

// Node 3 exports only in the first year and node 5 only in the second. Node 4 sells to node 3 alone.
func TestUrnsExportToEachOtherInBothYears(t *testing.T) {
	start := network.NewMatrix(6)
	target := network.NewMatrix(6)
	for i, j := range []int{1, 2, 0, 0, 3, 0} {
		start.Row(i)[j], target.Row(i)[j] = 1, 1
	}
	clear(target.Row(3))
	clear(start.Row(5))
	if got := Urns(linksOf(start), linksOf(target), Everyone(6)); !slices.Equal(got, []int{0, 1, 2}) {
		t.Errorf("got %v", got)
	}
}
