package formats

import "tradeurn/internal/data/countries"

// wits is a query's result from the World Bank's World Integrated Trade Solution.
type wits struct{}

func (wits) read(r *reading) error {
	h, found := r.findHeader("reporteriso3|reportername", "partneriso3|partnername", "year", "tradeflowname", "tradevaluein1000usd")
	if !found {
		return errOtherFormat
	}
	r.begin(publisher{"WITS", "World Bank, World Integrated Trade Solution, from UN Comtrade", thousands, countries.ISO})
	return r.readReports(h, reportColumns{
		reporter: labelColumns{h.column("reporteriso3"), h.column("reportername")},
		partner:  labelColumns{h.column("partneriso3"), h.column("partnername")},
		period:   h.column("year"), frequency: -1, flow: h.column("tradeflowname"),
		product: h.column("productcode"), value: h.column("tradevaluein1000usd"), fob: -1, cif: -1,
	})
}
