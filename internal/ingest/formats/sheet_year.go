package formats

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tradeurn/internal/settings"
)

var errNoYear = errors.New("it does not say which year it shows; " +
	"if a column has the years, name it in stages.ingest.columns.year. " +
	"If all rows are of one year, give `year` for this file under stages.ingest.files")

// statedYear finds the year of a table without a column for it, or returns 0. What is particular to the
// sheet comes first, and the setting for all files last. A sheet named for a month or a quarter gives subAnnual.
func (r *reading) statedYear(titles string) int {
	if year, ok := parsePeriod(strings.TrimSpace(r.Name)); ok {
		return year
	}
	return cmp.Or(configuredYear(r.options.Override), yearIn(r.Name), yearIn(titles), configuredYear(r.options.Plain))
}

// yearOfSheet is statedYear with the file's name as the last resort. That is a guess, so it leaves a note.
func (r *reading) yearOfSheet(titles string) (int, error) {
	if year := r.statedYear(titles); year != 0 {
		return year, nil
	}
	year := yearIn(cmp.Or(r.Member, r.options.BaseName))
	if year == 0 {
		return 0, errNoYear
	}
	r.note(fmt.Sprintf("the year is taken as %d, from the file's name.", year))
	return year, nil
}

// configuredYear returns 0 if the setting is missing or `auto`.
func configuredYear(file settings.File) int {
	year, _ := strconv.Atoi(string(file.Year))
	return year
}

// monthName takes May, which is also a common word, only beside a number.
const monthName = `((jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|ember|ober)?|` +
	`may\W{0,2}\d+|\d[\W_]?may|may_\d+)`

var (
	digitRuns     = regexp.MustCompile(`\d+`)
	partOfAYear   = regexp.MustCompile(`(?i)(^|[^a-z])([qmh]\d|` + monthName + `($|[^a-z])|month|quarter)`)
	dropThousands = strings.NewReplacer("1000", "", "1,000", "") // "in 1000 USD" names no year
)

// yearIn returns the year in a text that has no other number and no month or quarter, or 0.
func yearIn(text string) int {
	numbers := slices.Compact(digitRuns.FindAllString(dropThousands.Replace(text), -1))
	if len(numbers) != 1 || partOfAYear.MatchString(text) {
		return 0
	}
	year, ok := parsePeriod(numbers[0])
	if !ok || year == subAnnual {
		return 0
	}
	return year
}

var periodLine = regexp.MustCompile(`(?i)^\W*(time|year|period)\s*:`)

// titleOfPeriod returns the line that expressly gives the period, or else all of them.
func titleOfPeriod(titles []string) string {
	if i := slices.IndexFunc(titles, periodLine.MatchString); i >= 0 {
		return titles[i]
	}
	return strings.Join(titles, " ")
}
