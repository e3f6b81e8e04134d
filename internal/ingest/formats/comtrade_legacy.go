package formats

import "tradeurn/internal/data/countries"

// comtradeLegacy is the CSV of the old UN Comtrade site, and its bulk files.
type comtradeLegacy struct{}

func (comtradeLegacy) read(r *reading) error {
	h, found := r.findHeader("reportercode", "partnercode", "tradeflowcode|tradeflow", "tradevalueus", "period|year")
	if !found {
		return errOtherFormat
	}
	r.begin(publisher{"UN Comtrade (legacy)", comtradeCredit, dollars, countries.ISO})
	return r.readReports(h, reportColumns{
		reporter: labelColumns{h.column("reportercode"), h.column("reporter")},
		partner:  labelColumns{h.column("partnercode"), h.column("partner")},
		period:   h.column("period", "year"), frequency: -1, flow: h.column("tradeflowcode", "tradeflow"),
		product: h.column("commoditycode"), value: h.column("tradevalueus"), fob: h.column("fobtradevalueus"), cif: h.column("ciftradevalueus"),
		breakdowns: []int{h.column("2ndpartnercode"), h.column("modeoftransportcode"), h.column("customsproccode")},
	})
}
