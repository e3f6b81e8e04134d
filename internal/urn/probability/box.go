package probability

import (
	"math"
	"math/cmplx"
	"slices"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/special"
	"tradeurn/internal/urn/walk"
)

// Estimate is a logarithm of a probability. Error is its Monte Carlo error relative to the probability, and 0 if it is exact.
type Estimate struct{ Log, Error float64 }

// cells are Dirichlet cells with one shape and one condition.
type cells struct {
	shape, count float64
	kept         bool
}

// box is the event that some shares reach the threshold and others do not. Shape beyond theirs is unconstrained.
type box struct {
	cells            []cells
	total, threshold float64
	kept, removed    float64 // how many cells of each kind
}

func (b *box) add(shape float64, kept bool) {
	if i := slices.IndexFunc(b.cells, func(c cells) bool { return c.shape == shape && c.kept == kept }); i >= 0 {
		b.cells[i].count++
	} else {
		b.cells = append(b.cells, cells{shape, 1, kept})
	}
	b.kept, b.removed = b.kept+descriptive.Indicator(kept), b.removed+descriptive.Indicator(!kept)
}

const (
	// widestDirect is the largest n·ξ for which one inversion converges quickly.
	widestDirect = 0.9
	mostSubsets  = 1 << 12
	worstCancel  = 1e-5 // of an alternating sum against its terms; it leaves about eight digits
	boxSamples   = 400_000
)

// Row is the probability that a Dirichlet row's shares reach the threshold exactly where links is set.
// The stream is used only where no exact method applies, and may be nil if n·ξ ≤ 0.9.
func Row(shapes []float64, links []bool, threshold float64, stream *sampling.Stream) Estimate {
	b := box{threshold: threshold}
	for j, shape := range shapes {
		if shape > 0 {
			b.total += shape
			b.add(shape, links[j])
		} else if links[j] {
			return Estimate{Log: impossible}
		}
	}
	switch n := b.kept + b.removed; {
	case n == 0:
		return Estimate{}
	case n == 1:
		return Estimate{Log: math.Log(b.kept)}
	case b.kept*threshold >= 1, b.kept == 0 && n*threshold <= 1:
		return Estimate{Log: impossible}
	case n*threshold <= widestDirect:
		return Estimate{Log: min(b.invert(), 0)}
	}
	if value, ok := b.alternate(); ok {
		return Estimate{Log: min(value, 0)}
	}
	return sampleRow(shapes, links, threshold, stream)
}

// exponent is ln(e^z · L(z)), where L is the Laplace transform of the convolution of the truncated Gamma kernels
// x^(a−1)/Γ(a): z^−a Q(a, zξ) for a kept cell, z^−a P(a, zξ) for a removed one.
func (b *box) exponent(z complex128) complex128 {
	sum := z - complex(b.total, 0)*cmplx.Log(z)
	for _, c := range b.cells {
		sum += complex(c.count, 0) * logIncomplete(c.shape, z*complex(b.threshold, 0), c.kept)
	}
	return sum
}

// slope is the exponent's derivative on the real axis, by a complex step.
func (b *box) slope(z float64) float64 { return imag(b.exponent(complex(z, 1e-7*z))) / (1e-7 * z) }

// saddle finds the exponent's minimum, roughly, but keeps away from the branch point at 0.
// The slope is 1 less the mean of the sum tilted by z, which is nearly linear in 1/z.
func (b *box) saddle() float64 {
	least := 1.5 / (1 - (b.kept+b.removed)*b.threshold)
	if b.slope(least) >= 0 {
		return least
	}
	most := 2 * (b.total + b.kept) / (1 - b.kept*b.threshold)
	return 1 / special.Root(func(inverse float64) float64 {
		if slope := b.slope(1 / inverse); slope*slope > 1e-3*inverse {
			return slope
		}
		return 0
	}, 1/least, 1/most, 0)
}

// invert gives the box's probability as Γ(Σa) times that convolution at 1 (Levin's 1981 representation).
// The transform is inverted along a parabola through its saddle point, where the trapezoid rule converges
// geometrically and the terms do not cancel.
func (b *box) invert() float64 {
	z := b.saddle()
	curvature := (b.slope(z*1.001) - b.slope(z*0.999)) / (0.002 * z)
	step := z / 6
	if curvature > 0 {
		step = min(step, 0.5/math.Sqrt(curvature))
	}
	peak, bend := real(b.exponent(complex(z, 0))), 1/(3*z) // that of the steepest descent for an untruncated kernel
	var sum float64
	for range 12 {
		var coarse, largest float64
		if sum, coarse, largest = b.trapezoid(z, peak, bend, step); largest > 2 {
			bend /= 4 // the transform grows to the left; on a vertical line it never exceeds its value at the saddle
		} else if math.Abs(sum-coarse) > 1e-6*sum {
			step /= 2 // halving the step squares the error
		} else {
			break
		}
	}
	return special.LogGamma(b.total) + peak + math.Log(max(sum, 0)/math.Pi)
}

// trapezoid integrates over the upper half of the parabola, relative to the peak. coarse uses every other point.
func (b *box) trapezoid(z, peak, bend, step float64) (sum, coarse, largest float64) {
	sum, coarse = step/2, step
	for k, small := 1, 0; k < 20000 && small < 3 && largest <= 2; k++ {
		y := float64(k) * step
		height := cmplx.Exp(b.exponent(complex(z-bend*y*y, y)) - complex(peak, 0))
		term := step * real(height*complex(1, 2*bend*y))
		sum, coarse, largest = sum+term, coarse+2*term*float64(1-k%2), max(largest, squared(height))
		if small++; squared(height)*step*step > 1e-32*sum*sum {
			small = 0
		}
	}
	return sum, coarse, largest
}

// alternate writes each removed cell as "any" less "kept". Since at most 1/ξ cells can be kept, few terms remain.
func (b *box) alternate() (value float64, ok bool) {
	base, removed := box{total: b.total, threshold: b.threshold}, []float64{}
	for _, c := range b.cells {
		for range int(c.count) {
			if c.kept {
				base.add(c.shape, true)
			} else {
				removed = append(removed, c.shape)
			}
		}
	}
	sums, terms := [2]float64{impossible, impossible}, 0
	var visit func(term box, from, sign int)
	visit = func(term box, from, sign int) {
		if terms++; term.kept*b.threshold >= 1-1e-13 || terms > mostSubsets {
			return
		}
		sums[sign] = logAdd(sums[sign], term.invert())
		for k := from; k < len(removed); k++ {
			more := term
			more.cells = slices.Clone(term.cells)
			more.add(removed[k], true)
			visit(more, k+1, 1-sign)
		}
	}
	visit(base, 0, 0)
	left := -math.Expm1(sums[1] - sums[0])
	return sums[0] + math.Log(left), terms <= mostSubsets && left > worstCancel
}

// sampleRow counts hits. With none, the error is infinite.
func sampleRow(shapes []float64, links []bool, threshold float64, stream *sampling.Stream) Estimate {
	dirichlet, hits := sampling.NewDirichlet(shapes, stream), 0.0
	for range boxSamples {
		shares, _ := dirichlet.Draw()
		hits += descriptive.Indicator(slices.EqualFunc(shares, links, func(share float64, link bool) bool { return walk.Below(share, threshold) != link }))
	}
	return Estimate{math.Log(hits / boxSamples), math.Sqrt((1 - hits/boxSamples) / hits)}
}
