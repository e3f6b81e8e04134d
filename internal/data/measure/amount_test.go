package measure

import (
	"math"
	"testing"
)

func TestAmountsAreWrittenInTheirMeasure(t *testing.T) {
	for _, c := range []struct {
		measure Measure
		value   float64
		want    string
	}{
		{Dollars, 1234.5, "$1.23 billion"},
		{Currency("EUR"), -0.25, "−€250,000"},
		{Currency("CHF"), 3.1, "CHF 3.10 million"},
		{Currency("VND"), 2e6, "VND 2.00 trillion"},
		{Currency("local currency"), 12, "12.0 million local currency"},
		{Quantity("tonnes"), 17_234_000, "17.2 million tonnes"},
		{Quantity("tonnes"), 12_345.6, "12,346 tonnes"},
		{Quantity("tonnes"), -0.0123, "−0.0123 tonnes"},
		{Quantity("tonnes"), 1, "1 tonne"},
		{Quantity("tonnes"), 0, "0 tonnes"},
		{Quantity("head"), 3, "3 head"},
		{Quantity("gross"), 1, "1 gross"},
		{Quantity("kg"), 1.5e12, "1.50 trillion kg"},
		{Quantity("100 kg"), 2500, "2,500 units of 100 kg"},
		{Quantity("100 kg"), 1, "1 unit of 100 kg"},
		{Quantity("kg"), math.Inf(1), "–"},
		{Currency("local currency"), math.NaN(), "–"},
	} {
		if got := c.measure.Amount(c.value); got != c.want {
			t.Errorf("%v in %s is %q, want %q", c.value, c.measure.Unit(), got, c.want)
		}
	}
}

func TestAxesTakeTheLargestUnitThatFits(t *testing.T) {
	for _, c := range []struct {
		measure Measure
		value   float64
		want    Scale
	}{
		{Dollars, 0.5, Scale{1000, "billions of US dollars"}},
		{Dollars, 2e7, Scale{1000, "billions of US dollars"}},
		{Currency("EUR"), 999, Scale{1, "millions of euros"}},
		{Currency("EUR"), 1000, Scale{1000, "billions of euros"}},
		{Currency("JPY"), 5e7, Scale{1e6, "trillions of yen"}},
		{Quantity("head"), 40, Scale{1, "head"}},
		{Quantity("100 kg"), 3e6, Scale{1e6, "millions of units of 100 kg"}},
	} {
		if got := c.measure.ScaleFor(c.value); got != c.want {
			t.Errorf("%v in %s has %v, want %v", c.value, c.measure.Unit(), got, c.want)
		}
	}
}

func TestAUnitNamesItsMeasure(t *testing.T) {
	measures := []Measure{Quantity("100 kg"), Currency("VND"), Currency("local currency")}
	for _, money := range Currencies() {
		measures = append(measures, Currency(money.Code))
	}
	for _, m := range measures {
		if got := OfUnit(m.Unit()); got != m {
			t.Errorf("%q gives %+v, want %+v", m.Unit(), got, m)
		}
	}
	if OfUnit("") != Dollars {
		t.Error("a table without a unit is not in dollars")
	}
}
