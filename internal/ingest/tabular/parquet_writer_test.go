package tabular

import (
	"encoding/binary"
	"strings"
	"testing"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/file"
	"github.com/apache/arrow/go/v17/parquet/schema"

	"tradeurn/internal/testkit"
)

// parquetOf writes through Arrow's column writers. Its package pqarrow would bring gRPC into go.mod.
func parquetOf(t *testing.T, record arrow.Record, options ...parquet.WriterProperty) string {
	t.Helper()
	var nodes schema.FieldList
	for _, field := range record.Schema().Fields() {
		nodes = append(nodes, nodeOf(t, field))
	}
	root, err := schema.NewGroupNode("schema", parquet.Repetitions.Required, nodes, -1)
	testkit.OK(t, err)

	var content strings.Builder
	properties := parquet.NewWriterProperties(options...)
	w := file.NewParquetWriter(&content, root, file.WithWriterProps(properties))
	for from := int64(0); from == 0 || from < record.NumRows(); from += properties.MaxRowGroupLength() {
		group := w.AppendRowGroup()
		to := min(from+properties.MaxRowGroupLength(), record.NumRows())
		for _, values := range record.NewSlice(from, to).Columns() {
			chunk, err := group.NextColumn()
			testkit.OK(t, err)
			testkit.OK(t, writeChunk(chunk, values))
		}
		testkit.OK(t, group.Close())
	}
	testkit.OK(t, w.Close())
	return content.String()
}

func nodeOf(t *testing.T, field arrow.Field) schema.Node {
	var meaning schema.LogicalType = schema.NoLogicalType{}
	stored, length := parquet.Types.ByteArray, -1
	switch held := field.Type.(type) {
	case *arrow.Int32Type:
		stored = parquet.Types.Int32
	case *arrow.Int64Type:
		stored = parquet.Types.Int64
	case *arrow.Float64Type:
		stored = parquet.Types.Double
	case *arrow.StringType, *arrow.DictionaryType:
		meaning = schema.StringLogicalType{}
	case *arrow.Decimal128Type:
		stored, length = parquet.Types.FixedLenByteArray, arrow.Decimal128SizeBytes
		meaning = schema.NewDecimalLogicalType(held.Precision, held.Scale)
	}
	repetition := parquet.Repetitions.Required
	if field.Nullable {
		repetition = parquet.Repetitions.Optional
	}
	node, err := schema.NewPrimitiveNodeLogical(field.Name, repetition, meaning, stored, length, -1)
	testkit.OK(t, err)
	return node
}

func writeChunk(chunk file.ColumnChunkWriter, values arrow.Array) error {
	switch chunk := chunk.(type) {
	case *file.Int32ColumnChunkWriter:
		return writeValues(chunk.WriteBatch, values, values.(*array.Int32).Value)
	case *file.Int64ColumnChunkWriter:
		return writeValues(chunk.WriteBatch, values, values.(*array.Int64).Value)
	case *file.Float64ColumnChunkWriter:
		return writeValues(chunk.WriteBatch, values, values.(*array.Float64).Value)
	case *file.FixedLenByteArrayColumnChunkWriter:
		return writeValues(chunk.WriteBatch, values, func(i int) parquet.FixedLenByteArray {
			number := values.(*array.Decimal128).Value(i)
			high := binary.BigEndian.AppendUint64(nil, uint64(number.HighBits()))
			return binary.BigEndian.AppendUint64(high, number.LowBits())
		})
	}
	return writeValues(chunk.(*file.ByteArrayColumnChunkWriter).WriteBatch, values, func(i int) parquet.ByteArray {
		if raw, isRaw := values.(*array.Binary); isRaw {
			return raw.Value(i)
		}
		return []byte(values.ValueStr(i))
	})
}

func writeValues[T any](write func([]T, []int16, []int16) (int64, error), values arrow.Array, at func(int) T) error {
	var present []T
	levels := make([]int16, values.Len())
	for i := range levels {
		if values.IsValid(i) {
			levels[i] = 1
			present = append(present, at(i))
		}
	}
	_, err := write(present, levels, nil)
	return err
}
