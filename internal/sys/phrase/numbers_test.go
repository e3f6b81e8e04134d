package phrase

import (
	"fmt"
	"math"
	"testing"
)

// wording is what a function wrote, and what it should have.
type wording struct{ got, want string }

func check(t *testing.T, wordings []wording) {
	t.Helper()
	for _, w := range wordings {
		if w.got != w.want {
			t.Errorf("got %s, want %s", w.got, w.want)
		}
	}
}

func TestFixedDecimals(t *testing.T) {
	check(t, []wording{
		{Plain(2020), "2020"},
		{Whole(999), "999"},
		{Whole(-123456), "−123,456"},
		{Whole(1234567), "1,234,567"},
		{Fixed(-0.004, 2), "0.00"},
		{Fixed(-1234.5, 1), "−1,234.5"},
		{Fixed(0.123456, 6), "0.123456"},
		{Fixed(math.Inf(1), 1), Undefined},
	})
}

func TestSignificantDigits(t *testing.T) {
	check(t, []wording{
		{Number(math.NaN()), Undefined},
		{Number(0), "0"},
		{Number(9.996), "10.0"},
		{Number(-2.345678), "−2.35"},
		{Number(0.001), "0.00100"},
		{Number(0.0001), "0.000100"},
		{Number(0.00009), "9.00e-05"},
		{Number(3e-9), "3.00e-09"},
		{Number(12345.6), "12,346"},
		{Number(999e9), "999,000,000,000"},
		{Number(1e12), "1.00e+12"},
		{Significant(1000, 6), "1,000.00"},
	})
}

func TestPowersOfTenHaveTheirExponent(t *testing.T) {
	for exponent := -20; exponent <= 20; exponent++ {
		if got := roundedExponent(math.Pow10(exponent), 3); got != exponent {
			t.Errorf("got %d, want %d", got, exponent)
		}
	}
}

func TestShortDropsOnlyTrailingDecimalZeros(t *testing.T) {
	check(t, []wording{
		{Short(0), "0"},
		{Short(100), "100"},
		{Short(1e7), "10,000,000"},
		{Short(0.30000000000000004), "0.3"},
		{Short(1.000025), "1.000025"},
		{Short(2.5e-10), "2.5e-10"},
	})
}

func TestPercentNeverRoundsToNoneOrAll(t *testing.T) {
	check(t, []wording{
		{Percent(math.NaN()), Undefined},
		{Percent(0), "0.0%"},
		{Percent(1e-9), "<0.01%"},
		{Percent(0.000049), "<0.01%"},
		{Percent(roundsToNothing), "0.01%"},
		{Percent(0.0042), "0.42%"},
		{Percent(-0.0042), "−0.42%"},
		{Percent(0.00996), "1.0%"},
		{Percent(-0.25), "−25.0%"},
		{Percent(0.9994), "99.9%"},
		{Percent(1999.0 / 2000), ">99.9%"},
		{Percent(0.9996), ">99.9%"},
		{Percent(0.99999), ">99.9%"},
		{Percent(1 - 1e-15), "100.0%"},
		{Percent(1), "100.0%"},
	})
}

func TestMoneyTakesTheUnitOfTheRoundedAmount(t *testing.T) {
	check(t, []wording{
		{Money(math.NaN()), Undefined},
		{Money(0), "$0"},
		{Money(0.25), "$250,000"},
		{Money(0.9997), "$1.00 million"},
		{Money(999.4), "$999 million"},
		{Money(999.7), "$1.00 billion"},
		{Money(999_700), "$1.00 trillion"},
		{Money(-17.2e6), "−$17.2 trillion"},
	})
}

func Example() {
	fmt.Printf("%s fell by %s to %s in %s.\n",
		Count(1200, "flow"), Percent(0.0731), Money(48_250.9), Years([]int{2008, 2009, 2015}))
	// Output: 1,200 flows fell by 7.3% to $48.3 billion in 2008–2009 and 2015.
}

func TestInfiniteMoneyIsUndefined(t *testing.T) {
	if got := Money(math.Inf(1)) + Money(math.Inf(-1)); got != Undefined+Undefined {
		t.Errorf("got %q", got)
	}
}
