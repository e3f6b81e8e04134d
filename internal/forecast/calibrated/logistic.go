package calibrated

import (
	"math"

	"tradeurn/internal/stat/kernel"
)

// logistic turns log-odds into a probability.
func logistic(x float64) float64 {
	return 1 / (1 + math.Exp(-x))
}

// softplus returns ln(1 + e^x), and replaces x by the derivative of that, logistic(x). With t = 1 + e^−|x| they are
//
//	max(x, 0) + ln t    and    ½ + sign(x) (1/t − ½),
//
// which neither overflow nor branch.
func softplus(x *column) (result column) {
	if useAVX512 {
		softplusAVX512(&result, x)
		return result
	}
	t := &result
	for i, value := range x {
		t[i] = -math.Abs(value)
	}
	kernel.Exp(t[:])

	var positivePart column
	for i, value := range x {
		t[i]++
		positivePart[i] = (value + math.Abs(value)) / 2
		x[i] = 0.5 + math.Copysign(1/t[i]-0.5, value)
	}
	kernel.Log(t[:])
	kernel.AddScaled(result[:], 1, positivePart[:])
	return result
}
