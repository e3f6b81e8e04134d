package calibrated

import (
	"math"
	"slices"
)

// farAnchor is the longest horizon that is fitted for the sake of shorter ones. It is the outlook's last.
const farAnchor = 5

// anchorsOf lists, in ascending order, the horizons whose fits a forecast rests on. They are the shortest and the
// longest up to farAnchor that the years allow, and beyond farAnchor the horizon itself. The shortest needs no other.
// So five horizons cost two fits, and none depends on which others are asked for.
func anchorsOf(years []int, origin, horizon int) []int {
	var anchors []int
	for candidate := 1; candidate <= farAnchor; candidate++ {
		if CanFit(years, origin, candidate) {
			anchors = append(anchors[:min(len(anchors), 1)], candidate)
		}
	}
	switch {
	case len(anchors) == 0 || horizon <= anchors[0]:
		return []int{horizon}
	case horizon > slices.Max(anchors):
		return append(anchors, horizon)
	default:
		return anchors
	}
}

// placeBetween returns how far a horizon lies from the near anchor, 0, toward the far one, 1. The scale is
// logarithmic, so that a variance grows as a power of the horizon: the first power, for a random walk.
func placeBetween(near, far, horizon int) float64 {
	return math.Log(float64(horizon)/float64(near)) / math.Log(float64(far)/float64(near))
}

// between interpolates a flow's distribution: the odds of its chances, its means and its shapes, all geometrically.
// The range of such a mixture can overshoot the far one's, so its length is interpolated too.
func between(near, far ranged, place float64) Flow {
	if place == 1 {
		return far.Flow
	}
	number := func(a, b float64) float64 {
		return a * math.Exp(place*math.Log(b/a))
	}
	chance := func(a, b float64) float64 {
		return 1 / (1 + number(1/a-1, 1/b-1))
	}
	urn := func(a, b Urn) Urn {
		return Urn{Mean: number(a.Mean, b.Mean), Shape: number(a.Shape, b.Shape)}
	}
	flow := Flow{
		POpen:      chance(near.POpen, far.POpen),
		PTurbulent: chance(near.PTurbulent, far.PTurbulent),
		Calm:       urn(near.Calm, far.Calm),
		Turbulent:  urn(near.Turbulent, far.Turbulent),
	}.ranged()
	if near.width() == 0 || far.width() == 0 {
		return flow.Flow
	}
	return flow.withWidth(number(near.width(), far.width()))
}
