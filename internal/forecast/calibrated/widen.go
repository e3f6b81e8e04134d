package calibrated

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// leastWidening is the least ratio of a weight's range at one anchor to that at the one before. It is a round margin
// for the approximations in width, and for what normalising does.
const leastWidening = 1.15

// noNarrowerThan returns the flow, widened if its 90% range is not leastWidening times that for a nearer horizon.
func (f Flow) noNarrowerThan(near Flow) Flow {
	wanted := leastWidening * near.width()
	if wanted == 0 {
		return f
	}
	width := f.width()
	if width == 0 { // the link is too unlikely for its range to leave 0
		f.POpen = max(f.POpen, near.POpen)
		width = f.width()
	}
	if width >= wanted {
		return f
	}
	return f.withWidth(wanted)
}

// withWidth returns the flow with a 90% range of about the wanted length, unless either length is 0.
//
// A range that is shorter than the weight's mean is about proportional to 1 / √shape, so the shapes are changed, and
// the centre stays. A longer one starts near 0, and hardly answers to the shapes. There the means are scaled.
func (f Flow) withWidth(wanted float64) Flow {
	width := f.width()
	if width == 0 || wanted == 0 {
		return f
	}
	scale := clamp(wanted/width, 1/mostScaling, mostScaling)
	if width >= f.Calm.Mean {
		f.Calm.Mean *= scale
		f.Turbulent.Mean *= scale
		return f
	}

	// The proportion is rough for a skewed weight, so a second round corrects the first.
	f = f.spread(scale)
	return f.spread(clamp(scale*width/f.width(), 1/mostScaling, mostScaling))
}

// spread multiplies both urns' standard deviations by a factor.
func (f Flow) spread(factor float64) Flow {
	f.Calm.Shape = max(f.Calm.Shape/(factor*factor), leastShape)
	f.Turbulent.Shape = max(f.Turbulent.Shape/(factor*factor), leastShape)
	return f
}

// mostScaling is a round bound on the change of a range, which one near 0 would otherwise make huge.
const mostScaling = 3.0

// width returns about the length of the weight's central 90% interval.
func (f Flow) width() float64 {
	const tail = (1 - wantedCoverage) / 2
	return f.quantile(1-tail) - f.quantile(tail)
}

// quantile approximates a quantile of the weight. The cube root of a Gamma is nearly normal (Wilson and Hilferty
// 1931), so that of an open link's weight is a mixture of two normals, whose quantile lies between their own.
func (f Flow) quantile(level float64) float64 {
	const bisections = 12 // leaves 0.01% of the gap between the two urns' quantiles
	if level <= 1-f.POpen {
		return 0
	}
	level = (level - (1 - f.POpen)) / f.POpen
	calm := f.Calm.cubeRoot()
	turbulent := f.Turbulent.cubeRoot()
	z := mathext.NormalQuantile(level)
	ofCalm, ofTurbulent := calm.mean+z*calm.sd, turbulent.mean+z*turbulent.sd

	low := min(ofCalm, ofTurbulent)
	high := max(ofCalm, ofTurbulent)
	for range bisections {
		middle := (low + high) / 2
		if (1-f.PTurbulent)*calm.below(middle)+f.PTurbulent*turbulent.below(middle) < level {
			low = middle
		} else {
			high = middle
		}
	}
	root := max((low+high)/2, 0)
	return root * root * root
}

type normal struct {
	mean, sd float64
}

func (n normal) below(x float64) float64 {
	return math.Erfc((n.mean-x)/(n.sd*math.Sqrt2)) / 2
}

// cubeRoot returns about the distribution of the cube root of the urn's weight.
func (u Urn) cubeRoot() normal {
	root := math.Cbrt(u.Mean)
	variance := 1 / (9 * u.Shape)
	return normal{mean: root * (1 - variance), sd: root * math.Sqrt(variance)}
}
