// Package stata reads Stata's .dta files, formats 108 to 119, as rows of text.
//
// A file is only ever read from its start, so it may come out of an archive as a stream. Value labels and
// long strings lie behind the rows: Open passes through the file once to collect them, and Rows reads it again.
//
// The one Go library for the format, kshedden/datareader, reads only formats 115, 117 and 118, and needs to seek.
package stata

import (
	"bytes"
	"errors"
	"io"
)

// ErrTooLarge says that a file's descriptions, labels and long strings exceed the memory allowed.
var ErrTooLarge = errors.New("the labels and long strings are too large")

// Variable is a column.
type Variable struct {
	// Name is what commands call it, such as "iso3_o".
	Name string
	// Label describes it, and may be "".
	Label string
	// LacksLabels is true if it refers to value labels that the file does not hold, so that only its numbers are known.
	LacksLabels bool

	storage   storage
	offset    int                  // within a row
	width     int                  // in bytes
	clock     clock                // nil unless it is shown as a date
	labelName string               // of its value labels; "" if it has none
	values    map[float64]bool     // the distinct ones, if it has value labels
	naming    func(float64) string // nil if its numbers stand for themselves
}

// Dataset is an opened file.
type Dataset struct {
	// Label describes the whole dataset, and may be "".
	Label string
	// Variables are the columns, in order.
	Variables []Variable

	open        func() (io.ReadCloser, error)
	format      format
	rows        uint64
	rowBytes    int
	firstRow    int64 // its offset in the file
	longStrings map[longStringID]string
}

const taggedStart = "<stata_dta>"

// Is reports whether a file that starts so is Stata's.
func Is(head []byte) bool {
	const oldest, newest, isDataset = 102, 115, 1
	if bytes.HasPrefix(head, []byte(taggedStart)) {
		return true
	}
	if len(head) < 4 {
		return false
	}
	release, order, kind := head[0], head[1], head[2]
	return release >= oldest && release <= newest && order <= littleEndianMark && kind == isDataset
}

// Open reads all but the rows, of which it holds at most mostBytes in memory. Each call of open must
// start from the file's first byte.
func Open(open func() (io.ReadCloser, error), mostBytes int64) (*Dataset, error) {
	file, err := open()
	if err != nil {
		return nil, err
	}
	defer file.Close()

	in := newDecoder(file, mostBytes)
	d := &Dataset{open: open}
	d.readHeader(in)
	d.readVariables(in)
	d.firstRow = in.offset
	d.collectLabelledValues(in)
	d.readLongStrings(in)
	labels := d.readValueLabels(in)
	if in.err != nil {
		return nil, in.err
	}

	for i := range d.Variables {
		d.Variables[i].applyLabels(labels)
	}
	return d, nil
}

// Rows visits each observation, and stops at the first error. The slice of cells is reused.
// A missing value (. and .a to .z) is "".
func (d *Dataset) Rows(visit func(cells []string) error) error {
	file, err := d.open()
	if err != nil {
		return err
	}
	defer file.Close()

	in := newDecoder(file, 0)
	in.skip(d.firstRow)
	row := make([]byte, d.rowBytes)
	cells := make([]string, len(d.Variables))
	for range d.rows {
		in.fill(row)
		if in.err != nil {
			return in.err
		}
		for i := range d.Variables {
			cells[i], err = d.cell(&d.Variables[i], row)
			if err != nil {
				return err
			}
		}
		if err := visit(cells); err != nil {
			return err
		}
	}
	return nil
}
