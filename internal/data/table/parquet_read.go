package table

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/arrow/memory"
	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/file"
	"github.com/apache/arrow/go/v17/parquet/schema"
)

// batchRows is how many values are decoded at a time: few enough to stay in the processor's cache.
const batchRows = 1 << 12

// storedTypes gives the Arrow type of each of Parquet's that a table can hold.
var storedTypes = map[parquet.Type]arrow.DataType{
	parquet.Types.Int32:     arrow.PrimitiveTypes.Int32,
	parquet.Types.Double:    arrow.PrimitiveTypes.Float64,
	parquet.Types.Boolean:   arrow.FixedWidthTypes.Boolean,
	parquet.Types.ByteArray: arrow.BinaryTypes.String,
}

// FromParquet decodes what Parquet encoded.
//
// It uses Arrow's column readers, and not the package pqarrow, which would link gRPC into the program.
func FromParquet(ctx context.Context, name string, data []byte) (Table, error) {
	decoded, err := decode(ctx, data)
	if err != nil {
		return Table{}, fmt.Errorf("table %s: %w", name, err)
	}
	decoded.Name = name
	return decoded, nil
}

func decode(ctx context.Context, data []byte) (Table, error) {
	reader, err := file.NewParquetReader(bytes.NewReader(data))
	if err != nil {
		return Table{}, err
	}
	return readGroups(ctx, reader, 0, reader.NumRowGroups())
}

// readGroups decodes the row groups from one up to another.
func readGroups(ctx context.Context, reader *file.Reader, from, to int) (decoded Table, err error) {
	defer func() { // Arrow's readers panic at some kinds of damage
		if cause := recover(); cause != nil {
			err = fmt.Errorf("it is damaged: %v", cause)
		}
	}()
	var groups []*file.RowGroupReader
	var rows int64
	for group := from; group < to; group++ {
		groups = append(groups, reader.RowGroup(group))
		rows += reader.RowGroup(group).NumRows()
	}
	stored := reader.MetaData().Schema
	fields := make([]arrow.Field, stored.NumColumns())
	columns := make([]arrow.Array, len(fields))
	for k := range fields {
		fields[k], err = fieldOf(stored.Column(k))
		if err != nil {
			return Table{}, err
		}
		values := array.NewBuilder(memory.NewGoAllocator(), fields[k].Type)
		values.Resize(int(rows)) // growing would round up to a power of two
		columns[k], err = readColumn(ctx, groups, k, values)
		if err != nil {
			return Table{}, fmt.Errorf("column %s: %w", fields[k].Name, err)
		}
	}
	units, err := unitsInFooter(reader)
	if err != nil {
		return Table{}, err
	}
	decoded = Table{Record: array.NewRecord(arrow.NewSchema(fields, nil), columns, rows)}
	return decoded.withUnits(units), nil
}

// fieldOf refuses a column that would be misread as one of a table's four types, such as a date or a list.
func fieldOf(stored *schema.Column) (arrow.Field, error) {
	meaning := stored.LogicalType()
	isPlain := meaning.IsNone() || meaning.Equals(schema.StringLogicalType{}) ||
		meaning.Equals(schema.NewIntLogicalType(32, true))
	isFlat := len(stored.ColumnPath()) == 1 && stored.MaxRepetitionLevel() == 0
	held := storedTypes[stored.PhysicalType()]
	if held == nil || !isPlain || !isFlat {
		return arrow.Field{}, fmt.Errorf("column %s holds no int32, float64, utf8 or bool, so tradeurn did not "+
			"write it; read the file with the program that did", stored.Path())
	}
	return arrow.Field{Name: stored.Name(), Type: held, Nullable: stored.MaxDefinitionLevel() == present}, nil
}

// readColumn joins a column's chunks, one from each row group.
func readColumn(ctx context.Context, groups []*file.RowGroupReader, k int, values array.Builder) (arrow.Array, error) {
	for _, group := range groups {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		chunk, err := group.Column(k)
		if err != nil {
			return nil, err
		}
		before := values.Len()
		if err := appendChunk(values, chunk); err != nil {
			return nil, err
		}
		if int64(values.Len()-before) != group.NumRows() {
			return nil, errors.New("it is damaged: its length is not the table's")
		}
	}
	return values.NewArray(), nil
}

func appendChunk(values array.Builder, chunk file.ColumnChunkReader) error {
	switch chunk := chunk.(type) {
	case *file.Int32ColumnChunkReader:
		return appendBatches(values, chunk, values.(*array.Int32Builder).Append)
	case *file.Float64ColumnChunkReader:
		return appendBatches(values, chunk, values.(*array.Float64Builder).Append)
	case *file.BooleanColumnChunkReader:
		return appendBatches(values, chunk, values.(*array.BooleanBuilder).Append)
	}
	texts := values.(*array.StringBuilder).BinaryBuilder
	return appendBatches(values, chunk.(*file.ByteArrayColumnChunkReader), func(text parquet.ByteArray) {
		texts.Append(text)
	})
}

// batchReader reads a chunk whose values are of type T.
type batchReader[T any] interface {
	file.ColumnChunkReader
	ReadBatch(size int64, values []T, definitions, repetitions []int16) (rows int64, count int, err error)
}

// appendBatches adds a chunk's values, which come without their nulls: the definition levels say where those go.
func appendBatches[T any](values array.Builder, chunk batchReader[T], add func(T)) error {
	batch := make([]T, batchRows)
	levels := make([]int16, batchRows)
	defined := chunk.Descriptor().MaxDefinitionLevel()
	for chunk.HasNext() {
		rows, _, err := chunk.ReadBatch(batchRows, batch, levels, nil)
		if err != nil {
			return err
		}
		if rows == 0 {
			break
		}
		next := 0
		for _, level := range levels[:rows] {
			if level < defined {
				values.AppendNull()
				continue
			}
			add(batch[next])
			next++
		}
	}
	return chunk.Err()
}

// unitsInFooter returns the columns' units by their names. Another program's file has none.
func unitsInFooter(reader *file.Reader) (map[string]string, error) {
	stored := reader.MetaData().KeyValueMetadata().FindValue(unitsEntry)
	if stored == nil {
		return nil, nil
	}
	var units map[string]string
	err := json.Unmarshal([]byte(*stored), &units)
	return units, err
}
