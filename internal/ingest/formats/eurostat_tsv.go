package formats

import (
	"regexp"
	"strings"

	"tradeurn/internal/ingest/tabular"
)

// eurostatTSV is Eurostat's compact table. Commas part the dimensions, tabs the periods, and a flag follows its value:
//
//	freq,reporter,partner,product,flow,indicators\TIME_PERIOD	2019	2020
//	A,DE,CI,TOTAL,2,VALUE_IN_EUROS	:	7000000 p
//
// With its cells parted, it is a pairTable.
type eurostatTSV struct{}

var (
	periodsFollow = regexp.MustCompile(`(?i)\\(time_period|time)\b`)
	flaggedValue  = regexp.MustCompile(`^([\d.]+|:) [a-z|@C]+$`)
)

func (eurostatTSV) read(r *reading) error {
	if len(r.Head) == 0 || !periodsFollow.MatchString(strings.Join(r.Head[0].Cells, ",")) {
		return errOtherFormat
	}
	r.reshape = partEurostatCells
	r.learnt.numbers = numberReader{delimiter: ',', decimal: '.'}
	r.headers = nil
	for _, row := range r.Head {
		r.headers = append(r.headers, headerOf(partEurostatCells(row)))
	}
	return pairTable{}.read(r)
}

// partEurostatCells works whichever of the two was taken for the delimiter.
func partEurostatCells(row tabular.Row) tabular.Row {
	line := strings.ReplaceAll(strings.Join(row.Cells, ","), "\t", ",")
	cells := strings.Split(periodsFollow.ReplaceAllString(line, ""), ",")
	for i, cell := range cells {
		cells[i] = flaggedValue.ReplaceAllString(strings.TrimSpace(cell), "$1")
	}
	return tabular.Row{Line: row.Line, Cells: cells}
}
