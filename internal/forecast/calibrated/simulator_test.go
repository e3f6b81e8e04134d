package calibrated

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// Calm urns with one reinforcement are the paper's model, whose shares are Beta.
func TestEqualReinforcementGivesTheDirichlet(t *testing.T) {
	row := rowOf(calmFlow(0.04, 0.4), calmFlow(0.2, 2), calmFlow(0.7, 7))
	beta := distuv.Beta{Alpha: 2, Beta: 7.4}

	draws := ensemble.Draws{Summarise: true}
	new(Simulator).Draw(&draws, row, 40001, sampling.NewStream(3))
	summary := draws.Summaries[1]
	testkit.Near(t, "mean", summary.Mean, beta.Mean(), 0.01)
	testkit.Near(t, "sd", summary.SD, beta.StdDev(), 0.02)
	testkit.Near(t, "q95", summary.Quantiles.Q95, beta.Quantile(0.95), 0.02)

	draws.Summarise = false
	new(Simulator).Draw(&draws, row, 40001, sampling.NewStream(3))
	testkit.Follows(t, "share", draws.Cell(1), beta.CDF)
}

func TestAnOpenLinksWeightIsAMixtureOfItsUrns(t *testing.T) {
	flow := Flow{POpen: 0.7, PTurbulent: 0.2, Calm: Urn{Mean: 0.1, Shape: 50}, Turbulent: Urn{Mean: 0.3, Shape: 1.5}}
	var draws ensemble.Draws
	// Beside a constant weight of 1, the odds of the share are the weight.
	new(Simulator).Draw(&draws, rowOf(flow, calmFlow(1, 1e12)), 10000, sampling.NewStream(9))
	var weights []float64
	for _, share := range draws.Cell(0) {
		if share > 0 {
			weights = append(weights, share/(1-share))
		}
	}
	testkit.Within(t, "chance of a link", float64(len(weights))/10000, 0.7, 0.02)
	testkit.Follows(t, "weight", weights, func(w float64) float64 {
		return 0.8*distuv.Gamma{Alpha: 50, Beta: 500}.CDF(w) + 0.2*distuv.Gamma{Alpha: 1.5, Beta: 5}.CDF(w)
	})
}

// Two standard normals with correlation c are both negative with probability ¼ + asin(c) / 2π.
func TestTheCorrelationOfTwoLinksIsTheSquareOfTheLoading(t *testing.T) {
	const samples = 40000
	evenChance := calmFlow(0.1, 5)
	evenChance.POpen = 0.5
	for _, loading := range []float64{0, 0.5, 0.9} {
		row := rowOf(evenChance, evenChance, calmFlow(1, 5))
		row.Loading = loading
		var draws ensemble.Draws
		new(Simulator).Draw(&draws, row, samples, sampling.NewStream(10))

		bothOpen := 0.0
		for _, partners := range draws.Partners {
			bothOpen += descriptive.Indicator(partners == 3) / samples
		}
		testkit.Within(t, "both open", bothOpen, 0.25+math.Asin(loading*loading)/(2*math.Pi), 0.01)
		testkit.Within(t, "one open", float64(descriptive.CountPositive(draws.Cell(0)))/samples, 0.5, 0.01)
	}
}

func TestADrawThatClosesEveryLinkKeepsTheOriginsShares(t *testing.T) {
	var simulator Simulator
	var draws ensemble.Draws
	stream := sampling.NewStream(1)
	simulator.Draw(&draws, rowOf(calmFlow(1, 1), calmFlow(1, 1)), 9, stream) // leaves old values in the buffers

	simulator.Draw(&draws, Row{Flows: make([]Flow, 2), Actual: []float64{0.25, 0.75}}, 3, stream)
	if !slices.Equal(draws.Cell(1), []float64{0.75, 0.75, 0.75}) {
		t.Errorf("got %v", draws.Cell(1))
	}
}
