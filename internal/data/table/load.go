package table

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/arrow/memory"
)

// Load reads a table's rows from a source. There are none if the source lacks the table.
func Load[T Row](source Source) ([]T, error) {
	var row T
	t, err := source(row.TableName())
	if err != nil || t.Record == nil {
		return nil, err
	}
	rows := slices.Grow([]T(nil), int(t.NumRows()))
	err = Scan(func(string) (Table, error) { return t, nil }, func(row *T) {
		rows = append(rows, *row)
	})
	return rows, err
}

// Scan visits a table's rows without holding them: each is written over the one before.
// A column that the table lacks, as an older release's may, is read as null.
func Scan[T Row](source Source, visit func(*T)) error {
	var row T
	t, err := source(row.TableName())
	if err != nil || t.Record == nil {
		return err
	}
	return t.eachPart(func(part Table) error { return scanPart(part, visit) })
}

func scanPart[T Row](t Table, visit func(*T)) error {
	var row, empty T
	var err error
	columns := columnsOf(reflect.TypeFor[T]())
	arrays := make([]arrow.Array, len(columns))
	fields := make([]reflect.Value, len(columns)) // of row
	for k, c := range columns {
		arrays[k], err = t.valuesOf(c)
		if err != nil {
			return err
		}
		fields[k] = reflect.ValueOf(&row).Elem().FieldByIndex(c.index)
	}

	for i := range int(t.NumRows()) {
		row = empty
		for k, values := range arrays {
			setValue(fields[k], &columns[k], values, i)
		}
		visit(&row)
	}
	return nil
}

// valuesOf returns the table's values of a column, all null if it has no such column.
func (t Table) valuesOf(c column) (arrow.Array, error) {
	values := t.Named(c.Name)
	if values == nil {
		return array.MakeArrayOfNull(memory.NewGoAllocator(), c.Type, int(t.NumRows())), nil
	}
	if !arrow.TypeEqual(values.DataType(), c.Type) {
		return nil, fmt.Errorf("table %s: column %s holds %s, not %s", t.Name, c.Name, values.DataType(), c.Type)
	}
	return values, nil
}

// setValue copies values[i] into a field that holds its zero value.
func setValue(field reflect.Value, c *column, values arrow.Array, i int) {
	if values.IsNull(i) {
		c.setNull(field)
		return
	}
	switch values := values.(type) {
	case *array.Float64:
		field.SetFloat(values.Value(i))
	case *array.Int32:
		field.SetInt(int64(values.Value(i)))
	case *array.String:
		field.SetString(values.Value(i))
	case *array.Boolean:
		field.SetBool(values.Value(i))
	}
}
