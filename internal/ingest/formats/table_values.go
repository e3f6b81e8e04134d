package formats

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/ingest/headers"
	"tradeurn/internal/ingest/statement"
	"tradeurn/internal/sys/phrase"
)

// valueColumn is a column of figures.
type valueColumn struct {
	column int
	says   *heading
	year   int // of a wide table's column, or subAnnual; 0 if the rows give it
}

// heading is what a column's header says about its figures. For the IMF's tables, it is a series' indicator.
type heading struct {
	statement.Statement
	text        string              // as the file has it
	description statement.Statement // what the file says of the column apart from its header
	isNamed     bool                // whether the settings name the column, and so vouch for it
	// besideQuantities says that the table has quantities too, which is what a physical unit in a row is about.
	besideQuantities bool
}

// usualValue matches the keys of the plainest headers: a word for an amount, then any for its valuation and unit.
var usualValue = regexp.MustCompile(`^(trade|total|obs|indicator)?` +
	`(value|val|v|flow|amount|weight|trade|exports?|imports?|wert|valeur|valor|volume|usd)(value|flow)?` +
	`(in|of|fob|cif|current|us|usd|m|k|dollars?|thousands?|millions?|billions?|mn|mln|mio|mil|bn|1000|000s?)*$`)

// findValues lists the columns that could hold the values. named is the one that the settings name, or noColumn.
func (t *tableReader) findValues(named int) {
	switch {
	case len(t.owner.Values) > 0:
		t.values = t.publishersValues()
	case t.year != noColumn:
		t.values = t.undatedValues()
	default:
		t.values = t.undatedValues()
		if dated := t.datedValues(); len(dated) > 0 && !slices.ContainsFunc(t.values, t.couldBeMoney) {
			t.values = dated
		}
	}

	hasQuantities := slices.ContainsFunc(t.values, func(v valueColumn) bool { return !t.couldBeMoney(v) })
	if named != noColumn {
		value, _ := t.valueColumnAt(named, t.At(named))
		value.says.isNamed = true
		value.says.Doubt = statement.OfTitle(t.At(named)).Doubt
		t.values = []valueColumn{value}
	}
	for _, value := range t.values {
		value.says.besideQuantities = hasQuantities
	}
}

func (t *tableReader) couldBeMoney(v valueColumn) bool { return kindOf(v.says) != statement.Quantity }

func kindOf(h *heading) statement.Kind { return cmp.Or(h.NamedKind(), h.Kind) }

// valueColumnAt reads a header, and reports whether all its words are known and make it one of amounts.
func (t *tableReader) valueColumnAt(column int, text string) (value valueColumn, holdsAmounts bool) {
	says, unknown := statement.OfHeader(text)
	value = valueColumn{column: column, says: &heading{Statement: says, text: t.At(column)}}
	if column < len(t.Descriptions) {
		value.says.description = statement.OfTitle(t.Descriptions[column])
	}
	namesAmounts := says.IsAmount || says.Flow != 0 || says.NamedKind() != 0
	isWholeFlow := says.NoAmount == "" && says.Coverage != statement.Part && (says.Flow == 0 || says.Flow.IsOneWay())
	return value, unknown == "" && namesAmounts && isWholeFlow
}

func (t *tableReader) publishersValues() []valueColumn {
	var values []valueColumn
	for _, known := range t.owner.Values {
		if column := t.column(known.Column...); column != noColumn {
			value, _ := t.valueColumnAt(column, known.Means)
			values = append(values, value)
		}
	}
	return values
}

// undatedValues finds the columns such as "value" and "exports_eur". Beside one of the plainest, another counts only
// if it is in another measure.
func (t *tableReader) undatedValues() []valueColumn {
	var plainest, others []valueColumn
	for column, key := range t.keys {
		if t.claimed[column] || t.describesFigures(column) {
			continue
		}
		text, _ := splitSDMX(t.At(column))
		value, holdsAmounts := t.valueColumnAt(column, text)
		switch {
		case usualValue.MatchString(key) && value.says.NoAmount == "":
			plainest = append(plainest, value)
		case holdsAmounts:
			others = append(others, value)
		}
	}
	if len(plainest) > 0 {
		others = slices.DeleteFunc(others, t.couldBeDollars)
	}
	values := slices.Concat(plainest, others)
	slices.SortFunc(values, func(a, b valueColumn) int { return a.column - b.column })
	return values
}

func (t *tableReader) couldBeDollars(v valueColumn) bool {
	return t.couldBeMoney(v) && v.says.Money.Measure == measure.Dollars && !v.says.ConstantPrices
}

// describesFigures tells a column of directions or currencies from one of amounts under a like header: "flow" may
// hold "Export", a code such as 2, or 1234.5.
func (t *tableReader) describesFigures(column int) bool {
	cells := t.cellsBelow(t.header, column)
	isOwn := slices.Contains(t.owner.Columns[headers.Direction].Codes, t.keys[column])
	if !isOwn && !slices.Contains(headers.Usual().Stems[headers.Direction], t.keys[column]) {
		return !strings.HasSuffix(t.keys[column], "value") && areDirections(cells) // an x among values is a mistake
	}
	if slices.ContainsFunc(cells, namesAFlow) {
		return true
	}
	const longestCode = 2
	areCodes := !slices.ContainsFunc(cells, func(cell string) bool { return len(cell) > longestCode })
	hasOtherValues := slices.ContainsFunc(t.keys, func(key string) bool {
		return key != t.keys[column] && usualValue.MatchString(key)
	})
	return t.owner != nobody || areCodes && (hasOtherValues || len(periodsOf(t.Row)) > 0)
}

// periodInHeader finds a year among words, with any month or quarter after it.
var periodInHeader = regexp.MustCompile(`(?i)(^|\D)(` + yearPattern + `)([-_ ]?[QMSH]\d\d?)?($|\D)`)

// datedValues finds the columns such as "2020", "exports2020" and "Exported value in 2020".
func (t *tableReader) datedValues() []valueColumn {
	var values []valueColumn
	for column := range t.keys {
		text := t.At(column)
		if year, isPeriod := parsePeriod(text); isPeriod {
			value, _ := t.valueColumnAt(column, "")
			value.year = year
			values = append(values, value)
		} else if value, ok := t.datedValueAt(column, text); ok {
			values = append(values, value)
		}
	}
	return values
}

func (t *tableReader) datedValueAt(column int, text string) (value valueColumn, ok bool) {
	const firstLikelyYear = 1500 // "1000 USD" names none
	for _, match := range periodInHeader.FindAllStringSubmatch(text, -1) {
		year, _ := strconv.Atoi(match[2]) // it is digits
		if year < firstLikelyYear {
			continue
		}
		rest := strings.Replace(text, match[2]+match[3], " ", 1)
		value, ok = t.valueColumnAt(column, rest)
		value.year = year
		if match[3] != "" {
			value.year = subAnnual
		}
		return value, ok || keyOf(rest) == "v"
	}
	return valueColumn{}, false
}

// chooseValues keeps one column for each side and year, in the measure that is wanted, and claims them.
func (t *tableReader) chooseValues() error {
	const headersQuoted = 10
	if len(t.values) == 0 {
		return fmt.Errorf("no column of values is recognised among %s; if one holds amounts of trade, "+
			"name it in stages.ingest.columns.value", phrase.List(t.Filled(), headersQuoted))
	}

	var chosen []valueColumn
	for _, value := range t.valuesInBestMeasure() {
		rival := slices.IndexFunc(chosen, func(other valueColumn) bool { return t.areAlike(other, value) })
		switch {
		case rival < 0:
			chosen = append(chosen, value)
			t.claim(value.column)
		case len(t.owner.Values) == 0: // a publisher's are in order of preference
			return t.eitherCouldBeTheValue(chosen[rival], value)
		}
	}
	if says := chosen[0].says; says.Coverage != statement.Part {
		t.warnOfDoubt("the header of its values", says.Doubt)
	}
	if t.nameFollows(chosen[0].column) {
		t.claim(chosen[0].column + 1)
	}
	t.values = chosen
	return nil
}

// valuesInBestMeasure returns the columns that are surest to be in the wanted measure. If none is wanted in
// particular, those are the ones that may be dollars, or else other money.
func (t *tableReader) valuesInBestMeasure() []valueColumn {
	unitOf := func(v valueColumn) statement.Unit { return v.says.UnitOf(t.wanted.kind()) }
	isWanted := func(v valueColumn) bool {
		return unitOf(v).Named && priced(unitOf(v).Measure, v.says.ConstantPrices) == t.wanted.Measure
	}
	isConvertible := func(v valueColumn) bool { return unitOf(v).Named && t.wanted.converts(unitOf(v).Measure) }
	isOfItsKind := func(v valueColumn) bool { return !unitOf(v).Named && kindOf(v.says) == t.wanted.kind() }
	saysNothing := func(v valueColumn) bool { return kindOf(v.says) == 0 }

	preferences := []func(valueColumn) bool{t.couldBeDollars, t.couldBeMoney}
	if t.wanted.Named {
		preferences = []func(valueColumn) bool{isWanted, isConvertible, isOfItsKind, saysNothing}
	}
	for _, preferred := range preferences {
		isOther := func(v valueColumn) bool { return !preferred(v) }
		if values := slices.DeleteFunc(slices.Clone(t.values), isOther); len(values) > 0 {
			return values
		}
	}
	return t.values
}

// areAlike reports whether two columns would give the same flow twice.
func (t *tableReader) areAlike(a, b valueColumn) bool {
	if a.year != b.year || a.year == subAnnual {
		return false
	}
	areImports := a.says.Flow == statement.Imports && b.says.Flow == statement.Imports
	otherValuations := areImports && (a.says.Valuation == statement.FOB) != (b.says.Valuation == statement.FOB)
	otherFlows := a.says.Flow != b.says.Flow && a.says.Flow != 0 && b.says.Flow != 0
	return !t.byReporter || !otherFlows && !otherValuations
}

func (t *tableReader) eitherCouldBeTheValue(a, b valueColumn) error {
	if t.keys[a.column] == t.keys[b.column] || t.isWide() {
		return fmt.Errorf("the columns %q and %q are for the same figures; remove one", a.says.text, b.says.text)
	}
	which := "the one that holds amounts of trade"
	if !t.byReporter {
		which = fmt.Sprintf("the one that holds what %q sells to %q", t.At(t.from.first()), t.At(t.to.first()))
	}
	return fmt.Errorf("%s and %s could each be the value; in stages.ingest.columns.value, name %s",
		a.says.text, b.says.text, which)
}
