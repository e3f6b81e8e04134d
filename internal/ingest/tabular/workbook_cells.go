package tabular

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const (
	// mostColumns is the width of an Excel sheet, A to XFD.
	mostColumns = 1 << 14
	// letters is the base in which columns are counted, without a zero.
	letters = 'Z' - 'A' + 1
)

// columnOf returns the index of the column in a reference such as AB12, or a negative number.
func columnOf(reference string) int {
	number := 0
	for i := range len(reference) {
		letter := reference[i]
		if letter < 'A' || letter > 'Z' {
			break
		}
		number = number*letters + int(letter-'A') + 1
		if number > mostColumns {
			return -1
		}
	}
	return number - 1
}

// columnName is the inverse of columnOf.
func columnName(column int) string {
	if column < 0 {
		return ""
	}
	return columnName(column/letters-1) + string(rune('A'+column%letters))
}

var cellRange = regexp.MustCompile(`^([A-Z]+)(\d{1,7}):([A-Z]+)(\d{1,7})$`)

// addMerge takes a range such as A2:A5. Anything else merges nothing.
func (s *sparseSheet) addMerge(reference string) {
	corners := cellRange.FindStringSubmatch(reference)
	if corners == nil {
		return
	}
	m := merge{firstColumn: columnOf(corners[1]), lastColumn: columnOf(corners[3])}
	m.firstLine, _ = strconv.Atoi(corners[2]) // the pattern admits only digits
	m.lastLine, _ = strconv.Atoi(corners[4])
	if m.firstColumn >= 0 && m.lastColumn >= m.firstColumn {
		s.merges = append(s.merges, m)
	}
}

// The values of a cell's attribute t. An error, such as #DIV/0!, is stored as the text that it shows.
const (
	numberCell    = "n" // the default
	sharedString  = "s"
	inlineString  = "inlineStr"
	formulaString = "str"
	booleanCell   = "b"
	dateCell      = "d"
)

// cellDecoder holds what a workbook's cells refer to.
type cellDecoder struct {
	shared     []string
	dateStyles map[string]string // the layout for time.Format, by the index of each style that shows a date
	date1904   bool
	numbers    textNumbers // of the sheet that is being read
}

// text turns a stored value into a cell. A number keeps all its digits, however its style rounds it.
// It returns false if the value refers to a string that there is not.
func (d *cellDecoder) text(kind, style, value string) (text string, ok bool) {
	if value == "" {
		return "", true
	}
	switch kind {
	case "", numberCell:
		if layout, isDate := d.dateStyles[style]; isDate {
			return d.date(value, layout), true
		}
	case sharedString:
		i, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || i < 0 || i >= len(d.shared) {
			return "", false
		}
		d.numbers.observe(d.shared[i])
		return d.shared[i], true
	case inlineString, formulaString:
		d.numbers.observe(value)
	case booleanCell:
		return booleanText(value), true
	case dateCell:
		return withoutMidnight(value), true
	}
	return value, true
}

// booleanText keeps a truth value from passing for an amount of 1.
func booleanText(value string) string {
	if isTrue, _ := strconv.ParseBool(value); isTrue {
		return "TRUE"
	}
	return "FALSE"
}

const (
	isoMoment = "2006-01-02T15:04:05"
	isoYear   = "2006"
)

var midnight = regexp.MustCompile(`T00:00:00(\.0+)?Z?$`)

func withoutMidnight(moment string) string { return midnight.ReplaceAllString(moment, "") }

// date writes a count of days as ISO text, so that it passes neither for a year nor for an amount.
func (d *cellDecoder) date(value, layout string) string {
	const (
		secondsPerDay = 24 * 60 * 60
		afterYear9999 = 2_958_466
		falseLeapDay  = 60 // Excel counts a 29 February 1900
	)
	days, err := strconv.ParseFloat(value, 64)
	isDate := err == nil && days >= 0 && days < afterYear9999
	if !isDate {
		return value
	}

	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	switch {
	case d.date1904:
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	case days < falseLeapDay:
		days++
	}
	moment := time.Unix(epoch.Unix()+int64(math.Round(days*secondsPerDay)), 0).UTC()
	return withoutMidnight(moment.Format(layout))
}

// stylesXML is what is needed of xl/styles.xml.
type stylesXML struct {
	Formats []struct {
		ID   int    `xml:"numFmtId,attr"`   // by which styles refer to it
		Code string `xml:"formatCode,attr"` // such as yyyy-mm-dd
	} `xml:"numFmts>numFmt"` // other than those built in
	Styles []struct {
		Format int `xml:"numFmtId,attr"` // the ID of its number format
	} `xml:"cellXfs>xf"` // in the order by which cells refer to them
}

// dateStyles returns nil if there are none.
func (s stylesXML) dateStyles() map[string]string {
	codes := map[int]string{}
	for _, format := range s.Formats {
		codes[format.ID] = format.Code
	}

	var layouts map[string]string
	for i, style := range s.Styles {
		layout := builtInDateLayout(style.Format)
		if code, isCustom := codes[style.Format]; isCustom {
			layout = dateLayout(code)
		}
		if layout == "" {
			continue
		}
		if layouts == nil {
			layouts = map[string]string{}
		}
		layouts[strconv.Itoa(i)] = layout
	}
	return layouts
}

// builtInDateLayout knows the formats of dates and times in ECMA-376, with those of East Asia.
func builtInDateLayout(id int) string {
	if id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 45 && id <= 47 || id >= 50 && id <= 58 {
		return isoMoment
	}
	return ""
}

// formatLiteral matches the parts of a number format that are shown as they stand, and colours and locales.
var formatLiteral = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|general`)

// dateLayout returns "" for a format that shows a number. One with digits' places does, as in 0.0 m.
func dateLayout(code string) string {
	symbols, _, _ := strings.Cut(formatLiteral.ReplaceAllString(strings.ToLower(code), ""), ";")
	hasDigitPlaces := strings.ContainsAny(symbols, "#?") ||
		strings.HasPrefix(strings.TrimLeft(symbols, " $€£(-+"), "0")
	switch {
	case hasDigitPlaces:
		return ""
	case strings.ContainsAny(symbols, "mdhs"):
		return isoMoment
	case strings.Contains(symbols, "y"):
		return isoYear
	}
	return ""
}
