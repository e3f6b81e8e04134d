package formats

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/measure"
	"tradeurn/internal/ingest/goods"
	"tradeurn/internal/ingest/headers"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/statement"
	"tradeurn/internal/ingest/tabular"
)

// baci is CEPII's BACI, with a row for each year, exporter, importer and product, in thousands of dollars:
//
//	t,i,j,k,v,q
//	2020,384,276,180100,1234.5,610.2
//
// A year has millions of rows, so products are summed as they stream past.
type baci struct{}

var baciConventions = conventions{
	format: "CEPII BACI",
	credit: "CEPII, BACI (Gaulier and Zignago 2010), under the Etalab 2.0 licence",
	unit:   thousands,
	scheme: countries.ISO,
}

// mostProducts is how many a uint16 can number. The Harmonized System has about 5,000.
const mostProducts = 1<<16 - 1

// baciPublisher has what eachRow must know of its products.
var baciPublisher = &headers.Publisher{
	Columns:        map[headers.Role]headers.Field{headers.Product: {Codes: headers.Keys{"k", "hs6"}}},
	Classification: string(goods.HS),
}

// baciTonnes is the heading of the column q.
var baciTonnes = &heading{
	Statement: statement.Statement{Quantity: statement.Unit{Named: true, Measure: measure.Quantity("tonnes")}},
	text:      "q",
}

func (baci) read(r *reading) error {
	h, found := r.findHeader("t", "i", "j", "k|hs6", "v")
	if !found {
		return errOtherFormat
	}
	r.begin(baciConventions)
	r.noteReleaseInName()
	r.publisher = baciPublisher
	r.products.areSummed = true

	b := baciReader{
		reading: r,
		columns: baciColumns{
			year:     h.column("t"),
			exporter: h.column("i"),
			importer: h.column("j"),
			value:    h.column("v"),
		},
		flowsByKey: map[flowKey]*productSum{},
	}
	if quantity := h.column("q"); quantity != noColumn && r.wanted.kind() == statement.Quantity {
		b.columns.value, b.says = quantity, baciTonnes
	}
	if err := r.eachRow(h, b.columns.value, b.sumRow); err != nil {
		return err
	}

	for _, flow := range b.flows {
		o := raw.Observation{Value: flow.total, Line: int32(flow.line), Year: int16(flow.year)}
		if err := r.addValue(&flow.series, flow.meaning, o); err != nil {
			return tabular.Locate(err, "", flow.line)
		}
	}
	return nil
}

type baciColumns struct{ year, exporter, importer, value int }

type flowKey struct{ year, exporter, importer string }

// baciReader sums one sheet.
type baciReader struct {
	*reading
	columns baciColumns
	says    *heading // nil for the values

	flows      []*productSum           // in order of their first rows
	flowsByKey map[flowKey]*productSum // under every spelling met, and the canonical one

	figures, distinct int // how many were read, and how many of those were no repeats

	// The rows of a flow mostly follow each other, which saves looking it up.
	lastKey  flowKey
	lastFlow *productSum
}

func (b *baciReader) sumRow(row tabular.Row) error {
	c := &b.columns
	m, err := b.meaningOf(b.says)
	if err != nil {
		return err
	}
	if m.skip != notSkipped {
		b.countSkipped(m)
		return nil
	}

	value, err := b.numbers.parse(row.At(c.value), row.Line)
	switch {
	case err != nil:
		return err
	case value < 0: // the sum would hide it
		return fmt.Errorf("the value %s is negative; correct it", row.At(c.value))
	case math.IsNaN(value):
		b.batch.Blank++
		return nil
	}

	key := flowKey{year: row.At(c.year), exporter: row.At(c.exporter), importer: row.At(c.importer)}
	if b.lastFlow == nil || key != b.lastKey {
		b.lastFlow, err = b.flowOf(key, row.Line)
		if err != nil {
			return err
		}
		b.lastKey = key
	}

	flow := b.lastFlow
	flow.meaning = cmp.Or(flow.meaning, m)
	if flow.meaning != m {
		return errors.New("the products of one flow are in different units; give them one")
	}
	before := len(flow.products)
	consistent := flow.add(uint16(b.products.current.number), value)
	if !consistent {
		return fmt.Errorf("product %s from %s to %s is given twice with different values; "+
			"keep each release in a file of its own", row.At(b.products.code), key.exporter, key.importer)
	}

	b.figures++
	b.distinct += len(flow.products) - before
	if b.figures >= firstRepeatCheck && b.figures > mostTimesEach*b.distinct {
		return fmt.Errorf("%s; remove the repeated rows", tooManyRepeats(b.figures, b.distinct))
	}
	return nil
}

// flowOf returns the sum that a row belongs to, and starts it if the row is its first.
func (b *baciReader) flowOf(key flowKey, line int) (*productSum, error) {
	if flow, seen := b.flowsByKey[key]; seen {
		return flow, nil
	}
	year, ok := parsePeriod(key.year)
	if !ok || year == subAnnual {
		return nil, notAYear(key.year)
	}

	canonical := flowKey{
		year:     strconv.Itoa(year),
		exporter: countries.CanonicalCode(key.exporter),
		importer: countries.CanonicalCode(key.importer),
	}
	flow, seen := b.flowsByKey[canonical]
	if !seen {
		flow = &productSum{year: year, line: line}
		flow.reporter = raw.Label{Text: canonical.exporter}
		flow.partner = raw.Label{Text: canonical.importer}
		// At once, so that the limit on labels also bounds the number of sums.
		if err := b.numberLabels(&flow.series); err != nil {
			return nil, err
		}
		b.flows = append(b.flows, flow)
		b.flowsByKey[canonical] = flow
	}
	b.flowsByKey[key] = flow
	return flow, nil
}

// productSum is one flow. It remembers its products, so that a repeated row is never added twice.
type productSum struct {
	series
	meaning *meaning
	year    int
	line    int     // of its first row
	total   float64 // in the sheet's unit

	seen     []uint64  // a bit for each product's number
	products []uint16  // the numbers, in the order of their rows
	values   []float32 // their values; they are only compared, so half the precision and memory will do
}

// add counts a product once. It reports false if the product was given before with another value.
func (f *productSum) add(product uint16, value float64) (consistent bool) {
	word := int(product / 64)
	bit := uint64(1) << (product % 64)
	for len(f.seen) <= word {
		f.seen = append(f.seen, 0)
	}
	if f.seen[word]&bit != 0 {
		return f.values[slices.Index(f.products, product)] == float32(value)
	}

	f.seen[word] |= bit
	f.total += value
	f.products = append(f.products, product)
	f.values = append(f.values, float32(value))
	return true
}
