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
	packer  *packer // nil unless the table is large
}

// NewBuilder makes room for about count rows.
func NewBuilder[T Row](count int) Builder[T] {
	columns := columnsOf(reflect.TypeFor[T]())
	fields := make([]arrow.Field, len(columns))
	for k, c := range columns {
		fields[k] = c.Field
	}
	record := array.NewRecordBuilder(memory.NewGoAllocator(), arrow.NewSchema(fields, nil))
	b := Builder[T]{record: record, columns: columns}
	if count*len(columns) >= packedCells {
		empty := b.Table()
		if empty.checkRecord() == nil { // otherwise Parquet says why it cannot be written
			b.packer = newPacker(empty)
			count = rowGroupRows
		}
	}
	b.makeRoom(count)
	return b
}

func (b Builder[T]) makeRoom(rows int) {
	for _, values := range b.record.Fields() {
		values.Resize(rows) // Reserve would round up to a power of two
	}
}

// Append copies the rows.
func (b Builder[T]) Append(rows []T) {
	var row T
	appenders := make([]func(), len(b.columns))
	for k, values := range b.record.Fields() {
		c := &b.columns[k]
		appenders[k] = appender(values, reflect.ValueOf(&row).Elem().FieldByIndex(c.index), c)
	}
	for _, row = range rows {
		for _, appendField := range appenders {
			appendField()
		}
		if b.packer != nil && b.record.Field(0).Len() == rowGroupRows {
			b.packer.add(b.record.NewRecord())
			b.makeRoom(rowGroupRows)
		}
	}
}

// Table ends the building.
func (b Builder[T]) Table() Table {
	var row T
	if b.packer != nil {
		b.packer.add(b.record.NewRecord())
		return Table{Name: row.TableName(), Record: b.packer.record()}
	}
	return Table{Name: row.TableName(), Record: b.record.NewRecord()}
}

// appender returns a function that appends whatever the field then holds. So reflection is used once for a column,
// and not for each cell.
func appender(values array.Builder, field reflect.Value, c *column) func() {
	switch values := values.(type) {
	case *array.Float64Builder:
		x := addressOf[float64](field)
		return func() { appendOrNull(values, *x, math.IsNaN(*x) || math.IsInf(*x, 0)) }
	case *array.Int32Builder:
		n := addressOf[int](field)
		if c.isCount {
			return func() { appendOrNull(values, int32(*n), *n < 0) }
		}
		return func() { appendOrNull(values, int32(*n), c.Nullable && *n == 0) }
	case *array.StringBuilder:
		text := addressOf[string](field)
		return func() { appendOrNull(values, *text, c.Nullable && *text == "") }
	}
	flags := values.(*array.BooleanBuilder)
	flag := addressOf[bool](field)
	return func() { appendOrNull(flags, *flag, c.Nullable && !*flag) }
}

// addressOf points to a field whose type is V, or is defined as V.
func addressOf[V any](field reflect.Value) *V {
	return field.Addr().Convert(reflect.TypeFor[*V]()).Interface().(*V)
}

// columnBuilder is Arrow's builder of a column of V.
type columnBuilder[V any] interface {
	Append(V)
	AppendNull()
}

func appendOrNull[V any](values columnBuilder[V], value V, isNull bool) {
	if isNull {
		values.AppendNull()
		return
	}
	values.Append(value)
}
