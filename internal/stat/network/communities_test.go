package network

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/testkit"
)

// modularityByDefinition sums over all pairs of nodes.
func modularityByDefinition(w Matrix, community []int) float64 {
	strength := DegreesOf(w).OutStrength
	total := floats.Sum(strength)
	sum := 0.0
	for i := range w.N {
		for j := range w.N {
			if community[i] == community[j] {
				sum += w.At(i, j) - strength[i]*strength[j]/total
			}
		}
	}
	return sum / total
}

func TestCommunitiesFindPlantedGroups(t *testing.T) {
	const groups = 4
	m := randomMatrix(1, 40, 0.3)
	var want []int
	for i := range m.N {
		want = append(want, i%groups)
		for j := i % groups; j < i; j += groups {
			m.Row(i)[j] += 200
		}
	}

	partition := Communities(m.Symmetric())
	if partition.Count != groups || !slices.Equal(partition.Of, want) {
		t.Errorf("%d communities: %v", partition.Count, partition.Of)
	}
}

// The method ends only when, among the merged nodes, no move gains. Such a move is the joining of two communities.
func TestNoTwoCommunitiesGainByJoining(t *testing.T) {
	for seed := range uint64(10) {
		w := randomMatrix(seed, 50, 0.08).Symmetric()
		partition := Communities(w)
		testkit.Near(t, "modularity", partition.Modularity, modularityByDefinition(w, partition.Of), 1e-12)

		for kept := range partition.Count {
			for absorbed := range kept {
				joined := slices.Clone(partition.Of)
				for i := range joined {
					if joined[i] == absorbed {
						joined[i] = kept
					}
				}
				if modularityByDefinition(w, joined) > partition.Modularity+1e-12 {
					t.Errorf("seed %d: communities %d and %d should be one", seed, absorbed, kept)
				}
			}
		}
	}
}

func TestNoNodeGainsByAFurtherMove(t *testing.T) {
	w := randomMatrix(1, 30, 0.15).Symmetric()
	community := moveNodes(w, floats.Sum(w.Cells))
	reached := modularityByDefinition(w, community)

	for i := range w.N {
		for j, weight := range w.Row(i) {
			moved := slices.Clone(community)
			moved[i] = community[j]
			if weight > 0 && modularityByDefinition(w, moved) > reached+1e-12 {
				t.Errorf("node %d should join node %d", i, j)
			}
		}
	}
}

func TestWithoutLinksEachNodeIsACommunity(t *testing.T) {
	partition := Communities(NewMatrix(3))
	if partition.Count != 3 || !slices.Equal(partition.Of, []int{0, 1, 2}) || !math.IsNaN(partition.Modularity) {
		t.Errorf("got %+v", partition)
	}
}
