package formats

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// header is a row of column names.
type header struct {
	tabular.Row
	keys []string
}

// keyOf ignores case, spaces and punctuation.
func keyOf(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

func headerOf(row tabular.Row) header {
	h := header{Row: row}
	for i := range row.Width() {
		h.keys = append(h.keys, keyOf(row.At(i)))
	}
	return h
}

// column returns the index of the first of the keys that the header has, or -1.
func (h header) column(keys ...string) int {
	for _, key := range keys {
		if i := slices.Index(h.keys, key); i >= 0 {
			return i
		}
	}
	return -1
}

// findHeader returns the first row with all the columns. Alternatives are written "a|b".
func (r *reading) findHeader(columns ...string) (header, bool) {
	for _, h := range r.headers {
		if !slices.ContainsFunc(columns, func(keys string) bool { return h.column(strings.Split(keys, "|")...) < 0 }) {
			return h, true
		}
	}
	return header{}, false
}

// labelColumns are a country's code and its name. Either may be -1.
type labelColumns struct{ code, name int }

func (c labelColumns) of(row tabular.Row) raw.Label {
	return raw.Label{Text: row.At(c.code), Name: row.At(c.name)}
}

// eachRow visits the data below a header. It passes over notes and repeats of the header,
// and refuses a row with more cells than the header, or a line of text that ends before column `needed`.
func (r *reading) eachRow(h header, needed int, visit func(tabular.Row) error) error {
	return r.Rows(h.Line, func(row tabular.Row) error {
		width := row.Width()
		switch first := row.At(0); {
		case strings.HasPrefix(first, "#") && !strings.HasPrefix(h.At(0), "#") && (width < len(h.keys) || strings.HasPrefix(first, "# ")), isNote(row, width, len(h.keys)):
			return nil
		case width == len(h.keys) && strings.EqualFold(row.At(width-1), h.At(width-1)) && slices.Equal(headerOf(row).keys, h.keys):
			return nil
		case width > len(h.keys):
			return fmt.Errorf("the row has %d cells, and the header on line %d has %d; put quotes around any name or number that contains the separator", width, h.Line, len(h.keys))
		case r.Delimiter != 0 && len(row.Cells) <= needed:
			return fmt.Errorf("the row ends after %d of %d cells; complete it, or download the file again if it is cut short", len(row.Cells), len(h.keys))
		}
		return visit(row)
	})
}

var notePrefix = regexp.MustCompile(`(?i)^((data )?sources?|notes?|scale|units?)\s*:`)

// isNote recognises a remark such as "Source: IMF" under a table.
func isNote(row tabular.Row, width, columns int) bool {
	if width >= columns || width > 3 {
		return false
	}
	first := row.At(0)
	return notePrefix.MatchString(first) || width == 1 && strings.Count(first, " ") >= 2 && !strings.ContainsAny(first, ";\t") && !unicode.IsDigit(rune(first[0]))
}

// subAnnual stands for a month, a quarter or a half-year.
const subAnnual = -1

var (
	annualPeriod    = regexp.MustCompile(`(?i)^(?:y|x|yr|year)?[ _]?([12]\d{3})(?:[.,]0+|-?A1?| \[YR\d{4}\])?$`)
	subAnnualPeriod = regexp.MustCompile(`(?i)^x?([12]\d{3}([-_ ./]?[QMSH]\d\d?|[-/]?(0[1-9]|1[0-2]))|([QH]\d|\d\d|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*)[-/ ][12]\d{3})$`)
)

// parsePeriod returns a year or subAnnual.
func parsePeriod(text string) (year int, ok bool) {
	if len(text) != 4 {
		match := annualPeriod.FindStringSubmatch(text)
		if match == nil {
			return subAnnual, subAnnualPeriod.MatchString(text)
		}
		text = match[1]
	}
	year, err := strconv.Atoi(text)
	return year, err == nil && year >= 1000 && year < 3000
}

func notAYear(text string) error {
	return fmt.Errorf("%.40q is not a year; write it as four digits, such as 2020", text)
}

type periodColumn struct{ column, year int }

func periodsOf(row tabular.Row) []periodColumn {
	var periods []periodColumn
	for i := range row.Cells {
		if year, ok := parsePeriod(row.At(i)); ok {
			periods = append(periods, periodColumn{i, year})
		}
	}
	return periods
}
