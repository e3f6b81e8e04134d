package measure

import "tradeurn/internal/sys/phrase"

// Amount writes one of a panel's values for people.
func (m Measure) Amount(value float64) string {
	if m == Dollars {
		return phrase.Money(value)
	}
	return phrase.Number(value) + " " + m.Unit()
}
