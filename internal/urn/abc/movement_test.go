package abc

import (
	"testing"

	"tradeurn/internal/stat/network"
)

func sixUrns() network.Matrix {
	return network.FromRows([][]float64{
		{0, 40, 20, 10, 5, 5},
		{30, 0, 10, 4, 4, 2},
		{9, 6, 0, 3, 1, 1},
		{6, 1, 1, 0, 1, 1},
		{3, 2, 1, 1, 0, 1},
		{1, 1, 1, 0.5, 0.5, 0},
	})
}

// The values are from NumPy, by the formulas at the fields of baseline, movement and pulls.
func TestMovementAgainstPython(t *testing.T) {
	e := NewExperiment(byParity(Setup{Start: sixUrns(), Floor: 0.5, Target: twoTriangles()}))
	checkSummaries(t, e.observed, map[string]float64{
		"turnover":                      0.4625,
		"moved_sd":                      0.719751622,
		"moved_unexplained":             0.0582426822,
		"moved_by_size":                 -0.926863423,
		"relative_turnover_large":       0.351351351,
		"moved_sd_large":                0.0832565636,
		"relative_turnover_middle":      1,
		"moved_sd_middle":               0.273778618,
		"relative_turnover_small":       1.64864865,
		"moved_sd_small":                0.370019675,
		"turnover[odd]":                 0.508333333,
		"pull_of_hubs":                  0.0215085273,
		"pull_of_hubs_sd":               0.608044788,
		"pull_of_common_partners":       -0.0431007133,
		"pull_of_common_partners_sd":    0.382516462,
		"toward_hubs_large":             0.0747196716,
		"toward_common_partners_large":  -0.024972293,
		"toward_hubs_middle":            -0.179462704,
		"toward_common_partners_middle": -0.0592596683,
		"toward_hubs_small":             -0.368408253,
		"toward_common_partners_small":  -0.308246555,
		"toward_hubs":                   -0.157717095,
		"toward_common_partners":        -0.130826172,
		"toward_hubs[odd]":              -0.240650142,
		"toward_common_partners[odd]":   -0.203956447,
	})
}

func TestANetworkAtItsStartHasNotMoved(t *testing.T) {
	checkSummaries(t, NewExperiment(gravitySetup(6)).observed, map[string]float64{
		"toward_hubs":            0,
		"toward_common_partners": 0,
		"turnover":               0,
		"pull_of_hubs":           0,
	})
}
