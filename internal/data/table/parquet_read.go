package table

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/arrow/memory"
	"github.com/apache/arrow/go/v17/parquet/file"
	"github.com/apache/arrow/go/v17/parquet/pqarrow"
)

// FromParquet decodes what Parquet encoded.
func FromParquet(ctx context.Context, name string, data []byte) (Table, error) {
	allocator := memory.NewGoAllocator()
	properties := pqarrow.ArrowReadProperties{BatchSize: rowGroupRows}
	chunked, err := pqarrow.ReadTable(ctx, bytes.NewReader(data), nil, properties, allocator)
	if err != nil {
		return Table{}, fmt.Errorf("table %s: %w", name, err)
	}
	columns := make([]arrow.Array, chunked.NumCols())
	for k := range columns {
		columns[k], err = joinChunks(chunked.Column(k), allocator)
		if err != nil {
			return Table{}, fmt.Errorf("table %s: %w", name, err)
		}
	}
	units, err := unitsInFooter(data)
	if err != nil {
		return Table{}, fmt.Errorf("table %s: %w", name, err)
	}
	decoded := Table{Name: name, Record: array.NewRecord(chunked.Schema(), columns, chunked.NumRows())}
	return decoded.withUnits(units), nil
}

// unitsInFooter returns the columns' units by their names. Another program's file has none.
func unitsInFooter(data []byte) (map[string]string, error) {
	reader, err := file.NewParquetReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	stored := reader.MetaData().KeyValueMetadata().FindValue(unitsEntry)
	if stored == nil {
		return nil, nil
	}
	var units map[string]string
	err = json.Unmarshal([]byte(*stored), &units)
	return units, err
}

func joinChunks(chunks *arrow.Column, allocator memory.Allocator) (arrow.Array, error) {
	if chunks.Len() == 0 { // Concatenate refuses an empty list
		return array.MakeArrayOfNull(allocator, chunks.DataType(), 0), nil
	}
	return array.Concatenate(chunks.Data().Chunks(), allocator)
}
