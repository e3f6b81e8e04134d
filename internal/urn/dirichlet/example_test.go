package dirichlet_test

import (
	"context"
	"fmt"
	"log"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/urn/dirichlet"
)

// The flows among four economies in two years. Row i holds the exports of economy i.
var (
	prior = network.FromRows([][]float64{
		{0, 60, 30, 10},
		{50, 0, 40, 10},
		{20, 20, 0, 60},
		{30, 0, 70, 0},
	})
	target = network.FromRows([][]float64{
		{0, 90, 80, 30},
		{120, 0, 50, 30},
		{70, 20, 0, 110},
		{40, 10, 150, 0},
	})
)

// The further the target's shares lie from the prior year's, the larger the s that explains them.
func ExampleLikelihood_Estimate() {
	exporters := dirichlet.Rows(prior, target, dirichlet.SmallestFlows(prior, target))
	estimate := dirichlet.Joint(exporters).Estimate(200, 0.95)

	fmt.Println("best of 1, 2, …, 200:", estimate.Grid)
	fmt.Printf("maximum: %.2f, from %.2f to %.2f\n", estimate.MLE, estimate.Low, estimate.High)
	// Output:
	// best of 1, 2, …, 200: 5
	// maximum: 5.18, from 2.30 to 15.14
}

// Under a uniform prior the mode is the likelihood's maximum. With so few flows, another prior moves it a long way.
func ExampleLikelihood_Posterior() {
	likelihood := dirichlet.Joint(dirichlet.Rows(prior, target, dirichlet.SmallestFlows(prior, target)))

	for _, belief := range []dirichlet.Prior{dirichlet.UniformPrior(200), dirichlet.ExponentialPrior(0.5)} {
		posterior, err := likelihood.Posterior(belief, 0.95)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("rate %.1f: mode %.2f, mean %.2f, from %.1f to %.1f\n",
			belief.Rate, posterior.Mode, posterior.Mean, posterior.Low, posterior.High)
	}
	// Output:
	// rate 0.0: mode 5.18, mean 8.80, from 2.9 to 24.2
	// rate 0.5: mode 3.66, mean 4.55, from 2.2 to 8.7
}

// The limit's mean is the starting row, whatever s is. A larger s widens each share's Beta distribution,
// and makes it likelier that a small link is lost.
func ExampleLimit_Cells() {
	const fromFlows = true
	start := dirichlet.NewStart(prior, fromFlows)

	for _, s := range []float64{2, 50} {
		limit := start.Limit(0, s)
		fmt.Printf("s = %v: Dirichlet%.1f\n", s, limit.Shapes()[1:])
		for j, cell := range limit.Cells() {
			if j > 0 {
				fmt.Printf("  mean %.1f, 90%% range %.2f to %.2f, P(share ≥ %v) = %.2f\n",
					limit.Mean[j], cell.Q05, cell.Q95, limit.Threshold, cell.PLink)
			}
		}
	}
	// Output:
	// s = 2: Dirichlet[30.0 15.0 5.0]
	//   mean 0.6, 90% range 0.48 to 0.71, P(share ≥ 0.1) = 1.00
	//   mean 0.3, 90% range 0.20 to 0.41, P(share ≥ 0.1) = 1.00
	//   mean 0.1, 90% range 0.04 to 0.18, P(share ≥ 0.1) = 0.45
	// s = 50: Dirichlet[1.2 0.6 0.2]
	//   mean 0.6, 90% range 0.10 to 0.98, P(share ≥ 0.1) = 0.95
	//   mean 0.3, 90% range 0.00 to 0.82, P(share ≥ 0.1) = 0.69
	//   mean 0.1, 90% range 0.00 to 0.51, P(share ≥ 0.1) = 0.27
}

// Economy 2's shares go from 0.2, 0.2, 0.6 to 0.35, 0.1, 0.55, and the forecasts from the two years differ as much.
func ExampleCompareScenarios() {
	const exporter, s, samples, fromFlows = 2, 5, 10_000, true
	a := dirichlet.Scenario{Start: dirichlet.NewStart(prior, fromFlows), Stream: sampling.NewStream(1, "a")}
	b := dirichlet.Scenario{Start: dirichlet.NewStart(target, fromFlows), Stream: sampling.NewStream(1, "b")}

	comparison, err := dirichlet.CompareScenarios(context.Background(), a, b, exporter, s, samples)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("KS: simulated %.2f, exact %.2f\n", comparison.KS.Simulated, comparison.KS.Exact)
	fmt.Printf("TV: simulated %.2f, exact %.2f\n", comparison.TV.Simulated, comparison.TV.Exact)
	// Output:
	// KS: simulated 0.10, exact 0.10
	// TV: simulated 0.15, exact 0.15
}
