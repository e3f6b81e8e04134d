package calibrated

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func (c *partnerCount) add(chance float64, isOpen bool) {
	c.probits = append(c.probits, distuv.UnitNormal.Quantile(chance))
	if isOpen {
		c.open++
	}
}

// countsWithLoading simulates the copula's latent variables, for rows of 60 links with chances around a half.
func countsWithLoading(loading float64) []partnerCount {
	stream := sampling.NewStream(7)
	counts := make([]partnerCount, 500)
	for k := range counts {
		shock := stream.Normal()
		for range 60 {
			chance := 0.2 + 0.6*stream.Uniform()
			latent := loading*shock + math.Sqrt(1-loading*loading)*stream.Normal()
			counts[k].add(chance, distuv.UnitNormal.CDF(latent) < chance)
		}
	}
	return counts
}

func TestTheFitRecoversTheLoading(t *testing.T) {
	for _, loading := range []float64{0, 0.3, 0.6} {
		testkit.Within(t, "loading", fitLoading(countsWithLoading(loading)), loading, 0.06)
	}
}

func TestTheLoadingKeepsToItsBounds(t *testing.T) {
	testkit.Within(t, "without counts", fitLoading(nil), 0, 0)
	beyondReach := partnerCount{probits: slices.Repeat([]float64{-5}, 50), open: 50}
	testkit.Near(t, "when none is enough", fitLoading([]partnerCount{beyondReach}), 0.9, 1e-15)
}

func TestIndependentLinksGiveTheBinomialsNormalInterval(t *testing.T) {
	centre, halfWidth := partnersInterval(slices.Repeat([]float64{distuv.UnitNormal.Quantile(0.2)}, 100), 0)
	testkit.Near(t, "centre", centre, 20, 1e-12)
	testkit.Near(t, "half-width", halfWidth, 1.644854*math.Sqrt(100*0.2*0.8)+0.5, 1e-6)
}
