package countries

import (
	"slices"
	"strings"
)

// In English a name takes "the" if it is plural, or if its head is a common noun.
var (
	articleWords = strings.Fields("Antilles Area Emirates Islands Isle Kingdom Netherlands Provinces Republic State " +
		"States Territories Territory Union")
	articleNames = []string{
		"Bahamas", "Comoros", "DR Congo", "Gambia", "Holy See", "Maldives", "Philippines", "Seychelles",
		"Two Sicilies", "West Bank and Gaza",
	}
)

// WithArticle returns an economy's name as a sentence has it: "the Netherlands", but "Denmark". A name that is not one
// of ours stays as it is.
func WithArticle(name string) string {
	area := ByName(name)
	if area == nil || area.Name != name {
		return name
	}
	isArticleWord := func(word string) bool { return slices.Contains(articleWords, word) }
	// "South Georgia and the South Sandwich Islands" goes by its first part.
	head, _, _ := strings.Cut(name, " and the ")
	isPair := strings.Contains(head, "Island and ")
	if slices.Contains(articleNames, name) || !isPair && slices.ContainsFunc(strings.Fields(head), isArticleWord) {
		return "the " + name
	}
	return name
}
