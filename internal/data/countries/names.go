package countries

import (
	"regexp"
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
	text := strings.Join(words, " ")
	if remainder.MatchString(text) {
		return unallocated
	}
	if aggregate.MatchString(text) {
		return group
	}
	if note := noteOnBorders.FindStringIndex(name); note != nil && note[0] > 0 {
		return ByName(name[:note[0]])
	}
	if area, found := byTwoNames(name); found {
		return area
	}
	if area := byShortName(words); area != nil {
		return area
	}
	if namesAGroupWithASuffix(name) {
		return group
	}
	return nil
}

// The names that are too many to list, and are known by their words, as wordsOf gives them.
var (
	// remainder matches the IMF's "Asia not specified", Comtrade's "Areas, nes" (not elsewhere specified), the same in
	// French and Spanish, and Eurostat's "Stores and provisions within the framework of extra-Union trade".
	remainder = regexp.MustCompile(`(^| )(not (elsewhere )?specified|nes|n e s|nda|n d a|nep|n e p)$` +
		`|^countries territories not (specified|determined)|^stores provisions|^high seas`)
	// aggregate matches Eurostat's "Extra-EU27 (from 2020)", "European Union - 27 countries" and "Euro area - 20
	// countries", FAOSTAT's "Africa (excluding intra-trade)", the World Bank's "South Asia (IDA & IBRD)", and Trade
	// Map's "BRICS Aggregation".
	aggregate = regexp.MustCompile(`^(extra|intra) (eu|ea\d)|^(european union|euro area|eu ?\d\d)( |$)` +
		`| (excluding intra trade|excluding high income|ida ibrd( countries)?|aggregation)$`)
)

// noteOnBorders matches the start of a bracket that dates a name, or says what it takes in, as in "USSR (...1990)"
// and "Spain (incl. Canary Islands 'XB' from 1997)". Any other bracket may mean a part of the country.
var noteOnBorders = regexp.MustCompile(`(?i)\((incl(\.|udes|uding)|overseas france|[^()]*\b(19|20)\d\d\b)`)

// twoNames matches a name with another in brackets, and captures both.
var twoNames = regexp.MustCompile(`^([^()]+)\(([^()]+)\)$`)

// byTwoNames finds a name such as "Eswatini (Swaziland)", whose parts are both known. The area is nil if they differ.
func byTwoNames(name string) (area *Area, found bool) {
	match := twoNames.FindStringSubmatch(name)
	if match == nil {
		return nil, false
	}
	first := ByName(match[1])
	second := ByName(match[2])
	if first == second {
		return first, first != nil
	}
	return nil, first != nil && second != nil && first.Kind == Economy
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
	"isd":    "islands",
	"is":     "islands",
	"isds":   "islands",
	"island": "islands",
	"rep":    "republic",
	"st":     "saint",
}

// fillers are the words that publishers put in or leave out at will, in English, French and Spanish.
var fillers = strings.Fields("and of the de del des du et la le les y")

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
