package reports

import (
	"regexp"
	"strings"
)

// term is an entry of the glossary.
type term struct {
	ID         string // what links point to
	Name       string // its heading
	Words      string // those that link to it, separated by commas
	Definition string // in whole sentences
}

var notAlphanumeric = regexp.MustCompile(`[^a-z0-9]+`)

// glossary reads assets/glossary.txt, whose first paragraph describes it.
func glossary() []term {
	var terms []term
	for _, entry := range strings.Split(joinedAssets("glossary.txt"), "\n\n")[1:] {
		heading, definition, found := strings.Cut(entry, "\n")
		if !found {
			continue
		}
		name, words, hasWords := strings.Cut(heading, ": ")
		if !hasWords {
			words = name
		}
		terms = append(terms, term{
			ID:         "term-" + notAlphanumeric.ReplaceAllString(strings.ToLower(name), "-"),
			Name:       name,
			Words:      words,
			Definition: strings.Join(strings.Fields(definition), " "),
		})
	}
	return terms
}

// valuationTerm has no bearing on quantities.
const valuationTerm = "CIF and FOB"

func (r *report) glossarySection() *section {
	terms := where(glossary(), func(entry term) bool { return r.measure.IsMoney() || entry.Name != valuationTerm })
	return &section{ID: "glossary", Title: "Glossary", Blocks: []block{{Terms: terms}}}
}
