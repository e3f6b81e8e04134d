package table

import (
	"math"
	"reflect"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/arrow/memory"
)

// From builds a table from one or more lists of rows.
func From[T Row](lists ...[]T) Table {
	count := 0
	for _, rows := range lists {
		count += len(rows)
	}
	builder := NewBuilder[T](count)
	for _, rows := range lists {
		builder.Append(rows)
	}
	return builder.Table()
}

// Builder makes a table whose rows need not all be held at once.
type Builder[T Row] struct {
	record  *array.RecordBuilder
	columns []column
}

// NewBuilder makes room for about count rows.
func NewBuilder[T Row](count int) Builder[T] {
	columns := columnsOf(reflect.TypeFor[T]())
	fields := make([]arrow.Field, len(columns))
	for k, c := range columns {
		fields[k] = c.Field
	}
	record := array.NewRecordBuilder(memory.NewGoAllocator(), arrow.NewSchema(fields, nil))
	for _, values := range record.Fields() {
		values.Resize(count) // Reserve would round up to a power of two
	}
	return Builder[T]{record: record, columns: columns}
}

// Append copies the rows.
func (b Builder[T]) Append(rows []T) {
	for i := range rows {
		row := reflect.ValueOf(&rows[i]).Elem()
		for k, values := range b.record.Fields() {
			c := &b.columns[k]
			appendValue(values, row.FieldByIndex(c.index), c)
		}
	}
}

// Table ends the building.
func (b Builder[T]) Table() Table {
	var row T
	return Table{Name: row.TableName(), Record: b.record.NewRecord()}
}

func appendValue(values array.Builder, value reflect.Value, c *column) {
	if floats, isFloat := values.(*array.Float64Builder); isFloat {
		appendFloat(floats, value.Float())
		return
	}
	if c.isNull(value) {
		values.AppendNull()
		return
	}
	switch values := values.(type) {
	case *array.Int32Builder:
		values.Append(int32(value.Int()))
	case *array.StringBuilder:
		values.Append(value.String())
	case *array.BooleanBuilder:
		values.Append(value.Bool())
	}
}

func appendFloat(values *array.Float64Builder, x float64) {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		values.AppendNull()
		return
	}
	values.Append(x)
}
