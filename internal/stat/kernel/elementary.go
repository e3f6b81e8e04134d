package kernel

import "math"

// largestExponent is the largest whole x for which e⁻ˣ is a normal float64. Subnormal numbers are very slow.
const largestExponent = 708

// Log replaces each value by its natural logarithm. The values must be positive, finite and not subnormal.
func Log(values []float64) {
	n := vectorPart(len(values))
	if n > 0 {
		logAVX2(values[:n])
	}
	for i := n; i < len(values); i++ {
		values[i] = math.Log(values[i])
	}
}

// Exp replaces each value x by eˣ. Below −708 it gives 0, and above 708 it gives e⁷⁰⁸,
// so that no result is subnormal or infinite.
func Exp(values []float64) {
	n := vectorPart(len(values))
	if n > 0 {
		expAVX2(values[:n])
	}
	for i := n; i < len(values); i++ {
		values[i] = boundedExp(values[i])
	}
}

func boundedExp(x float64) float64 {
	if x < -largestExponent {
		return 0
	}
	return math.Exp(min(x, largestExponent))
}
