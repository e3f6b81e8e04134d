package formats

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
)

// What plain tables and matrices share: they take their unit, codes, year and direction from the settings.

var inDollars = regexp.MustCompile(`(?i)usd|us ?\$|dollars`)

// beginPlain takes the unit from the settings, else from the value's header or the titles, else as millions.
func (r *reading) beginPlain(format, valueHeader, titles string) {
	unit, note := chosen(r.options.Override.Unit, r.options.Plain.Unit), ""
	switch {
	case unit != "":
	case scaleOf(valueHeader) != "":
		unit, note = scaleOf(valueHeader), fmt.Sprintf("as the header %q says", valueHeader)
	case scaleOf(titles) != "":
		unit, note = scaleOf(titles), "as the title says"
	case inDollars.MatchString(valueHeader):
		unit, note = dollars, fmt.Sprintf("as the header %q says", valueHeader)
	default:
		unit, note = millions, "as in any plain table"
	}
	r.begin(publisher{format: format, unit: unit, scheme: countries.Scheme(chosen(r.options.Plain.Codes))})
	if note != "" {
		r.batch.UnitNote = fmt.Sprintf("values are taken as %s, %s; if they are not, set stages.ingest.unit.", describeUnit(unit), note)
	}
}

func describeUnit(unit string) string {
	if unit == dollars {
		return "US dollars"
	}
	return unit + " of US dollars"
}

func (r *reading) titlesAbove(h header) string {
	var titles []string
	for _, row := range r.Head {
		if row.Line < h.Line {
			titles = append(titles, row.Filled()...)
		}
	}
	return strings.Join(titles, " ")
}

func (r *reading) configuredSide() (side raw.Side, known bool) {
	side, known = reportSides[chosen(r.options.Override.Flow, r.options.Plain.Flow)]
	return side, known
}

var (
	digitRuns    = regexp.MustCompile(`\d+`)
	partOfAYear  = regexp.MustCompile(`(?i)(^|[^a-z])([qmh]\d|(jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|ember|ober)?($|[^a-z])|month|quarter)`)
	unitsOfScale = strings.NewReplacer("1000", "", "1,000", "")
)

// yearIn returns the year in a text that has no other number and no month or quarter, or 0.
func yearIn(text string) int {
	numbers := slices.Compact(digitRuns.FindAllString(unitsOfScale.Replace(text), -1))
	if len(numbers) != 1 || partOfAYear.MatchString(text) {
		return 0
	}
	year, ok := parsePeriod(numbers[0])
	if !ok || year == subAnnual {
		return 0
	}
	return year
}

// yearOfSheet finds the year of a table without a column for it, or returns 0.
func (r *reading) yearOfSheet(titles string, tryFileName bool) int {
	if year, ok := parsePeriod(strings.TrimSpace(r.Name)); ok {
		return year
	}
	own, _ := strconv.Atoi(string(chosen(r.options.Override.Year)))
	shared, _ := strconv.Atoi(string(chosen(r.options.Plain.Year)))
	if year := cmp.Or(own, yearIn(r.Name), yearIn(titles), shared); year != 0 || !tryFileName {
		return year
	}
	year := yearIn(cmp.Or(r.Member, r.options.BaseName))
	if year != 0 {
		r.notes = append(r.notes, fmt.Sprintf("the year is taken as %d, from the file's name.", year))
	}
	return year
}

const noYear = "it does not say which year it shows; add a column `year`, or give `year` under stages.ingest or stages.ingest.files"
