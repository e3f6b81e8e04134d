package dirichlet

import (
	"context"
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// skewedLimit has 79 partners whose flows span several decades, and 40 at the floor.
func skewedLimit(s float64) Limit {
	stream := sampling.NewStream(5)
	flows := network.NewMatrix(120)
	for j := 1; j < 80; j++ {
		flows.Row(0)[j] = math.Ceil(math.Exp(3 + 3*stream.Normal()))
	}
	return NewStart(flows, false).Limit(0, s)
}

func TestSimulationAgreesWithExactValues(t *testing.T) {
	const samples = 20_000
	for _, s := range []float64{0.001, 1, 40} {
		limit := skewedLimit(s)
		simulation, err := limit.Simulate(t.Context(), samples, sampling.NewStream(6, s))
		testkit.OK(t, err)

		partners := 0.0
		for j, cell := range limit.Cells() {
			partners += cell.PLink
			if limit.Mean[j] > 0.005 {
				testkit.Within(t, "mean", simulation.Mean[j], limit.Mean[j], 4.5*cell.SD/math.Sqrt(samples))
			}
			if simulation.Mean[j] > 0 && simulation.Mean[j] < limit.Threshold {
				t.Errorf("the mean %g is below the threshold, but kept", simulation.Mean[j])
			}
		}
		mean, standardError := simulation.Partners.MeanAndError()
		testkit.Within(t, "partners", mean, partners, 4*standardError)
		testkit.Within(t, "Herfindahl", simulation.Herfindahl, limit.Herfindahl(), 4*simulation.HerfindahlError)
	}
}

// With shares u and 1 − u for a uniform u, Σ share² has the variance 1/45.
func TestHerfindahlErrorIsItsStandardError(t *testing.T) {
	const samples = 10_000
	limit := Limit{Mean: []float64{0.5, 0.5}, Concentration: 2}
	simulation, err := limit.Simulate(t.Context(), samples, sampling.NewStream(1))
	testkit.OK(t, err)
	testkit.Near(t, "error", simulation.HerfindahlError, math.Sqrt(1.0/45/samples), 0.03)
}

func TestPartnersErrorMatchesTheSpreadOverSeeds(t *testing.T) {
	for _, s := range []float64{2, 40} {
		limit := skewedLimit(s)
		var counts, claimedErrors []float64
		for seed := range uint64(150) {
			simulation, err := limit.Simulate(t.Context(), 4000, sampling.NewStream(seed))
			testkit.OK(t, err)
			counts = append(counts, float64(descriptive.CountPositive(simulation.Mean)))
			claimedErrors = append(claimedErrors, simulation.PartnersError)
		}
		testkit.Near(t, "error", stat.Mean(claimedErrors, nil), stat.StdDev(counts, nil), 0.3)
	}
}

// Of 20 draws, a half's sum must reach 1 for its mean to reach 0.1. The halves disagree on two shares.
func TestPartnersErrorCountsDisagreements(t *testing.T) {
	sums := halfSums{{1.1, 0.9, 1.5, 0.6}, {0.9, 1.1, 3, 0.2}}
	testkit.Near(t, "error", sums.partnersError(0.1, 20), 1, 0)
}

func TestSimulationMemoryDoesNotGrowWithSamples(t *testing.T) {
	limit := skewedLimit(2)
	allocations := func(samples int) float64 {
		stream := sampling.NewStream(1)
		return testing.AllocsPerRun(3, func() {
			_, err := limit.Simulate(t.Context(), samples, stream)
			testkit.OK(t, err)
		})
	}
	few := allocations(1000)
	many := allocations(20_000)
	if many > few {
		t.Errorf("%g allocations, then %g", few, many)
	}
}

func TestSimulationStopsWhenInterrupted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := skewedLimit(2).Simulate(ctx, 100, sampling.NewStream(1))
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
