package formats

import (
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// dotsPanel is the old IMF portal's CSV with a row for each period and a column for each indicator.
type dotsPanel struct{}

type sideColumn struct {
	column int
	side   raw.Side
}

func (dotsPanel) read(r *reading) error {
	h, found := r.findHeader("countrycode|countryname", "counterpartcountrycode|counterpartcountryname", "timeperiod")
	var values []sideColumn
	for i, key := range h.keys {
		if side, isFlow := imfSide(h.At(i)); isFlow && strings.HasSuffix(key, "usd") {
			values = append(values, sideColumn{i, side})
		}
	}
	if !found || len(values) == 0 {
		return errOtherFormat
	}
	r.begin(publisher{"IMF DOTS panel", dotsCredit, dollars, countries.IMF})
	r.dateFromName()
	reporter, partner := dotsColumns(h)
	period := h.column("timeperiod")
	return r.eachRow(h, values[len(values)-1].column, func(row tabular.Row) error {
		return r.addSides(series{reporter: reporter.of(row), partner: partner.of(row)}, row, row.At(period), values)
	})
}

// addSides records a row that has a column for each side's report.
func (r *reading) addSides(s series, row tabular.Row, period string, values []sideColumn) error {
	year, ok := parsePeriod(period)
	if !ok {
		return notAYear(period)
	}
	for _, value := range values {
		s.side = value.side
		if _, err := r.add(&s, row.Line, year, row.At(value.column)); err != nil {
			return err
		}
	}
	return nil
}
