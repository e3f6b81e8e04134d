package formats

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// Values outside this range, in the panel's unit, are mistakes. The margins are round and wide;
// they keep sums and shares from overflowing.
const (
	smallestValue = 1e-30
	largestValue  = 1e18
)

// series is who reports what about whom.
type series struct {
	reporter, partner raw.Label
	view              view
	side              raw.Side // if the view is asGiven; exports, unless set
	says              *heading // nil if the figures have none
	valuedFOB         bool     // whether the row shows imports to be so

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
	year, err := r.yearOf(period)
	if err != nil {
		isTotal := namesATotal(period) // a spreadsheet's last row
		if !isTotal {
			return err
		}
		r.batch.Breakdowns++
		return nil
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
	year, err := r.yearOf(period)
	if err != nil {
		return err
	}
	for _, value := range values {
		s.side = value.side
		if _, err := r.addCell(&s, row.Line, year, row.At(value.column)); err != nil {
			return err
		}
	}
	return nil
}

// addColumns records a row's figures for one year, each under its own heading.
func (r *reading) addColumns(s series, row tabular.Row, year int, values []valueColumn) error {
	for _, value := range values {
		s.says = value.says
		if _, err := r.addCell(&s, row.Line, cmp.Or(value.year, year), row.At(value.column)); err != nil {
			return err
		}
	}
	return nil
}

// addCell records a cell for a year, or only counts it if it is no annual amount in the measure that is wanted.
func (r *reading) addCell(s *series, line, year int, cell string) (hasValue bool, err error) {
	if cell == "" || cell == "NaN" && !r.isPlain() { // SDMX's mark for a missing value
		return false, nil
	}
	m, err := r.meaningOf(s.says)
	if err != nil {
		return false, err
	}
	if m.skip != notSkipped { // and it need not be a number
		hasValue = !missingMarks[strings.ToLower(cell)]
		if hasValue {
			r.countSkipped(m)
		}
		return hasValue, nil
	}

	value, err := r.numbers.parse(cell, line)
	if err != nil || math.IsNaN(value) {
		return false, err
	}
	if year == subAnnual {
		r.batch.SubAnnual++
		return true, nil
	}
	o := raw.Observation{Value: value, Line: int32(line), Year: int16(year)}
	if choice := r.products.current; choice != nil {
		o.Product = choice.number
	}
	return true, r.addValue(s, m, o)
}

// addValue completes and records an annual figure, whose value is in the unit of its meaning.
func (r *reading) addValue(s *series, m *meaning, o raw.Observation) error {
	if !s.numbered {
		if err := r.numberLabels(s); err != nil {
			return err
		}
	}
	side, byPartner, err := r.sideOf(s, m)
	if err != nil {
		return err
	}
	o.Reporter, o.Partner, o.Side = s.reporterNumber, s.partnerNumber, side
	if byPartner {
		o.Reporter, o.Partner = o.Partner, o.Reporter
	}

	given := o.Value
	o.Value = given * m.unit.times / m.unit.over
	size := math.Abs(o.Value)
	tooSmall := size < smallestValue && given != 0
	if tooSmall || size > largestValue {
		return fmt.Errorf("%g cannot be an amount of trade; correct it", given)
	}

	if !m.adopted {
		m.adopted = true
		if err := r.adopt(m.unit); err != nil {
			return err
		}
		if err := r.checkEnds(m); err != nil {
			return err
		}
	}
	if err := r.checkGrowth(); err != nil {
		return err
	}
	r.parts.noteFigure(len(r.batch.Observations), m.isGross)
	r.batch.Observations = appendDoubling(r.batch.Observations, o)
	return nil
}

// appendDoubling grows a list of middling length in few steps: append's own, of a quarter, copy it five times over.
func appendDoubling(list []raw.Observation, o raw.Observation) []raw.Observation {
	const longestDoubled = 1 << 20 // beyond it, spare room would cost tens of megabytes
	if len(list) == cap(list) && len(list) < longestDoubled {
		list = slices.Grow(list, len(list))
	}
	return append(list, o)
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
