package formats

import (
	"strings"
	"time"

	"tradeurn/internal/ingest/tabular"
)

// sdmxCSV is the IMF API's CSV. Its values are dollars, although SCALE says 6:
//
//	DATAFLOW,COUNTRY,INDICATOR,COUNTERPART_COUNTRY,FREQUENCY,TIME_PERIOD,OBS_VALUE,SCALE
//	IMF.STA:IMTS(1.0.0),CIV,XG_FOB_USD,DEU,A,2020,1234500000,6
//
// That is version 2.1. Version 3.0 has STRUCTURE, STRUCTURE_ID and ACTION in place of DATAFLOW.
type sdmxCSV struct{}

func (sdmxCSV) read(r *reading) error {
	h, found := r.findHeader(
		"dataflow|structureid", "country", "indicator", "counterpartcountry", "timeperiod", "obsvalue")
	if !found {
		return errOtherFormat
	}
	r.begin(imtsConventions("IMF SDMX-CSV", dollars))

	reporter := h.column("country")
	indicator := h.column("indicator")
	partner := h.column("counterpartcountry")
	frequency := h.column("frequency")
	period := h.column("timeperiod")
	value := h.column("obsvalue")
	action := h.column("action")
	updated := h.column("updatedate")
	h.claimKeys("scale")
	h.claimKeys(imtsAttributes...)
	return r.eachRow(h, value, func(row tabular.Row) error {
		r.noteRelease(time.RFC3339Nano, row.At(updated))
		onlyAttributes := row.At(period) == "" && row.At(value) == ""
		isDeletion := strings.EqualFold(row.At(action), "D")
		if onlyAttributes || isDeletion {
			return nil
		}

		key := seriesKey{
			reporter:  sdmxCode(row.At(reporter)),
			indicator: sdmxCode(row.At(indicator)),
			partner:   sdmxCode(row.At(partner)),
			frequency: row.At(frequency),
		}
		return r.addSDMX(key, row.Line, sdmxCode(row.At(period)), row.At(value))
	})
}

// sdmxCode drops the name from "USA: United States", which the API sends when asked for labels.
func sdmxCode(cell string) string {
	code, _, _ := strings.Cut(cell, ":")
	return code
}
