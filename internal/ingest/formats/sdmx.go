package formats

import (
	"strings"

	"tradeurn/internal/ingest/raw"
)

// seriesKey holds the codes that identify a series in the IMF's SDMX data. A part that is not given is "".
type seriesKey struct{ reporter, indicator, partner, frequency string }

// parseSeriesKey reads a key such as CIV.XG_FOB_USD.DEU.A.
func parseSeriesKey(text string) seriesKey {
	var key seriesKey
	key.reporter, text, _ = strings.Cut(text, ".")
	key.indicator, text, _ = strings.Cut(text, ".")
	key.partner, text, _ = strings.Cut(text, ".")
	key.frequency, _, _ = strings.Cut(text, ".")
	return key
}

// addSDMX records an observation from the API, whether it came as CSV or as XML.
func (r *reading) addSDMX(key seriesKey, line int, period, value string) error {
	side, isFlow := imfSide(key.indicator)
	if !isFlow {
		return r.skipOtherFlow(key.indicator)
	}
	if isSubAnnual(key.frequency) {
		r.batch.SubAnnual++
		return nil
	}
	if value == "NaN" { // SDMX's mark for a missing value
		value = ""
	}
	s := series{reporter: raw.Label{Text: key.reporter}, partner: raw.Label{Text: key.partner}, side: side}
	return r.addRow(s, line, period, value)
}
