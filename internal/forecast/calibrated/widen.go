package calibrated

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// leastWidening is the least ratio of a weight's range at one anchor to that at the one before. It is a round margin
// for the approximations in width, and for what normalising does.
const leastWidening = 1.15

// ranged is a flow with its width, which is costly to find.
type ranged struct {
	Flow
	length float64 // the flow's width, or negative until it is found
}

func (f Flow) ranged() ranged {
	return ranged{Flow: f, length: -1}
}

func (r *ranged) width() float64 {
	if r.length < 0 {
		r.length = r.Flow.width()
	}
	return r.length
}

// widenBeyond widens the flow if its 90% range is not leastWidening times that for a nearer horizon.
func (r *ranged) widenBeyond(near *ranged) {
	wanted := leastWidening * near.width()
	if wanted == 0 {
		return
	}
	if r.width() == 0 { // the link is too unlikely for its range to leave 0
		r.POpen = max(r.POpen, near.POpen)
		*r = r.ranged()
	}
	if r.width() < wanted {
		*r = r.withWidth(wanted).ranged()
	}
}

// withWidth returns the flow with a 90% range of about the wanted length, unless either length is 0.
//
// A range that is shorter than the weight's mean is about proportional to 1 / √shape, so the shapes are changed, and
// the centre stays. A longer one starts near 0, and hardly answers to the shapes. There the means are scaled.
func (r *ranged) withWidth(wanted float64) Flow {
	f := r.Flow
	width := r.width()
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
	low, high := f.interval()
	return high - low
}

// interval approximates the ends of that interval. The cube root of a Gamma is nearly normal (Wilson and Hilferty
// 1931), so that of an open link's weight is a mixture of two normals, whose quantile lies between their own.
func (f Flow) interval() (low, high float64) {
	const tail = (1 - wantedCoverage) / 2
	closed := 1 - f.POpen
	if closed >= 1-tail {
		return 0, 0
	}
	calm := f.Calm.cubeRoot()
	turbulent := f.Turbulent.cubeRoot()
	var brackets [2]bracket // one that stays empty gives 0
	for k, level := range [...]float64{tail, 1 - tail} {
		if level > closed {
			level = (level - closed) / f.POpen
			z := mathext.NormalQuantile(level)
			ofCalm, ofTurbulent := calm.mean+z*calm.sd, turbulent.mean+z*turbulent.sd
			brackets[k] = bracket{min(ofCalm, ofTurbulent), math.Abs(ofCalm - ofTurbulent), level}
		}
	}
	bisect(&brackets, calm, turbulent, f.PTurbulent)

	weightAt := func(b bracket) float64 {
		root := max(b[bracketLow]+b[bracketLength]/2, 0)
		return root * root * root
	}
	return weightAt(brackets[0]), weightAt(brackets[1])
}

// bracket is a stretch that holds the quantile of some level. It is an array for the sake of the vector form.
type bracket = [3]float64

const (
	bracketLow = iota
	bracketLength
	bracketLevel
)

// bisect narrows brackets on the quantiles of a mixture of two normals, of which the second has that weight.
func bisect(brackets *[2]bracket, first, second normal, weight float64) {
	if useAVX512 {
		bisectAVX512(brackets, &[2][3]float64{
			{first.mean, 1 / (first.sd * math.Sqrt2), 1 - weight},
			{second.mean, 1 / (second.sd * math.Sqrt2), weight},
		})
		return
	}
	const bisections = 12 // leaves 0.01% of the gap between the two urns' quantiles
	for k := range brackets {
		b := &brackets[k]
		for n := 0; n < bisections && b[bracketLength] > 0; n++ {
			b[bracketLength] /= 2
			middle := b[bracketLow] + b[bracketLength]
			if (1-weight)*first.below(middle)+weight*second.below(middle) < b[bracketLevel] {
				b[bracketLow] = middle
			}
		}
	}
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
