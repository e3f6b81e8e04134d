// Package packing makes yearly series small enough to go in a page. The page's script reads them in unpack.js.
//
// A number is a step on the ladder of three-digit numbers (…, 998, 999, 1000, 1010, …) and a remainder for up to four
// more digits. So its first three digits are always those of the true number, rounded. Steps are stored as differences
// from a guess, and bytes of one kind are kept together, which is what lets gzip shrink them.
package packing

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/klauspost/compress/gzip"
)

// Table gathers series, each under a key. It costs by its rows, however large and sparse the keys are.
type Table struct {
	columns int
	rows    []row    // as they were added
	numbers []Number // row by row
}

type row struct {
	key   int
	year  int32
	place int32 // among the rows as they were added
}

// NewTable returns an empty table whose rows have that many numbers.
func NewTable(columns int) *Table { return &Table{columns: columns} }

// Grow makes room for so many more rows.
func (t *Table) Grow(rows int) {
	t.rows = slices.Grow(t.rows, rows)
	t.numbers = slices.Grow(t.numbers, rows*t.columns)
}

// Add appends a row to the series of a key, which must not be negative.
func (t *Table) Add(key, year int, numbers ...Number) {
	t.rows = append(t.rows, row{key: key, year: int32(year), place: int32(len(t.rows))})
	t.numbers = append(t.numbers, numbers...)
}

// sortByKey keeps the order within each series. It is a radix sort, from the lowest digit.
func (t *Table) sortByKey() {
	const digitBits, digits = 11, 1 << 11
	bitsUsed := 0
	for _, r := range t.rows {
		bitsUsed |= r.key
	}
	sorted := make([]row, len(t.rows))
	for shift := 0; bitsUsed>>shift > 0; shift += digitBits {
		var next [digits + 1]int // for each digit, where its next row goes
		for _, r := range t.rows {
			next[r.key>>shift%digits+1]++
		}
		for digit := range digits {
			next[digit+1] += next[digit]
		}
		for _, r := range t.rows {
			digit := r.key >> shift % digits
			sorted[next[digit]] = r
			next[digit]++
		}
		t.rows, sorted = sorted, t.rows
	}
}

func (t *Table) numbersOf(r row) []Number { return t.numbers[int(r.place)*t.columns:][:t.columns] }

// Packed is a table as the script gets it. Each stream is gzipped, and JSON writes it in base64.
type Packed struct {
	Columns int `json:"columns"` // the numbers in a row
	Series  int `json:"series"`  // how many keys there are
	Rows    int `json:"rows"`    // in all series

	Keys  []byte `json:"keys"`  // varints: each key less the one before, and its number of rows
	Years []byte `json:"years"` // signed varints: each row's year less that of the row before

	// A step less its guess, with the sign in the last bit, is cut in two.
	Low  []byte `json:"low"`  // its last byte
	High []byte `json:"high"` // varints: the rest

	Fine  []byte `json:"fine"`  // signed bytes: the fourth and fifth digits of each remainder
	Finer []byte `json:"finer"` // and the sixth and seventh
}

// Pack gives the same bytes for the same series, in whichever order their keys were first added.
func (t *Table) Pack() Packed {
	t.sortByKey()
	p := Packed{Columns: t.columns}
	var lastKey int
	var lastYear int32
	above := make([]Number, t.columns)
	for rest := t.rows; len(rest) > 0; p.Series++ {
		first := rest[0]
		length := 1
		for length < len(rest) && rest[length].key == first.key {
			length++
		}
		p.Keys = binary.AppendUvarint(p.Keys, uint64(first.key-lastKey))
		p.Keys = binary.AppendUvarint(p.Keys, uint64(length))
		lastKey = first.key
		for _, r := range rest[:length] {
			p.Years = binary.AppendVarint(p.Years, int64(r.year-lastYear))
			p.addRow(t.numbersOf(r), above)
			lastYear = r.year
			above = t.numbersOf(r)
		}
		above = t.numbersOf(first) // a series starts more like another's start than like its end
		rest = rest[length:]
	}
	for _, stream := range []*[]byte{&p.Keys, &p.Years, &p.Low, &p.High, &p.Fine, &p.Finer} {
		*stream = Gzip(*stream)
	}
	return p
}

// addRow guesses that each number has moved from the row above as the one on its left has.
func (p *Packed) addRow(row, above []Number) {
	p.Rows++
	var leftMove int32
	for column, number := range row {
		move := number.step - above[column].step
		miss := move - leftMove
		folded := uint32(miss<<1 ^ miss>>31)
		p.Low = append(p.Low, byte(folded))
		p.High = binary.AppendUvarint(p.High, uint64(folded>>8))
		p.Fine = append(p.Fine, byte(number.remainder/100))
		p.Finer = append(p.Finer, byte(number.remainder%100))
		leftMove = move
	}
}

// Gzip takes the shorter of two ways: looking for repeats pays in runs, and only misleads in noise.
func Gzip(stream []byte) []byte {
	var shortest []byte
	for _, level := range []int{gzip.HuffmanOnly, gzip.DefaultCompression} {
		var zipped bytes.Buffer
		w, _ := gzip.NewWriterLevel(&zipped, level) // the levels are valid
		_, _ = w.Write(stream)                      // a buffer takes everything
		_ = w.Close()
		if shortest == nil || zipped.Len() < len(shortest) {
			shortest = zipped.Bytes()
		}
	}
	return shortest
}
