package formats

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"tradeurn/internal/ingest/tabular"
)

// subAnnual stands in place of a year for a month, a quarter or a half-year.
const subAnnual = -1

// A year has four digits, and starts with 1 or 2.
const (
	yearDigits   = 4
	earliestYear = 1000
	latestYear   = 2999
	yearPattern  = `[12]\d{3}`
)

// annualPeriod matches a year in disguise: Y2020, X2020, year_2020, 2020.0, 2020-A1, 2020 [YR2020], Eurostat's
// 202052 and "Jan.-Dec. 2020", and one marked as provisional, estimated or revised: 2020*, 2020p, 2020 (e).
var annualPeriod = regexp.MustCompile(`(?i)^(?:y|x|yr|year|jan\.?-dec\.?)?[ _]?(` + yearPattern + `)` +
	`(?:[.,]0+|-?A1?| \[YR\d{4}\]|52| through december| ?(?:\*+|[per]|\([per]\)))?$`)

// scientificYear matches a year as a spreadsheet may format it: 2.020E+03.
var scientificYear = regexp.MustCompile(`^([12])[.,](\d{3})0*[eE]\+?0*3$`)

var subAnnualPeriod = regexp.MustCompile(`(?i)^x?(` + strings.Join([]string{
	// 2020Q1, 2020-M01
	yearPattern + `[-_ ./]?[QMSH]\d\d?`,
	// 202001, 2020-01
	yearPattern + `[-/]?(0[1-9]|1[0-2])`,
	// 2020 through October, 2020 YTD
	yearPattern + ` (through [a-z]+|ytd)`,
	// Q1 2020, 01/2020, January 2020
	`([QH]\d|\d\d|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?)[-/ ]` + yearPattern,
}, "|") + `)$`)

// parsePeriod returns a year or subAnnual, and whether the text is a period at all.
func parsePeriod(text string) (year int, ok bool) {
	if len(text) != yearDigits { // a bare year is spared the patterns, which are slow
		match := annualPeriod.FindStringSubmatch(scientificYear.ReplaceAllString(text, "$1$2"))
		if match == nil {
			return subAnnual, subAnnualPeriod.MatchString(text)
		}
		text = match[1]
	}
	year, err := strconv.Atoi(text)
	return year, err == nil && year >= earliestYear && year <= latestYear
}

func notAYear(text string) error {
	if year, err := strconv.Atoi(text); err == nil && len(text) == yearDigits {
		return fmt.Errorf("%d is not a year between %d and %d; correct it", year, earliestYear, latestYear)
	}
	return fmt.Errorf("%.40q is not a year; write it as four digits, such as 2020", text)
}

// periodColumn is a column that is headed by a period.
type periodColumn struct {
	column int
	year   int // or subAnnual
}

// periodColumns are in order from left to right.
type periodColumns []periodColumn

func periodsOf(row tabular.Row) periodColumns {
	var periods periodColumns
	for i := range row.Cells {
		if year, ok := parsePeriod(row.At(i)); ok {
			periods = append(periods, periodColumn{column: i, year: year})
		}
	}
	return periods
}

func (p periodColumns) lastColumn() int { return p[len(p)-1].column }
