package measure

import "slices"

// nearDollar lists the currencies whose unit is worth between half a US dollar and two. Bounds that are only orders
// of magnitude hold for them as for dollars.
var nearDollar = []string{dollarCode, "EUR", "GBP", "CHF", "CAD", "AUD", "NZD", "SGD", "XDR"}

// IsNearDollar reports whether the measure is a currency of the US dollar's order of magnitude.
func (m Measure) IsNearDollar() bool {
	return m.IsMoney() && slices.Contains(nearDollar, m.money().Code)
}

// tonnesPerUnit has the units of mass that trade is published in.
var tonnesPerUnit = map[string]float64{"kg": 0.001, "100 kg": 0.1, "tonnes": 1}

// The largest flows that can be real: ten times the largest that are, in round figures.
const (
	largestMoney  = 5e6  // in millions of US dollars
	largestTonnes = 1e10 // Australia ships China close to a billion tonnes a year, mostly iron ore
)

// LargestFlow returns a value that no real flow between two economies reaches, or 0 if none is known.
func (m Measure) LargestFlow() float64 {
	if m.IsNearDollar() {
		return largestMoney
	}
	if tonnes := tonnesPerUnit[m.quantity]; tonnes > 0 {
		return largestTonnes / tonnes
	}
	return 0
}
