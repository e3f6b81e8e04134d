package calibrated

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

func TestTheLikelihoodIsAMixtureOfGammas(t *testing.T) {
	stream := sampling.NewStream(1)
	for range 50 {
		outcome, at := stream.Normal(), make([]float64, urnPredictors)
		for p := range at {
			at[p] = 1.5 * stream.Normal()
		}
		independent := func(p []float64) float64 {
			density := func(mean, shape float64) float64 {
				a := leastShape + 1/(math.Exp(-shape)+1/mostShape)
				return distuv.Gamma{Alpha: a, Beta: a / math.Exp(mean)}.Prob(math.Exp(outcome)) * math.Exp(outcome)
			}
			chance := logistic(p[turbulence] + urnOffsets[turbulence])
			return math.Log((1-chance)*density(p[calmMean], p[calmShape]+urnOffsets[calmShape]) + chance*density(p[turbulentMean], p[turbulentShape]))
		}
		b, predictors := &block{weights: column{1}, outcomes: column{outcome}}, make([]column, urnPredictors)
		for p := range predictors {
			predictors[p][0] = at[p]
		}
		testkit.Within(t, "log-likelihood", urnLikelihood(predictors, b), independent(at), 1e-6)
		for p, want := range fd.Gradient(nil, independent, at, &fd.Settings{Formula: fd.Central}) {
			testkit.Within(t, "derivative", predictors[p][0], want, 1e-4*(1+math.Abs(want)))
		}
	}
}

func TestRegressionRecoversKnownCoefficients(t *testing.T) {
	stream, examples := sampling.NewStream(2), make([]example, 20000)
	for i := range examples {
		d := &description{features: [featureCount]float64{3: stream.Normal(), 7: stream.Normal()}}
		examples[i] = example{d, 1, descriptive.Indicator(stream.Uniform() < logistic(1+0.8*d.features[3]))}
	}
	got := fitRegression(examples, []float64{0.1}, linkLikelihood(minor)).coefficients[0]
	testkit.Within(t, "slope", got[3], 0.8, 0.06)
	testkit.Within(t, "idle slope", got[7], 0, 0.06)
	testkit.Within(t, "intercept", got[featureCount]+linkOffsets[minor], 1, 0.06)
}

// Even a tiny, ragged or frozen panel must give rows of shares.
func TestEveryDrawIsARowOfShares(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		n, stream := rapid.IntRange(2, 6).Draw(r, "nodes"), sampling.NewStream(rapid.Uint64().Draw(r, "seed"))
		density, spread := rapid.SampledFrom([]float64{0.1, 0.6, 1}).Draw(r, "density"), rapid.SampledFrom([]float64{0, 0.1, 8}).Draw(r, "spread")
		p := &panel.Panel{Codes: make([]string, n), Years: []int{1, 2, 3, 4, 5}, Flows: make([][]panel.Flow, 5)}
		for year := range p.Flows {
			for cell := 1; cell < n*n; cell++ {
				if cell/n != cell%n && (cell == 1 || stream.Uniform() < density) {
					p.Flows[year] = append(p.Flows[year], panel.Flow{Exporter: int32(cell / n), Importer: int32(cell % n), Value: math.Exp(spread * stream.Normal())})
				}
			}
		}
		models, err := NewLearner(p, 5, []int{1}).Fit(t.Context(), 5, []int{1}, parallel.Pool{})
		testkit.OK(t, err)
		var draws ensemble.Draws
		new(Simulator).Draw(&draws, models[0].Row(0), 50, stream)
		for k := range draws.Samples {
			sum := 0.0
			for j := range draws.Cells {
				sum += math.Abs(draws.Cell(j)[k])
			}
			if !(math.Abs(sum-1) < 1e-12) || slices.Max(draws.Cell(0)) != 0 {
				r.Fatalf("draw %d sums to %v, from %+v", k, sum, models[0].Row(0))
			}
		}
	})
}

// Calm urns with one reinforcement are the paper's model, whose shares are Beta.
func TestEqualReinforcementGivesTheDirichlet(t *testing.T) {
	row := Row{Actual: make([]float64, 3)}
	for _, shape := range []float64{0.4, 2, 7} {
		row.Flows = append(row.Flows, Flow{Open: 1 - 1e-12, Mean: [2]float64{shape / 10, 1}, Shape: [2]float64{shape, 1}})
	}
	draws := ensemble.Draws{Summarise: true}
	new(Simulator).Draw(&draws, row, 40001, sampling.NewStream(3))
	beta, summary := distuv.Beta{Alpha: 2, Beta: 7.4}, draws.Summaries[1]
	testkit.Near(t, "mean", summary.Mean, beta.Mean(), 0.01)
	testkit.Near(t, "sd", summary.SD, beta.StdDev(), 0.02)
	testkit.Near(t, "q95", summary.Quantiles[2], beta.Quantile(0.95), 0.02)
	draws.Summarise = false
	new(Simulator).Draw(&draws, row, 40001, sampling.NewStream(3))
	testkit.Follows(t, "share", draws.Cell(1), beta.CDF)
}
