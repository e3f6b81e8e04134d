package special

import (
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

func TestTheTabulatedNormalFollowsErfc(t *testing.T) {
	for x := -10.0; x < 10; x += 0.0037 {
		testkit.Within(t, "Φ", TabulatedNormal(x), math.Erfc(-x/math.Sqrt2)/2, 2e-15)
	}
	testkit.Within(t, "Φ(−∞)", TabulatedNormal(math.Inf(-1)), 0, 1e-15)
	testkit.Within(t, "Φ(∞)", TabulatedNormal(math.Inf(1)), 1, 1e-15)
}
