package abc

import (
	"math"
	"slices"
	"testing"
)

func TestFindingsGatherTheDoubtfulEstimates(t *testing.T) {
	estimate := func(method Method, name string, width float64, simulations int) Estimate {
		return Estimate{
			Method:      method,
			Parameter:   Parameter{Name: name},
			Posterior:   Posterior{Width: width},
			Simulations: simulations,
		}
	}
	f := Findings{Estimates: []Estimate{
		estimate(Forest, "alpha", 0.3, 2000),
		estimate(Forest, "xi", 0.9, 2000),
		estimate(RejectionByDegree, "alpha", 1, 1),
		estimate(RejectionByDegree, "xi", 1, 1),
		estimate(RejectionByStrength, "alpha", math.NaN(), 0),
		estimate(RejectionByStrength, "xi", math.NaN(), 0),
	}}
	if got := f.ParametersLikePrior(); !slices.Equal(got, []string{"xi"}) {
		t.Errorf("like their priors: %v", got)
	}
	if got := f.MethodsAcceptingNothing(); !slices.Equal(got, []Method{RejectionByStrength}) {
		t.Errorf("accepting nothing: %v", got)
	}
}
