package formats

import "tradeurn/internal/data/countries"

// comtradeLegacy is the CSV of the old UN Comtrade site, and its bulk files, in dollars.
// Flow 1 is imports and 2 is exports. Among its columns are:
//
//	Year,Period,Trade Flow Code,Reporter Code,Partner Code,Commodity Code,Trade Value (US$)
//	2020,2020,2,384,276,TOTAL,1234500000
type comtradeLegacy struct{}

func (comtradeLegacy) read(r *reading) error {
	h, found := r.findHeader("reportercode", "partnercode", "tradeflowcode|tradeflow", "tradevalueus", "period|year")
	if !found {
		return errOtherFormat
	}
	r.begin(conventions{format: "UN Comtrade (legacy)", credit: comtradeCredit, unit: dollars, scheme: countries.ISO})

	return r.readCustoms(h, customsColumns{
		reporter:   labelColumns{code: h.column("reportercode"), name: h.column("reporter")},
		partner:    labelColumns{code: h.column("partnercode"), name: h.column("partner")},
		period:     h.column("period", "year"),
		frequency:  noColumn,
		direction:  h.column("tradeflowcode", "tradeflow"),
		product:    h.column("commoditycode"),
		value:      h.column("tradevalueus"),
		fob:        h.column("fobtradevalueus"),
		cif:        h.column("ciftradevalueus"),
		breakdowns: []int{h.column("2ndpartnercode"), h.column("modeoftransportcode"), h.column("customsproccode")},
	})
}
