package formats

import (
	"strings"
	"time"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// sdmxCSV is the IMF API's CSV, versions 2.1 and 3.0. Its values are dollars, although SCALE says 6.
type sdmxCSV struct{}

// sdmxCode drops the name from "USA: United States", which the API sends when asked for labels.
func sdmxCode(cell string) string {
	code, _, _ := strings.Cut(cell, ":")
	return code
}

func (sdmxCSV) read(r *reading) error {
	h, found := r.findHeader("dataflow|structureid", "country", "indicator", "counterpartcountry", "timeperiod", "obsvalue")
	if !found {
		return errOtherFormat
	}
	r.begin(publisher{"IMF SDMX-CSV", imtsCredit, dollars, countries.IMF})
	reporter, partner, indicator, frequency := h.column("country"), h.column("counterpartcountry"), h.column("indicator"), h.column("frequency")
	period, value, action, updated := h.column("timeperiod"), h.column("obsvalue"), h.column("action"), h.column("updatedate")
	return r.eachRow(h, value, func(row tabular.Row) error {
		r.noteRelease(time.RFC3339Nano, row.At(updated))
		if row.At(period)+row.At(value) == "" || strings.EqualFold(row.At(action), "D") {
			return nil // attributes only, or a deletion
		}
		s := series{reporter: raw.Label{Text: sdmxCode(row.At(reporter))}, partner: raw.Label{Text: sdmxCode(row.At(partner))}}
		return r.addSDMX(s, row.Line, sdmxCode(row.At(indicator)), row.At(frequency), row.At(period), row.At(value))
	})
}

func (r *reading) addSDMX(s series, line int, indicator, frequency, period, value string) error {
	var isFlow bool
	switch s.side, isFlow = imfSide(indicator); {
	case !isFlow:
		return r.otherFlow(indicator)
	case isSubAnnual(frequency):
		r.batch.SubAnnual++
		return nil
	case value == "NaN": // SDMX's mark for a missing value
		value = ""
	}
	return r.addRow(s, line, period, value)
}
