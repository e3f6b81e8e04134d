// Package table turns slices of tagged structs into Arrow tables and back, and stores them as Parquet.
//
// A field's tag is `col:"name"`, or `col:"name,null"` where its zero value means null, and may add
// `unit:"…"`. Floats are always nullable: NaN and the infinities are null, and null is read as NaN.
// A count that may be 0 or unknown is an int tagged `col:"name,count"`: below 0 it is null, which is read as [Unknown].
package table

import (
	"slices"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/arrow/memory"
)

// Unknown is the value of a count that is null.
const Unknown = -1

// Table is a named Arrow record. Its memory is the garbage collector's, so it is never released.
type Table struct {
	Name string // of its file, without .parquet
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

// Named returns the column of that name, or nil.
func (t Table) Named(name string) arrow.Array {
	found := t.Schema().FieldIndices(name)
	if len(found) == 0 {
		return nil
	}
	return t.Column(found[0])
}

// Marked returns the table with one more column, true in every row, and an entry of the same name for its footer.
func (t Table) Marked(mark string) Table {
	marks := array.NewBooleanBuilder(memory.NewGoAllocator())
	for range t.NumRows() {
		marks.Append(true)
	}
	columns := append(slices.Clone(t.Columns()), marks.NewArray())
	fields := append(t.Schema().Fields(), arrow.Field{Name: mark, Type: arrow.FixedWidthTypes.Boolean})
	metadata := arrow.MetadataFrom(map[string]string{mark: "true"})
	return Table{Name: t.Name, Record: array.NewRecord(arrow.NewSchema(fields, &metadata), columns, t.NumRows())}
}
