package tabular

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
)

// records is an open Parquet or Arrow file.
type records struct {
	columns []column
	// next decodes the next batch of rows and returns their number, or io.EOF.
	next         func() (int, error)
	promisedRows int64    // by the footer, or unknownRows
	pandas       string   // what pandas says of the table, as JSON; "" if another tool wrote it
	nested       []string // the names of the columns that hold lists or records, which are not among columns
	mayBeCut     bool     // whether it is a stream that lacks the mark of its end
}

const unknownRows = -1

// column is a column of records.
type column struct {
	name string
	text func(i int) string // of row i of the present batch; "" for a gap
	// lacksZone marks timestamps that the writer turned into UTC from a zone that the file does not name.
	lacksZone bool
}

type recordOpener func(context.Context, *io.SectionReader) (records, error)

// walkColumnar shows the column names as line 1, so row n is line n + 1, as in a CSV file.
func (w Walker) walkColumnar(ctx context.Context, b blob, open recordOpener) error {
	whole, err := w.seekable(b)
	if err != nil {
		return err
	}
	reopen := func() (source records, err error) {
		err = guarded(func() (err error) {
			source, err = open(ctx, fromStart(whole))
			return err
		})
		return source, err
	}

	first, err := reopen()
	if err != nil {
		return err
	}
	w.tellOfRecords(first, b.member)
	frame, err := pandasFrameOf(ctx, first)
	if err != nil {
		return err
	}

	warnOfZone := sync.OnceFunc(func() {
		tellAbout(w.Warn, b.member, "its timestamps are in UTC, and name no time zone. Those late on 31 December "+
			"are taken as midnight on 1 January where the file was written; if they are not, store dates or years.")
	})
	each := func(visit func(Row) error) error {
		source, err := reopen()
		if err != nil {
			return err
		}
		for k, c := range source.columns {
			if c.lacksZone {
				source.columns[k].text = withNewYears(c.text, warnOfZone)
			}
		}
		return w.eachRecord(ctx, frame.restore(source), visit)
	}
	sheet := &Sheet{Member: b.member, each: each}
	if err := sheet.readHead(); err != nil {
		return err
	}
	return w.visit(sheet)
}

func (w Walker) tellOfRecords(source records, member string) {
	for _, name := range source.nested {
		tellAbout(w.Note, member, fmt.Sprintf("the column %q holds lists or records, and was passed over.", name))
	}
	if source.mayBeCut {
		tellAbout(w.Warn, member, "the Arrow stream lacks its end mark, so rows may be missing; write it again.")
	}
}

// tellAbout passes a sentence about a part of the file to Note or Warn.
func tellAbout(listener func(string), part, sentence string) {
	if listener == nil {
		return
	}
	if part != "" {
		sentence = part + ": " + sentence
	}
	listener(sentence)
}

// guarded calls into the Arrow library, and gives its errors and panics a remedy. An exceeded limit has its own.
// A bare io.EOF is the end of the rows, but one within another error is a file that is cut short.
func guarded(decode func() error) error {
	err := recovering(decode)
	if err == nil || err == io.EOF { //nolint:errorlint // see above
		return err
	}
	if limit, overLimit := errors.AsType[*limitError](err); overLimit {
		return limit
	}
	return fmt.Errorf("%s; copy it again or, if the file is whole, "+
		"write it again with default settings, or as CSV", err.Error())
}

// eachRecord visits the header and the rows.
func (w Walker) eachRecord(ctx context.Context, source records, visit func(Row) error) error {
	row := Row{Line: 1}
	for _, column := range source.columns {
		row.Cells = append(row.Cells, column.name)
	}
	if err := visit(row); err != nil || len(source.columns) == 0 {
		return err
	}

	return source.eachBatch(ctx, func(rows int) error {
		// Runs of equal values take no room in the file. As text, a cell takes a byte at least.
		if (float64(row.Line)+float64(rows))*float64(len(row.Cells)) > w.Limits.UnpackedMB*megabyte {
			return w.tooLargeUnpacked()
		}
		for i := range rows {
			row.Line++
			if err := w.fillCells(row.Cells, source.columns, i); err != nil {
				return Locate(err, "", row.Line)
			}
			if err := visit(row); err != nil {
				return Locate(err, "", row.Line)
			}
		}
		return nil
	})
}

// eachBatch decodes one batch after another, and tells visit its number of rows.
func (source records) eachBatch(ctx context.Context, visit func(rows int) error) error {
	var rowsRead int64
	for ctx.Err() == nil {
		var rows int
		err := guarded(func() (err error) {
			rows, err = source.next()
			return err
		})
		if errors.Is(err, io.EOF) {
			return source.checkComplete(rowsRead)
		}
		if err != nil {
			return err
		}
		if err := visit(rows); err != nil {
			return err
		}
		rowsRead += int64(rows)
	}
	return ctx.Err()
}

// checkComplete keeps a file whose rows end early from passing for a shorter one.
func (source records) checkComplete(rowsRead int64) error {
	if source.promisedRows == unknownRows || rowsRead == source.promisedRows {
		return nil
	}
	return damaged(fmt.Errorf("%d of its %d rows can be read", rowsRead, source.promisedRows))
}

// fillCells writes row i of the present batch as text.
func (w Walker) fillCells(cells []string, columns []column, i int) error {
	return guarded(func() error {
		length := 0
		for k, column := range columns {
			cells[k] = column.text(i)
			length += len(cells[k])
		}
		if length > w.Limits.LineKB*kibibyte {
			return &limitError{problem: "a row is too long", key: "line_kb", limit: w.Limits.LineKB}
		}
		return nil
	})
}
