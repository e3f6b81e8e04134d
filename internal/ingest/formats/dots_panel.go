package formats

import (
	"strings"

	"tradeurn/internal/ingest/statement"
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
		year, err := r.yearOf(row.At(period))
		if err != nil {
			return err
		}
		s := series{reporter: reporter.of(row), partner: partner.of(row), view: fromReporter}
		return r.addColumns(s, row, year, values)
	})
}

// indicatorColumns claims the columns whose names end in an indicator's code, and returns the exports and imports.
func indicatorColumns(h header) []valueColumn {
	var columns []valueColumn
	for i, key := range h.keys {
		says, _ := statement.OfIndicator(h.At(i))
		if says.Flow == 0 || !strings.HasSuffix(key, "usd") {
			continue
		}
		h.claim(i)
		if says.Flow.IsOneWay() {
			columns = append(columns, valueColumn{column: i, says: &heading{Statement: says, text: h.At(i)}})
		}
	}
	return columns
}
