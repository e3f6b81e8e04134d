package stylized

import (
	"fmt"
	"math"
	"testing"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// paretoStrengths have P(X ≥ x) ∝ x^−2 exactly, from 60 for the largest down.
func paretoStrengths(nodes int) Facts {
	var facts Facts
	for rank := 1; rank <= nodes; rank++ {
		facts.outStrengths = append(facts.outStrengths, 60/math.Sqrt(float64(rank)))
	}
	return facts
}

func TestTheLineStartsAtTheGivenCutoffIfFiveNodesReachIt(t *testing.T) {
	facts := paretoStrengths(30)
	fitted := facts.OutStrengthTail(TailOptions{Step: noStep}).Cutoff
	// The fourth and fifth largest are 30 and 26.8.
	for given, want := range map[float64]float64{0: fitted, 26: 26, 27: fitted} {
		tail := facts.OutStrengthTail(TailOptions{OLSCutoff: given, Step: noStep})
		testkit.Within(t, "cut-off", tail.OLSCutoff, want, 0)
		testkit.Near(t, "index", tail.OLSIndex, 2, 1e-12)
		if !math.IsNaN(tail.BootstrapP) {
			t.Errorf("p is %v without replicates", tail.BootstrapP)
		}
	}
}

func TestAShortTailHasOnlyTheLineFromAGivenCutoff(t *testing.T) {
	facts := paretoStrengths(6)
	for given, want := range map[float64]string{
		0:  "{NaN NaN no_fit NaN NaN NaN NaN NaN NaN NaN no_fit}",
		20: "{2 20 too_few_points NaN NaN NaN NaN NaN NaN NaN no_fit}",
	} {
		tail := facts.OutStrengthTail(TailOptions{OLSCutoff: given, Replicates: 10, Step: noStep})
		if got := fmt.Sprintf("%.14v", tail); got != want {
			t.Errorf("from %v: got %s", given, got)
		}
	}
}

func TestStepsComeAsAnnouncedWithOrWithoutAFit(t *testing.T) {
	for _, nodes := range []int{3, 30} {
		steps := 0
		step := func() { steps++ }
		facts := Measure(ring(nodes), step)
		facts.OutStrengthTail(TailOptions{Replicates: 7, Stream: sampling.NewStream(1, "steps"), Step: step})
		if steps != MeasureSteps+TailSteps {
			t.Errorf("%d nodes took %d steps", nodes, steps)
		}
	}
}
