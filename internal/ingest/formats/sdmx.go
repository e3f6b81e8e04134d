package formats

import (
	"fmt"
	"strings"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/statement"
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
	says, err := r.indicatorOf(key.indicator)
	if says == nil {
		return err
	}
	isAnnual, err := r.isAnnual(key.frequency)
	if !isAnnual {
		return err
	}
	s := series{
		reporter: raw.Label{Text: key.reporter},
		partner:  raw.Label{Text: key.partner},
		view:     fromReporter,
		says:     says,
	}
	return r.addRow(s, line, period, value)
}

// isAnnual reads the frequency of one of the IMF's series, and counts it if it is not. Without one, it is.
func (r *reading) isAnnual(frequency string) (bool, error) {
	if frequency == "" || frequency == "A" || frequency == "Annual" { // spares most rows the parsing
		return true, nil
	}
	code, _ := splitSDMX(frequency)
	says, understood := statement.OfFrequency(code)
	if !understood {
		return false, fmt.Errorf("%.40q is not a known frequency; write A for annual figures, or remove the row",
			frequency)
	}
	if says.SubAnnual {
		r.batch.SubAnnual++
	}
	return !says.SubAnnual, nil
}
