package formats

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// dateReader tells dates that stand for years from those that stand for months, by whether they all fall on one day.
type dateReader struct {
	first      string // the first date
	day        string // its month and day
	otherYears bool   // whether another year has been seen
}

var isoDate = regexp.MustCompile(`^(` + yearPattern + `)-(\d\d-\d\d)([T ]00:00(:00(\.0+)?)?(Z|\+00:00)?)?$`)

// endsOfYear are the days that annual figures are usually dated with.
var endsOfYear = []string{"01-01", "12-31"}

// yearOf reads a row's period. It returns a year or subAnnual.
func (r *reading) yearOf(period string) (int, error) {
	if year, ok := parsePeriod(period); ok {
		return year, nil
	}
	match := isoDate.FindStringSubmatch(period)
	if match == nil {
		return 0, notAYear(period)
	}
	if r.learnt.datesAreMonths {
		return subAnnual, nil
	}

	d := &r.dates
	if d.first == "" {
		d.first = match[1] + "-" + match[2]
		d.day = strings.Clone(match[2])
	}
	if match[2] != d.day || !slices.Contains(endsOfYear, d.day) && !r.tableHeader.has("year") {
		r.learnt.datesAreMonths = true
		return 0, errReadAgain
	}
	d.otherYears = d.otherYears || match[1] != d.first[:yearDigits]
	return strconv.Atoi(match[1])
}

// reportDates says that dates were taken as years. A single one under another header than "year" may be a month.
func (r *reading) reportDates() {
	d := r.dates
	switch {
	case d.first == "":
		// It has none.
	case d.otherYears || r.tableHeader.has("year"):
		r.note(fmt.Sprintf("dates such as %s are taken as whole years.", d.first))
	default:
		r.warn(fmt.Sprintf("its only date, %s, is taken as a whole year. "+
			"If it is one, rename the column to year; monthly figures cannot be used.", d.first))
	}
}
