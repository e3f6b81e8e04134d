package tabular

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/arrow/arrio"
	"github.com/apache/arrow/go/v17/arrow/ipc"
	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/file"
	"github.com/apache/arrow/go/v17/parquet/pqarrow"
)

// records is an open Parquet or Arrow file.
type records struct {
	arrio.Reader
	schema       *arrow.Schema
	promisedRows int64 // by the footer, or unknownRows
}

const unknownRows = -1

type recordOpener func(context.Context, *io.SectionReader) (records, error)

// walkColumnar shows the column names as line 1, so row n is line n + 1, as in a CSV file.
func (w Walker) walkColumnar(ctx context.Context, b blob, open recordOpener) error {
	whole, err := w.seekable(b)
	if err != nil {
		return err
	}

	each := func(visit func(Row) error) error {
		var source records
		err := guarded(func() (err error) {
			source, err = open(ctx, fromStart(whole))
			return err
		})
		if err != nil {
			return err
		}
		return source.each(ctx, visit)
	}
	sheet := &Sheet{Member: b.member, each: each}
	if err := sheet.readHead(); err != nil {
		return err
	}
	return w.visit(sheet)
}

// guarded calls into the Arrow library, and gives its errors and panics a remedy.
// An exceeded limit has its own, and io.EOF needs none.
func guarded(decode func() error) error {
	err := recovering(decode)
	if err == nil || errors.Is(err, io.EOF) {
		return err
	}
	if _, overLimit := errors.AsType[*limitError](err); overLimit {
		return err
	}
	return fmt.Errorf("%w; if the file is whole, "+
		"write it again with default settings and Snappy or Zstd, or as CSV", err)
}

func (source records) each(ctx context.Context, visit func(Row) error) error {
	row := Row{Line: 1}
	for _, field := range source.schema.Fields() {
		row.Cells = append(row.Cells, field.Name)
	}
	if err := visit(row); err != nil {
		return err
	}

	for {
		record, err := source.next(ctx)
		if errors.Is(err, io.EOF) {
			return source.checkComplete(int64(row.Line - 1))
		}
		if err != nil {
			return err
		}
		for i := range int(record.NumRows()) {
			row.Line++
			if err := fillCells(row.Cells, record, i); err != nil {
				return Locate(err, "", row.Line)
			}
			if err := visit(row); err != nil {
				return Locate(err, "", row.Line)
			}
		}
	}
}

// next returns the next batch of rows, or io.EOF.
func (source records) next(ctx context.Context) (arrow.Record, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var record arrow.Record
	err := guarded(func() (err error) {
		record, err = source.Read()
		return err
	})
	return record, err
}

// checkComplete keeps a file whose rows end early from passing for a shorter one.
func (source records) checkComplete(rowsRead int64) error {
	if source.promisedRows < 0 || rowsRead == source.promisedRows {
		return nil
	}
	return damaged(fmt.Errorf("%d of its %d rows can be read", rowsRead, source.promisedRows))
}

// fillCells writes row i of a batch as text.
func fillCells(cells []string, record arrow.Record, i int) error {
	return guarded(func() error {
		for k, column := range record.Columns() {
			cells[k] = cellText(column, i)
		}
		return nil
	})
}

// cellText writes a value without losing a digit, and a gap as "".
func cellText(column arrow.Array, i int) string {
	if column.IsNull(i) {
		return ""
	}
	switch column := column.(type) {
	case *array.Dictionary:
		return cellText(column.Dictionary(), column.GetValueIndex(i))
	case *array.Binary:
		return string(column.Value(i)) // ValueStr would give Base64
	case *array.Float64:
		x := column.Value(i)
		if math.IsNaN(x) { // how pandas leaves a gap
			return ""
		}
		return strconv.FormatFloat(x, 'g', -1, 64)
	case *array.Decimal128:
		scale := column.DataType().(*arrow.Decimal128Type).Scale
		return column.Value(i).BigInt().String() + "e" + strconv.Itoa(-int(scale))
	}
	return column.ValueStr(i)
}

const (
	// batchRows is how many rows of Parquet are decoded at a time: a round number that keeps memory small.
	batchRows = 1 << 14
	// byteStreamSplit is that encoding's number in the Parquet format.
	byteStreamSplit = parquet.Encoding(9)
)

func (w Walker) openParquet(ctx context.Context, whole *io.SectionReader) (records, error) {
	allocator := w.allocator()
	reader, err := file.NewParquetReader(whole, file.WithReadProps(parquet.NewReaderProperties(allocator)))
	if err != nil {
		return records{}, err
	}
	if err := w.checkParquet(reader); err != nil {
		return records{}, err
	}

	converter, err := pqarrow.NewFileReader(reader, pqarrow.ArrowReadProperties{BatchSize: batchRows}, allocator)
	if err != nil {
		return records{}, err
	}
	batches, err := converter.GetRecordReader(ctx, nil, nil) // all columns, all row groups
	if err != nil {
		return records{}, err
	}
	return records{Reader: batches, schema: batches.Schema(), promisedRows: reader.NumRows()}, nil
}

// checkParquet refuses a file by its footer, before any of it is decoded.
func (w Walker) checkParquet(reader *file.Reader) error {
	sizeMB := 0.0
	for g := range reader.NumRowGroups() {
		group := reader.MetaData().RowGroup(g)
		sizeMB += float64(group.TotalByteSize()) / megabyte
		for c := range group.NumColumns() {
			chunk, err := group.ColumnChunk(c)
			if err != nil {
				return err
			}
			// pqarrow v17 panics on this encoding, in a goroutine of its own.
			if slices.Contains(chunk.Encodings(), byteStreamSplit) {
				return fmt.Errorf("column %s has the BYTE_STREAM_SPLIT encoding, which is not read",
					chunk.PathInSchema())
			}
		}
	}
	if sizeMB > w.Limits.UnpackedMB {
		return w.tooLargeUnpacked()
	}
	return nil
}

func (w Walker) openArrowFile(_ context.Context, whole *io.SectionReader) (records, error) {
	reader, err := ipc.NewFileReader(whole, ipc.WithAllocator(w.allocator()))
	if err != nil {
		return records{}, err
	}
	return records{Reader: reader, schema: reader.Schema(), promisedRows: unknownRows}, nil
}

func (w Walker) openArrowStream(_ context.Context, whole *io.SectionReader) (records, error) {
	reader, err := ipc.NewReader(whole, ipc.WithAllocator(w.allocator()))
	if err != nil {
		return records{}, err
	}
	return records{Reader: reader, schema: reader.Schema(), promisedRows: unknownRows}, nil
}
