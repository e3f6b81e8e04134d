package formats

import (
	"strings"

	"tradeurn/internal/data/countries"
)

// dotsConventions are those of the IMF's old portal, which served Direction of Trade Statistics until 2025.
func dotsConventions(format, unit string) conventions {
	return conventions{
		format:   format,
		credit:   "International Monetary Fund, Direction of Trade Statistics",
		unit:     unit,
		scheme:   countries.IMF,
		allGoods: true,
	}
}

// imtsConventions are those of its successor, on data.imf.org and in the API.
func imtsConventions(format, unit string) conventions {
	return conventions{
		format:   format,
		credit:   "International Monetary Fund, International Trade in Goods (by partner country)",
		unit:     unit,
		scheme:   countries.IMF,
		allGoods: true,
	}
}

// The columns that both of the old portal's CSV files must have, for findHeader.
const (
	dotsReporter = "countrycode|countryname"
	dotsPartner  = "counterpartcountrycode|counterpartcountryname"
)

func dotsCountryColumns(h header) (reporter, partner field) {
	reporter = field{code: h.column("countrycode"), name: h.column("countryname")}
	partner = field{code: h.column("counterpartcountrycode"), name: h.column("counterpartcountryname")}
	return reporter, partner
}

// imtsAttributes are the columns that repeat a series' indicator, or say where its figures come from.
var imtsAttributes = strings.Fields(`
	tradeflow tradeflowid valuation valuationid precision decimalsdisplayed derivationtype derivationtypeid overlap
	seriesname keyindicator countrydescription counterpartcountrydescription indicatordescription`)
