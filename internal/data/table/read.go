package table

import (
	"bytes"
	"context"
	"fmt"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/arrow/memory"
	"github.com/apache/arrow/go/v17/parquet/pqarrow"
)

// FromParquet decodes what Parquet encoded.
func FromParquet(ctx context.Context, name string, data []byte) (Table, error) {
	allocator := memory.NewGoAllocator()
	chunked, err := pqarrow.ReadTable(ctx, bytes.NewReader(data), nil, pqarrow.ArrowReadProperties{BatchSize: rowGroupRows}, allocator)
	if err != nil {
		return Table{}, fmt.Errorf("table %s: %w", name, err)
	}
	columns := make([]arrow.Array, chunked.NumCols())
	for k := range columns {
		column := chunked.Column(k)
		if column.Len() == 0 {
			columns[k] = array.MakeArrayOfNull(allocator, column.DataType(), 0)
		} else if columns[k], err = array.Concatenate(column.Data().Chunks(), allocator); err != nil {
			return Table{}, fmt.Errorf("table %s: %w", name, err)
		}
	}
	return Table{name, array.NewRecord(chunked.Schema(), columns, chunked.NumRows())}, nil
}
