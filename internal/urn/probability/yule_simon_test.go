package probability

import (
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

func TestYuleSimonSumsToOne(t *testing.T) {
	law := workedExample.ConditionalTail(cycle(3, 4), 0, 1)
	testkit.Near(t, "mass at 1", math.Exp(law.LogProb(1)), 0.75, 1e-12) // ρ / (ρ + 1) with ρ = 3

	sum := 0.0
	for k := 1.0; k <= 50; k++ {
		sum += math.Exp(law.LogProb(k))
	}
	testkit.Near(t, "total", sum+math.Exp(law.LogSurvival(50)), 1, 1e-12)
}

func TestTheTailCountsWeightsInReinforcements(t *testing.T) {
	testkit.Near(t, "ρ", lopsided.ConditionalTail(cycle(3, 4), 1, 2).Rho, 4/0.5-1, 0)
}
