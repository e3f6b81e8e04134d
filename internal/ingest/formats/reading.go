package formats

import (
	"errors"
	"fmt"
	"slices"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/headers"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/statement"
	"tradeurn/internal/ingest/tabular"
	"tradeurn/internal/settings"
)

// reading is one sheet being read in one format.
type reading struct {
	*tabular.Sheet
	headers        []header                      // the rows of the head
	reshape        func(tabular.Row) tabular.Row // applied to every row; mostly nil
	options        Options
	learnt         learnt
	earlierFigures int // in the file's sheets before this one

	batch           *raw.Batch
	notes, warnings []string // what had to be assumed, for the user
	conditionsMet   []string // the columns that the settings `where` and `sum` name, and the sheet has

	// What is known about the whole sheet.
	conventions conventions
	convention  statement.Statement // the unit of the conventions
	publisher   *headers.Publisher  // nobody, unless package headers describes the format
	title       statement.Statement
	hasTitles   bool
	hasUnitLine bool // whether one of them starts with "Unit:"
	wanted      wantedMeasure
	ends        namedEnds

	// The columns that the format leaves to eachRow.
	tableHeader      header
	filter           rowFilter
	descriptors      []*descriptor
	hasQuantityUnits bool // whether one of them is for a quantity's unit
	products         productReader
	parts            partsReader
	unread           []*unreadColumn
	covariates       []int // the columns with a descriptor's header, and numbers that cannot be its codes

	// What the figures mean. Each meaning is worked out once.
	row         *rowSaying // the current row's
	rowSayings  map[rowSaying]*rowSaying
	indicators  map[string]*heading
	meanings    map[meaningKey]*meaning
	lastKey     meaningKey
	lastMeaning *meaning

	units, otherUnits []unit // of the figures that were recorded, and of a few that were not
	inOtherMeasures   int
	noAmount          string // the first text that showed figures to be no amounts
	noAmountInRows    bool   // whether such a text was a cell, which no setting overrules

	numbers      numberReader
	dates        dateReader
	labelNumbers map[raw.Label]int32 // from the spelling in the file to the index in batch.Labels
}

// learnt is what only shows after some rows have been read. Then the sheet is read again.
type learnt struct {
	numbers         numberReader
	footnotes       []string      // that give the unit
	measure         wantedMeasure // the sheet's only one, if that is not money
	labelMeansUnits bool          // see settleLabel
	onlyTotals      bool          // a plain table has totals beside its products
	datesAreMonths  bool          // or other parts of a year
}

// errReadAgain says that the reading has learnt something that changes the rows before.
var errReadAgain = errors.New("read again")

// notWanted is why a sheet in a known format gives nothing. Beside one that does, it is passed over with a warning.
type notWanted struct{ error }

func newReading(sheet *tabular.Sheet, heads []header, options Options) *reading {
	return &reading{
		Sheet:     sheet,
		headers:   heads,
		options:   options,
		batch:     &raw.Batch{Part: sheet.Part()},
		publisher: nobody,
		products: productReader{
			field:   noField,
			choices: map[productCells]*productChoice{},
			numbers: map[string]int32{},
		},
		parts:        partsReader{byCells: map[string]part{}},
		row:          &rowSaying{},
		rowSayings:   map[rowSaying]*rowSaying{},
		indicators:   map[string]*heading{},
		meanings:     map[meaningKey]*meaning{},
		labelNumbers: map[raw.Label]int32{},
	}
}

func (r *reading) note(sentence string) { r.notes = appendNew(r.notes, sentence) }
func (r *reading) warn(sentence string) { r.warnings = appendNew(r.warnings, sentence) }

func appendNew(list []string, items ...string) []string {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// chosen returns the first of the settings that says more than `auto`, or "".
func chosen[T ~string](values ...T) T {
	for _, value := range values {
		if value != "" && value != settings.Auto {
			return value
		}
	}
	return ""
}

// conventions are what a format fixes. What the file itself says comes before them.
type conventions struct {
	format   string           // its name for the user
	credit   string           // the publisher to cite; "" for a plain table
	unit     string           // in words, or one of the scales of US dollars; "" if the file must say
	scheme   countries.Scheme // of the country codes; "" if the settings give it, or it must be detected
	allGoods bool             // whether a table without products covers all goods
}

// begin claims the sheet for a format. Only the settings for this very file overrule its conventions.
func (r *reading) begin(c conventions) {
	r.conventions = c
	r.batch.Format = c.format
	r.batch.Credit = c.credit
	r.batch.Scheme = chosen(
		countries.Scheme(r.options.Override.Codes), c.scheme, countries.Scheme(r.options.Plain.Codes))

	if scale, isOfDollars := scalesByName[c.unit]; isOfDollars {
		r.convention.Money = statement.Unit{Named: true, Scale: scale}
	} else {
		r.convention, _ = statement.OfUnit(c.unit)
	}
	r.wanted = r.learnt.measure
	if !r.wanted.Named {
		r.wanted = measureNamed(r.options.Measure)
	}

	r.numbers = r.learnt.numbers // a second reading starts with the mark that the first has learnt
	if r.numbers.decimal == unknownMark {
		r.numbers = numberReader{delimiter: r.Delimiter, decimal: r.decimalMark(c)}
	}
}

// isPlain reports whether no publisher's conventions hold for the sheet.
func (r *reading) isPlain() bool { return r.conventions.credit == "" }

// decimalMark returns the mark that is known before any number is read, or unknownMark. Publishers write
// a point, but a file with another delimiter than theirs has been saved again, in some locale.
func (r *reading) decimalMark(c conventions) byte {
	asPublished := c.credit != "" && impliesDecimalPoint(r.Delimiter)
	if asPublished && chosen(r.options.Override.Decimal) == "" {
		return '.'
	}
	switch chosen(r.options.Override.Decimal, r.options.Plain.Decimal) {
	case "point":
		return '.'
	case "comma":
		return ','
	}
	return unknownMark
}

// finish refuses a sheet whose figures would be taken for something that they are not, and completes its batch.
func (r *reading) finish() error {
	if r.products.current == nil && !r.isEmpty() { // the format has no rows of cells
		if _, err := r.readProduct(tabular.Row{}); err != nil {
			return err
		}
	}
	for _, step := range []func() error{
		r.checkProducts, r.settleMeasure, r.settleLabel, r.checkEmpty, r.joinParts, r.checkRepeats, r.settleDoubt,
	} {
		if err := step(); err != nil {
			return err
		}
	}
	r.batch.Goods = r.goodsCovered()
	r.reportUnit()
	r.reportDates()
	r.reportDescriptors()
	r.reportUnread()
	r.reportLostZeros()
	return nil
}

func (r *reading) settleDoubt() error {
	note, err := r.numbers.settleDoubt()
	if note != "" {
		r.note(note)
	}
	return err
}

// checkEmpty explains a sheet without a flow.
func (r *reading) checkEmpty() error {
	inWorkbook := r.Name != "" // where one sheet may well be empty
	hasNoRows := r.batch.Breakdowns == 0 && r.batch.Blank == 0
	switch {
	case !r.isEmpty():
		return nil
	case r.noAmount != "":
		remedy := "download values or quantities of exports or imports"
		if r.isPlain() && !r.noAmountInRows {
			remedy += ". If they are amounts after all, give this file's `unit` under stages.ingest.files"
		}
		return notWanted{fmt.Errorf("its figures are no amounts of trade, as %.80q shows; %s", r.noAmount, remedy)}
	case r.filter.unmet > 0:
		return notWanted{r.filter.explainUnmet()}
	case inWorkbook, hasNoRows && r.isPartOfATable():
		return nil
	case r.batch.Breakdowns > 0:
		return errors.New("it has no exports or imports, only balances, re-exports or breakdowns; download exports")
	}
	return errors.New("it has a header but no values; download it again or remove it")
}

// isPartOfATable reports whether the sheet may be one of several that a program has written, some of them empty.
func (r *reading) isPartOfATable() bool {
	return r.Delimiter == 0 && r.XML == nil || isPartFile(r.Member) || isPartFile(r.options.BaseName)
}

// isEmpty reports whether no flow has been seen, for a year or for any shorter period.
func (r *reading) isEmpty() bool { return len(r.batch.Observations) == 0 && r.batch.SubAnnual == 0 }
