package calibrated

import (
	"testing"

	"tradeurn/internal/testkit"
)

func TestTheDesignIsCentredAndWeighsItsEffectiveSize(t *testing.T) {
	examples := []example{
		{description: &description{features: [featureCount]float64{2}}, weight: 10},
		{description: &description{features: [featureCount]float64{-4}}, weight: 10},
		{description: &description{features: [featureCount]float64{5}}, weight: 20 / (0.95 * 0.95)},
	}
	all := poolSteps([]*design{newDesign(examples[:2]), newDesign(nil), newDesign(examples[2:])})
	seen := all.seen
	if seen.low[0] != -4 || seen.high[0] != 5 {
		t.Errorf("the range is %v to %v", seen.low[0], seen.high[0])
	}
	testkit.Near(t, "mean", seen.mean[0], 2, 1e-15)

	// The effective size is 40² / 600 = 8/3, so the weights become ⅔, ⅔ and 4/3.
	moments := all.moments
	testkit.Near(t, "the earliest weight", all.factors[2]*examples[2].weight, 4.0/3, 1e-15)
	testkit.Near(t, "Σ w", moments[intercept*terms+intercept], 8.0/3, 1e-15)
	testkit.Within(t, "Σ w x", moments[intercept], 0, 1e-14)
	testkit.Near(t, "Σ w x²", moments[0], 36*2.0/3+9*4.0/3, 1e-15)
}
