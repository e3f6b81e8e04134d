package dirichlet

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distmv"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/testkit"
)

// simulatedRow draws with gonum's sampler, so that recovery does not rest on our own.
func simulatedRow(stream *sampling.Stream, cells int, s float64) Likelihood {
	weights, alpha := make([]float64, cells), make([]float64, cells)
	for j := range weights {
		weights[j] = 2 + math.Exp(1+1.5*stream.Normal())
		alpha[j] = weights[j] / s
	}
	return RowLikelihood(weights, distmv.NewDirichlet(alpha, stream).Rand(nil))
}

func TestLikelihoodIsTheDirichletDensity(t *testing.T) {
	weights, shares := []float64{3, 1, 1, 8}, []float64{0.2, 0.05, 0.15, 0.6}
	for _, s := range []float64{0.01, 1, 7, 500} {
		want := distmv.NewDirichlet(floats.ScaleTo(make([]float64, 4), 1/s, weights), nil).LogProb(shares)
		testkit.Near(t, "log-likelihood", RowLikelihood(weights, shares).Log(s), want, 1e-11)
	}
}

func TestGridEstimateEqualsAFullScan(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		l := simulatedRow(sampling.NewStream(rapid.Uint64().Draw(t, "seed")), 20, rapid.Float64Range(0.2, 40).Draw(t, "s"))
		best := 1.0
		for s := 2.0; s <= 30; s++ {
			if l.Log(s) > l.Log(best) {
				best = s
			}
		}
		if got := l.Estimate(30, 0.95).Grid; got != best {
			t.Fatalf("grid %g, scan %g", got, best)
		}
	})
}

func TestIntervalsCoverAsOftenAsTheyClaim(t *testing.T) {
	const trials = 1500
	for _, c := range []struct {
		s, level    float64
		rows, cells int
	}{{5, 0.95, 1, 150}, {0.3, 0.95, 1, 60}, {20, 0.8, 1, 100}, {5, 0.95, 30, 12}} {
		stream := sampling.NewStream(1, c.s, c.rows)
		var covered, robustlyCovered, logSum float64
		for range trials {
			rows := make([]Likelihood, c.rows)
			for i := range rows {
				rows[i] = simulatedRow(stream, c.cells, c.s)
			}
			e := Joint(rows).Estimate(200, c.level)
			logSum += math.Log(e.MLE)
			if e.Low <= c.s && c.s <= e.High {
				covered++
			}
			if low, high := RobustInterval(rows, e.MLE, c.level); low <= c.s && c.s <= high {
				robustlyCovered++
			}
		}
		margin := 3 * math.Sqrt(c.level*(1-c.level)/trials)
		testkit.Near(t, fmt.Sprint("typical estimate ", c), math.Exp(logSum/trials), c.s, 0.03)
		testkit.Within(t, fmt.Sprint("coverage ", c), covered/trials, c.level, margin)
		if c.rows > 1 {
			testkit.Within(t, "robust coverage", robustlyCovered/trials, c.level, margin)
		}
	}
}

func TestRobustIntervalWidensWhenExportersDiffer(t *testing.T) {
	stream := sampling.NewStream(2)
	var rows []Likelihood
	for i := range 40 {
		rows = append(rows, simulatedRow(stream, 100, []float64{0.5, 20}[i%2]))
	}
	e := Joint(rows).Estimate(200, 0.95)
	if low, high := RobustInterval(rows, e.MLE, 0.95); !(high-low > 3*(e.High-e.Low)) {
		t.Errorf("robust [%g, %g], plain [%g, %g]", low, high, e.Low, e.High)
	}
}

func TestUnchangedSharesPutTheMaximumOnTheBound(t *testing.T) {
	for _, scale := range []float64{1, 1e3, 1e6} {
		weights := []float64{scale, 2 * scale, 7 * scale}
		if e := RowLikelihood(weights, []float64{0.1, 0.2, 0.7}).Estimate(200, 0.95); !e.OnBound() || e.Grid != 1 {
			t.Errorf("scale %g: %+v", scale, e)
		}
	}
}

// With 1/s far above the weights, ℓ = −(k−1)/2 · ln s − D/s: the posterior is inverse gamma.
func TestPosteriorMatchesItsInverseGammaLimit(t *testing.T) {
	const k = 60
	stream, weights, shares := sampling.NewStream(3), make([]float64, k), make([]float64, k)
	for j := range weights {
		weights[j], shares[j] = 1e7, 1+1e-3*stream.Normal()
	}
	simplex.Normalise(shares)
	divergence := 0.0
	for j := range weights {
		divergence -= weights[j] * math.Log(k*shares[j])
	}
	want := distuv.InverseGamma{Alpha: (k-1)/2.0 - 1, Beta: divergence}
	got, err := RowLikelihood(weights, shares).Posterior(Prior{Max: 200}, 0.95)
	testkit.OK(t, err)
	testkit.Near(t, "mode", got.Mode, want.Mode(), 1e-5)
	testkit.Near(t, "mean", got.Mean, want.Mean(), 1e-5)
	testkit.Near(t, "variance", got.Variance, want.Variance(), 1e-5)
	testkit.Near(t, "low", got.Low, want.Quantile(0.025), 1e-5)
	testkit.Near(t, "high", got.High, want.Quantile(0.975), 1e-5)
	testkit.Near(t, "skewness", got.Skewness, 4*math.Sqrt(want.Alpha-2)/(want.Alpha-3), 1e-4)
	testkit.Near(t, "kurtosis", got.Kurtosis, 3+want.ExKurtosis(), 1e-4)
}

func TestPosteriorRespectsThePriorsBound(t *testing.T) {
	got, err := simulatedRow(sampling.NewStream(4), 100, 30).Posterior(Prior{Max: 10}, 0.95)
	testkit.OK(t, err)
	if got.Mode != 10 || !(got.Low < got.Mean && got.Mean < got.High && got.High < 10) {
		t.Errorf("%+v", got)
	}
}

func skewedLimit(s float64) Limit {
	stream, flows := sampling.NewStream(5), network.NewMatrix(120)
	for j := 1; j < 80; j++ {
		flows.Row(0)[j] = math.Ceil(math.Exp(3 + 3*stream.Normal()))
	}
	return NewStart(flows, false).Limit(0, s)
}

func TestSimulationAgreesWithExactValues(t *testing.T) {
	const samples = 20_000
	for _, s := range []float64{0.001, 1, 40} {
		limit := skewedLimit(s)
		sim, err := limit.Simulate(t.Context(), samples, sampling.NewStream(6, s))
		testkit.OK(t, err)
		partners := 0.0
		for j, cell := range limit.Cells() {
			partners += cell.PLink
			if limit.Mean[j] > 0.005 {
				testkit.Within(t, "mean", sim.Mean[j], limit.Mean[j], 4.5*cell.SD/math.Sqrt(samples))
			}
		}
		mean, standardError := sim.Partners.MeanAndError()
		testkit.Within(t, "partners", mean, partners, 4*standardError)
		testkit.Within(t, "Herfindahl", sim.Herfindahl, limit.Herfindahl(), 4*sim.HerfindahlError)
	}
}

func TestPartnersErrorMatchesTheSpreadOverSeeds(t *testing.T) {
	for _, s := range []float64{2, 40} {
		limit := skewedLimit(s)
		var counts, errors []float64
		for seed := range uint64(150) {
			sim, err := limit.Simulate(t.Context(), 4000, sampling.NewStream(seed))
			testkit.OK(t, err)
			counts, errors = append(counts, float64(descriptive.CountPositive(sim.Mean))), append(errors, sim.PartnersError)
		}
		testkit.Near(t, "error", stat.Mean(errors, nil), stat.StdDev(counts, nil), 0.3)
	}
}

func TestSimulationMemoryDoesNotGrowWithSamples(t *testing.T) {
	limit := skewedLimit(2)
	allocations := func(samples int) float64 {
		stream := sampling.NewStream(1)
		return testing.AllocsPerRun(3, func() { _, _ = limit.Simulate(t.Context(), samples, stream) })
	}
	if few, many := allocations(1000), allocations(20_000); many > few {
		t.Errorf("%g allocations, then %g", few, many)
	}
}

func TestDistances(t *testing.T) {
	a, b := []float64{0.2, 0.5, 0.3}, []float64{0.3, 0.6, 0.1}
	testkit.Near(t, "KS", simplex.KolmogorovSmirnov(a, b, ranking.Descending(a)), 0.1, 1e-12)
	testkit.Near(t, "TV", simplex.TotalVariation(a, b), 0.2, 1e-12)
}
