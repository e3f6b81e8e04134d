package formats

import (
	"errors"
	"fmt"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
	"tradeurn/internal/settings"
)

// reading is one sheet being read in one format.
type reading struct {
	*tabular.Sheet
	headers []header // the rows of the head
	options Options

	batch *raw.Batch
	notes []string // what had to be assumed, for the user

	numbers      numberReader
	divisor      float64             // turns the sheet's values into millions of dollars
	labelNumbers map[raw.Label]int32 // from the spelling in the file to the index in batch.Labels

	hasProducts      bool             // whether the sheet tells products apart
	productNumbers   map[string]int32 // from a code to 1 + its index in batch.Products
	unwantedProducts []string         // the first few that were passed over
}

func newReading(sheet *tabular.Sheet, headers []header, options Options) *reading {
	return &reading{
		Sheet:          sheet,
		headers:        headers,
		options:        options,
		batch:          &raw.Batch{Part: sheet.Part()},
		labelNumbers:   map[raw.Label]int32{},
		productNumbers: map[string]int32{},
	}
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

// conventions are what a format fixes.
type conventions struct {
	format string           // its name for the user
	credit string           // the publisher to cite; "" for a plain table
	unit   string           // a key of perMillion
	scheme countries.Scheme // of the country codes; "" if it must be detected
}

// begin claims the sheet for a format. Only the settings for this very file overrule its conventions.
func (r *reading) begin(c conventions) {
	override := r.options.Override
	r.batch.Format = c.format
	r.batch.Credit = c.credit
	r.batch.Unit = chosen(override.Unit, c.unit)
	r.batch.Scheme = chosen(countries.Scheme(override.Codes), c.scheme)
	r.divisor = perMillion[r.batch.Unit]

	if unit := r.configuredUnit(); unit != "" && unit != r.batch.Unit {
		r.batch.UnitNote = fmt.Sprintf("read as %s, the publisher's unit; "+
			"stages.ingest.unit is for plain tables. To overrule it, use stages.ingest.files.", c.unit)
	}

	if r.numbers.decimal == unknownMark { // a second reading starts with the mark that the first has learnt
		r.numbers = numberReader{delimiter: r.Delimiter, decimal: r.decimalMark(c)}
	}
}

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

// finish refuses a sheet whose figures would be taken for something that they are not.
func (r *reading) finish() error {
	if err := r.checkProducts(); err != nil {
		return err
	}

	inWorkbook := r.Name != "" // where one sheet may well be empty
	if r.isEmpty() && !inWorkbook {
		if r.batch.Breakdowns > 0 {
			return errors.New("it has no exports or imports, only balances, re-exports or breakdowns; download exports")
		}
		return errors.New("it has a header but no values; download it again or remove it")
	}

	note, err := r.numbers.settleDoubt()
	if note != "" {
		r.notes = append(r.notes, note)
	}
	return err
}

// isEmpty reports whether no flow has been seen, for a year or for any shorter period.
func (r *reading) isEmpty() bool { return len(r.batch.Observations) == 0 && r.batch.SubAnnual == 0 }
