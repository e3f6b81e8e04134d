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
	if got := LikePrior(f.Estimates); !slices.Equal(got, []string{"xi"}) {
		t.Errorf("like their priors: %v", got)
	}
	if got := f.MethodsAcceptingNothing(); !slices.Equal(got, []Method{RejectionByStrength}) {
		t.Errorf("accepting nothing: %v", got)
	}
}

func TestMethodsDisagreeIfTwoIntervalsDoNotMeet(t *testing.T) {
	between := func(name string, low, high float64, simulations int) Estimate {
		interval := Posterior{Q05: low, Q95: high}
		return Estimate{Parameter: Parameter{Name: name}, Posterior: interval, Simulations: simulations}
	}
	got := Disputed([]Estimate{
		between("alpha", 1, 2, 600), between("alpha", 2, 3, 20), between("alpha", 7, 8, 18),
		between("beta", -9, -1, 600), between("beta", -3, -2, 19), between("beta", -8, -4, 19),
	})
	if !slices.Equal(got, []string{"beta"}) {
		t.Errorf("got %v", got)
	}
}

func TestAFewSummariesOutsideAreNoMisfit(t *testing.T) {
	f := Findings{Ranges: make([]Range, 54)}
	for k := range 5 {
		f.Ranges[k].Observed = 1
		if f.Misfit() != (k == 4) {
			t.Errorf("with %d outside: %v", k+1, f.Misfit())
		}
	}
}
