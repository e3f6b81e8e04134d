package special

import (
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

func TestDigammasAgainstClosedForms(t *testing.T) {
	const euler = 0.57721566490153286061
	harmonic := 0.0
	for k := 1.0; k < 40; k++ {
		harmonic += 1 / k
	}
	values := []float64{1, 0.5, 0.25, 40, 1e-12, 1e-200, 1e9, 1e200}
	want := []float64{
		-euler,
		-euler - 2*math.Ln2,
		-euler - math.Pi/2 - 3*math.Ln2,
		harmonic - euler,
		-1e12 - euler,
		-1e200,
		math.Log(1e9) - 0.5e-9,
		math.Log(1e200),
	}
	Digammas(values)
	for k := range values {
		testkit.Near(t, "ψ", values[k], want[k], 1e-14)
	}
}
