package outlook

import "math"

// The world's growth. All but the last are tuned.
const (
	driftMemory = 0.95 // a year's weight in the mean growth, against the next year's
	driftKept   = 0.8  // the part of that mean which is expected to go on
	persistence = 0.2  // the part of a year's growth over the drift that carries into the next year
	scaleMemory = 0.87 // as driftMemory, in the mean of squared surprises
	driftDoubt  = 0.5  // the variance of the drift, over that of a plain mean; it is less, since the drift is shrunk
	// priorWorldScale is the surprise of an imagined year, which keeps a short, calm past from giving narrow ranges.
	// It is a round number.
	priorWorldScale = 0.1
)

// worldShock forecasts the growth of all trade. With φ the persistence, μ the drift, x the latest year's growth less μ,
// σ² the mean squared surprise and n the weight of the years behind μ:
//
//	centre = h μ + (φ + … + φʰ) x,    scale² = σ² (h + h² / 2n).
//
// The last term is the drift's own uncertainty. The first is a random walk's: letting surprises persist in it too
// scored no better. A total that never moved is forecast to stay.
func worldShock(changes []change, horizon int) shock {
	var mean fadingMean
	isStill := true
	for _, c := range changes {
		if !c.isJump {
			mean.add(c.world/c.years(), c.years(), math.Pow(driftMemory, c.years()))
			isStill = isStill && math.Abs(c.world) < rounding
		}
	}
	if isStill && mean.weight > 0 {
		return shock{}
	}
	drift := driftKept * mean.towards(0, 1)

	var squares fadingMean
	excess := 0.0
	for _, c := range changes {
		if c.isJump {
			excess = 0
			continue
		}
		surprise := c.world - drift*c.years() - persistence*excess
		squares.add(surprise*surprise/c.years(), 1, math.Pow(scaleMemory, c.years()))
		excess = c.world/c.years() - drift
	}

	h := float64(horizon)
	carried := persistence * (1 - math.Pow(persistence, h)) / (1 - persistence)
	years := h + driftDoubt*h*h/(mean.weight+1)
	return shock{
		centre: h*drift + carried*excess,
		scale:  math.Sqrt(years * squares.towards(priorWorldScale*priorWorldScale, 1)),
	}
}
