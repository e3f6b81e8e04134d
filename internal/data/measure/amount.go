package measure

import (
	"math"
	"regexp"
	"strings"

	"tradeurn/internal/sys/phrase"
)

const million = 1e6

var currencyCode = regexp.MustCompile(`^[A-Z]{3}$`)

// Amount writes one of a panel's values for people: $1.25 billion, €250,000, CHF 3.10 million, 17.2 million tonnes.
// NaN and the infinities are phrase.Undefined.
func (m Measure) Amount(value float64) string {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return phrase.Undefined
	}
	if !m.IsMoney() {
		return m.quantityAmount(value)
	}
	money := m.money()
	switch {
	case money.Symbol != "":
		return phrase.Millions(money.Symbol, value)
	case currencyCode.MatchString(money.Code):
		return phrase.Millions(money.Code+" ", value)
	default:
		return phrase.Millions("", value) + " " + money.Name
	}
}

// leastRounded is the quantity from which three digits need no decimals.
const leastRounded = 100

// Brief is Amount without the unit of a quantity, for a table whose caption names it.
func (m Measure) Brief(value float64) string {
	switch {
	case m.IsMoney():
		return m.Amount(value)
	case math.Abs(value) < leastRounded && value != math.Trunc(value):
		return phrase.Number(value)
	default:
		return phrase.Millions("", value/million)
	}
}

func (m Measure) quantityAmount(value float64) string {
	digits := m.Brief(value)
	if digits == "1" {
		return "1 " + singular(m.Noun())
	}
	return digits + " " + m.Noun()
}

// singular turns "tonnes" into "tonne", and "units of 100 kg" into "unit of 100 kg". It leaves "kg" and "gross" alone.
func singular(noun string) string {
	head, rest, hasRest := strings.Cut(noun, " of ")
	if !strings.HasSuffix(head, "ss") {
		head = strings.TrimSuffix(head, "s")
	}
	if hasRest {
		return head + " of " + rest
	}
	return head
}

// Noun is Name as it can follow a number: "euros", "tonnes", but "units of 100 kg".
func (m Measure) Noun() string {
	if strings.IndexAny(m.quantity, "0123456789") == 0 {
		return "units of " + m.quantity
	}
	return m.Name()
}

// UnitInWords is Unit as a sentence has it: "millions of euros", "tonnes" or "units of 100 kg".
func (m Measure) UnitInWords() string {
	if m.IsMoney() {
		return m.Unit()
	}
	return m.Noun()
}

// Scale is a unit for an axis.
type Scale struct {
	Divisor float64 // turns a panel's values into that unit
	Words   string  // name it, as in "billions of euros"
}

var multiples = []Scale{{1e12, "trillions"}, {1e9, "billions"}, {1e6, "millions"}, {1e3, "thousands"}}

// ScaleFor returns the largest unit in which the value is at least 1. US dollars are always in billions, so that
// the figures of different runs can be laid side by side.
func (m Measure) ScaleFor(value float64) Scale {
	held := 1.0 // how many of the measure a panel's unit is
	if m.IsMoney() {
		held = million
	}
	for _, multiple := range multiples {
		fits := value*held >= multiple.Divisor
		if m == Dollars {
			fits = multiple.Words == "billions"
		}
		if fits {
			return Scale{Divisor: multiple.Divisor / held, Words: multiple.Words + " of " + m.Noun()}
		}
	}
	return Scale{Divisor: 1 / held, Words: m.Noun()}
}
