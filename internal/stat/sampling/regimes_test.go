package sampling

import (
	"fmt"
	"slices"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/testkit"
)

func ascendingShocks(stream *Stream, n int) []float64 {
	shocks := make([]float64, n)
	for k := range shocks {
		shocks[k] = stream.Normal()
	}
	slices.Sort(shocks)
	return shocks
}

// numbersOf lists the marked draws of each kind.
func numbersOf(marks [2][]uint64) (lists [2][]int) {
	for kind, words := range marks {
		for k := range len(words) * kernel.RunLength {
			if words[k/kernel.RunLength]>>(k%kernel.RunLength)&1 == 1 {
				lists[kind] = append(lists[kind], k)
			}
		}
	}
	return lists
}

func TestChanceGivenAveragesToTheEventsOwn(t *testing.T) {
	const probit = -0.7
	for _, loading := range []float64{0, 0.3, 0.9} {
		weighted := func(shock float64) float64 {
			return ChanceGiven(probit, loading, shock) * distuv.UnitNormal.Prob(shock)
		}
		mean := quad.Fixed(weighted, -9, 9, 200, nil, 0)
		testkit.Near(t, fmt.Sprint("loading ", loading), mean, distuv.UnitNormal.CDF(probit), 1e-10)
	}
	testkit.Near(t, "by hand", ChanceGiven(0.2, 0.6, 1), distuv.UnitNormal.CDF(1), 1e-15)
}

func TestRegimesHaveTheirChances(t *testing.T) {
	const (
		n            = 5*draws + 3
		open         = 0.3
		loading      = 0.6
		secondChance = 0.25
	)
	probit := distuv.UnitNormal.Quantile(open)
	stream := NewStream(1)
	shocks := ascendingShocks(stream, n)

	lists := numbersOf(new(Regimes).Mark(stream, shocks, probit, loading, secondChance))
	firsts, seconds := lists[0], lists[1]
	testkit.Within(t, "first", float64(len(firsts))/n, open*(1-secondChance), 0.004)
	testkit.Within(t, "second", float64(len(seconds))/n, open*secondChance, 0.003)

	// The mean of a normal variable, given that one correlated with it passed a threshold.
	mean := 0.0
	for _, k := range firsts {
		mean += shocks[k] / float64(len(firsts))
	}
	testkit.Within(t, "mean shock of open draws", mean, loading*distuv.UnitNormal.Prob(probit)/open, 0.02)
}

// With few draws a run spans very different shocks, so that many draws are in doubt.
func TestEachDrawIsOpenWithItsOwnChance(t *testing.T) {
	const (
		repeats      = 4000
		probit       = 0.2
		loading      = 0.8
		secondChance = 0.4
	)
	stream := NewStream(2)
	shocks := ascendingShocks(stream, 19)
	var regimes Regimes

	var counts [2][19]float64 // by kind, then by draw
	for range repeats {
		var listed [19]bool
		for kind, list := range numbersOf(regimes.Mark(stream, shocks, probit, loading, secondChance)) {
			for _, k := range list {
				if listed[k] {
					t.Fatalf("draw %d is listed twice", k)
				}
				listed[k] = true
				counts[kind][k]++
			}
		}
	}

	for k, shock := range shocks {
		open := ChanceGiven(probit, loading, shock)
		checkCount(t, fmt.Sprint("the first kind in draw ", k), counts[0][k], repeats, open*(1-secondChance))
		checkCount(t, fmt.Sprint("the second kind in draw ", k), counts[1][k], repeats, open*secondChance)
	}
}
