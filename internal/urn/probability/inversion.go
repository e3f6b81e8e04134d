package probability

import (
	"math"
	"math/cmplx"

	"tradeurn/internal/stat/special"
)

// The numbers that steer the inversion are tuned, or are round margins. With them the tests hold a probability to 1e-8.
const (
	// complexStep is the imaginary step, relative to z, that gives a slope. Nothing is subtracted, so it can be small.
	complexStep = 1e-7
	// curvatureStep is the real step to each side, relative to z, between the two slopes that give a curvature.
	curvatureStep = 0.001

	// nearestSaddle keeps the contour away from the branch point at 0.
	nearestSaddle = 1.5
	// saddleTolerance ends the search when φ′(z)² over the curvature is this small, which is a few hundredths of the
	// integrand's width from the saddle. The curvature is about 1/z of what the kept cells' thresholds leave of 1.
	saddleTolerance = 1e-3

	// The first step is at most z / stepsToBranchPoint, and at most stepPerWidth of the integrand's width.
	stepsToBranchPoint = 6
	stepPerWidth       = 0.5
	// mostAttempts bounds how often the contour is straightened or its step halved.
	mostAttempts = 12
	// straightening divides the bend of a contour on which the integrand exceeds highestSquaredHeight.
	straightening        = 4
	highestSquaredHeight = 2
	// coarseTolerance is the relative error allowed at twice the step. Halving the step squares the error.
	coarseTolerance = 1e-6

	// The rule ends after negligibleRun points in a row whose squared size is at most negligibleSquaredTerm of the
	// sum's, which is float64's precision, or else after mostPoints.
	negligibleRun         = 3
	negligibleSquaredTerm = 1e-32
	mostPoints            = 20000
)

// logProbByInversion returns the box's probability by Levin's representation (1981). Dirichlet shares are independent
// Gamma variables given that they sum to 1. So the probability is Γ(Σa) times the convolution, at 1, of the kernels
// x^(a−1)/Γ(a), each cut to its side of ξ. That convolution is an inverse Laplace transform:
//
//	P = Γ(Σa) · 1/(2πi) ∫ exp φ(z) dz,
//
// with φ the exponent below. The integral runs along a parabola through the saddle point of φ, where the trapezoid rule
// converges geometrically and the terms do not cancel.
func (b *box) logProbByInversion() float64 {
	path := b.firstContour()
	var integral trapezoidSums
	for range mostAttempts {
		integral = b.trapezoid(path)
		if integral.largestSquaredHeight > highestSquaredHeight {
			// The integrand grows to the left. On a vertical line it never exceeds its value at the saddle.
			path.bend /= straightening
			continue
		}
		tooCoarse := math.Abs(integral.fine-integral.coarse) > coarseTolerance*integral.fine
		if !tooCoarse {
			break
		}
		path.step /= 2
	}
	return special.LogGamma(b.totalShape) + path.logPeak + math.Log(max(integral.fine, 0)/math.Pi)
}

// exponent is φ(z) = z + ln L(z), where L is the product of the kernels' Laplace transforms:
// z^−a Q(a, zξ) for a kept cell, z^−a P(a, zξ) for a removed one, and z^−a for one under no condition.
func (b *box) exponent(z complex128) complex128 {
	sum := z - complex(b.totalShape, 0)*cmplx.Log(z)
	for _, group := range b.groups {
		sum += complex(group.count, 0) * logIncompleteGamma(group.shape, z*complex(group.threshold, 0), group.kept)
	}
	return sum
}

// slope is φ′ on the real axis, by a complex step: φ′(z) ≈ Im φ(z + ih) / h.
func (b *box) slope(z float64) float64 {
	h := complexStep * z
	return imag(b.exponent(complex(z, h))) / h
}

// saddle finds the minimum of φ on the real axis, roughly, but keeps away from the branch point at 0.
// The slope is 1 less the mean of the sum tilted by z. That is nearly linear in 1/z, so the search runs in 1/z.
func (b *box) saddle() float64 {
	keptThresholds, allThresholds := b.thresholdSums()
	least := nearestSaddle / (1 - allThresholds)
	if b.slope(least) >= 0 {
		return least
	}
	// A tilted cell's mean is at most a/z, or ξ + (a + 1)/z if it is kept. So the slope is positive here.
	most := 2 * (b.totalShape + b.kept) / (1 - keptThresholds)

	roughSlope := func(inverse float64) float64 {
		slope := b.slope(1 / inverse)
		if slope*slope > saddleTolerance*inverse*(1-keptThresholds) {
			return slope
		}
		return 0
	}
	return 1 / special.Root(roughSlope, 1/least, 1/most, 0)
}

// contour is the parabola z(y) = vertex − bend · y² + iy, with points a step apart in y.
type contour struct {
	vertex, bend, step float64
	logPeak            float64 // φ(vertex); heights are taken relative to the integrand there
}

func (b *box) firstContour() contour {
	z := b.saddle()
	step := z / stepsToBranchPoint
	curvature := (b.slope(z*(1+curvatureStep)) - b.slope(z*(1-curvatureStep))) / (2 * curvatureStep * z)
	if curvature > 0 {
		step = min(step, stepPerWidth/math.Sqrt(curvature))
	}
	return contour{
		vertex:  z,
		bend:    1 / (3 * z), // that of the path of steepest descent for kernels that are not cut
		step:    step,
		logPeak: real(b.exponent(complex(z, 0))),
	}
}

// trapezoidSums is the outcome of the trapezoid rule.
type trapezoidSums struct {
	fine, coarse         float64 // from every point, and from every other one
	largestSquaredHeight float64 // of the integrand, relative to the vertex
}

// trapezoid integrates Re[exp(φ(z) − φ(vertex)) · (1 + 2i · bend · y)] over y ≥ 0, where the last factor is
// dz / (i dy). The lower half of the contour is the mirror image. It gives up where the integrand grows too high.
func (b *box) trapezoid(path contour) trapezoidSums {
	step, bend := path.step, path.bend
	sums := trapezoidSums{fine: step / 2, coarse: step} // the vertex has height 1, and half a weight
	negligible := 0
	for k := 1; k < mostPoints && negligible < negligibleRun && sums.largestSquaredHeight <= highestSquaredHeight; k++ {
		y := float64(k) * step
		z := complex(path.vertex-bend*y*y, y)
		height := cmplx.Exp(b.exponent(z) - complex(path.logPeak, 0))

		term := step * real(height*complex(1, 2*bend*y))
		sums.fine += term
		if k%2 == 0 {
			sums.coarse += 2 * term
		}

		squaredHeight := squaredAbs(height)
		sums.largestSquaredHeight = max(sums.largestSquaredHeight, squaredHeight)
		if squaredHeight*step*step > negligibleSquaredTerm*sums.fine*sums.fine {
			negligible = 0
		} else {
			negligible++
		}
	}
	return sums
}
