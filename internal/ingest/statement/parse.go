package statement

import (
	"cmp"
	"slices"
	"strings"

	"tradeurn/internal/data/measure"
)

// senseUnknown marks a word that the vocabulary lacks.
const senseUnknown sense = ""

// termsOf looks up the words, and then those that mean something only by their neighbours.
func termsOf(words []word) []term {
	var terms []term
	for len(words) > 0 {
		found, length := known().match(words)
		if length == 0 {
			found, length = term{phrase: words[0].text}, 1
		}
		found.startsClause = words[0].startsClause
		terms = append(terms, found)
		words = words[length:]
	}
	readByNeighbours(terms)
	return terms
}

func (t term) isUnit() bool  { return t.sense == senseUnit || t.sense == senseAnyDollar }
func (t term) isMoney() bool { return t.isUnit() && t.measure.IsMoney() }

// parse puts the terms together, and returns the words that are unknown.
func parse(terms []term) (s Statement, unknown string) {
	var unknownWords []string
	for _, t := range terms {
		if t.sense == senseUnknown {
			unknownWords = append(unknownWords, t.phrase)
		}
		s.add(t)
	}
	s.addScales(terms)
	return s, strings.Join(unknownWords, " ")
}

func (s *Statement) add(t term) {
	switch t.sense {
	case senseExports:
		s.addFlow(Exports)
	case senseImports:
		s.addFlow(Imports)
	case senseBothFlows:
		s.addFlow(BothFlows)
	case senseBalance:
		s.addFlow(Balance)
	case sensePartOfExports:
		s.addFlow(Exports)
		s.Coverage = Part
	case sensePartOfImports:
		s.addFlow(Imports)
		s.Coverage = Part
	case sensePart:
		s.Coverage = Part
	case senseGross:
		s.Coverage = max(s.Coverage, Gross)
	case senseFOB:
		s.Valuation = FOB
	case senseCIF:
		s.Valuation = CIF
	case senseValue:
		s.IsAmount = true
		s.Kind = cmp.Or(s.Kind, Money)
	case senseAmount:
		s.IsAmount = true
	case senseQuantity:
		s.IsAmount = true
		s.Kind = Quantity
	case senseNoAmount, senseNoAmountInTitles:
		s.NoAmount = cmp.Or(s.NoAmount, t.phrase)
	case senseConstantPrices:
		s.ConstantPrices = true
	case senseSubAnnual:
		s.SubAnnual = true
	case senseServices:
		s.Services = cmp.Or(s.Services, "services")
	case senseGoodsAndServices:
		s.Services = "goods and services"
	case senseUnit, senseAnyDollar:
		unit := s.unitFor(t)
		*unit = unit.and(Unit{
			Named:     true,
			Measure:   t.measure,
			Complete:  true,
			AnyDollar: t.sense == senseAnyDollar,
			Vague:     t.isVague,
		})
	}
}

func (s *Statement) addFlow(flow Flow) {
	switch {
	case s.Flow == Balance || flow == Balance:
		s.Flow = Balance
	case s.Flow == 0 || s.Flow == flow:
		s.Flow = flow
	default:
		s.Flow = BothFlows
	}
}

func (s *Statement) unitFor(t term) *Unit {
	if t.isMoney() {
		return &s.Money
	}
	return &s.Quantity
}

// addScales multiplies each run of scales, as in "100 million", and gives it to the nearest unit.
// If a unit gets two, the first holds.
func (s *Statement) addScales(terms []term) {
	for i := 0; i < len(terms); i++ {
		if terms[i].sense != senseScale {
			continue
		}
		first, scale := i, terms[i].scale
		for i+1 < len(terms) && terms[i+1].sense == senseScale && terms[i+1].scale != terms[i].scale {
			i++
			scale *= terms[i].scale
		}

		target := &s.Scale
		if unit, found := nearestUnit(terms, first, i); found {
			target = &s.unitFor(unit).Scale
		}
		s.SeveralScales = s.SeveralScales || differ(*target, scale)
		*target = cmp.Or(*target, scale)
	}
}

// nearestUnit looks on both sides of the terms from first to last, and prefers what follows them.
func nearestUnit(terms []term, first, last int) (unit term, found bool) {
	for distance := 1; distance < len(terms); distance++ {
		for _, i := range []int{last + distance, first - distance} {
			if i >= 0 && i < len(terms) && terms[i].isUnit() {
				return terms[i], true
			}
		}
	}
	return term{}, false
}

func (u Unit) isDollar() bool { return IsDollar(u.Measure) }

// IsDollar reports whether a measure is some country's dollar.
func IsDollar(m measure.Measure) bool {
	return m.IsMoney() && (strings.Contains(m.Name(), "dollars") || slices.Contains(otherDollars, m.Name()))
}

// otherDollars are the ISO 4217 codes of the dollars that have no name in package measure.
var otherDollars = strings.Fields("BBD BMD BND BSD BZD FJD GYD JMD KYD LRD NAD SBD SRD TTD XCD")
