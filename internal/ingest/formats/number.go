package formats

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"tradeurn/internal/ingest/tabular"
)

// numberReader reads a sheet's amounts. Unless told, it learns the decimal mark from the first number
// that can be read only one way, and holds every other number to it.
type numberReader struct {
	delimiter rune // the sheet's; 0 unless it is text
	decimal   byte // '.', ',' or unknownMark
	learntAt  int  // the line that showed the mark; 0 if it was given

	// The first number, such as 1.234, that was read with a decimal point for want of evidence.
	doubtful   string
	doubtfulAt int // its line; 0 if there is none
}

const unknownMark = 0

// missingMarks are the ways of writing that a value is unknown, in lower case.
var missingMarks = map[string]bool{
	"":  true,
	".": true, "..": true, "...": true, "…": true, ":": true,
	"-": true, "--": true, "–": true, "—": true,
	"na": true, "n/a": true, "n.a.": true, "#n/a": true, "null": true,
}

// parse returns NaN for a cell that is marked as missing.
func (n *numberReader) parse(cell string, line int) (float64, error) {
	if x, ok := n.parseSimple(cell); ok {
		return x, nil
	}
	if missingMarks[strings.ToLower(cell)] {
		return math.NaN(), nil
	}

	text := normaliseNumber(cell)
	withPoint, pointFits := parseWithMarks(text, '.', ',')
	withComma, commaFits := parseWithMarks(text, ',', '.')
	switch {
	case !pointFits && !commaFits:
		return 0, fmt.Errorf("%.40q is not a number; correct it, or leave the cell empty if the value is unknown", cell)
	case pointFits && commaFits && withPoint == withComma:
		return withPoint, nil

	// The mark is known.
	case n.decimal == '.' && pointFits:
		return withPoint, nil
	case n.decimal == ',' && commaFits:
		return withComma, nil
	case n.decimal != unknownMark:
		return 0, n.wrongMark(cell)

	// The mark is not known yet.
	case pointFits && commaFits:
		n.noteDoubt(cell, line)
		return withPoint, nil
	case pointFits:
		return withPoint, n.learn('.', line)
	default:
		return withComma, n.learn(',', line)
	}
}

// parseSimple takes the numbers that need no thought: whole ones, and those with a point that is known
// to be decimal. Nearly every cell of a large file ends here.
func (n *numberReader) parseSimple(cell string) (x float64, ok bool) {
	if cell == "" {
		return math.NaN(), true
	}
	pointIsDecimal := n.decimal == '.' || n.delimiter == 0 // workbooks store numbers, not their spelling
	for i := range len(cell) {
		c := cell[i]
		if c >= '0' && c <= '9' {
			continue
		}
		partOfFloat := c == '.' || c == '-' || c == 'e' || c == 'E'
		if !partOfFloat || !pointIsDecimal {
			return 0, false
		}
	}
	x, err := strconv.ParseFloat(cell, 64)
	return x, err == nil
}

func (n *numberReader) noteDoubt(cell string, line int) {
	if n.doubtfulAt == 0 {
		n.doubtful = strings.Clone(cell)
		n.doubtfulAt = line
	}
}

// learn fixes the decimal mark. It returns errReadAgain if earlier numbers were read with the other.
func (n *numberReader) learn(mark byte, line int) error {
	n.decimal = mark
	n.learntAt = line
	if mark == ',' && n.doubtfulAt != 0 {
		return errReadAgain
	}
	return nil
}

func (n *numberReader) wrongMark(cell string) error {
	if n.learntAt == 0 {
		return fmt.Errorf("%q does not have %q as its decimal mark; "+
			"correct it, or set decimal for this file under stages.ingest.files", cell, n.decimal)
	}
	return fmt.Errorf("%q and the number on line %d have different decimal marks; write them alike", cell, n.learntAt)
}

// settleDoubt judges, at the end of a sheet, the numbers that were read with a decimal point for want of evidence.
func (n *numberReader) settleDoubt() (note string, err error) {
	switch {
	case n.decimal != unknownMark || n.doubtfulAt == 0:
		return "", nil
	case !impliesDecimalPoint(n.delimiter):
		err := fmt.Errorf("the mark in %q could be a decimal or a thousands separator, "+
			"and no other number shows which; set stages.ingest.decimal to point or comma", n.doubtful)
		return "", tabular.Locate(err, "", n.doubtfulAt)
	case strings.Contains(n.doubtful, ","):
		return fmt.Sprintf("the comma in %q on line %d is taken as a thousands separator; "+
			"if it is decimal, set stages.ingest.decimal to comma.", n.doubtful, n.doubtfulAt), nil
	}
	return "", nil
}

// impliesDecimalPoint reports whether a delimiter is one that locales with a decimal comma do not use.
func impliesDecimalPoint(delimiter rune) bool { return delimiter == ',' || delimiter == ' ' }

// groupMark stands for the separators of thousands that cannot be decimal marks.
const groupMark = "_"

var unifyMarks = strings.NewReplacer(
	" ", groupMark,
	"\u00A0", groupMark, // no-break space
	"\u202F", groupMark, // narrow no-break space
	"\u2009", groupMark, // thin space
	"'", groupMark,
	"’", groupMark,
	"\u2212", "-", // minus sign
	groupMark, "?", // in the cell itself it makes no number
)

// normaliseNumber drops a dollar sign and the IMF's mark for an estimate, and unifies the separators of thousands.
func normaliseNumber(cell string) string {
	text := strings.TrimSuffix(cell, " e")
	text = strings.TrimPrefix(text, "$")
	return unifyMarks.Replace(tabular.Trim(text))
}

// parseWithMarks reads a normalised number with the given decimal mark and separator of thousands.
func parseWithMarks(text string, decimal, separator byte) (x float64, ok bool) {
	whole, fraction, hasFraction := strings.Cut(text, string(decimal))
	number, ok := ungroup(whole, separator)
	if !ok {
		return 0, false
	}
	if hasFraction {
		number += "." + fraction
	}

	// ParseFloat would also take "NaN", "Inf", hexadecimal and underscores.
	if strings.Trim(number, "0123456789.eE+-") != "" {
		return 0, false
	}
	x, err := strconv.ParseFloat(number, 64)
	return x, err == nil
}

// ungroup removes the separators from a number's whole part. It accepts groups of three digits only,
// or India's groups of two before the last, as in 12,34,567.
func ungroup(whole string, separator byte) (digits string, ok bool) {
	groups := strings.Split(strings.ReplaceAll(whole, string(separator), groupMark), groupMark)
	if len(groups) == 1 {
		return whole, true
	}

	lead := strings.TrimLeft(groups[0], "+-")
	leadFits := len(lead) >= 1 && len(lead) <= 3 && lead[0] != '0'
	if !leadFits || strings.ContainsAny(whole, "eE") {
		return "", false
	}
	for i := 1; i < len(groups); i++ {
		isIndian := len(groups[i]) == 2 && separator == ',' && i < len(groups)-1
		if len(groups[i]) != 3 && !isIndian {
			return "", false
		}
	}
	return strings.Join(groups, ""), true
}
