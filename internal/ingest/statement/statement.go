// Package statement understands what a title, a header or a cell says about the figures that it describes: whether
// they are exports or imports, money or a quantity, in which unit and scale, and whether they are amounts at all.
//
// A text is split into words (words.go), which are looked up in one vocabulary (vocabulary.go). There is a function
// for each place that a text can stand in, since "t" or "M" means something only in a column of units or directions.
// Each also returns the words that it does not know, so that its caller never has to ignore them unawares.
package statement

import (
	"cmp"

	"tradeurn/internal/data/measure"
)

// Statement is what a text says about some figures. The zero value says nothing. Statements can be compared.
type Statement struct {
	Flow      Flow      // which way the goods go, seen from the reporter
	Coverage  Coverage  // how much of that flow is meant
	Valuation Valuation // whether freight is included
	Kind      Kind      // money or a quantity, if it says so without naming a unit

	Money    Unit    // the currency that it names
	Quantity Unit    // the physical unit that it names; a title may give both
	Scale    float64 // a multiplier that stands by no unit, as in "in thousands"; 0 if none
	// SeveralScales says that one unit, or none, has two different multipliers.
	SeveralScales bool

	IsAmount       bool   // whether it has a word for an amount, such as "value"
	NoAmount       string // the word that shows the figures to be no amounts of trade, such as "%"; else empty
	ConstantPrices bool   // whether money is adjusted for inflation
	SubAnnual      bool   // whether the figures are for less than a year
	Services       string // "services" or "goods and services", if it says so; else empty
	Doubt          string // a title's word that may change what the figures are, and is not followed; else empty
}

// NationalCurrency is each reporter's own money.
var NationalCurrency = measure.Currency("national currency")

// Flow is a direction of trade.
type Flow uint8

// The flows. The zero value is none.
const (
	Exports   Flow = iota + 1
	Imports        // the reporter's
	BothFlows      // their sum, or a table with both
	Balance        // their difference
)

// Coverage tells a whole flow from its variants.
type Coverage uint8

// The coverages. The zero value is the flow, without a qualifier.
const (
	Gross Coverage = iota + 1 // expressly with re-exports or re-imports
	Part                      // such as re-exports, or domestic exports
)

// Valuation says where goods are valued.
type Valuation uint8

// The valuations. The zero value is none.
const (
	FOB Valuation = iota + 1 // free on board, at the exporter's border
	CIF                      // with cost, insurance and freight, at the importer's
)

// Kind tells money from quantities.
type Kind uint8

// The kinds. The zero value is neither.
const (
	Money Kind = iota + 1
	Quantity
)

// Unit is a measure as a text names it. The zero value is none.
type Unit struct {
	Named     bool            // whether the text names one
	Measure   measure.Measure // which; the first, if there are several
	Scale     float64         // the multiplier beside it, such as 1000; 0 if there is none
	Complete  bool            // whether a scale would stand here if there were one; not so in a column of currencies
	AnyDollar bool            // whether it says only "$" or "dollars", which several countries have
	Vague     bool            // whether it is another name that several currencies have, such as "pesos"
	Several   bool            // whether the text names another of the same kind too
}

// UnitOf returns the unit of one kind that the statement names.
func (s Statement) UnitOf(kind Kind) Unit {
	if kind == Quantity {
		return s.Quantity
	}
	return s.Money
}

// NamedKind is the kind of the unit that it names, and money if it names both.
func (s Statement) NamedKind() Kind {
	switch {
	case s.Money.Named:
		return Money
	case s.Quantity.Named:
		return Quantity
	}
	return 0
}

// NamesAScale reports whether it has a multiplier, by a unit or not.
func (s Statement) NamesAScale() bool {
	return s.Scale != 0 || s.Money.Scale != 0 || s.Quantity.Scale != 0
}

// And joins two statements about the same figures. If they contradict each other, it names the matter.
func (s Statement) And(other Statement) (joined Statement, contradiction string) {
	joined = Statement{
		Flow:           joinFlows(s.Flow, other.Flow),
		Coverage:       max(s.Coverage, other.Coverage),
		Valuation:      cmp.Or(s.Valuation, other.Valuation),
		Kind:           cmp.Or(s.Kind, other.Kind),
		Money:          s.Money.and(other.Money),
		Quantity:       s.Quantity.and(other.Quantity),
		Scale:          cmp.Or(s.Scale, other.Scale),
		IsAmount:       s.IsAmount || other.IsAmount,
		NoAmount:       cmp.Or(s.NoAmount, other.NoAmount),
		ConstantPrices: s.ConstantPrices || other.ConstantPrices,
		SubAnnual:      s.SubAnnual || other.SubAnnual,
		Services:       cmp.Or(s.Services, other.Services),
	}
	switch {
	case joined.NoAmount != "":
		// Such figures are not read, whatever else is said of them.
	case s.Flow.IsOneWay() && other.Flow.IsOneWay() && s.Flow != other.Flow:
		contradiction = "direction"
	case joined.Money.Several || joined.Quantity.Several:
		contradiction = "unit"
	case differ(s.anyScale(), other.anyScale()):
		contradiction = "scale"
	}
	return joined, contradiction
}

// IsOneWay reports whether the flow is exports or imports.
func (f Flow) IsOneWay() bool { return f == Exports || f == Imports }

// joinFlows lets the more particular hold: a row of a table of both flows is one of them, and a balance is neither.
func joinFlows(a, b Flow) Flow {
	switch {
	case a == Balance || b == Balance:
		return Balance
	case b.IsOneWay():
		return b
	}
	return cmp.Or(a, b)
}

// anyScale leaves out the 1 of a column of multipliers, which may well stand beside the unit "1000 US$".
func (s Statement) anyScale() float64 {
	if scale := cmp.Or(s.Money.Scale, s.Quantity.Scale, s.Scale); scale > 1 {
		return scale
	}
	return 0
}

func differ(a, b float64) bool { return a != 0 && b != 0 && a != b }

// and joins two mentions of a unit. "$" agrees with any dollar, and "pesos" with any money but dollars.
func (u Unit) and(other Unit) Unit {
	if !u.Named || !other.Named {
		return cmp.Or(u, other)
	}
	if u.AnyDollar && other.isDollar() || u.Vague && !other.isDollar() {
		u, other = other, u
	}
	agrees := u.Measure == other.Measure || other.AnyDollar && u.isDollar() || other.Vague && !u.isDollar()
	u.Several = u.Several || other.Several || !agrees
	u.Scale = cmp.Or(u.Scale, other.Scale)
	u.Complete = u.Complete || other.Complete
	return u
}
