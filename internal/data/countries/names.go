package countries

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var abbreviations = map[string]string{
	"rep": "republic", "dem": "democratic", "st": "saint", "is": "islands", "isds": "islands", "island": "islands",
	"fed": "federal", "fmr": "former", "the": "", "of": "", "and": "",
}

// titles are the words of a state's formal name that its short name leaves out.
var titles = strings.Fields("republic kingdom islamic state states principality union federal federated federative democratic arab peoples united plurinational bolivarian socialist")

// divided are the names that only a title tells apart.
var divided = strings.Fields("china congo germany korea vietnam yemen")

func words(name string) []string {
	var plain strings.Builder
	for _, r := range norm.NFKD.String(strings.ToLower(name)) {
		switch {
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			plain.WriteRune(r)
		case !unicode.Is(unicode.Mn, r) && !strings.ContainsRune("'’`", r):
			plain.WriteByte(' ')
		}
	}
	var kept []string
	for word := range strings.FieldsSeq(plain.String()) {
		if full, abbreviated := abbreviations[word]; abbreviated {
			word = full
		}
		if word != "" {
			kept = append(kept, word)
		}
	}
	return kept
}

// nameKey ignores case, accents, punctuation and the order of words, so "Korea, Rep. of" is "Republic of Korea".
func nameKey(name string) string { return keyOf(words(name)) }

func keyOf(words []string) string {
	return strings.Join(slices.Sorted(slices.Values(words)), " ")
}

// ByName returns the area with a name, or nil.
func ByName(name string) *Area {
	all := words(name)
	if area := known().byName[keyOf(all)]; area != nil {
		return area
	}
	if phrase := " " + strings.Join(all, " "); strings.HasSuffix(phrase, " not specified") || strings.HasSuffix(phrase, " nes") {
		return unallocated
	}
	short := keyOf(slices.DeleteFunc(all, func(word string) bool { return slices.Contains(titles, word) }))
	if area := known().byName[short]; area != nil && area.Kind == Economy && !slices.Contains(divided, short) {
		return area
	}
	// Groups gain suffixes from release to release: "Euro Area (EA)", "EMDEs by External Financing: Net Debtors".
	if end := strings.IndexAny(name, "(:"); end > 0 {
		if area := known().byName[nameKey(name[:end])]; area == group || strings.HasPrefix(strings.ToLower(name), "emdes by ") {
			return group
		}
	}
	return nil
}

// Named returns the economy that a user means by a code or a name, or nil.
func Named(text string) *Area {
	if area := cmp.Or(ByCode(strings.ToUpper(text)), ISO.Lookup(text), ByName(text)); area != nil && area.Kind == Economy {
		return area
	}
	return nil
}

// CodeOf returns the code of the economy that a user names, or else the text itself.
func CodeOf(text string) string {
	if area := Named(text); area != nil {
		return area.Code
	}
	return text
}
