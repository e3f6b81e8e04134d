package sampling

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/testkit"
)

func TestTheTableNeverChangesADecision(t *testing.T) {
	stream := NewStream(5)
	for trial := range 20000 {
		probit := []float64{3 * stream.Normal(), stream.Normal(), math.Inf(1), math.Inf(-1)}[trial%4]
		link := newLinkChance(probit, 0.9*stream.Uniform(), []float64{0, 0.3, 1}[trial%3])
		shock := stream.Normal()
		chance := ChanceGiven(probit, link.loading, shock)

		limits := link.digitLimits(shock-0.01*stream.Uniform(), shock+0.01*stream.Uniform())
		holds := func(surely, maybe int, p float64) bool {
			return float64(limits[surely]) <= p*kernel.Digits && p*kernel.Digits <= float64(limits[maybe])
		}
		if !holds(surelyOpen, maybeOpen, chance) || !holds(surelySecond, maybeSecond, link.secondChance*chance) {
			t.Fatalf("%+v at %v has the limits %v", link, shock, limits)
		}

		// Numbers just beside each edge.
		for _, u := range []float64{chance, link.secondChance * chance} {
			u = min(max(u*(1+1e-4*stream.Normal()), 1e-16), 1-1e-16)
			isOpen, isSecond := link.decide(u, shock)
			if (isOpen == 1) != (u < chance) || (isSecond == 1) != (u < link.secondChance*chance) {
				t.Fatalf("%+v at %v with u = %v gives %d and %d", link, shock, u, isOpen, isSecond)
			}
		}
	}
}

func TestAUniformNumberIsCompletedWithinItsDigit(t *testing.T) {
	stream := NewStream(6)
	random := stream.randomWords(blockSize)
	rests := make([]float64, blockSize*kernel.DigitsPerWord)
	for k := range rests {
		rests[k] = stream.uniformFrom(random, k)*kernel.Digits - float64(kernel.Digit(random, k))
	}
	testkit.Follows(t, "rest", rests, distuv.UnitUniform.CDF)
}
