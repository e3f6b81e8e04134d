package measure

import "strings"

// OfUnit reverses [Measure.Unit]. An empty unit, as in the tables of format version 1, is US dollars.
func OfUnit(unit string) Measure {
	name, isMoney := strings.CutPrefix(unit, inMillions)
	switch {
	case unit == "":
		return Dollars
	case !isMoney:
		return Quantity(unit)
	}
	for _, known := range Currencies() {
		if known.Name == name {
			return Currency(known.Code)
		}
	}
	return Currency(name)
}

// GobEncode lets a measure be cached.
func (m Measure) GobEncode() ([]byte, error) { return []byte(m.Unit()), nil }

// GobDecode reverses GobEncode.
func (m *Measure) GobDecode(unit []byte) error {
	*m = OfUnit(string(unit))
	return nil
}
