package probability

import "math"

// These are round margins. With them the tests hold an integral to 1e-9.
const (
	// narrowestPeak is below the width of any integrand, which is at least 1 / √mostTailBalls.
	narrowestPeak = 1e-6
	// panelTolerance is the error allowed in one panel, relative to the integral so far.
	panelTolerance = 1e-13
	// negligibleHeight, relative to the peak, ends a side. By concavity, about as little of its area lies beyond.
	negligibleHeight = 1e-18
	// mostHalvings bounds how often a panel is split.
	mostHalvings = 40
)

// logConcaveIntegral returns ln ∫ exp f(t) dt over all t, for a concave f that peaks at or above from. noise is the
// rounding error of f. Panels double in width away from the peak, so the two sides may have any scales.
func logConcaveIntegral(f func(float64) float64, from, noise float64) float64 {
	peak := concavePeak(f, from)
	logPeak := f(peak)
	area := 0.0
	for _, side := range []float64{-1, 1} {
		height := func(distance float64) float64 { return math.Exp(f(peak+side*distance) - logPeak) }
		for near, far := 0.0, narrowestPeak; height(near) > negligibleHeight; near, far = far, 2*far {
			p := newPanel(height, near, far, height(near), height(far))
			area += p.refine(height, max(panelTolerance, noise)*(area+p.simpson()), mostHalvings)
		}
	}
	return logPeak + math.Log(area)
}

// concavePeak brackets the maximum by doubling, and narrows the bracket by thirds.
func concavePeak(f func(float64) float64, from float64) float64 {
	width := 1.0
	for f(from+2*width) > f(from+width) {
		width *= 2
	}
	low, high := from, from+2*width
	for high-low > narrowestPeak*max(1, width*narrowestPeak) {
		third := (high - low) / 3
		if f(low+third) < f(high-third) {
			low += third
		} else {
			high -= third
		}
	}
	return low
}

// panel is an interval, with the integrand at its ends and its middle.
type panel struct {
	from, to            float64
	first, middle, last float64
}

func newPanel(height func(float64) float64, from, to, first, last float64) panel {
	return panel{from: from, to: to, first: first, middle: height((from + to) / 2), last: last}
}

func (p panel) simpson() float64 { return (p.to - p.from) * (p.first + 4*p.middle + p.last) / 6 }

// refine is the adaptive Simpson rule. Halving divides the rule's error by 16, so the halves' error is a fifteenth of
// the change.
func (p panel) refine(height func(float64) float64, tolerance float64, halvings int) float64 {
	centre := (p.from + p.to) / 2
	left := newPanel(height, p.from, centre, p.first, p.middle)
	right := newPanel(height, centre, p.to, p.middle, p.last)
	halves := left.simpson() + right.simpson()
	change := halves - p.simpson()
	if math.Abs(change) > tolerance && halvings > 0 {
		return left.refine(height, tolerance, halvings-1) + right.refine(height, tolerance, halvings-1)
	}
	return halves + change/15
}
