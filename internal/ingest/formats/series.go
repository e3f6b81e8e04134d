package formats

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// Values outside this range, in millions of dollars, are mistakes. The margins are round and wide;
// they keep sums and shares from overflowing.
const (
	smallestValue = 1e-30
	largestValue  = 1e18
)

// series is who reports what about whom.
type series struct {
	reporter, partner raw.Label
	side              raw.Side // exports, unless set
	product           int32    // as in raw.Observation
	divisor           float64  // overrides the sheet's, unless 0

	// The labels are numbered only once there is a value, so that headings and empty rows name no economy.
	numbered                      bool
	reporterNumber, partnerNumber int32
}

// sideColumn is a column of values that are all one side's reports.
type sideColumn struct {
	column int
	side   raw.Side
}

// addRow records the one value of a row of a long table.
func (r *reading) addRow(s series, line int, period, cell string) error {
	year, ok := parsePeriod(period)
	if !ok {
		if strings.HasSuffix(keyOf(period), "total") { // a spreadsheet's last row
			r.batch.Breakdowns++
			return nil
		}
		return notAYear(period)
	}

	hasValue, err := r.addCell(&s, line, year, cell)
	if !hasValue {
		r.batch.Blank++
	}
	return err
}

// addPeriods records a row that has a column for each period.
func (r *reading) addPeriods(s series, row tabular.Row, periods periodColumns) error {
	for _, period := range periods {
		cell := row.At(period.column)
		if cell == "" {
			continue
		}
		if _, err := r.addCell(&s, row.Line, period.year, cell); err != nil {
			return err
		}
	}
	return nil
}

// addSides records a row that has a column for each side's report.
func (r *reading) addSides(s series, row tabular.Row, period string, values []sideColumn) error {
	year, ok := parsePeriod(period)
	if !ok {
		return notAYear(period)
	}
	for _, value := range values {
		s.side = value.side
		if _, err := r.addCell(&s, row.Line, year, row.At(value.column)); err != nil {
			return err
		}
	}
	return nil
}

// addCell records a cell for a year, or only counts it if the year is subAnnual.
func (r *reading) addCell(s *series, line, year int, cell string) (hasValue bool, err error) {
	value, err := r.numbers.parse(cell, line)
	if err != nil || math.IsNaN(value) {
		return false, err
	}
	if year == subAnnual {
		r.batch.SubAnnual++
		return true, nil
	}
	return true, r.addValue(s, line, year, value)
}

// addValue records an annual figure, given in the unit of the series or the sheet.
func (r *reading) addValue(s *series, line, year int, value float64) error {
	if !s.numbered {
		if err := r.numberLabels(s); err != nil {
			return err
		}
	}

	inMillions := value / cmp.Or(s.divisor, r.divisor)
	size := math.Abs(inMillions)
	tooSmall := size < smallestValue && value != 0
	if tooSmall || size > largestValue {
		return fmt.Errorf("%g cannot be an amount of trade; correct it", value)
	}

	r.batch.Observations = append(r.batch.Observations, raw.Observation{
		Value:    inMillions,
		Reporter: s.reporterNumber,
		Partner:  s.partnerNumber,
		Product:  s.product,
		Line:     int32(line),
		Year:     int16(year),
		Side:     s.side,
	})
	return nil
}

func (r *reading) numberLabels(s *series) error {
	reporter, err := r.labelNumber(s.reporter)
	if err != nil {
		return err
	}
	partner, err := r.labelNumber(s.partner)
	if err != nil {
		return err
	}
	s.reporterNumber, s.partnerNumber = reporter, partner
	s.numbered = true
	return nil
}
