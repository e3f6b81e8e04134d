package formats

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/measure"
	"tradeurn/internal/ingest/headers"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/statement"
	"tradeurn/internal/ingest/tabular"
)

// descriptiveRoles are those of the columns that say what their row's figures are.
var descriptiveRoles = []headers.Role{
	headers.Direction, headers.Indicator, headers.QuantityUnit, headers.Unit,
	headers.Currency, headers.Scale, headers.Frequency, headers.Month,
}

// descriptor is such a column, with its name's if it has codes.
type descriptor struct {
	field
	role    headers.Role
	header  string // as the file has it
	vouched bool   // whether the settings choose its rows, so that the user knows what they are

	last    raw.Label // the cells of the row before, which the next mostly repeats
	says    *saying   // what they say; nil before the first row
	sayings map[raw.Label]*saying

	texts   int    // how many different ones it has had
	obscure string // the first that was not understood
}

// saying is what a descriptor's cells in one row say.
type saying struct {
	statement.Statement
	unknown string // the words that were not understood
}

// rowSaying is what all of a row's descriptors say. There is one for all the rows that say the same.
type rowSaying struct {
	statement.Statement
	vouched      bool // whether the user has chosen its direction's or its indicator's rows
	hasDirection bool // whether a column is there to give the direction
	obscureUnit  bool // whether its quantity is only an unknown text in a column of units
}

// findDescriptors claims the columns that describe the figures, by their headers or else by their cells.
func (r *reading) findDescriptors(h header) []*descriptor {
	var found []*descriptor
	add := func(role headers.Role, f field) {
		h.claim(f.code)
		found = append(found, &descriptor{
			field:   f,
			role:    role,
			header:  h.At(f.first()),
			vouched: r.filter.chooses(f.code) || r.filter.chooses(f.name),
			sayings: map[raw.Label]*saying{},
		})
	}
	for _, role := range descriptiveRoles {
		for _, f := range h.fieldsFor(role, r.publisher) {
			if r.isCovariate(h, role, f) {
				r.covariates = append(r.covariates, f.first())
			} else {
				add(role, f)
			}
		}
	}
	for column := range h.keys {
		if h.claimed[column] {
			continue
		}
		cells := r.cellsBelow(h, column)
		isRemark := headers.Usual().Remarks.MatchString(h.keys[column]) // where X and E are flags
		switch {
		case !isRemark && areDirections(cells):
			add(headers.Direction, codeColumn(column))
		case areDescriptions(cells):
			add(headers.Indicator, codeColumn(column))
		}
	}
	return found
}

// isCovariate reports whether a plain table's column with a header such as "unit" or "currency" holds varying
// numbers, as an identifier or a dummy does, and so does not describe the figures.
func (r *reading) isCovariate(h header, role headers.Role, f field) bool {
	if !r.isPlain() || role == headers.Direction || role == headers.Month || f.code != noColumn && f.name != noColumn {
		return false
	}
	cells := slices.Compact(r.cellsBelow(h, f.first()))
	isWord := func(cell string) bool { return !isNumberOrFlag(cell) }
	if len(cells) < 2 || slices.ContainsFunc(cells, isWord) {
		return false
	}
	isNoScale := func(cell string) bool {
		says, understood := statement.OfScale(cell)
		return !understood || says.Scale > 1 && says.Scale < scalesByName[thousands]
	}
	switch role {
	case headers.Scale:
		return h.keys[f.first()] == "scale" && slices.ContainsFunc(cells, isNoScale)
	case headers.Unit, headers.QuantityUnit:
		return !slices.Contains(cells, "1000")
	}
	return true
}

// areDirections reports whether every cell is a flow's name or code. M and I alone may be months or something else.
func areDirections(cells []string) bool {
	isUnmistakable := func(cell string) bool { return len(cell) > 2 || cell == "X" }
	for _, cell := range cells {
		if says, unknown := statement.OfDirection(cell); unknown != "" || says.Flow == 0 {
			return false
		}
	}
	return slices.ContainsFunc(cells, func(cell string) bool { return namesAFlow(cell) && isUnmistakable(cell) })
}

// areDescriptions reports whether every cell names a flow or a unit in known words, and one beyond doubt:
// EUR may be a region, "Euro" a bloc, and "mean" a method.
func areDescriptions(cells []string) bool {
	const longestCode = 3
	for _, cell := range cells {
		says, unknown := statement.OfIndicator(cell)
		if unknown != "" || says.Flow == 0 && says.NamedKind() == 0 && says.NoAmount == "" {
			return false
		}
	}
	return slices.ContainsFunc(cells, func(cell string) bool {
		says := statement.OfTitle(cell)
		isTelling := says.Flow.IsOneWay() || says.NamedKind() != 0 || says.NoAmount != "" && says.Flow == 0
		return isTelling && len(cell) > longestCode && !statement.IsEveryday(cell)
	})
}

func namesAFlow(cell string) bool {
	says, _ := statement.OfDirection(cell)
	return says.Flow.IsOneWay()
}

// mostSayings bounds the memory that a column of ever new texts can take. Beyond it, texts are read each time.
const mostSayings = 10_000

// describeRow finds out what a row's descriptors say.
func (r *reading) describeRow(row tabular.Row) error {
	changed := false
	for _, d := range r.descriptors {
		cells := d.of(row)
		if d.says != nil && cells == d.last {
			continue
		}
		changed = true
		d.last = cells
		d.says = d.sayings[cells]
		if d.says == nil {
			if err := r.learnSaying(d, cells); err != nil {
				return err
			}
		}
	}
	if !changed {
		return nil
	}
	return r.joinSayings()
}

func (r *reading) joinSayings() error {
	var joined rowSaying
	for _, d := range r.descriptors {
		var contradiction string
		joined.Statement, contradiction = joined.And(d.says.Statement)
		if contradiction != "" {
			return fmt.Errorf("%.60q in column %q contradicts another column about the %s; "+
				"correct the one that is wrong, or list it in stages.ingest.ignore",
				cmp.Or(d.last.Name, d.last.Text), d.header, contradiction)
		}
		isUnit := d.role == headers.Unit || d.role == headers.QuantityUnit
		joined.obscureUnit = joined.obscureUnit || isUnit && d.says.unknown != "" && d.says.Quantity.Named
		joined.vouched = joined.vouched || d.vouched && (d.role == headers.Direction || d.role == headers.Indicator)
		joined.hasDirection = joined.hasDirection || d.role == headers.Direction && d.obscure == "" && !d.vouched
	}

	r.row = r.rowSayings[joined]
	if r.row == nil {
		r.row = &joined
		if len(r.rowSayings) == mostSayings {
			return fmt.Errorf("its rows are in over %d units; check that the right columns are read", mostSayings)
		}
		r.rowSayings[joined] = r.row
	}
	return nil
}

// learnSaying reads cells that the descriptor has not had before: the name, or if that is obscure, the code.
func (r *reading) learnSaying(d *descriptor, cells raw.Label) error {
	code, name := cells.Text, cells.Name
	if name == "" {
		code, name = splitSDMX(code)
	}
	says, understood := r.readCell(d.role, name)
	if name == "" || !understood && code != "" {
		says, understood = r.readCell(d.role, code)
	}
	text := strings.Clone(cmp.Or(name, code))
	if !understood && (d.role == headers.Unit || d.role == headers.QuantityUnit) {
		// It is taken at its word, and read only if the settings ask for it.
		says.Statement = statement.Statement{Quantity: statement.Unit{Named: true, Measure: measure.Quantity(text)}}
		says.unknown = text
		understood = true
	}
	if says.NoAmount != "" {
		says.NoAmount = text // which says more to the user than one word of it
	}

	d.says = &says
	if len(d.sayings) < mostSayings {
		d.sayings[raw.Label{Text: strings.Clone(cells.Text), Name: strings.Clone(cells.Name)}] = d.says
	}
	if text == "" {
		return nil
	}
	d.texts++
	if !understood && !d.vouched {
		d.obscure = cmp.Or(d.obscure, text)
	}
	return r.judgeObscure(d)
}

// readCell reads a cell as its column's role demands. An empty cell says nothing, which is understood.
func (r *reading) readCell(role headers.Role, cell string) (says saying, understood bool) {
	if role == headers.Month {
		says.SubAnnual = r.namesPartOfYear(cell)
		return says, true
	}
	if missingMarks[strings.ToLower(cell)] || role == headers.QuantityUnit && cell == "-1" { // Comtrade's "none"
		if role == headers.QuantityUnit {
			says.Quantity = statement.Unit{Named: true, Measure: measure.Quantity("no unit")}
		}
		return says, true
	}

	switch role {
	case headers.Frequency:
		says.Statement, understood = statement.OfFrequency(cell)
	case headers.Scale:
		says.Statement, understood = statement.OfScale(cell)
	case headers.Currency:
		understood = !countries.IsNumeric(cell)
		if understood {
			says.Statement = statement.OfCurrency(cell)
		}
	case headers.Unit, headers.QuantityUnit:
		says.Statement, says.unknown = statement.OfUnit(cell)
		understood = says.unknown == "" || says.NamedKind() != 0 || says.NoAmount != ""
	case headers.Direction:
		says.Statement, says.unknown = statement.OfDirection(r.inWords(cell))
		understood = says.Flow != 0 || says.NoAmount != ""
	default:
		says.Statement, says.unknown = statement.OfIndicator(cell)
		understood = says.unknown == "" || says.Statement != statement.Statement{}
	}
	return says, understood
}

// inWords replaces one of the publisher's codes by what it stands for.
func (r *reading) inWords(cell string) string {
	return cmp.Or(r.publisher.Words[keyOf(countries.CanonicalCode(cell))], cell)
}

// namesPartOfYear reads a cell in a column of months or quarters.
func (r *reading) namesPartOfYear(cell string) bool {
	const wholeYear = "52" // Comtrade's month in an annual row
	isWholeYear := cell == wholeYear || r.publisher.YearToDate && cell == december
	return !isWholeYear && !isZeroCode(cell) && !missingMarks[strings.ToLower(cell)] && !namesATotal(cell) &&
		keyOf(cell) != "annual"
}

// judgeObscure refuses a text that is not understood, since it could mean anything. Only in a plain table's column
// with no other text is it let pass, and then warnOfObscure tells of it.
func (r *reading) judgeObscure(d *descriptor) error {
	isTheOnlyText := d.texts == 1 && r.isPlain() && d.role != headers.Scale
	if d.obscure == "" || isTheOnlyText {
		return nil
	}
	return d.explainObscure()
}

const orIgnore = ". If the column is not about these figures, list it in stages.ingest.ignore"

func (d *descriptor) explainObscure() error {
	remedy := "If it means annual amounts of trade,"
	otherwise := orIgnore
	switch d.role {
	case headers.Scale:
		return fmt.Errorf("the scale %.60q is not known; write thousands or millions, or its power of ten%s",
			d.obscure, otherwise)
	case headers.Direction:
		remedy = "Write exports or imports. Or find out which it means, set stages.ingest.flow to that, and"
		otherwise = "" // ignoring it could turn imports into exports
	}
	return fmt.Errorf("%.60q in column %q is not a known %s. %s keep only its rows with %s%s",
		d.obscure, d.header, d.role, remedy, whereAdvice(d.header, d.obscure), otherwise)
}

// reportDescriptors tells of the texts that were understood only in part, or not at all.
func (r *reading) reportDescriptors() {
	for _, d := range r.descriptors {
		unknown := d.unknownWords()
		switch {
		case d.vouched:
			// The user knows.
		case d.obscure != "":
			r.warn(fmt.Sprintf("the %s %.60q in column %q is not understood, and its rows are taken as annual trade. "+
				"If that is right, list the column in stages.ingest.ignore.", d.role, d.obscure, d.header))
		case len(unknown) > 0:
			r.warn(fmt.Sprintf("in column %q, the words %.60q are not understood, and make no difference. "+
				"To choose among its rows, use stages.ingest.where.", d.header, strings.Join(unknown, "; ")))
		}
	}
}

// unknownWords lists the words that were passed over in the texts of rows that may have been read.
func (d *descriptor) unknownWords() []string {
	var words []string
	for _, says := range d.sayings {
		isSkipped := says.NoAmount != "" || says.Coverage == statement.Part || says.Flow == statement.Balance
		isItsOwnUnit := says.Quantity.Named && says.Quantity.Measure.Name() == says.unknown
		if says.unknown != "" && !isSkipped && !isItsOwnUnit {
			words = append(words, says.unknown)
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}
