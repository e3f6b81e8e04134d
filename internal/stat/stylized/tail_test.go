package stylized

import (
	"fmt"
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

// paretoStrengths have P(X ≥ x) ∝ x^−2 exactly, from 60 for the largest down.
func paretoStrengths(nodes int) Facts {
	var facts Facts
	for rank := 1; rank <= nodes; rank++ {
		facts.Nodes = append(facts.Nodes, Node{OutStrength: 60 / math.Sqrt(float64(rank))})
	}
	return facts
}

func TestTheLineStartsAtTheGivenCutoffIfFiveNodesReachIt(t *testing.T) {
	facts := paretoStrengths(30)
	fitted := facts.OutStrengthTail(TailOptions{}).Cutoff
	// The fourth and fifth largest are 30 and 26.8.
	for given, want := range map[float64]float64{0: fitted, 26: 26, 27: fitted} {
		tail := facts.OutStrengthTail(TailOptions{OLSCutoff: given})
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
		0:  "{NaN NaN NaN NaN NaN NaN NaN NaN NaN}",
		20: "{2 20 NaN NaN NaN NaN NaN NaN NaN}",
	} {
		tail := facts.OutStrengthTail(TailOptions{OLSCutoff: given, Replicates: 10})
		if got := fmt.Sprintf("%.9v", tail); got != want {
			t.Errorf("from %v: got %s", given, got)
		}
	}
}
