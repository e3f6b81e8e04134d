package calibrated

import (
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

func TestARunningMeanDiscountsEachEarlierYear(t *testing.T) {
	var weights memoryWeights
	var mean float32
	for _, x := range []float64{8, 2, 4} {
		weights.addYear()
		mean = updatedMean(mean, x, weights.short)
	}
	testkit.Near(t, "mean", float64(mean), (4+0.4*2+0.16*8)/(1+0.4+0.16), 1e-6)
}

func TestAFadingMeanNeverBecomesSubnormal(t *testing.T) {
	const smallestNormal = 0x1p-126
	mean := float32(1)
	for range 200 {
		mean = updatedMean(mean, 0, 2)
		if 0 < mean && mean < smallestNormal {
			t.Fatalf("the mean faded to %g", mean)
		}
	}
}

func TestRelativeIsABoundedHalfLogarithm(t *testing.T) {
	testkit.Near(t, "3 against 2", relative(3.0, 2.0), math.Tanh(math.Log(1.5)/2), 1e-15)
	testkit.Within(t, "an opening", relative(3.0, 0.0), 1, 0)
	testkit.Within(t, "a closing", relative(0.0, 3.0), -1, 0)
	testkit.Within(t, "no link in either year", relative(0.0, 0.0), 0, 0)
}
