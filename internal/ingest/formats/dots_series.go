package formats

import (
	"cmp"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/tabular"
)

// dotsSeries is the old IMF portal's CSV with a column for each period. A series may be spread over
// three rows, one for each frequency.
type dotsSeries struct{}

func dotsColumns(h header) (reporter, partner labelColumns) {
	return labelColumns{h.column("countrycode"), h.column("countryname")}, labelColumns{h.column("counterpartcountrycode"), h.column("counterpartcountryname")}
}

func (dotsSeries) read(r *reading) error {
	h, found := r.findHeader("countrycode|countryname", "counterpartcountrycode|counterpartcountryname", "indicatorcode|indicatorname")
	periods := periodsOf(h.Row)
	if !found || len(periods) == 0 {
		return errOtherFormat
	}
	r.begin(publisher{"IMF DOTS time series", dotsCredit, dollars, countries.IMF})
	r.dateFromName()
	reporter, partner := dotsColumns(h)
	code, name, attribute := h.column("indicatorcode"), h.column("indicatorname"), h.column("attribute")
	return r.eachRow(h, periods[len(periods)-1].column, func(row tabular.Row) error {
		if attribute >= 0 && !strings.EqualFold(row.At(attribute), "value") {
			return nil
		}
		side, isFlow := imfSide(cmp.Or(row.At(code), row.At(name)))
		if !isFlow {
			return r.otherFlow(cmp.Or(row.At(code), row.At(name)))
		}
		return r.addColumns(series{reporter: reporter.of(row), partner: partner.of(row), side: side}, row, periods)
	})
}
