package measure

import "cmp"

// Money describes a currency.
type Money struct {
	Code   string // in ISO 4217
	Name   string // in English, and in the plural
	Symbol string // stands before an amount; empty if the code is written instead
}

// currencies are those with a name here: the large traders', and those that trade statistics are often kept in.
// Any other goes by its code.
var currencies = []Money{
	{"USD", "US dollars", "$"},
	{"EUR", "euros", "€"},
	{"GBP", "pounds sterling", "£"},
	{"JPY", "yen", "¥"},
	{"CNY", "yuan", "CN¥"},
	{"CHF", "Swiss francs", ""},
	{"CAD", "Canadian dollars", "CA$"},
	{"AUD", "Australian dollars", "A$"},
	{"NZD", "New Zealand dollars", "NZ$"},
	{"HKD", "Hong Kong dollars", "HK$"},
	{"SGD", "Singapore dollars", "S$"},
	{"TWD", "New Taiwan dollars", "NT$"},
	{"INR", "Indian rupees", ""},
	{"KRW", "won", ""},
	{"BRL", "reais", "R$"},
	{"MXN", "Mexican pesos", "MX$"},
	{"RUB", "roubles", ""},
	{"ZAR", "rand", ""},
	{"SEK", "Swedish kronor", ""},
	{"NOK", "Norwegian kroner", ""},
	{"DKK", "Danish kroner", ""},
	{"PLN", "zlotys", ""},
	{"CZK", "Czech korunas", ""},
	{"HUF", "forints", ""},
	{"TRY", "Turkish liras", ""},
	{"THB", "baht", ""},
	{"MYR", "ringgit", ""},
	{"IDR", "rupiah", ""},
	{"NGN", "naira", ""},
	{"KES", "Kenyan shillings", ""},
	{"XOF", "West African CFA francs", ""},
	{"XAF", "Central African CFA francs", ""},
	{"XDR", "special drawing rights", ""},
}

// Currencies lists those that have a name here. The caller must not change the list.
func Currencies() []Money { return currencies }

// money describes the currency of a measure that is one.
func (m Measure) money() Money {
	code := cmp.Or(m.currency, dollarCode)
	for _, known := range currencies {
		if known.Code == code {
			return known
		}
	}
	return Money{Code: code, Name: code}
}
