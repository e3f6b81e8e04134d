package statement

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// word is a run of letters, a run of digits, or a sign such as $.
type word struct {
	text      string // in lower case, without accents
	isCapital bool   // whether it was written in capitals, as a currency's code is
	// startsClause says that punctuation stands before it.
	startsClause bool
}

const signs = "$€£¥₹%/"

const punctuation = ",;:()[]|–—"

// longestText is how much of a text is looked at, in bytes. It is a round margin over any title.
const longestText = 8000

// groupedPower matches a power of ten with separators, such as 1,000 or 10 000.
var groupedPower = regexp.MustCompile(`\b10{0,2}([,.' ]000)+\b`)

// thousandEuros matches the German abbreviation.
var thousandEuros = regexp.MustCompile(`\b(TEUR|TEuro|teur)\b|\bT€`)

// powerOfTen matches 10^6, 10⁶ and 1e6, with the exponents 3, 6 and 9.
var powerOfTen = regexp.MustCompile(`\b(10\^[369]\b|10[³⁶⁹]|1[eE]\+?0?[369]\b)`)

// inDigits writes out a match of powerOfTen.
func inDigits(power string) string {
	power = norm.NFKD.String(power)
	return "1" + strings.Repeat("0", int(power[len(power)-1]-'0'))
}

var dropSeparators = strings.NewReplacer(",", "", ".", "", "'", "", " ", "")

// dropPossessives keeps "Chad's $" from being Singapore's S$.
var dropPossessives = strings.NewReplacer("'s ", " ", "’s ", " ")

// split finds the words of a text. It also parts "netWgt", "1000USD" and "US$".
func split(text string) []word {
	text = powerOfTen.ReplaceAllStringFunc(text[:min(len(text), longestText)], inDigits)
	text = norm.NFKD.String(text) // parts accents from letters, and narrows wide ones
	text = strings.ReplaceAll(text, " - ", "–")
	text = dropPossessives.Replace(text)
	text = thousandEuros.ReplaceAllString(text, "k EUR")
	text = groupedPower.ReplaceAllStringFunc(text, dropSeparators.Replace)

	var words []word
	var current []rune
	startsClause := false
	add := func(w word) {
		w.startsClause = startsClause
		startsClause = false
		words = append(words, w)
	}
	end := func() {
		if len(current) > 0 {
			written := string(current)
			add(word{text: strings.ToLower(written), isCapital: written == strings.ToUpper(written)})
			current = current[:0]
		}
	}
	for _, r := range text {
		switch {
		case unicode.Is(unicode.Mn, r):
			// An accent.
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			if len(current) > 0 && startsAWord(current[len(current)-1], r) {
				end()
			}
			current = append(current, r)
		case strings.ContainsRune(signs, r):
			end()
			add(word{text: string(r)})
		default:
			end()
			startsClause = startsClause || strings.ContainsRune(punctuation, r)
		}
	}
	end()
	return words
}

func startsAWord(before, r rune) bool {
	return unicode.IsDigit(before) != unicode.IsDigit(r) || unicode.IsLower(before) && unicode.IsUpper(r)
}

func join(words []word) string {
	texts := make([]string, len(words))
	for i, w := range words {
		texts[i] = w.text
	}
	return strings.Join(texts, " ")
}

// longestCompound is the length up to which a word is tried as several. It is a round margin over "tradevalueinusd".
const longestCompound = 40

// unglue parts the words that are several known ones without spaces, such as "cifvalue" and "usdm".
func unglue(words []word, isPart func(string) bool) []word {
	var parted []word
	for _, w := range words {
		parts := partsOf(w.text, isPart)
		if len(parts) < 2 || known().has(w.text) {
			parted = append(parted, w)
			continue
		}
		for i, part := range parts {
			parted = append(parted, word{text: part, isCapital: w.isCapital, startsClause: w.startsClause && i == 0})
		}
	}
	return parted
}

// partsOf returns the fewest parts that make up a text, or nil if there are none.
func partsOf(text string, isPart func(string) bool) []string {
	if len(text) > longestCompound {
		return nil
	}
	best := make([][]string, len(text)+1) // for each start, the parts of the rest
	best[len(text)] = []string{}
	for start := len(text) - 1; start >= 0; start-- {
		for end := len(text); end > start; end-- {
			isShorter := best[end] != nil && (best[start] == nil || len(best[end])+1 < len(best[start]))
			if isShorter && isPart(text[start:end]) {
				best[start] = append([]string{text[start:end]}, best[end]...)
			}
		}
	}
	return best[0]
}
