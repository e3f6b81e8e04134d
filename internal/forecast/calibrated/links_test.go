package calibrated

import (
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

func TestTheLikelihoodOfLinksIsBernoullis(t *testing.T) {
	// With the offset, the odds are 3 to 1 in both examples. The first link is open, and the second closed.
	predictors := []column{{math.Log(3) - 2, math.Log(3) - 2}}
	got := linkLogLikelihood(2)(predictors, &block{weights: column{2, 5}, outcomes: column{1, 0}})
	testkit.Near(t, "log-likelihood", got, 2*math.Log(0.75)+5*math.Log(0.25), 1e-12)
	testkit.Near(t, "derivative when open", predictors[0][0], 2*0.25, 1e-12)
	testkit.Near(t, "derivative when closed", predictors[0][1], 5*-0.75, 1e-12)
}

func TestWithoutExamplesLinksTendToStayAsTheyAre(t *testing.T) {
	for s, want := range map[stratum]float64{absent: 0.119, minor: 0.881, major: 0.993} {
		links := fitLinks(nil, s)
		testkit.Within(t, "chance", links.chance(&description{}), want, 0.001)
	}
}

func TestNoLinkIsCertain(t *testing.T) {
	links := fitLinks(nil, major)
	for _, logOdds := range []float64{-1000, 1000} {
		links.coefficients[0][intercept] = logOdds
		if chance := links.chance(&description{}); chance <= 0 || chance >= 1 {
			t.Errorf("log-odds of %v give a chance of %v", logOdds, chance)
		}
	}
}
