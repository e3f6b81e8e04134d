package formats

import "tradeurn/internal/data/countries"

// comtrade is UN Comtrade's current CSV, from the site or the API, in dollars. Among its 47 columns are:
//
//	freqCode,period,reporterCode,flowCode,partnerCode,partner2Code,cmdCode,customsCode,motCode,primaryValue
//	A,2020,384,X,276,0,TOTAL,C00,0,1234500000
type comtrade struct{}

const comtradeCredit = "United Nations, UN Comtrade Database"

func (comtrade) read(r *reading) error {
	h, found := r.findHeader(
		"reportercode|reporteriso", "partnercode|partneriso", "flowcode|flowdesc", "primaryvalue", "period|refyear")
	if !found {
		return errOtherFormat
	}
	r.begin(conventions{format: "UN Comtrade", credit: comtradeCredit, unit: dollars, scheme: countries.ISO})

	return r.readCustoms(h, customsColumns{
		reporter:  labelColumns{code: h.column("reportercode", "reporteriso"), name: h.column("reporterdesc")},
		partner:   labelColumns{code: h.column("partnercode", "partneriso"), name: h.column("partnerdesc")},
		period:    h.column("period", "refyear"),
		frequency: h.column("freqcode"),
		direction: h.column("flowcode", "flowdesc"),
		product:   h.column("cmdcode"),
		value:     h.column("primaryvalue"),
		fob:       h.column("fobvalue"),
		cif:       h.column("cifvalue"),
		breakdowns: []int{
			h.column("partner2code"),
			h.column("motcode"), // mode of transport
			h.column("customscode"),
			h.column("moscode"), // mode of supply
		},
	})
}
