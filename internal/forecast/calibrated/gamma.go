package calibrated

import "tradeurn/internal/stat/kernel"

// Shapes stay within these round bounds.
const (
	// leastShape is a margin above 0.05, below which Gamma draws can underflow to 0 and close an open link.
	leastShape = 0.1
	// mostShape leaves a weight a spread of 0.1%. A flow that never moved would otherwise be certain, and its
	// likelihood unbounded.
	mostShape = 1e6
)

// boundedShape takes e^−η, and returns a shape that is about e^η, but bends smoothly toward its bounds:
//
//	a = leastShape + 1 / (e^−η + 1/mostShape).
//
// It also returns da/dη.
func boundedShape(inverseShape float64) (shape, slope float64) {
	aboveLeast := mostShape / (mostShape*inverseShape + 1)
	return leastShape + aboveLeast, aboveLeast * (1 - aboveLeast*(1/mostShape))
}

// mostExponent keeps e^x finite, even times mostShape and summed over all examples, when the search tries a wild step.
// It is a round margin below 709.
const mostExponent = 300

// gammaLogDensity returns the log-density of each outcome y = ln w, where w is Gamma with mean e^μ and with the shape
// a that boundedShape gives for η. With z = y − μ:
//
//	ln f = a (ln a + z − e^z) − ln Γ(a),
//	∂ ln f / ∂μ = a (e^z − 1),
//	∂ ln f / ∂η = (ln a + z − e^z + 1 − ψ(a)) da/dη.
//
// logMeans holds μ, and logShapes holds η less the offset. Both are replaced by the derivatives.
func gammaLogDensity(logMeans, logShapes *column, logShapeOffset float64, outcomes *column) (logDensity column) {
	if useAVX512 {
		gammaLogDensityAVX512(&logDensity, logMeans, logShapes, outcomes, logShapeOffset, leastShape, mostShape)
		return logDensity
	}

	// Each column is worked on in place, and has a name for each thing that it holds in turn.
	z := logMeans
	inverseShapes, slopes := logShapes, logShapes

	var expZ column
	for i := range blockSize {
		z[i] = outcomes[i] - logMeans[i]
		expZ[i] = min(z[i], mostExponent)
		inverseShapes[i] = min(-logShapes[i]-logShapeOffset, mostExponent)
	}
	kernel.Exp(expZ[:])
	kernel.Exp(inverseShapes[:])

	var shapes, logA, logShifted, logRising column
	for i := range blockSize {
		a, slope := boundedShape(inverseShapes[i])
		shapes[i] = a
		slopes[i] = slope
		logA[i] = a
		logShifted[i] = a + 4
		logRising[i] = a * (a + 1) * (a + 2) * (a + 3)
	}
	kernel.Log(logA[:])
	kernel.Log(logShifted[:])
	kernel.Log(logRising[:])

	for i, a := range &shapes {
		logGamma := stirlingLogGamma(a, logShifted[i], logRising[i])
		digamma := stirlingDigamma(a, logShifted[i])
		bracket := logA[i] + z[i] - expZ[i]
		logDensity[i] = a*bracket - logGamma
		logMeans[i] = a * (expZ[i] - 1)
		logShapes[i] = (bracket + 1 - digamma) * slopes[i]
	}
	return logDensity
}

// stirlingLogGamma returns ln Γ(a), given ln(a + 4) and the logarithm of the rising product a (a + 1) (a + 2) (a + 3),
// which the caller takes as vectors. It is Stirling's series for ln Γ(a + 4), less that product's logarithm. The
// error is below 1e-7, which is enough for a fit.
func stirlingLogGamma(a, logShifted, logRising float64) float64 {
	const halfLog2Pi = 0.91893853320467274178
	y := 1 / (a + 4)
	return (a+3.5)*logShifted - a - 4 + halfLog2Pi + y*(1.0/12-y*y*(1.0/360-y*y*(1.0/1260))) - logRising
}

// stirlingDigamma returns ψ(a), given ln(a + 4). It is the derivative of stirlingLogGamma. Its last term is
// 1/a + 1/(a + 1) + 1/(a + 2) + 1/(a + 3), over one denominator.
func stirlingDigamma(a, logShifted float64) float64 {
	y := 1 / (a + 4)
	q := a * (a + 3)
	return logShifted - y*(0.5+y*(1.0/12-y*y*(1.0/120-y*y*(1.0/252)))) - (2*a+3)*(2*q+2)/(q*(q+2))
}
