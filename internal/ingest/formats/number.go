package formats

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"tradeurn/internal/ingest/tabular"
)

// numberReader reads a sheet's amounts. Unless told, it learns the decimal mark from the first number
// that can be read only one way, and holds every other number to it.
type numberReader struct {
	delimiter rune
	decimal   byte // 0 until known
	learntAt  int  // the line that showed it; 0 if it was given
	doubt     string
	doubtAt   int // the first number, such as 1.234, that was read with a decimal point for want of evidence
}

// errReadAgain says that numbers already read had a decimal comma after all.
var errReadAgain = errors.New("read again")

var missingMarks = map[string]bool{"": true, ".": true, "..": true, "...": true, "…": true, "-": true, "--": true, "–": true, "—": true, "na": true, "n/a": true, "n.a.": true, "#n/a": true, "null": true}

var groupMarks = strings.NewReplacer(" ", "_", "\u00A0", "_", "\u202F", "_", "\u2009", "_", "'", "_", "’", "_", "−", "-", "_", "?")

// parse returns NaN for a cell that is marked as missing.
func (n *numberReader) parse(cell string, line int) (float64, error) {
	if x, ok := n.parseSimple(cell); ok {
		return x, nil
	}
	if missingMarks[strings.ToLower(cell)] {
		return math.NaN(), nil
	}
	// The IMF marks an estimate with a trailing e.
	text := groupMarks.Replace(tabular.Trim(strings.TrimPrefix(strings.TrimSuffix(cell, " e"), "$")))
	asPoint, pointOK := parseWith(text, '.', ',')
	asComma, commaOK := parseWith(text, ',', '.')
	switch {
	case !pointOK && !commaOK:
		return 0, fmt.Errorf("%.40q is not a number; correct it, or leave the cell empty if the value is unknown", cell)
	case pointOK && commaOK && asPoint == asComma:
		return asPoint, nil
	case pointOK && commaOK && n.decimal == 0:
		if n.doubtAt == 0 {
			n.doubt, n.doubtAt = strings.Clone(cell), line
		}
		return asPoint, nil
	case n.decimal == '.' && pointOK:
		return asPoint, nil
	case n.decimal == ',' && commaOK:
		return asComma, nil
	case n.decimal != 0 && n.learntAt == 0:
		return 0, fmt.Errorf("%q does not have %q as its decimal mark; correct it, or set decimal for this file under stages.ingest.files", cell, n.decimal)
	case n.decimal != 0:
		return 0, fmt.Errorf("%q and the number on line %d have different decimal marks; write them alike", cell, n.learntAt)
	case pointOK:
		n.decimal, n.learntAt = '.', line
		return asPoint, nil
	}
	if n.decimal, n.learntAt = ',', line; n.doubtAt != 0 {
		return 0, errReadAgain
	}
	return asComma, nil
}

// parseSimple takes the numbers that need no thought: whole ones, and those with a point that is known to be decimal.
func (n *numberReader) parseSimple(cell string) (float64, bool) {
	pointIsDecimal := n.decimal == '.' || n.delimiter == 0 // workbooks store numbers, not their spelling
	for i := range len(cell) {
		if c := cell[i]; c-'0' > 9 && (!pointIsDecimal || c != '.' && c != '-' && c|0x20 != 'e') {
			return 0, false
		}
	}
	if cell == "" {
		return math.NaN(), true
	}
	x, err := strconv.ParseFloat(cell, 64)
	return x, err == nil
}

// parseWith accepts groups of three digits only, or India's groups of two before the last.
func parseWith(text string, decimal, group byte) (float64, bool) {
	whole, fraction, hasFraction := strings.Cut(text, string(decimal))
	if groups := strings.Split(strings.ReplaceAll(whole, string(group), "_"), "_"); len(groups) > 1 {
		lead := strings.TrimLeft(groups[0], "+-")
		if lead == "" || len(lead) > 3 || lead[0] == '0' || strings.ContainsAny(whole, "eE") {
			return 0, false
		}
		for i, digits := range groups[1:] {
			if len(digits) != 3 && (len(digits) != 2 || i == len(groups)-2 || group != ',') {
				return 0, false
			}
		}
		whole = strings.Join(groups, "")
	}
	if hasFraction {
		whole += "." + fraction
	}
	if strings.Trim(whole, "0123456789.eE+-") != "" || strings.ContainsAny(whole, "_xX") || strings.Contains(fraction, ".") {
		return 0, false
	}
	x, err := strconv.ParseFloat(whole, 64)
	return x, err == nil
}

// verdict is given at the end of a sheet in which no number showed the decimal mark.
func (n *numberReader) verdict() (note string, err error) {
	switch {
	case n.decimal != 0 || n.doubtAt == 0:
		return "", nil
	case n.delimiter != ',' && n.delimiter != ' ':
		return "", tabular.Locate(fmt.Errorf("the mark in %q could be a decimal or a thousands separator, and no other number shows which; set stages.ingest.decimal to point or comma", n.doubt), "", n.doubtAt)
	case strings.Contains(n.doubt, ","):
		return fmt.Sprintf("the comma in %q on line %d is taken as a thousands separator; if it is decimal, set stages.ingest.decimal to comma.", n.doubt, n.doubtAt), nil
	}
	return "", nil // a locale with a decimal comma does not separate cells with commas
}
