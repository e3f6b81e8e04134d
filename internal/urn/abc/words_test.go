package abc

import (
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

func TestEverySummaryHasWordsOfItsOwn(t *testing.T) {
	seen := map[string]bool{"": true}
	for _, name := range NewExperiment(byParity(gravitySetup(4))).observed.Names {
		words := InWords(name)
		if seen[words] || strings.ContainsAny(words, "_[") {
			t.Errorf("%s is %q", name, words)
		}
		seen[words] = true
	}
	testkit.Contains(t, InWords("turnover[far_east]"), "exports that changed partner in the group far_east")
	if words := InWords("nothing_sd") + InWords("sd"); words != "" {
		t.Errorf("unknown names are %q", words)
	}
}
