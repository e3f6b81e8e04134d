package statement

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/text/currency"

	"tradeurn/internal/data/measure"
)

// readByNeighbours gives a sense to the words that have one only beside certain others.
func readByNeighbours(terms []term) {
	isIberian := slices.ContainsFunc(terms, func(t term) bool { return known().iberian[t.phrase] })
	for i := range terms {
		t := &terms[i]
		if t.phrase == "mil" && isIberian {
			t.scale = 1e3
		}
		if money, found := currencyByNeighbours(terms, i); found {
			t.sense, t.measure = senseUnit, money
		}
	}
	for i := range terms {
		if scale := scaleByNeighbours(terms, i); scale != 0 {
			terms[i].sense, terms[i].scale = senseScale, scale
		}
		if isBaseYear(terms, i) {
			terms[i].sense = senseConstantPrices
			if terms[i+1].sense == senseNoAmount {
				terms[i+1].sense = senseFiller
			}
		}
	}
}

// currencyByNeighbours reads the names and codes that may be other words, in "million rand" and "value_php".
func currencyByNeighbours(terms []term, i int) (money measure.Measure, found bool) {
	t := terms[i]
	before := termAt(terms, i-1)
	if t.sense != senseUnknown {
		return money, false
	}
	if before.phrase == "of" {
		before = termAt(terms, i-2)
	}
	isPlaced := before.sense == senseScale || before.sense == senseValue || termAt(terms, i+1).sense == senseScale
	money, found = known().doubtfulMoney[t.phrase]
	if found {
		return money, isPlaced || before.sense == senseIn && i == len(terms)-1
	}
	code := strings.ToUpper(t.phrase)
	return measure.Currency(code), isPlaced && !known().noCurrency[t.phrase] && currentCodes()[code]
}

// currentCodes are those of the currencies that are legal tender.
var currentCodes = sync.OnceValue(func() map[string]bool {
	codes := map[string]bool{}
	for query := currency.Query(); query.Next(); {
		codes[query.Unit().String()] = true
	}
	return codes
})

// scaleByNeighbours reads the m of "$m", and the numbers of "10000 USD" and "100 million". It returns 0 for any other.
func scaleByNeighbours(terms []term, i int) float64 {
	t := terms[i]
	if t.sense != senseUnknown {
		return 0
	}
	neighbours := terms[max(i-1, 0):min(i+2, len(terms))]
	isValueInThousands := t.phrase == "k" && termAt(terms, i-1).sense == senseValue
	if isValueInThousands || slices.ContainsFunc(neighbours, term.isMoney) {
		if scale := known().scalesOfCash[t.phrase]; scale != 0 {
			return scale
		}
	}

	const fewestZerosBesideAUnit = 3 // 100 is more often an index's base
	zeros, isPower := zerosOf(t.phrase)
	beforeAScale := termAt(terms, i+1).sense == senseScale
	isLarge := zeros >= fewestZerosBesideAUnit
	besideAUnit := isLarge && (slices.ContainsFunc(neighbours, term.isUnit) || termAt(terms, i-1).phrase == "x")
	isThousand := zeros == fewestZerosBesideAUnit
	if !isPower || !beforeAScale && !besideAUnit && !isThousand {
		return 0
	}
	scale, _ := strconv.ParseFloat(t.phrase, 64) // it is digits
	return scale
}

// zerosOf counts the zeros of a power of ten that a scale can be.
func zerosOf(text string) (zeros int, isPower bool) {
	const mostZeros = 12
	rest, startsWithOne := strings.CutPrefix(text, "1")
	return len(rest), startsWithOne && strings.Trim(rest, "0") == "" && len(rest) <= mostZeros
}

// isBaseYear finds the year of "at 2010 prices" and "millions of 2015 dollars".
func isBaseYear(terms []term, i int) bool {
	t := terms[i]
	after := termAt(terms, i+1)
	if !t.isYear() || after.startsClause {
		return false
	}
	followsAScale := termAt(terms, i-1).phrase == "of" && termAt(terms, i-2).sense == senseScale
	return after.phrase == "prices" || followsAScale && after.isMoney()
}
