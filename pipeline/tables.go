package pipeline

import "tradeurn/internal/data/table"

// Table is a named Arrow record. A stage's tables are published as tables/<Name>.parquet.
// Its columns are of the Arrow types int32, float64, utf8 and bool.
type Table = table.Table

// Tables gives the table of a name, or one with a nil Record if there is none.
type Tables = table.Source

// Row is a struct that describes the rows of one table, whose name its method TableName gives.
//
// Each field is an exported int, float64, string or bool, tagged `col:"name"`, or `col:"name,null"` where its zero
// value stands for null. A name is made of lower-case letters, digits and underscores. A tag `unit:"…"` goes into the
// Parquet footer; in it, {flows.value} stands for the unit of that column of a table that the stage reads.
// An int is stored in 32 bits. NaN is stored as null, and null is read as NaN.
type Row = table.Row

// NewTable makes a table of rows. It fails if T is not such a struct as [Row] describes, or an int is too large.
func NewTable[T Row](rows []T) (Table, error) {
	if err := table.Check(rows); err != nil {
		return Table{}, err
	}
	return table.From(rows), nil
}

// ReadRows returns the rows of the table that T names. T may have only some of the table's columns.
// It fails if there is no such table, or T has a column that the table lacks or holds in another type.
func ReadRows[T Row](tables Tables) ([]T, error) {
	if err := table.CheckSource[T](tables); err != nil {
		return nil, err
	}
	return table.Load[T](tables)
}
