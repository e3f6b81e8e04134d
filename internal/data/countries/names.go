package countries

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// ByName returns the area with a name, or nil. It ignores case, accents, punctuation, the order of words and the
// usual abbreviations. It never guesses at a misspelling: an unknown name gets a warning, but a wrong guess would not.
func ByName(name string) *Area {
	words := wordsOf(name)
	if area := known().byName[keyOf(words)]; area != nil {
		return area
	}
	if namesARemainder(words) {
		return unallocated
	}
	if area := byShortName(words); area != nil {
		return area
	}
	if namesAGroupWithASuffix(name) {
		return group
	}
	return nil
}

// namesARemainder recognises the IMF's "Asia not specified", and Comtrade's "Areas, nes": not elsewhere specified.
func namesARemainder(words []string) bool {
	text := " " + strings.Join(words, " ")
	return strings.HasSuffix(text, " not specified") || strings.HasSuffix(text, " nes")
}

// titles are the words of a state's formal name that its short name leaves out.
var titles = strings.Fields(`
	republic kingdom islamic state states principality union federal federated federative
	democratic arab peoples united plurinational bolivarian socialist`)

// divided are the names that only a title tells apart.
var divided = strings.Fields("china congo germany korea vietnam yemen")

// byShortName returns the economy that a name means once its titles are left out, or nil.
func byShortName(words []string) *Area {
	isTitle := func(word string) bool { return slices.Contains(titles, word) }
	short := keyOf(slices.DeleteFunc(slices.Clone(words), isTitle))
	area := known().byName[short]
	if area == nil || area.Kind != Economy || slices.Contains(divided, short) {
		return nil
	}
	return area
}

// namesAGroupWithASuffix allows for the suffixes that groups gain from release to release, as in "Euro Area (EA)" and
// "EMDEs by External Financing: Net Debtors".
func namesAGroupWithASuffix(name string) bool {
	end := strings.IndexAny(name, "(:")
	if end <= 0 {
		return false
	}
	return known().byName[nameKey(name[:end])] == group || strings.HasPrefix(strings.ToLower(name), "emdes by ")
}

// nameKey is the same for all spellings of a name, such as "Korea, Rep. of" and "Republic of Korea".
func nameKey(name string) string { return keyOf(wordsOf(name)) }

func keyOf(words []string) string {
	return strings.Join(slices.Sorted(slices.Values(words)), " ")
}

// fullWords gives one form to the words that publishers shorten or vary.
var fullWords = map[string]string{
	"dem":    "democratic",
	"fed":    "federal",
	"fmr":    "former",
	"is":     "islands",
	"isds":   "islands",
	"island": "islands",
	"rep":    "republic",
	"st":     "saint",
}

// fillers are the words that publishers put in or leave out at will.
var fillers = []string{"and", "of", "the"}

// wordsOf returns the words that matter in a name, in their order and in full.
func wordsOf(name string) []string {
	var words []string
	for word := range strings.FieldsSeq(plainLetters(name)) {
		if full, ok := fullWords[word]; ok {
			word = full
		}
		if !slices.Contains(fillers, word) {
			words = append(words, word)
		}
	}
	return words
}

// plainLetters returns a name in lower case, without accents and apostrophes, and with spaces for other punctuation.
func plainLetters(name string) string {
	var plain strings.Builder
	for _, r := range norm.NFKD.String(strings.ToLower(name)) { // NFKD parts a letter from its accent
		switch {
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			plain.WriteRune(r)
		case unicode.Is(unicode.Mn, r) || strings.ContainsRune("'’`", r):
			// These lie within a word.
		default:
			plain.WriteByte(' ')
		}
	}
	return plain.String()
}
