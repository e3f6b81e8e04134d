package backtest

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/testkit"
)

func TestSizeClassesHoldTheirLowerBounds(t *testing.T) {
	for want, shares := range map[string][]float64{
		"none":          {0},
		"below 0.01%":   {1e-300, 0.000099},
		"0.01% to 0.1%": {0.0001, 0.00099},
		"0.1% to 1%":    {0.001, 0.0099},
		"1% to 10%":     {0.01, 0.099},
		"10% and more":  {0.1, 1},
	} {
		for _, share := range shares {
			if got := sizeClasses[sizeOf(share)].name; got != want {
				t.Errorf("%v is in %q, want %q", share, got, want)
			}
		}
	}
}

// hundredths are the draws 0.01, 0.02, …, 0.99, whose quantile p is p.
func hundredths() []float64 {
	return floats.Span(make([]float64, 99), 0.01, 0.99)
}

func TestEachLevelCountsItsOwnInterval(t *testing.T) {
	var scored tally
	for k := range 100 {
		scored.addFlow(hundredths(), 0.01, flowOutcome{before: 0.5, after: (float64(k) + 0.5) / 100, weight: 1})
	}
	got := scored.scores(&scored)
	testkit.Near(t, "at 50%", got.Coverage50, 0.5, 1e-12)
	testkit.Near(t, "at 80%", got.Coverage80, 0.8, 1e-12)
	testkit.Near(t, "at 90%", got.Coverage90, 0.9, 1e-12)
	testkit.Near(t, "at 90%, by trade", got.Coverage90Weighted, 0.9, 1e-12)
}

func TestOneFlowByHand(t *testing.T) {
	// E|X − y| = (0.35 + 0.25 + 0.15 + 0.35) / 4, and the six pairs lie 2.2 apart in all.
	const crps = 0.275 - 2.2/12
	var scored tally
	scored.addFlow([]float64{0, 0.1, 0.2, 0.7}, 0.1, flowOutcome{before: 0.02, after: 0.35, weight: 0.25})
	checkFields(t, "the class of 1% to 10%", scored.bySize[4], sums{
		flows:               1,
		crps:                crps,
		medianError:         0.35 - 0.15,
		brier:               0.25*0.25 - 0.75*0.25/3,
		covered50:           1,
		covered80:           1,
		covered90:           1,
		weightedCRPS:        0.25 * crps,
		weightedMedianError: 0.25 * 0.2,
		value:               0.25 * 0.02,
		coveredValue:        0.25 * 0.02,
	})
	testkit.Near(t, "the PIT from 0.6 to 0.8", floats.Sum(scored.pit[12:16]), 1, 1e-12)
}

// Picking flows by their outcome would pick those that grew, and no forecast could be calibrated on them.
func TestCoverageAndThePITCountFlowsThatWereLargeAtTheOrigin(t *testing.T) {
	for _, c := range []struct {
		flow flowOutcome
		want float64
	}{
		{flowOutcome{before: 0.001, after: 0}, 1},
		{flowOutcome{before: 0.00099, after: 0.5}, 0},
	} {
		var scored tally
		scored.addFlow(hundredths(), 0.01, c.flow)
		testkit.Within(t, fmt.Sprint("large flows for ", c.flow), scored.large().flows, c.want, 0)
		testkit.Within(t, fmt.Sprint("the PIT for ", c.flow), floats.Sum(scored.pit[:]), c.want, 1e-12)
		testkit.Within(t, fmt.Sprint("all flows for ", c.flow), scored.all().flows, 1, 0)
	}
}

// distinctSums has a different value in every field, each times a factor.
func distinctSums(factor float64) sums {
	return sums{
		flows:               factor * 100,
		crps:                factor * 2,
		medianError:         factor * 3,
		brier:               factor * 5,
		covered50:           factor * 47,
		covered80:           factor * 79,
		covered90:           factor * 89,
		weightedCRPS:        factor * 7,
		weightedMedianError: factor * 11,
		value:               factor * 16,
		coveredValue:        factor * 13,
	}
}

func TestAddingWeighsEveryField(t *testing.T) {
	distinct := func(factor float64) tally {
		scored := tally{rows: factor * 7, partnersCovered: factor * 5,
			trade: factor * 0.5, herfindahlCovered: factor * 3}
		scored.bySize[2] = distinctSums(factor)
		scored.pit[11] = factor
		return scored
	}
	total := distinct(1)
	other := distinct(2)
	total.add(&other, 1.5)
	if want := distinct(4); total != want {
		t.Errorf("got %+v, want %+v", total, want)
	}
}
