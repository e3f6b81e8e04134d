// Package measure says what a panel's values count: a currency, or a quantity such as tonnes.
//
// A panel has one measure. Money is held in millions, and a quantity in its own unit.
package measure

// Measure is what values count. Measures can be compared with ==. The zero value is US dollars.
type Measure struct {
	currency string // an ISO 4217 code, or what a file calls its money; empty for US dollars and for a quantity
	quantity string // a unit in the plural, such as "tonnes"; empty for money
}

// Dollars are US dollars, the measure of whatever names no other.
var Dollars = Measure{}

const dollarCode = "USD"

// Currency returns the money with an ISO 4217 code, such as "EUR". Any other text is taken as the money's name.
func Currency(code string) Measure {
	if code == dollarCode {
		return Dollars
	}
	return Measure{currency: code}
}

// Quantity returns the measure with a unit such as "tonnes" or "100 kg".
func Quantity(unit string) Measure { return Measure{quantity: unit} }

// IsMoney reports whether the measure is a currency.
func (m Measure) IsMoney() bool { return m.quantity == "" }

// Name returns "US dollars", "euros" or "tonnes".
func (m Measure) Name() string {
	if !m.IsMoney() {
		return m.quantity
	}
	return m.money().Name
}

const inMillions = "millions of "

// Unit is that of a panel's values: "millions of US dollars", "millions of euros" or "tonnes".
func (m Measure) Unit() string {
	if m.IsMoney() {
		return inMillions + m.Name()
	}
	return m.Name()
}
