package formats

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// baci is CEPII's BACI: t, i, j, k, v for year, exporter, importer, product and thousands of dollars.
// Products are summed as they stream past.
type baci struct{}

const (
	productDigits = 6
	mostProducts  = 1 << 16
)

// productSum is one flow. It remembers its products, so that a repeated row is never added twice.
type productSum struct {
	series
	year, line int
	total      float64
	seen       []uint64 // a bit for each product
	products   []uint16
	values     []float32
}

// add reports false if the product was given before with another value.
func (f *productSum) add(product uint16, value float64) bool {
	word, bit := int(product/64), uint64(1)<<(product%64)
	for len(f.seen) <= word {
		f.seen = append(f.seen, 0)
	}
	if f.seen[word]&bit != 0 {
		return f.values[slices.Index(f.products, product)] == float32(value)
	}
	f.seen[word] |= bit
	f.total, f.products, f.values = f.total+value, append(f.products, product), append(f.values, float32(value))
	return true
}

// baciReader sums one sheet.
type baciReader struct {
	*reading
	t, i, j, k, v int
	flows         map[[3]string]*productSum
	order         []*productSum
	lastKey       [3]string
	last          *productSum
	codes         map[string]int // the number of each spelling of a product, or -1 if it is not asked for
}

func (baci) read(r *reading) error {
	h, found := r.findHeader("t", "i", "j", "k|hs6", "v")
	if !found {
		return errOtherFormat
	}
	r.begin(publisher{"CEPII BACI", "CEPII, BACI (Gaulier and Zignago 2010), under the Etalab 2.0 licence", thousands, countries.ISO})
	r.dateFromName()
	r.byProduct = true
	b := baciReader{reading: r, flows: map[[3]string]*productSum{}, codes: map[string]int{}}
	b.t, b.i, b.j, b.k, b.v = h.column("t"), h.column("i"), h.column("j"), h.column("k", "hs6"), h.column("v")
	if err := r.eachRow(h, b.v, b.addRow); err != nil {
		return err
	}
	for _, flow := range b.order {
		if err := r.addValue(&flow.series, flow.line, flow.year, flow.total); err != nil {
			return tabular.Locate(err, "", flow.line)
		}
	}
	return nil
}

func (b *baciReader) addRow(row tabular.Row) error {
	product, err := b.productNumber(row.At(b.k))
	if err != nil || product < 0 {
		b.batch.Breakdowns++
		return err
	}
	value, err := b.numbers.parse(row.At(b.v), row.Line)
	switch {
	case err != nil:
		return err
	case value < 0:
		return fmt.Errorf("the value %s is negative; correct it", row.At(b.v))
	case math.IsNaN(value):
		b.batch.Blank++
		return nil
	}
	if key := [3]string{row.At(b.t), row.At(b.i), row.At(b.j)}; b.last == nil || key != b.lastKey {
		if b.last, err = b.flow(key, row.Line); err != nil {
			return err
		}
		b.lastKey = key
	}
	if !b.last.add(uint16(product), value) {
		return fmt.Errorf("product %s from %s to %s is given twice with different values; keep each release in a file of its own", row.At(b.k), row.At(b.i), row.At(b.j))
	}
	return nil
}

func (b *baciReader) productNumber(text string) (int, error) {
	if number, seen := b.codes[text]; seen {
		return number, nil
	}
	if len(b.codes) == mostProducts {
		return 0, fmt.Errorf("there are more than %d products; check that column k holds HS codes", mostProducts)
	}
	code := strings.Repeat("0", max(productDigits-len(text), 0)) + text // spreadsheets drop the leading zero
	number, seen := b.codes[code]
	switch asked := b.options.Products; {
	case seen:
	case len(asked) == 0 || hasAnyPrefix(code, asked):
		number = len(b.codes)
	default:
		if number = -1; len(b.unwanted) < 4 {
			b.unwanted = append(b.unwanted, strings.Clone(code))
		}
	}
	b.codes[strings.Clone(text)] = number
	if len(b.codes) < mostProducts {
		b.codes[strings.Clone(code)] = number
	}
	return number, nil
}

func (b *baciReader) flow(key [3]string, line int) (*productSum, error) {
	if flow := b.flows[key]; flow != nil {
		return flow, nil
	}
	year, ok := parsePeriod(key[0])
	if !ok || year == subAnnual {
		return nil, notAYear(key[0])
	}
	canonical := [3]string{fmt.Sprint(year), countries.CanonicalCode(key[1]), countries.CanonicalCode(key[2])}
	flow := b.flows[canonical]
	if flow == nil {
		flow = &productSum{series: series{reporter: raw.Label{Text: canonical[1]}, partner: raw.Label{Text: canonical[2]}}, year: year, line: line}
		for _, label := range []raw.Label{flow.reporter, flow.partner} {
			if _, err := b.label(label); err != nil {
				return nil, err
			}
		}
		b.order = append(b.order, flow)
	}
	b.flows[key], b.flows[canonical] = flow, flow
	return flow, nil
}
