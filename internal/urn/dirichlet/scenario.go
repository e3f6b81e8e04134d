package dirichlet

import (
	"context"
	"math"

	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
)

// Scenario is one of two forecasts to compare.
type Scenario struct {
	Start  Start            // the network that it sets out from
	Stream *sampling.Stream // the source of its draws
}

// Distance is how far apart two forecasts of an exporter's shares lie, as a share of its exports.
type Distance struct {
	Simulated float64 // between the means of the draws, as in the paper
	Exact     float64 // between the exact means, with shares below ξ removed
	Floored   float64 // between the exact means before that: the starting shares, with zeros raised to the floor
	Actual    float64 // between the starting shares as they were observed
	Noise     float64 // the size of what Monte Carlo noise alone would make of two equal forecasts
}

// Comparison holds two measures of the distance between two scenarios.
type Comparison struct {
	KS Distance // Kolmogorov-Smirnov: the largest gap between the cumulative shares
	TV Distance // total variation: half of Σ |difference|
}

// CompareScenarios forecasts exporter i from two starts with the same s, and measures how far the forecasts differ
// (the paper's Section 3 and Figure 2d). The starts have the same nodes, and i Exports in both.
//
// Partners have no natural order, which the Kolmogorov-Smirnov distance needs and the paper does not give.
// They are taken by falling share in the start of a.
func CompareScenarios(ctx context.Context, a, b Scenario, i int, s float64, samples int) (Comparison, error) {
	limitA := a.Start.Limit(i, s)
	simulationA, err := limitA.Simulate(ctx, samples, a.Stream)
	if err != nil {
		return Comparison{}, err
	}
	limitB := b.Start.Limit(i, s)
	simulationB, err := limitB.Simulate(ctx, samples, b.Stream)
	if err != nil {
		return Comparison{}, err
	}

	exactA := limitA.Thresholded(limitA.Mean)
	exactB := limitB.Thresholded(limitB.Mean)
	actualA := a.Start.Shares.Row(i)
	actualB := b.Start.Shares.Row(i)
	order := ranking.Descending(actualA)
	return Comparison{
		KS: Distance{
			Simulated: simplex.KolmogorovSmirnov(simulationA.Mean, simulationB.Mean, order),
			Exact:     simplex.KolmogorovSmirnov(exactA, exactB, order),
			Floored:   simplex.KolmogorovSmirnov(limitA.Mean, limitB.Mean, order),
			Actual:    simplex.KolmogorovSmirnov(actualA, actualB, order),
			Noise:     math.Hypot(limitA.CumulativeError(order, samples), limitB.CumulativeError(order, samples)),
		},
		TV: Distance{
			Simulated: simplex.TotalVariation(simulationA.Mean, simulationB.Mean),
			Exact:     simplex.TotalVariation(exactA, exactB),
			Floored:   simplex.TotalVariation(limitA.Mean, limitB.Mean),
			Actual:    simplex.TotalVariation(actualA, actualB),
			Noise:     TVError(samples, limitA, limitB),
		},
	}, nil
}
