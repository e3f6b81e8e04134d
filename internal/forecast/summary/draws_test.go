package summary

import (
	"fmt"
	"math"
	"testing"

	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/testkit"
)

func TestFourDrawsByHand(t *testing.T) {
	// The draws are the columns. They have 1, 2, 3 and 4 partners, and Herfindahl indices of 1, 0.5, 0.36 and 0.28.
	cells := [][]float64{
		{0, 0, 0, 0.2},
		{1, 0.5, 0.2, 0.2},
		{0, 0, 0.4, 0.2},
		{0, 0.5, 0.4, 0.4},
	}
	draws := ensemble.Draws{Summarise: true}
	draws.Resize(4, 4)
	for j, cell := range cells {
		copy(draws.Cell(j), cell)
	}
	draws.Measure(ensemble.AnyLink)
	e := OfDraws(&draws, []float64{0.3, 0.4, 0, 0.3})

	// The mean row is 0.05, 0.475, 0.15, 0.325. In order of actual share, the gaps sum to 0.075, −0.175, −0.15 and 0.
	nan := math.NaN()
	partnersError := math.Sqrt(5.0/3) / 2
	shareSD := math.Sqrt(0.1475 / 3)
	for name, c := range map[string]struct{ got, want any }{
		"partners":             {e.Partners, Figure{3, nan, partnersError}},
		"partners in a draw":   {e.DrawPartners, Figure{2.5, nan, partnersError}},
		"their quantiles":      {e.PartnersQuantiles, ranking.Quantiles{Q05: 1, Q50: 3, Q95: 4}},
		"KS":                   {e.KS, Figure{0.175, nan, nan}},
		"TV":                   {e.TV, Figure{0.25, nan, nan}},
		"Herfindahl":           {e.Herfindahl, Figure{0.535, nan, math.Sqrt(0.3131/3) / 2}},
		"Herfindahl quantiles": {e.HerfindahlQuantiles, ranking.Quantiles{Q05: 0.28, Q50: 0.43, Q95: 1}},
		"a share": {e.Shares[3], Share{
			Actual:        0.3,
			Mean:          0.325,
			MeanSimulated: 0.325,
			MCError:       shareSD / 2,
			SD:            shareSD,
			Quantiles:     ranking.Quantiles{Q05: 0, Q50: 0.4, Q95: 0.5},
			PLink:         0.75,
		}},
	} {
		if fmt.Sprintf("%.9v", c.got) != fmt.Sprintf("%.9v", c.want) {
			t.Errorf("%s: got %+v, want %+v", name, c.got, c.want)
		}
	}
	testkit.Within(t, "actual partners", float64(e.ActualPartners), 3, 0)
	testkit.Near(t, "actual Herfindahl", e.ActualHerfindahl, 0.34, 1e-15)
}

func TestRoundingNeverNarrowsAnInterval(t *testing.T) {
	got := roundedOutward(ranking.Quantiles{Q05: 1.9, Q50: 2.6, Q95: 3.1})
	if got != (ranking.Quantiles{Q05: 1, Q50: 3, Q95: 4}) {
		t.Errorf("got %v", got)
	}
}
