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

// annualPeriod matches a year in disguise: Y2020, X2020, year_2020, 2020.0, 2020-A1, 2020 [YR2020].
var annualPeriod = regexp.MustCompile(`(?i)^(?:y|x|yr|year)?[ _]?(` + yearPattern + `)(?:[.,]0+|-?A1?| \[YR\d{4}\])?$`)

var subAnnualPeriod = regexp.MustCompile(`(?i)^x?(` + strings.Join([]string{
	// 2020Q1, 2020-M01
	yearPattern + `[-_ ./]?[QMSH]\d\d?`,
	// 202001, 2020-01
	yearPattern + `[-/]?(0[1-9]|1[0-2])`,
	// Q1 2020, 01/2020, January 2020
	`([QH]\d|\d\d|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*)[-/ ]` + yearPattern,
}, "|") + `)$`)

// parsePeriod returns a year or subAnnual, and whether the text is a period at all.
func parsePeriod(text string) (year int, ok bool) {
	if len(text) != yearDigits { // a bare year is spared the patterns, which are slow
		match := annualPeriod.FindStringSubmatch(text)
		if match == nil {
			return subAnnual, subAnnualPeriod.MatchString(text)
		}
		text = match[1]
	}
	year, err := strconv.Atoi(text)
	return year, err == nil && year >= earliestYear && year <= latestYear
}

func notAYear(text string) error {
	return fmt.Errorf("%.40q is not a year; write it as four digits, such as 2020", text)
}

// isSubAnnual reads a frequency's code or name by its initial: monthly, quarterly, semi-annual,
// half-yearly, weekly or daily.
func isSubAnnual(frequency string) bool {
	return frequency != "" && strings.ContainsAny(frequency[:1], "MQSHWDmqshwd")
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
