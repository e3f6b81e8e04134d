package abc

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/network"
)

func TestGrainRecoversTheReinforcementsFromSharesAlone(t *testing.T) {
	start := gravitySetup(6).Start
	// Urn 0 gains in steps of about 8, and urn 1 in steps of about 2. The others gain nothing.
	gains := network.NewMatrix(6)
	copy(gains.Row(0), []float64{0, 8, 0, 12, 16, 40})
	copy(gains.Row(1), []float64{2.5, 0, 2, 0, 0, 0})
	final := start.Clone()
	floats.Add(final.Cells, gains.Cells)
	final.Row(1)[4] = 0 // removed by ξ, which must not pass for the link that fell most

	b := newBaseline(start)
	var s Summary
	s.addGrain(b.grainOf(final.Shares()))

	singleSteps := []float64{1, 1.5, 1.25, 1} // of 0 to 1 and 3, and of 1 to 0 and 2
	hubs := among(b.logHub, []int{1, 3, 0, 2})
	commons := []float64{b.logCommon.At(0, 1), b.logCommon.At(0, 3), b.logCommon.At(1, 0), b.logCommon.At(1, 2)}
	checkSummaries(t, &s, map[string]float64{
		"grain":                          math.Log(4),
		"grain_sd":                       math.Log(2),
		"grain_q10":                      math.Log(2),
		"grain_q90":                      math.Log(8),
		"single_step":                    stat.Mean(singleSteps, nil),
		"single_step_by_hub":             stat.Correlation(singleSteps, hubs, nil),
		"single_step_by_common_partners": stat.Correlation(singleSteps, commons, nil),
	})
}
