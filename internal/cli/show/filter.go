package show

import (
	"math"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/sys/fault"
)

// nullWord stands for null, in filters and in text.
const nullWord = "null"

var (
	filterForm = regexp.MustCompile(`(?s)^([^=!<>~≠≤≥]*)([=!<>~≠≤≥]+)(.*)$`)
	operators  = []string{"=", "!=", "<", "<=", ">", ">="}
	// meantOperators has other languages' spellings.
	meantOperators = map[string]string{
		"==": "=", "<>": "!=", "~=": "!=", "=!": "!=", "!==": "!=", "≠": "!=",
		"=<": "<=", "≤": "<=", "=>": ">=", "≥": ">=",
	}
	// listItem is a value in double quotes, within which a quote is doubled, or else whatever precedes a comma.
	listItem = regexp.MustCompile(`^(?:\s*("(?:[^"]|"")*")\s*|([^,]*))(,|$)`)
	// groupedNumber has thousands separators, as the text has, and must not be taken for a list.
	groupedNumber = regexp.MustCompile(`^[-−]?\d{1,3}(,\d{3})*,0\d\d(,\d{3})*(\.\d+)?$`)
)

// filter is a condition on one column.
type filter struct {
	text     string // as it was given
	column   *column
	operator string
	values   []float64 // as the column holds them; one for an operator that orders
	hasNull  bool      // null is among the values
	absences []string  // a notice for each text that no row has
}

func (f *filter) orders() bool { return f.operator != "=" && f.operator != "!=" }

// passes takes null to differ from every value, and to be neither less nor more than any.
func (f *filter) passes(x float64) bool {
	switch f.operator {
	case "<":
		return x < f.values[0]
	case "<=":
		return x <= f.values[0]
	case ">":
		return x > f.values[0]
	case ">=":
		return x >= f.values[0]
	}
	isListed := slices.Contains(f.values, x) || f.hasNull && math.IsNaN(x)
	return isListed == (f.operator == "=")
}

// IsFilter reports whether an argument has the form of a filter.
func IsFilter(argument string) bool { return filterForm.MatchString(argument) }

func parseFilter(text string, t *frame, names economyNames) (filter, error) {
	parts := filterForm.FindStringSubmatch(text)
	if parts == nil {
		return filter{}, notAFilter(text, t)
	}
	c, err := t.column(strings.TrimSpace(parts[1]))
	if err != nil {
		return filter{}, err
	}
	f := filter{text: text, column: c, operator: parts[2]}
	if meant, isForeign := meantOperators[f.operator]; isForeign {
		return f, fault.Usagef("%s: there is no operator %s; did you mean %s?", text, f.operator, meant)
	}
	if !slices.Contains(operators, f.operator) {
		return f, fault.Usagef("%s: there is no operator %s; use one of %s", text, f.operator,
			strings.Join(operators, " "))
	}

	list := strings.TrimSpace(parts[3])
	items := c.items(list, names)
	if c.isNumeric() && groupedNumber.MatchString(list) || f.orders() && len(items) > 1 {
		return f, fault.Usagef("%s: write a number without commas, as in 1000.5; only = and != take a list", text)
	}
	for _, item := range items {
		if err := f.add(item, names); err != nil {
			return f, err
		}
	}
	return f, nil
}

// notAFilter knows that a shell takes value>100 for a redirection, and leaves only the column's name.
func notAFilter(text string, t *frame) error {
	if indexInAnyCase(t.names, text) >= 0 {
		return fault.Usagef("%[1]s is a column, not a filter. Quote a filter with < or >, as in '%[1]s>100', or the "+
			"shell takes the rest for a file's name. To choose columns, use --columns %[1]s", text)
	}
	return fault.Usagef("%q is no filter; write COLUMN=VALUE, in quotes if it has spaces. The columns are %s",
		text, strings.Join(t.names, ", "))
}

// items splits a list at its commas, unless the whole is a label or a name such as "Korea, Republic of".
// "Belgium,Luxembourg" is two economies, although it could be read as one.
func (c *column) items(list string, names economyNames) []string {
	var items []string
	for rest, more := list, true; more; {
		match := listItem.FindStringSubmatch(rest)
		items = append(items, match[1]+strings.TrimSpace(match[2]))
		rest = rest[len(match[0]):]
		more = match[3] != ""
	}
	if len(items) == 1 || c.kind != textKind {
		return items
	}
	isUnknown := func(item string) bool { return len(c.meaning(item, names)) == 0 && countries.Named(item) == nil }
	if indexInAnyCase(c.labels, list) >= 0 || slices.ContainsFunc(items, isUnknown) && !isUnknown(list) {
		return []string{quoted(list)}
	}
	return items
}

func quoted(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }

func unquoted(item string) string {
	if len(item) < 2 || item[0] != '"' || item[len(item)-1] != '"' {
		return item
	}
	return strings.ReplaceAll(item[1:len(item)-1], `""`, `"`)
}

// add reads one value of the list.
func (f *filter) add(item string, names economyNames) error {
	c := f.column
	switch {
	case item == "": // usually a script's unset variable
		return fault.Usagef("%s: a value is missing; for rows that have none, write %s=null", f.text, c.name)
	case strings.EqualFold(item, nullWord) && f.orders():
		return fault.Usagef("%s: null is neither less nor more; use %s=null or %[2]s!=null", f.text, c.name)
	case strings.EqualFold(item, nullWord):
		f.hasNull = true
	case c.kind == textKind:
		f.addText(unquoted(item), names)
	case c.kind == boolKind:
		b, err := strconv.ParseBool(strings.ToLower(unquoted(item)))
		if err != nil {
			return fault.Usagef("%s: %s is true or false; write %[2]s=true or %[2]s=false", f.text, c.name)
		}
		f.values = append(f.values, descriptive.Indicator(b))
	default:
		return f.addNumber(unquoted(item))
	}
	return nil
}

func (f *filter) addNumber(item string) error {
	c := f.column
	x, err := strconv.ParseFloat(strings.ReplaceAll(item, "−", "-"), 64)
	isNumber := err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
	if isNumber && (c.kind == realKind || f.orders() || x == math.Trunc(x)) {
		f.values = append(f.values, x)
		return nil
	}
	holds := "numbers"
	if c.kind == wholeKind {
		holds = "whole numbers"
	}
	example := "1"
	if k := slices.IndexFunc(c.values, func(x float64) bool { return !math.IsNaN(x) }); k >= 0 {
		example = c.exact(c.values[k])
	}
	return fault.Usagef("%s: %s holds %s, and %q is not one; write it as in '%[2]s%[5]s%[6]s', and a range as two "+
		"filters, with >= and <=", f.text, c.name, holds, item, f.operator, example)
}

func (f *filter) addText(word string, names economyNames) {
	c := f.column
	if f.orders() {
		// The bound falls between two labels: before those that equal the word, or after them.
		least := 0
		if f.operator == "<=" || f.operator == ">" {
			least = 1
		}
		next := sort.Search(len(c.labels), func(k int) bool { return compareFolded(c.labels[k], word) >= least })
		f.values = append(f.values, float64(next)-0.5)
		return
	}
	places := c.meaning(word, names)
	if len(places) == 0 {
		f.absences = append(f.absences, c.absence(word, names))
	}
	f.values = append(f.values, places...)
}
