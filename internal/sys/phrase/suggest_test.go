package phrase

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

func TestSuggest(t *testing.T) {
	few := map[string]bool{"seed": true, "Output": true, "stages": true}
	many := map[string]bool{}
	for i := range mostListed + 1 {
		many[fmt.Sprint("key", i)] = true
	}
	check(t, []wording{
		{Suggest("sead", few), "did you mean seed?"},
		{Suggest("OUTPTU", few), "did you mean Output?"},
		{Suggest("sta", few), "use one of Output, seed, stages"},
		{Suggest("setting17", many), "did you mean key17?"},
	})
}

// distanceByDefinition tries every way of editing the first bytes.
func distanceByDefinition(a, b string) int {
	if a == "" || b == "" {
		return len(a) + len(b)
	}
	if a[0] == b[0] {
		return distanceByDefinition(a[1:], b[1:])
	}
	return 1 + min(distanceByDefinition(a[1:], b), distanceByDefinition(a, b[1:]), distanceByDefinition(a[1:], b[1:]))
}

func TestEditDistanceAgainstItsDefinition(t *testing.T) {
	word := rapid.StringMatching(`[abc]{0,6}`)
	testkit.Property(t, func(t *rapid.T) {
		a := word.Draw(t, "a")
		b := word.Draw(t, "b")
		want := distanceByDefinition(a, b)
		if got := editDistance(a, b); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	})
}
