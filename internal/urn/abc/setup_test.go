package abc

import (
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
	"tradeurn/internal/urn/walk"
)

// The values maximise SciPy's Dirichlet density.
func TestOwnSAgainstPython(t *testing.T) {
	own := ownS(sixUrns(), twoTriangles(), 0.5)
	for i, want := range []float64{1.4295, 0.283643, 0.505344, 3.03834, 2.61076, 0.920646} {
		testkit.Near(t, "s", own[i], want, 1e-5)
	}
}

func TestAnExporterThatDidNotMoveGetsTheMedianS(t *testing.T) {
	target := twoTriangles()
	copy(target.Row(0), sixUrns().Row(0))
	own := ownS(sixUrns(), target, 0.5)
	testkit.Near(t, "s", own[0], median(own[1:]), 0)
}

// afterAWalk is a setup with nothing but its networks. The target is the end of a walk of the median length with α = 5.
func afterAWalk(t *testing.T) Setup {
	t.Helper()
	const n, steps = 20, 173
	start := gravitySetup(n).Start
	target := network.NewMatrix(n)
	s := walk.Reinforcement{Alpha: slices.Repeat([]float64{5}, n)}
	testkit.OK(t, new(walk.Walker).Run(t.Context(), target, start, s, 0, n*steps, sampling.NewStream(4)))
	return Setup{Start: start, Floor: start.SmallestPositive(), Target: target}
}

func mustComplete(t *testing.T, s Setup) Setup {
	t.Helper()
	completed, err := s.Completed(t.Context())
	testkit.OK(t, err)
	return completed
}

func TestAlphasPriorSurroundsTheAlphaThatMadeTheData(t *testing.T) {
	s := mustComplete(t, afterAWalk(t))
	testkit.Within(t, "ln of the pace over the truth", math.Log(s.Priors[Alpha].High/alphaReach/5), 0, 0.4)
	if s.Priors[Alpha].Low > 5.0/3 || s.Restarts {
		t.Errorf("α has the prior %+v, with restarts %v", s.Priors[Alpha], s.Restarts)
	}
	testkit.Near(t, "the median centre", median(s.Centres), 1, 1e-12)

	xi := s.Priors[Threshold]
	least := s.Target.Shares().SmallestPositive()
	if xi.Low >= least || xi.High <= least || xi.High > 1.0/20 {
		t.Errorf("ξ has the prior %+v, and the smallest share is %v", xi, least)
	}
}

func TestPriorsFollowTheUnitAndNotTheSeed(t *testing.T) {
	base := afterAWalk(t)
	base.Centred = [Kinds]bool{Alpha: true}
	usual := mustComplete(t, base)
	for _, factor := range []float64{1e-12, 1e15} {
		scaled := base
		scaled.Start = base.Start.Clone()
		scaled.Target = base.Target.Clone()
		floats.Scale(factor, scaled.Start.Cells)
		floats.Scale(factor, scaled.Target.Cells)
		scaled.Floor *= factor
		scaled.Seed++
		for kind, prior := range mustComplete(t, scaled).Priors {
			by := factor
			if Kind(kind) == Threshold || Kind(kind) == Spread {
				by = 1
			}
			testkit.Near(t, Kind(kind).String(), prior.Low/by, usual.Priors[kind].Low, 1e-6)
			testkit.Near(t, Kind(kind).String(), prior.High/by, usual.Priors[kind].High, 1e-6)
		}
	}
}

// Three quarters of the economies buy nothing, so the paper's walk never comes to them. Their shares do move.
func TestWalksRestartOnlyIfThatIsNeededAndLeftOpen(t *testing.T) {
	s := afterAWalk(t)
	for i := range s.Start.N {
		clear(s.Start.Row(i)[5:])
		clear(s.Target.Row(i)[5:])
	}
	s.Floor = 1e-9
	if !mustComplete(t, s).Restarts {
		t.Error("the walks do not restart")
	}

	s.Steps = Prior{Low: 40, High: 40}
	s.Priors[BetaTerm] = Prior{Low: -1, High: 0}
	given := mustComplete(t, s)
	if given.Restarts || given.Steps != s.Steps || given.Priors[BetaTerm] != s.Priors[BetaTerm] {
		t.Errorf("got restarts %v, the steps %+v and the priors %+v", given.Restarts, given.Steps, given.Priors)
	}
}

func TestSharesThatStayGiveNoPriors(t *testing.T) {
	s := gravitySetup(5)
	s.Target = s.Start.Clone()
	floats.Scale(1.1, s.Target.Cells)
	if _, err := s.Completed(t.Context()); !errors.Is(err, ErrNoMovement) {
		t.Errorf("got %v", err)
	}
}
