package formats

import "regexp"

// The units of US dollars, named as in the configuration.
const (
	dollars   = "dollars"
	thousands = "thousands"
	millions  = "millions"
	billions  = "billions"
)

// perMillion is how many of each unit make a million dollars.
var perMillion = map[string]float64{dollars: 1e6, thousands: 1e3, millions: 1, billions: 1e-3}

// scaleWords are tried in order. An abbreviation must stand apart from other letters, and "000" from other digits.
var scaleWords = []struct {
	unit    string
	pattern *regexp.Regexp
}{
	{billions, regexp.MustCompile(`(?i)billion|(^|[^a-z])(bn|bln)($|[^a-z])`)},
	{millions, regexp.MustCompile(`(?i)million|(^|[^a-z])(mn|mln|mio|mil|mill|musd|usd_?m|\$m)($|[^a-z])`)},
	{thousands, regexp.MustCompile(`(?i)thousand|(^|[^a-z0-9])(1,?000s?|000s?|kusd|usd_?k)($|[^0-9])`)},
}

// scaleOf finds thousands, millions or billions in a title or a header, or returns "".
func scaleOf(text string) string {
	for _, scale := range scaleWords {
		if scale.pattern.MatchString(text) {
			return scale.unit
		}
	}
	return ""
}

func describeUnit(unit string) string {
	if unit == dollars {
		return "US dollars"
	}
	return unit + " of US dollars"
}

// configuredUnit returns the unit that the settings give this file, or "".
func (r *reading) configuredUnit() string {
	return chosen(r.options.Override.Unit, r.options.Plain.Unit)
}
