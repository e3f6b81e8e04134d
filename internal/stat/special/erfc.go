package special

import "math"

// erfcSeriesFrom is a round number just short of 26.5, where erfc leaves the normal range of a float64.
const erfcSeriesFrom = 25

// LogErfcx returns the logarithm of the scaled complementary error function, x² + ln erfc(x).
// It stays finite where erfc underflows, by the asymptotic series (DLMF 7.12.1)
//
//	exp(x²) erfc(x) ≈ (1 − y + 3y² − 15y³ + 105y⁴) / (x √π), where y = 1/(2x²).
func LogErfcx(x float64) float64 {
	if x < erfcSeriesFrom {
		return x*x + math.Log(math.Erfc(x))
	}
	y := 1 / (2 * x * x)
	series := 1 - y*(1-3*y*(1-5*y*(1-7*y)))
	return math.Log(series / (x * math.SqrtPi))
}
