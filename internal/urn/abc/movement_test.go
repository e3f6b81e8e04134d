package abc

import (
	"math"
	"testing"

	"tradeurn/internal/stat/network"
)

// The values are from NumPy, by the formulas at the fields of baseline and movement.
func TestMovementAgainstPython(t *testing.T) {
	start := network.FromRows([][]float64{
		{0, 40, 20, 10, 5, 5},
		{30, 0, 10, 4, 4, 2},
		{9, 6, 0, 3, 1, 1},
		{6, 1, 1, 0, 1, 1},
		{3, 2, 1, 1, 0, 1},
		{1, 1, 1, 0.5, 0.5, 0},
	})
	e := NewExperiment(byParity(Setup{Start: start, Floor: 0.5, Target: twoTriangles()}))
	checkSummaries(t, e.observed, map[string]float64{
		"moved":                         -1.00542179,
		"moved_sd":                      0.722129814,
		"moved_by_size":                 -0.926972613,
		"moved_large":                   -1.84443973,
		"moved_sd_large":                0.0842326483,
		"toward_hubs_large":             0.0747196716,
		"toward_common_partners_large":  -0.024972293,
		"moved_middle":                  -0.889668475,
		"moved_sd_middle":               0.274276066,
		"toward_hubs_middle":            -0.179462704,
		"toward_common_partners_middle": -0.0592596683,
		"moved_small":                   -0.282157154,
		"moved_sd_small":                0.370975582,
		"toward_hubs_small":             -0.368408253,
		"toward_common_partners_small":  -0.308246555,
		"toward_hubs":                   -0.157717095,
		"toward_common_partners":        -0.130826172,
		"moved[odd]":                    -0.811087806,
		"toward_hubs[odd]":              -0.240650142,
		"toward_common_partners[odd]":   -0.203956447,
	})
}

func TestANetworkAtItsStartHasNotMoved(t *testing.T) {
	checkSummaries(t, NewExperiment(gravitySetup(6)).observed, map[string]float64{
		"moved":                  math.Log(leastDistance),
		"toward_hubs":            0,
		"toward_common_partners": 0,
		"grain":                  0,
		"single_step":            0,
	})
}
