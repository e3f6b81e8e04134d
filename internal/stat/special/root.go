package special

import "math"

const (
	// bisectEvery is how often a step is a bisection, which bounds the work on lopsided functions.
	bisectEvery = 3
	// mostRootSteps ends the search if the width asked for cannot be reached. It leaves room for 166 bisections.
	mostRootSteps = 500
)

// Root returns an x between low and high that lies within the given width of a root of f.
// f(low) and f(high) must not have the same sign. The ends may come in either order.
//
// It uses the Illinois method (Dowell and Jarratt 1971): false position, in which an end that stays has its value
// halved, so that the bracket closes from both sides.
func Root(f func(float64) float64, low, high, width float64) float64 {
	// The root always lies between the latest point and the one kept from before.
	kept, latest := low, high
	fKept := f(kept)
	fLatest := f(latest)
	if fKept == 0 {
		return kept
	}

	for step := 1; step < mostRootSteps; step++ {
		unsettled := fLatest != 0 && math.Abs(latest-kept) > width
		if !unsettled {
			break
		}

		x := latest - fLatest*(latest-kept)/(fLatest-fKept)
		inside := min(kept, latest) < x && x < max(kept, latest)
		if step%bisectEvery == 0 || !inside {
			x = (kept + latest) / 2
		}

		fx := f(x)
		if (fx < 0) == (fLatest < 0) {
			fKept /= 2
		} else {
			kept, fKept = latest, fLatest
		}
		latest, fLatest = x, fx
	}
	return latest
}
