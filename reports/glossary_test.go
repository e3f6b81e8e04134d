package reports

import (
	"slices"
	"strings"
	"testing"
)

func TestTheGlossaryIsInOrderAndDefinesEachTermInSentences(t *testing.T) {
	terms := glossary()
	ids := collect(terms, func(entry term) string { return entry.ID })
	wantLines(t, ids, slices.Compact(slices.Sorted(slices.Values(ids)))...)
	for _, entry := range terms {
		if !strings.HasSuffix(entry.Definition, ".") {
			t.Errorf("%s: %q", entry.Name, entry.Definition)
		}
	}

	nameOf := func(entry term) string { return entry.Name }
	wantText(t, find(t, terms, "CIF and FOB", nameOf).Words, "CIF, FOB")
	wantText(t, find(t, terms, "Urn", nameOf).Words, "Urn")
	wantText(t, find(t, terms, "Reinforcement, s", nameOf).ID, "term-reinforcement-s")
}
