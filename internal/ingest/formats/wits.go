package formats

import "tradeurn/internal/data/countries"

// wits is a query's result from the World Bank's World Integrated Trade Solution:
//
//	ReporterISO3,PartnerISO3,Year,ProductCode,TradeFlowName,TradeValue in 1000 USD
//	CIV,DEU,2020,Total,Gross Exports,1234500
type wits struct{}

var witsConventions = conventions{
	format: "WITS",
	credit: "World Bank, World Integrated Trade Solution, from UN Comtrade",
	unit:   thousands,
	scheme: countries.ISO,
}

func (wits) read(r *reading) error {
	h, found := r.findHeader(
		"reporteriso3|reportername", "partneriso3|partnername", "year", "tradeflowname", "tradevaluein1000usd")
	if !found {
		return errOtherFormat
	}
	r.begin(witsConventions)

	return r.readCustoms(h, customsColumns{
		reporter:  labelColumns{code: h.column("reporteriso3"), name: h.column("reportername")},
		partner:   labelColumns{code: h.column("partneriso3"), name: h.column("partnername")},
		period:    h.column("year"),
		frequency: noColumn,
		direction: h.column("tradeflowname"),
		product:   h.column("productcode"),
		value:     h.column("tradevaluein1000usd"),
		fob:       noColumn,
		cif:       noColumn,
	})
}
