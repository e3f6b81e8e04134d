package tabular

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/arrow/arrio"
	"github.com/apache/arrow/go/v17/arrow/ipc"
	"github.com/apache/arrow/go/v17/arrow/memory"
	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/file"
	"github.com/apache/arrow/go/v17/parquet/pqarrow"
)

// records is a Parquet or Arrow file. Rows is what its footer promises, or -1.
type records struct {
	arrio.Reader
	schema *arrow.Schema
	rows   int64
}

type opener func(context.Context, Walker, *io.SectionReader) (records, error)

// walkColumnar shows the column names as line 1, so row n is line n + 1, as in a CSV file.
func (w Walker) walkColumnar(ctx context.Context, b blob, open opener) error {
	whole, err := w.seekable(b)
	if err != nil {
		return err
	}
	sheet := &Sheet{Member: b.member, each: func(visit func(Row) error) error {
		var source records
		if err := guarded(func() (err error) {
			source, err = open(ctx, w, io.NewSectionReader(whole, 0, whole.Size()))
			return err
		}); err != nil {
			return err
		}
		return source.each(ctx, visit)
	}}
	if err := sheet.readHead(); err != nil {
		return err
	}
	return w.Visit(sheet)
}

func guarded(decode func() error) (err error) {
	defer func() {
		if err != nil && !errors.Is(err, io.EOF) && !strings.Contains(err.Error(), "stages.ingest.limits") {
			err = fmt.Errorf("%w; if the file is whole, write it again with default settings and Snappy or Zstd, or as CSV", err)
		}
	}()
	defer recoverInto(&err)
	return decode()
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
		var record arrow.Record
		err := guarded(func() (err error) {
			record, err = source.Read()
			return errors.Join(err, ctx.Err())
		})
		switch read := int64(row.Line - 1); {
		case errors.Is(err, io.EOF) && source.rows >= 0 && read != source.rows:
			return damaged(fmt.Errorf("%d of its %d rows can be read", read, source.rows))
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		}
		for i := range int(record.NumRows()) {
			row.Line++
			err := guarded(func() error {
				for k, column := range record.Columns() {
					row.Cells[k] = cellText(column, i)
				}
				return nil
			})
			if err == nil {
				err = visit(row)
			}
			if err != nil {
				return Locate(err, "", row.Line)
			}
		}
	}
}

func cellText(column arrow.Array, i int) string {
	if column.IsNull(i) {
		return ""
	}
	switch column := column.(type) {
	case *array.Dictionary:
		return cellText(column.Dictionary(), column.GetValueIndex(i))
	case *array.Binary:
		return string(column.Value(i))
	case *array.Float64:
		if x := column.Value(i); x == x { // NaN is how pandas leaves a gap
			return strconv.FormatFloat(x, 'g', -1, 64)
		}
		return ""
	case *array.Decimal128:
		return column.Value(i).BigInt().String() + "e" + strconv.Itoa(-int(column.DataType().(*arrow.Decimal128Type).Scale))
	}
	return column.ValueStr(i)
}

// boundedAllocator refuses what only a damaged length would ask for; a failed allocation cannot be recovered from.
type boundedAllocator struct {
	memory.Allocator
	walker Walker
}

func (a boundedAllocator) check(size int) int {
	if float64(size) > a.walker.Limits.WorkbookMB*megabyte {
		panic(a.walker.tooLargeForMemory())
	}
	return size
}

func (a boundedAllocator) Allocate(size int) []byte { return a.Allocator.Allocate(a.check(size)) }

func (a boundedAllocator) Reallocate(size int, b []byte) []byte {
	return a.Allocator.Reallocate(a.check(size), b)
}

func parquetRecords(ctx context.Context, w Walker, whole *io.SectionReader) (records, error) {
	allocator := boundedAllocator{memory.NewGoAllocator(), w}
	reader, err := file.NewParquetReader(whole, file.WithReadProps(parquet.NewReaderProperties(allocator)))
	if err != nil {
		return records{}, err
	}
	unpacked := 0.0
	for g := range reader.NumRowGroups() {
		group := reader.MetaData().RowGroup(g)
		unpacked += float64(group.TotalByteSize()) / megabyte
		for c := range group.NumColumns() {
			chunk, err := group.ColumnChunk(c)
			if err != nil {
				return records{}, err
			}
			// pqarrow v17 panics on this encoding, in a goroutine of its own.
			if slices.Contains(chunk.Encodings(), byteStreamSplit) {
				return records{}, fmt.Errorf("column %s has the BYTE_STREAM_SPLIT encoding, which is not read", chunk.PathInSchema())
			}
		}
	}
	if unpacked > w.Limits.UnpackedMB {
		return records{}, w.tooLargeUnpacked()
	}
	converter, err := pqarrow.NewFileReader(reader, pqarrow.ArrowReadProperties{BatchSize: batchRows}, allocator)
	if err != nil {
		return records{}, err
	}
	batches, err := converter.GetRecordReader(ctx, nil, nil)
	if err != nil {
		return records{}, err
	}
	return records{batches, batches.Schema(), reader.NumRows()}, nil
}

const (
	batchRows       = 1 << 14
	byteStreamSplit = parquet.Encoding(9)
)

func arrowRecords(_ context.Context, w Walker, whole *io.SectionReader) (records, error) {
	allocator := ipc.WithAllocator(boundedAllocator{memory.NewGoAllocator(), w})
	var first [1]byte
	if _, err := whole.ReadAt(first[:], 0); err == nil && first[0] == 'A' {
		reader, err := ipc.NewFileReader(whole, allocator)
		if err != nil {
			return records{}, err
		}
		return records{reader, reader.Schema(), -1}, nil
	}
	reader, err := ipc.NewReader(whole, allocator)
	if err != nil {
		return records{}, err
	}
	return records{reader, reader.Schema(), -1}, nil
}
