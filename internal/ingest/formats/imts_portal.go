package formats

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// imtsPortal is the CSV of data.imf.org, wide or long, with codes, names or both.
// Its values are scaled, to millions unless it says otherwise.
type imtsPortal struct{}

var portalScales = map[string]string{
	"millions": millions, "6": millions, "thousands": thousands, "3": thousands, "billions": billions, "9": billions, "units": dollars, "0": dollars,
}

func (imtsPortal) read(r *reading) error {
	h, found := r.findHeader("countryid|country|seriescode", "counterpartcountryid|counterpartcountry|seriescode", "indicatorid|indicator|seriescode")
	periods, period, value := periodsOf(h.Row), h.column("timeperiod"), h.column("obsvalue")
	long := period >= 0 && value >= 0
	if !found || !long && len(periods) == 0 {
		return errOtherFormat
	}
	unit, err := r.portalUnit(h)
	if err != nil {
		return err
	}
	r.begin(publisher{"IMF IMTS portal", imtsCredit, unit, countries.IMF})
	r.dateFromName()
	reporter := labelColumns{h.column("countryid"), h.column("country")}
	partner := labelColumns{h.column("counterpartcountryid"), h.column("counterpartcountry")}
	code, indicator, frequency := h.column("seriescode"), h.column("indicatorid", "indicator"), h.column("frequencyid", "frequency")
	scale, measure, updated := h.column("scaleid", "scale"), h.column("obsmeasure"), h.column("updatedate")
	if !long {
		value = periods[len(periods)-1].column
	}
	return r.eachRow(h, value, func(row tabular.Row) error {
		r.noteRelease(time.RFC3339Nano, row.At(updated))
		if long && row.At(period)+row.At(value) == "" || row.At(measure) != "" && keyOf(row.At(measure)) != "obsvalue" {
			return nil // attributes only
		}
		var key [4]string // reporter, indicator, partner, frequency
		copy(key[:], strings.Split(row.At(code), "."))
		side, isFlow := imfSide(cmp.Or(key[1], row.At(indicator)))
		if !isFlow {
			return r.otherFlow(cmp.Or(key[1], row.At(indicator)))
		}
		s := series{
			reporter: raw.Label{Text: cmp.Or(row.At(reporter.code), key[0]), Name: row.At(reporter.name)},
			partner:  raw.Label{Text: cmp.Or(row.At(partner.code), key[2]), Name: row.At(partner.name)}, side: side,
		}
		if text := row.At(scale); text != "" && chosen(r.options.Override.Unit) == "" && unit == millions {
			if s.scale = perMillion[portalScales[strings.ToLower(text)]]; s.scale == 0 {
				return fmt.Errorf("the scale %q is not known; set this file's unit under stages.ingest.files", text)
			}
		}
		switch sub := isSubAnnual(cmp.Or(key[3], row.At(frequency))); {
		case sub:
			r.batch.SubAnnual++
			return nil
		case long:
			return r.addRow(s, row.Line, row.At(period), row.At(value))
		}
		return r.addColumns(s, row, periods)
	})
}

// portalUnit guards against the API's data with its first column cut off: the same headers, a million times the values.
func (r *reading) portalUnit(h header) (string, error) {
	if h.column("dataset", "seriescode", "countryid", "indicatorid", "counterpartcountryid") >= 0 {
		return millions, nil
	}
	for _, row := range r.Head {
		if row.Line > h.Line && strings.Contains(row.At(h.column("indicator")), "_") {
			if unit := chosen(r.options.Override.Unit, r.options.Plain.Unit); unit != "" {
				r.options.Override.Unit = unit
				return unit, nil
			}
			return "", errors.New("this could be from the IMF's API, in dollars, or from its portal, in millions; say which with stages.ingest.unit")
		}
	}
	return millions, nil
}
