package formats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/ingest/statement"
	"tradeurn/internal/sys/phrase"
)

// The scales, named as in the configuration. "dollars" is "units" by its older name.
const (
	dollars   = "dollars"
	thousands = "thousands"
	millions  = "millions"
	billions  = "billions"
)

const million = 1e6

var scalesByName = map[string]float64{dollars: 1, "units": 1, thousands: 1e3, millions: million, billions: 1e9}

// unit is what some figures are given in.
type unit struct {
	measure   measure.Measure
	scale     float64 // how many of the measure a figure of 1 is
	isWanted  bool    // whether figures in it are read
	isObscure bool    // whether it is only a text that is not understood
	reason    string  // why this scale, as in "as the title says"; empty if the settings give it
	byLabel   bool    // whether only a variable's label, without a scale, speaks of it

	// A figure times one and divided by the other is in the panel's unit.
	times, over float64
}

// String names the unit in full: "thousands of US dollars", "euros", "100 kg".
func (u unit) String() string {
	if u.scale == 1 {
		return u.measure.Name()
	}
	for _, name := range []string{thousands, millions, billions} {
		if scalesByName[name] == u.scale {
			return name + " of " + u.measure.Name()
		}
	}
	return phrase.Fixed(u.scale, 0) + " " + u.measure.Name()
}

// shortName is the unit as in raw.Batch: US dollars go without saying.
func (u unit) shortName() string {
	for _, name := range []string{dollars, thousands, millions, billions} {
		if u.measure == measure.Dollars && scalesByName[name] == u.scale {
			return name
		}
	}
	return u.String()
}

// witness is one source of what is known about figures.
type witness struct {
	statement.Statement
	who string // for a sentence: "the title"
}

// unitOf works out the unit of the figures under a heading in a row. What stands nearer to them comes first.
func (r *reading) unitOf(h *heading, row *rowSaying) (unit, error) {
	witnesses := []witness{
		{h.Statement, fmt.Sprintf("the header %q", h.text)},
		{row.Statement, "its row"},
		{r.title, "the title"},
		{h.description, "its label"},
	}
	if chosen(r.options.Override.Unit) != "" && r.wanted.Named {
		witnesses = witnesses[:2] // the way to overrule a title that is misunderstood
	}
	kind := r.kindOf(h, row, witnesses[2:])

	u := unit{isObscure: row.obscureUnit && !h.Quantity.Named && kind == statement.Quantity}
	var err error
	if u.measure, err = r.measureOf(kind, witnesses); err != nil {
		return unit{}, err
	}
	u.isWanted = r.wanted.accepts(u.measure)
	if !u.isWanted {
		return u, nil
	}
	r.compareHeaderAndRow(h, row, kind)
	if err := r.findScale(&u, kind, witnesses); err != nil {
		return unit{}, err
	}

	u.times, u.over = 1, million/u.scale
	if kind == statement.Quantity {
		u.times, u.over = r.wanted.conversion(u.measure)
		u.times *= u.scale
	}
	return u, nil
}

// kindOf tells money from a quantity. titles are the witnesses that speak of the whole sheet or column.
func (r *reading) kindOf(h *heading, row *rowSaying, titles []witness) statement.Kind {
	switch {
	case kindOf(h) != 0:
		return kindOf(h)
	case h.besideQuantities || r.hasQuantityUnits && row.Kind != statement.Quantity:
		return statement.Money
	case row.Kind == statement.Quantity:
		return statement.Quantity
	case cmp.Or(row.NamedKind(), row.Kind) != 0:
		return cmp.Or(row.NamedKind(), row.Kind)
	}
	for _, title := range titles {
		if title.Money.Named && title.Quantity.Named {
			return r.wanted.kind()
		}
		if title.NamedKind() != 0 {
			return title.NamedKind()
		}
		if title.Kind == statement.Quantity && !r.wanted.Named && r.isPlain() {
			return statement.Quantity
		}
	}
	return cmp.Or(r.convention.NamedKind(), r.wanted.kind())
}

// unnamedQuantity stands in for a unit that nothing names.
var unnamedQuantity = measure.Quantity("a quantity without a unit")

func (r *reading) measureOf(kind statement.Kind, witnesses []witness) (measure.Measure, error) {
	var named []statement.Unit
	constantPrices := false
	for _, w := range witnesses {
		constantPrices = constantPrices || w.ConstantPrices
		u := w.UnitOf(kind)
		if u.Several && len(named) == 0 && !r.wanted.Named {
			return measure.Measure{}, fmt.Errorf("%s names several units; "+
				"say which the values are in with stages.ingest.measure", w.who)
		}
		if u.Named && !u.Several {
			named = append(named, u)
		}
	}
	if convention := r.convention.UnitOf(kind); convention.Named {
		named = append(named, convention)
	}
	if r.wanted.Named && r.wanted.kind() == kind {
		if len(named) == 0 {
			return r.wanted.Measure, nil
		}
		named = append(named, r.wanted.Unit)
	}

	switch {
	case len(named) == 0 && kind == statement.Quantity:
		return unnamedQuantity, nil
	case len(named) == 0:
		return priced(measure.Dollars, constantPrices), nil
	case named[0].Vague: // another may say whose
		isSomeMoney := func(u statement.Unit) bool { return !u.Vague && !statement.IsDollar(u.Measure) }
		if i := slices.IndexFunc(named, isSomeMoney); i >= 0 {
			return priced(named[i].Measure, constantPrices), nil
		}
	case named[0].AnyDollar: // another may say whose
		isSomeDollar := func(u statement.Unit) bool { return !u.AnyDollar && statement.IsDollar(u.Measure) }
		if i := slices.IndexFunc(named, isSomeDollar); i >= 0 {
			return priced(named[i].Measure, constantPrices), nil
		}
	}
	return priced(named[0].Measure, constantPrices), nil
}

// compareHeaderAndRow warns if they name different units. A row's may be that of something else, such as an invoice.
func (r *reading) compareHeaderAndRow(h *heading, row *rowSaying, kind statement.Kind) {
	_, contradiction := statement.Statement{Money: h.Money, Scale: h.Scale}.And(row.Statement)
	isOfQuantities := h.besideQuantities || r.hasQuantityUnits
	otherKind := h.Money.Named && row.NamedKind() == statement.Quantity && !isOfQuantities
	if kind == statement.Money && (contradiction != "" || otherKind) {
		r.warn(fmt.Sprintf("the header %q and a column give different units, and the header is followed. "+
			"If it is right, list that column in stages.ingest.ignore; if not, rename the header to value.", h.text))
	}
}

// findScale gives the unit its scale: by the settings for this very file, by what the file says, by the publisher's
// conventions, or by default. The setting for all plain tables overrules a header or a title, with a warning.
func (r *reading) findScale(u *unit, kind statement.Kind, witnesses []witness) error {
	if own := chosen(r.options.Override.Unit); own != "" {
		u.scale = scalesByName[own]
		return nil
	}
	says, who, err := r.statedScale(u.measure, kind, witnesses)
	configured := cmp.Or(scalesByName[r.options.Plain.Unit], r.wanted.Scale)
	isInTheRow := who == witnesses[1].who && witnesses[1].NamesAScale()
	isTheFiles := isInTheRow || !r.isPlain() && says != 0
	if configured != 0 && !isTheFiles {
		u.scale = configured
		if says != 0 && says != configured {
			stated := unit{measure: u.measure, scale: says}
			r.warn(fmt.Sprintf("%s says %s, but the values are read as %s, as the settings say. "+
				"Set this file's unit under stages.ingest.files.", who, stated, u))
		}
		return nil
	}

	label := witnesses[len(witnesses)-1]
	switch {
	case err != nil:
		return err
	case says != 0:
		u.scale, u.reason = says, "as "+who+" says"
	case kind == statement.Quantity:
		u.scale = 1
	case !r.isPlain():
		return errors.New("it does not give its unit; download it with that column, or set stages.ingest.unit")
	default:
		u.scale, u.reason = million, "as in any plain table"
		u.byLabel = label.Money.Named && label.Money.Complete
		if u.byLabel && r.learnt.labelMeansUnits {
			u.scale, u.reason = 1, "as its label says"
		}
	}
	return nil
}

// statedScale returns the scale that the file or its publisher gives, and who does; or 0. A unit named without one
// has the publisher's, since the IMF's portal says "US dollar" of millions.
func (r *reading) statedScale(
	m measure.Measure, kind statement.Kind, witnesses []witness,
) (scale float64, who string, err error) {
	isAboutIt := func(u statement.Unit) bool {
		isSame := u.Several || u.Measure == m || priced(u.Measure, true) == m
		return u.Named && (isSame || u.AnyDollar && statement.IsDollar(m) || u.Vague && !statement.IsDollar(m))
	}
	for _, w := range witnesses {
		if w.SeveralScales {
			return 0, "", fmt.Errorf("%s names several scales; "+
				"say which the values have with `unit` under stages.ingest.files", w.who)
		}
		if u := w.UnitOf(kind); isAboutIt(u) && u.Scale != 0 {
			return u.Scale, w.who, nil
		}
		if w.Scale != 0 {
			return w.Scale, w.who, nil
		}
	}
	if convention := r.convention.UnitOf(kind); isAboutIt(convention) {
		return cmp.Or(convention.Scale, 1), "its publisher", nil
	}
	const nearest = 3 // the header, the row and the title: a label often leaves the scale out
	for _, w := range witnesses[:min(len(witnesses), nearest)] {
		if u := w.UnitOf(kind); isAboutIt(u) && u.Complete {
			return 1, w.who, nil
		}
	}
	return 0, "", nil
}

// configuredUnit returns the scale that the settings give this file, by name, or "".
func (r *reading) configuredUnit() string {
	return chosen(r.options.Override.Unit, r.options.Plain.Unit)
}
