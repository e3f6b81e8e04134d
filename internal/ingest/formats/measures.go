package formats

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/statement"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/phrase"
)

// wantedMeasure is the measure whose figures are read. If it is not Named, that is any money.
type wantedMeasure struct{ statement.Unit }

// measureNamed reads the setting `measure`. A text that is not understood is a quantity's unit.
func measureNamed(setting string) wantedMeasure {
	if chosen(setting) == "" {
		return wantedMeasure{}
	}
	says, unknown := statement.OfUnit(setting)
	u := says.UnitOf(says.NamedKind())
	if unknown != "" || !u.Named {
		return wantedMeasure{statement.Unit{Named: true, Measure: measure.Quantity(setting)}}
	}
	u.Measure = priced(u.Measure, says.ConstantPrices)
	u.AnyDollar = false
	return wantedMeasure{u}
}

const atConstantPrices = " at constant prices"

// priced makes money at constant prices a measure of its own.
func priced(m measure.Measure, constantPrices bool) measure.Measure {
	if !constantPrices || !m.IsMoney() || strings.HasSuffix(m.Name(), atConstantPrices) {
		return m
	}
	return measure.Currency(m.Name() + atConstantPrices)
}

func (w wantedMeasure) kind() statement.Kind {
	if w.Measure.IsMoney() {
		return statement.Money
	}
	return statement.Quantity
}

func (w wantedMeasure) accepts(m measure.Measure) bool {
	if !w.Named {
		return m.IsMoney()
	}
	return strings.EqualFold(m.Name(), w.Measure.Name()) || w.converts(m)
}

// grams gives the metric weights, which alone are converted, and only into one that the settings name.
var grams = map[string]float64{"grams": 1, "kg": 1e3, "100 kg": 1e5, "tonnes": 1e6}

func (w wantedMeasure) converts(m measure.Measure) bool {
	return grams[w.Measure.Name()] != 0 && grams[m.Name()] != 0
}

// conversion returns what a quantity is multiplied and divided by to be in the wanted measure.
func (w wantedMeasure) conversion(m measure.Measure) (times, over float64) {
	if !w.converts(m) {
		return 1, 1
	}
	from := grams[m.Name()]
	to := grams[w.Measure.Name()]
	return max(from/to, 1), max(to/from, 1)
}

// adopt makes a unit the batch's, when the first figure with its meaning is recorded.
func (r *reading) adopt(u unit) error {
	m := u.measure
	if r.wanted.Named {
		m = r.wanted.Measure
	}
	if len(r.units) > 0 && m != r.batch.Measure {
		return mixedMeasures([]unit{r.units[0], u})
	}
	r.batch.Measure = m
	r.units = append(r.units, u)
	return nil
}

func (r *reading) noteOtherMeasure(u unit) {
	r.inOtherMeasures++
	isKnown := func(other unit) bool { return other.measure == u.measure }
	if len(r.otherUnits) < textsQuoted && !slices.ContainsFunc(r.otherUnits, isKnown) {
		r.otherUnits = append(r.otherUnits, u)
	}
}

func namesOf(units []unit) string {
	var names []string
	for _, u := range units {
		names = append(names, u.measure.Name())
	}
	return phrase.List(names, textsQuoted)
}

func mixedMeasures(units []unit) error {
	otherwise := ""
	if !slices.ContainsFunc(units, func(u unit) bool { return !u.isObscure }) {
		otherwise = orIgnore
	}
	return fmt.Errorf("it has figures in %s, and a panel has one measure. Convert them to one; or to read only "+
		"the figures in one of them, set stages.ingest.measure: %q%s", namesOf(units), units[0].measure.Name(),
		otherwise)
}

// settleMeasure judges the figures that were left out for their measure. A publisher gives quantities beside values
// as a matter of course, but in a plain table they may be other flows.
func (r *reading) settleMeasure() error {
	others := r.otherUnits
	isAsked := chosen(r.options.Measure) != ""
	switch {
	case len(others) == 0:
		return r.checkNationalCurrency()
	case len(r.units) > 0 && !isAsked && r.isPlain():
		return mixedMeasures(slices.Concat(r.units[:1], others))
	case len(r.units) > 0:
		r.note(fmt.Sprintf("%s in %s left out; stages.ingest.measure chooses what is read.",
			phrase.Count(r.inOtherMeasures, "figure"), namesOf(others)))
		return r.checkNationalCurrency()
	case isAsked:
		return notWanted{fmt.Errorf("its figures are in %s, but stages.ingest.measure is %q; "+
			"change the setting or remove the file", namesOf(others), r.options.Measure)}
	case len(others) > 1:
		return mixedMeasures(others)
	case others[0].measure == unnamedQuantity:
		return fmt.Errorf("it holds %s; name that in stages.ingest.measure, such as tonnes", namesOf(others))
	case others[0].isObscure:
		return fmt.Errorf("its unit %[1]q is not known. If that is a quantity, set stages.ingest.measure: %[1]q. "+
			"If it is money, write its currency and scale there, as in \"1000 EUR\"", others[0].measure.Name())
	}
	r.learnt.measure = wantedMeasure{statement.Unit{Named: true, Measure: others[0].measure}}
	return errReadAgain
}

// checkNationalCurrency refuses figures that are each in their own reporter's money.
func (r *reading) checkNationalCurrency() error {
	all := r.batch.Observations
	isAnothers := func(o raw.Observation) bool { return o.Reporter != all[0].Reporter }
	if r.batch.Measure == statement.NationalCurrency && slices.ContainsFunc(all, isAnothers) {
		return fmt.Errorf("each reporter's figures are in its %s; download them in one currency",
			statement.NationalCurrency.Name())
	}
	return nil
}

// largestRealFlow, in millions of US dollars, is a round figure above any economy's exports to another.
const largestRealFlow = 1e6

// settleLabel judges a variable's label that names a currency but no scale. Such labels stand over millions as
// well, so the figures are taken as units only if they cannot be millions.
func (r *reading) settleLabel() error {
	if len(r.units) == 0 || !r.units[0].byLabel {
		return nil
	}
	isTooLarge := func(o raw.Observation) bool { return o.Value > largestRealFlow && o.Reporter != o.Partner }
	if !r.learnt.labelMeansUnits && slices.ContainsFunc(r.batch.Observations, isTooLarge) {
		r.learnt.labelMeansUnits = true
		return errReadAgain
	}
	r.warn(fmt.Sprintf("the values' label names a currency but no scale, and by their size they are taken as %s. "+
		"Confirm or correct that with stages.ingest.unit.", r.units[0]))
	return nil
}

// reportUnit gives the batch its unit, and says why where the user may expect another.
func (r *reading) reportUnit() {
	if len(r.units) == 0 { // it has no annual figure, but `sources` has a row for it
		if u, err := r.unitOf(noHeading, &rowSaying{}); err == nil && u.isWanted {
			r.units = []unit{u}
			r.batch.Measure = u.measure
		}
	}
	var names []string
	for _, u := range r.units {
		if !slices.Contains(names, u.shortName()) {
			names = append(names, u.shortName())
		}
	}
	r.batch.Unit = cmp.Or(strings.Join(names, ", "), settings.Auto)
	if len(r.units) == 0 || r.units[0].reason == "" {
		return
	}

	u := r.units[0]
	configured := scalesByName[r.configuredUnit()]
	switch {
	case configured != 0 && configured != u.scale:
		r.batch.UnitNote = fmt.Sprintf("read as %s, the publisher's unit; "+
			"stages.ingest.unit is for plain tables. To overrule it, use stages.ingest.files.", r.batch.Unit)
	case r.isPlain() && len(names) == 1:
		r.batch.UnitNote = fmt.Sprintf("values are taken as %s, %s; if they are not, set stages.ingest.unit.",
			u, u.reason)
	}
}
