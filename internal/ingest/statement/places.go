package statement

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"tradeurn/internal/data/measure"
)

// OfHeader reads the name of a column of figures, such as "tradevalue_usd".
func OfHeader(text string) (s Statement, unknown string) {
	s, unknown = ofPhrase(unglue(split(text), isPartOfHeader))
	if s.Kind == Money {
		s.Kind = 0 // "value" heads figures of any kind
	}
	return s, unknown
}

// OfIndicator reads a cell that says what its row shows, such as "Export (US$ Thousand)".
func OfIndicator(text string) (s Statement, unknown string) {
	return ofPhrase(unglue(split(text), isPartOfMoney))
}

// OfDirection is OfIndicator for a column of directions, which may have codes such as X and M.
func OfDirection(text string) (s Statement, unknown string) {
	if inWords, isCode := known().flowCodes[join(split(text))]; isCode {
		text = inWords
	}
	return OfIndicator(text)
}

// OfUnit reads a cell in a column of units, which may have codes such as "t" and "1000 An".
func OfUnit(text string) (s Statement, unknown string) {
	words := unglue(split(text), isPartOfMoney)
	for scaleWords := range min(len(words), 2) {
		unit, isCode := unitWithCode(join(words[scaleWords:]))
		scale, unknownScale := ofPhrase(words[:scaleWords])
		if isCode && unknownScale == "" && scale.NamedKind() == 0 {
			terms := append(termsOf(words[:scaleWords]), term{sense: senseUnit, measure: unit})
			return parse(terms)
		}
	}
	return ofPhrase(words)
}

func unitWithCode(code string) (unit measure.Measure, found bool) {
	if unit, found := known().unitCodes[code]; found {
		return unit, true
	}
	return isoCurrency(code)
}

// OfCurrency reads a cell in a column of currencies. Whatever it does not know is the currency's name.
func OfCurrency(text string) Statement {
	s, unknown := OfUnit(text)
	if unknown != "" || !s.Money.Named && s.NoAmount == "" {
		s = Statement{Money: Unit{Named: true, Measure: measure.Currency(strings.Clone(text))}}
	}
	s.Money.Complete = false
	return s
}

// OfScale reads a cell in a column of multipliers: a word, a power of ten such as 1000, or its exponent.
// A 1 is taken as the multiplier, since nobody counts in tens.
func OfScale(text string) (s Statement, understood bool) {
	const largestExponent = 12
	if number, err := strconv.ParseFloat(text, 64); err == nil {
		_, isPower := zerosOf(strconv.FormatFloat(number, 'f', -1, 64))
		isExponent := number == math.Trunc(number) && number >= 0 && number <= largestExponent
		switch {
		case isPower && number != 10:
			return Statement{Scale: number}, true
		case isExponent:
			return Statement{Scale: math.Pow10(int(number))}, true
		}
		return Statement{}, false
	}

	s, unknown := OfIndicator(text)
	if s == (Statement{}) {
		s.Scale = 1 // as for "Units"
	}
	return s, unknown == ""
}

// OfFrequency reads a cell in a column of frequencies, by SDMX's codes or in words.
func OfFrequency(text string) (s Statement, understood bool) {
	switch join(split(text)) {
	case "a", "y", "a 1":
		return Statement{}, true
	case "s", "h", "q", "m", "w", "d", "b", "month", "quarter", "week", "day":
		return Statement{SubAnnual: true}, true
	}
	terms := termsOf(split(text))
	s, _ = parse(terms)
	isAnnual := slices.ContainsFunc(terms, func(t term) bool { return t.sense == senseAnnual })
	return Statement{SubAnnual: s.SubAnnual}, s.SubAnnual || isAnnual
}

// ofPhrase reads a short text, in which money beside a quantity is a price.
func ofPhrase(words []word) (s Statement, unknown string) {
	s, unknown = parse(termsOf(words))
	if s.Money.Named && s.Quantity.Named && s.NoAmount == "" {
		s.NoAmount = "price"
	}
	return s, unknown
}

// isPartOfMoney accepts the parts of "musd" and "eurbn".
func isPartOfMoney(text string) bool {
	return slices.Contains([]string{"usd", "eur", "gbp", "k", "m", "mn", "mio", "bn"}, text)
}

// isPartOfHeader also accepts the words that headers are glued from. Short ones would make too many words known.
func isPartOfHeader(text string) bool {
	const shortest = 3
	isShortPart := slices.Contains([]string{"in", "of", "us", "kg"}, text)
	return isPartOfMoney(text) || isShortPart || len(text) >= shortest && known().has(text)
}
