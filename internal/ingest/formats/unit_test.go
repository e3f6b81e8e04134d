package formats

import "testing"

func TestScaleWords(t *testing.T) {
	for want, texts := range map[string][]string{
		billions:  {"US$ billion", "value_bn"},
		millions:  {"US Dollars, Millions", "Mio. USD", "value_usd_m", "$m"},
		thousands: {"in thousands", "TradeValue in 1000 USD", "US$ '000", "kUSD"},
		"":        {"value", "US dollars", "family firms", "Exports in 2000", "10000 firms"},
	} {
		for _, text := range texts {
			if got := scaleOf(text); got != want {
				t.Errorf("scaleOf(%q) = %q, want %q", text, got, want)
			}
		}
	}
}
