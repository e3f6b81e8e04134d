package sampling

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/kernel/single"
	"tradeurn/internal/testkit"
)

// drawWeights returns weights and their two shocks, of which the weight's has the law's scale.
func drawWeights(law *WeightLaw) (weights, linkShocks, shocks []float64) {
	const n = 40001
	stream := NewStream(1)
	given := Shocks{Link: single.Make(n), Weight: single.Make(n), Centre: single.Make(n)}
	for d := range n {
		linkShocks = append(linkShocks, stream.Normal())
		shocks = append(shocks, law.ShockScale*stream.Normal())
		given.Link[d] = float32(linkShocks[d])
		given.Centre[d] = float32(stream.Normal())
		given.Weight[d] = given.Centre[d] + float32(shocks[d])
	}
	drawn := single.Make(n)
	new(WeightSampler).Draw(drawn, stream, law, given)
	for _, weight := range drawn {
		weights = append(weights, float64(weight))
	}
	return weights, linkShocks, shocks
}

func TestWeightsFollowTheirMixtureOfGammas(t *testing.T) {
	for _, shapes := range [][2]float64{{1, 1.2}, {30, 0.3}, {0.5, 4}, {1e6, 2}} {
		law := WeightLaw{Probit: math.Inf(1), SecondChance: 0.3, Means: [2]float64{2, 5}, Shapes: shapes}
		law.Loadings, law.ShockScale = [2]float64{0.9, 0.4}, 0.2
		weights, _, _ := drawWeights(&law)
		testkit.Follows(t, fmt.Sprint(shapes), weights, func(x float64) float64 {
			return 0.7*mathext.GammaIncReg(shapes[0], x*shapes[0]/2) + 0.3*mathext.GammaIncReg(shapes[1], x*shapes[1]/5)
		})
	}
}

func TestWeightsAndLinksMoveWithTheirShocks(t *testing.T) {
	law := WeightLaw{Probit: 0.5, LinkLoading: 0.6, Means: [2]float64{1, 1}, Shapes: [2]float64{400, 1}}
	law.Loadings, law.ShockScale = [2]float64{0.7, 0}, 0.2
	weights, linkShocks, shocks := drawWeights(&law)
	open := make([]float64, len(weights))
	for d, weight := range weights {
		if weight > 0 {
			open[d] = 1
		}
	}
	testkit.Within(t, "open", stat.Mean(open, nil), 0.6915, 0.008)                              // Φ(0.5)
	testkit.Within(t, "with the link's", stat.Covariance(open, linkShocks, nil), 0.2112, 0.008) // 0.6 φ(0.5)
	testkit.Within(t, "with the weight's", stat.Correlation(weights, shocks, open), 0.7, 0.01)
}
