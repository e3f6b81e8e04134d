package special

import (
	"fmt"
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

func TestLogErfcx(t *testing.T) {
	testkit.Near(t, "by its definition", LogErfcx(25.5), 25.5*25.5+math.Log(math.Erfc(25.5)), 1e-11)

	// From scipy.special.erfcx.
	for _, c := range []struct{ x, want float64 }{
		{-2, 4.690805573646587},
		{0, 0},
		{1.5, -1.1344920895515525},
		{24.9, -3.7880375655744425},
		{25, -3.7920391740716854},
		{40, -4.261556653273556},
		{1e6, -14.387875500889475},
	} {
		testkit.Near(t, fmt.Sprint("at ", c.x), LogErfcx(c.x), c.want, 1e-12)
	}
}
