package formats

import (
	"cmp"
	"fmt"

	"tradeurn/internal/ingest/tabular"
)

// dotsSeries is the old IMF portal's CSV with a column for each period, in dollars. Without its columns of names:
//
//	Country Code,Indicator Code,Counterpart Country Code,Attribute,2020,2020Q1,
//	662,TXG_FOB_USD,134,Value,1234500000,,
//	662,TXG_FOB_USD,134,Status,e,,
//
// A series may be spread over three rows, one for each frequency.
type dotsSeries struct{}

func (dotsSeries) read(r *reading) error {
	h, found := r.findHeader(dotsReporter, dotsPartner, "indicatorcode|indicatorname")
	periods := periodsOf(h.Row)
	if !found || len(periods) == 0 {
		return errOtherFormat
	}
	r.begin(dotsConventions("IMF DOTS time series", dollars))
	r.noteReleaseInName()

	reporter, partner := dotsCountryColumns(h)
	indicatorCode := h.column("indicatorcode")
	indicatorName := h.column("indicatorname")
	attribute := h.column("attribute")
	return r.eachRow(h, periods.lastColumn(), func(row tabular.Row) error {
		holdsValues, err := isRowOfValues(row, attribute)
		if err != nil || !holdsValues {
			return err
		}
		says, err := r.indicatorOf(cmp.Or(row.At(indicatorCode), row.At(indicatorName)))
		if says == nil {
			return err
		}
		s := series{reporter: reporter.of(row), partner: partner.of(row), view: fromReporter, says: says}
		return r.addPeriods(s, row, periods)
	})
}

// isRowOfValues reads the column Attribute, if there is one.
func isRowOfValues(row tabular.Row, attribute int) (bool, error) {
	cell := row.At(attribute)
	switch {
	case attribute == noColumn, cell == "Value", keyOf(cell) == "value":
		return true, nil
	case keyOf(cell) == "status":
		return false, nil
	}
	return false, fmt.Errorf("the attribute %.40q is not known; write Value or Status, or remove the row", cell)
}
