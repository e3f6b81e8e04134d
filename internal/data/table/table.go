// Package table turns slices of tagged structs into Arrow tables and back, and stores them as Parquet.
//
// A field's tag is `col:"name"`, or `col:"name,null"` where its zero value means null, and may add
// `unit:"…"`. Floats are always nullable: NaN and the infinities are null, and null is read as NaN.
package table

import (
	"fmt"
	"math"
	"reflect"
	"strings"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/arrow/memory"
)

// Table is a named Arrow record. Its memory is the garbage collector's, so it is never released.
type Table struct {
	Name string
	arrow.Record
}

// Row is a struct that describes the rows of one table.
type Row interface{ TableName() string }

// Source gives the table of a name, or one with a nil Record if there is none.
type Source func(name string) (Table, error)

// Of makes a source of tables.
func Of(tables ...Table) Source {
	return func(name string) (Table, error) {
		for _, t := range tables {
			if t.Name == name {
				return t, nil
			}
		}
		return Table{}, nil
	}
}

const unitKey = "unit"

var arrowTypes = map[reflect.Kind]arrow.DataType{
	reflect.Int: arrow.PrimitiveTypes.Int32, reflect.Float64: arrow.PrimitiveTypes.Float64,
	reflect.String: arrow.BinaryTypes.String, reflect.Bool: arrow.FixedWidthTypes.Boolean,
}

// fieldsOf returns the columns, and where each lies in the struct. An embedded struct's fields are columns too.
func fieldsOf(row reflect.Type) (fields []arrow.Field, places [][]int) {
	for _, f := range reflect.VisibleFields(row) {
		if f.Anonymous {
			continue
		}
		name, nullable := strings.CutSuffix(f.Tag.Get("col"), ",null")
		field := arrow.Field{Name: name, Type: arrowTypes[f.Type.Kind()], Nullable: nullable || f.Type.Kind() == reflect.Float64}
		if unit := f.Tag.Get(unitKey); unit != "" {
			field.Metadata = arrow.MetadataFrom(map[string]string{unitKey: unit})
		}
		fields, places = append(fields, field), append(places, f.Index)
	}
	return fields, places
}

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
	record *array.RecordBuilder
	fields []arrow.Field
	places [][]int
}

// NewBuilder makes room for about count rows.
func NewBuilder[T Row](count int) Builder[T] {
	fields, places := fieldsOf(reflect.TypeFor[T]())
	record := array.NewRecordBuilder(memory.NewGoAllocator(), arrow.NewSchema(fields, nil))
	for _, column := range record.Fields() {
		column.Resize(count) // Reserve would round up to a power of two
	}
	return Builder[T]{record, fields, places}
}

// Append copies the rows.
func (b Builder[T]) Append(rows []T) {
	for i := range rows {
		value := reflect.ValueOf(&rows[i]).Elem()
		for k, column := range b.record.Fields() {
			appendValue(column, value.FieldByIndex(b.places[k]), b.fields[k].Nullable)
		}
	}
}

// Table ends the building.
func (b Builder[T]) Table() Table {
	var row T
	return Table{row.TableName(), b.record.NewRecord()}
}

func appendValue(column array.Builder, value reflect.Value, nullable bool) {
	if floats, ok := column.(*array.Float64Builder); ok {
		if x := value.Float(); math.IsNaN(x) || math.IsInf(x, 0) {
			floats.AppendNull()
		} else {
			floats.Append(x)
		}
		return
	}
	if nullable && value.IsZero() {
		column.AppendNull()
		return
	}
	switch column := column.(type) {
	case *array.Int32Builder:
		column.Append(int32(value.Int()))
	case *array.StringBuilder:
		column.Append(value.String())
	case *array.BooleanBuilder:
		column.Append(value.Bool())
	}
}

// Load reads a table's rows from a source. There are none if the source lacks the table.
func Load[T Row](source Source) (rows []T, err error) {
	err = Scan(source, func(row *T) { rows = append(rows, *row) })
	return rows, err
}

// Scan visits a table's rows without holding them. A column that the table lacks, as an older release's may, is read as null.
func Scan[T Row](source Source, visit func(*T)) error {
	var row, empty T
	t, err := source(row.TableName())
	if err != nil || t.Record == nil {
		return err
	}
	fields, places := fieldsOf(reflect.TypeFor[T]())
	columns, targets := make([]arrow.Array, len(fields)), make([]reflect.Value, len(fields))
	for k, field := range fields {
		if columns[k], targets[k] = t.Named(field.Name), reflect.ValueOf(&row).Elem().FieldByIndex(places[k]); columns[k] == nil {
			columns[k] = array.MakeArrayOfNull(memory.NewGoAllocator(), field.Type, int(t.NumRows()))
		}
		if !arrow.TypeEqual(columns[k].DataType(), field.Type) {
			return fmt.Errorf("table %s: column %s holds %s, not %s", t.Name, field.Name, columns[k].DataType(), field.Type)
		}
	}
	for i := range int(t.NumRows()) {
		row = empty
		for k, column := range columns {
			setValue(targets[k], column, i)
		}
		visit(&row)
	}
	return nil
}

func setValue(dst reflect.Value, column arrow.Array, i int) {
	if column.IsNull(i) {
		if dst.CanFloat() {
			dst.SetFloat(math.NaN())
		}
		return
	}
	switch column := column.(type) {
	case *array.Float64:
		dst.SetFloat(column.Value(i))
	case *array.Int32:
		dst.SetInt(int64(column.Value(i)))
	case *array.String:
		dst.SetString(column.Value(i))
	case *array.Boolean:
		dst.SetBool(column.Value(i))
	}
}

// Named returns the column of that name, or nil.
func (t Table) Named(name string) arrow.Array {
	if found := t.Schema().FieldIndices(name); len(found) > 0 {
		return t.Column(found[0])
	}
	return nil
}

// Marked returns the table with one more column, true in every row.
func (t Table) Marked(mark string) Table {
	builder := array.NewBooleanBuilder(memory.NewGoAllocator())
	for range t.NumRows() {
		builder.Append(true)
	}
	metadata := arrow.MetadataFrom(map[string]string{mark: "true"})
	schema := arrow.NewSchema(append(t.Schema().Fields(), arrow.Field{Name: mark, Type: arrow.FixedWidthTypes.Boolean}), &metadata)
	columns := append(append([]arrow.Array{}, t.Columns()...), builder.NewArray())
	return Table{t.Name, array.NewRecord(schema, columns, t.NumRows())}
}
