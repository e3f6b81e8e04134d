package formats

import (
	"strings"

	"tradeurn/internal/ingest/tabular"
)

// dotsPanel is the old IMF portal's CSV with a row for each period and a column for each indicator, in dollars.
// Without its columns of names:
//
//	Country Code,Counterpart Country Code,Time Period,"Goods, Value of Exports, ... (TXG_FOB_USD)",Status,
//	662,134,2020,1234500000,e,
type dotsPanel struct{}

func (dotsPanel) read(r *reading) error {
	h, found := r.findHeader(dotsReporter, dotsPartner, "timeperiod")
	values := indicatorColumns(h)
	if !found || len(values) == 0 {
		return errOtherFormat
	}
	r.begin(dotsConventions("IMF DOTS panel", dollars))
	r.noteReleaseInName()

	reporter, partner := dotsCountryColumns(h)
	period := h.column("timeperiod")
	return r.eachRow(h, values[len(values)-1].column, func(row tabular.Row) error {
		s := series{reporter: reporter.of(row), partner: partner.of(row)}
		return r.addSides(s, row, row.At(period), values)
	})
}

// indicatorColumns finds the exports and imports among the names that end in an indicator's code.
func indicatorColumns(h header) []sideColumn {
	var columns []sideColumn
	for i, key := range h.keys {
		side, isFlow := imfSide(h.At(i))
		if isFlow && strings.HasSuffix(key, "usd") {
			columns = append(columns, sideColumn{column: i, side: side})
		}
	}
	return columns
}
