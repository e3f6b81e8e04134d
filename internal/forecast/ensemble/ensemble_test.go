package ensemble

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func expectValues(t *testing.T, what string, got []float64, want ...float64) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func TestNormalisingMakesSharesAndFallsBackWithoutWeight(t *testing.T) {
	weights := [][]float64{{1, 0, 0, 1e-320}, {3, 8, 0, 0}}
	var draws Draws
	for range 2 { // the second time in used memory
		draws.Resize(2, 4)
		draws.Normalise([]float64{0.5, 0.5}, func(j int, cell []float64) { copy(cell, weights[j]) })
		expectValues(t, "first cell", draws.Cell(0), 0.25, 0, 0.5, 0.5)
		expectValues(t, "second cell", draws.Cell(1), 0.75, 1, 0.5, 0.5)
		expectValues(t, "partners", draws.Partners, 2, 1, 2, 2)
		expectValues(t, "Herfindahl", draws.Herfindahl, 0.625, 1, 0.5, 0.5)
	}
}

func TestMeasuringCountsTheSharesThatReachTheThreshold(t *testing.T) {
	var draws Draws
	draws.Resize(2, 2)
	copy(draws.Cell(0), []float64{0.25, 0.125})
	copy(draws.Cell(1), []float64{0.75, 0.875})
	draws.Measure(0.25)
	expectValues(t, "partners", draws.Partners, 2, 1)
	expectValues(t, "a share below the threshold", draws.Cell(0), 0.25, 0.125)

	draws.Clear()
	expectValues(t, "a cleared cell", draws.Cell(1), 0, 0)
}

func TestSummariesAgreeWithTheSortedShares(t *testing.T) {
	const cells, samples = 3, 501
	draw := func(draws *Draws) {
		stream := sampling.NewStream(1)
		draws.Resize(cells, samples)
		draws.Normalise([]float64{1, 0, 0}, func(j int, weights []float64) {
			for k := range weights {
				weights[k] = max(stream.Normal()+float64(j), 0)
			}
		})
	}
	var plain Draws
	summarised := Draws{Summarise: true}
	draw(&plain)
	draw(&summarised)

	expectValues(t, "partners", summarised.Partners, plain.Partners...)
	for j, got := range summarised.Summaries {
		shares := slices.Sorted(slices.Values(plain.Cell(j)))
		testkit.Near(t, "mean", got.Mean, stat.Mean(shares, nil), 1e-12)
		testkit.Near(t, "sd", got.SD, stat.StdDev(shares, nil), 1e-12)
		testkit.Near(t, "positive", got.Positive, float64(descriptive.CountPositive(shares))/samples, 1e-12)
		testkit.Near(t, "q05", got.Quantiles.Q05, ranking.Quantile(shares, 0.05), 1e-12)
		testkit.Near(t, "q50", got.Quantiles.Q50, ranking.Quantile(shares, 0.5), 1e-12)
		testkit.Near(t, "q95", got.Quantiles.Q95, ranking.Quantile(shares, 0.95), 1e-12)
	}
}

func TestAConstantShareHasNoSpread(t *testing.T) {
	draws := Draws{Summarise: true}
	for samples := 2; samples < 30; samples++ { // at some of these, the sum of squares rounds below its least
		draws.Resize(1, samples)
		copy(draws.Cell(0), slices.Repeat([]float64{0.1}, samples))
		draws.Measure(AnyLink)
		testkit.Within(t, "sd", draws.Summaries[0].SD, 0, 1e-8)
	}
}

func TestMostSamplesFillFourGibibytes(t *testing.T) {
	if got := MostSamples(256); got != 1<<21 {
		t.Errorf("got %d", got)
	}
}
