package pipeline

import "tradeurn/internal/data/table"

// Table is a named Arrow record. A stage's tables are published as tables/<Name>.parquet.
type Table = table.Table

// Tables gives the table of a name, or one with a nil Record if there is none.
type Tables = table.Source

// Row is a struct that describes the rows of one table, whose name its method TableName gives.
//
// Each field is an int, a float64, a string or a bool, tagged `col:"name"`, or `col:"name,null"` where its zero value
// stands for null. A tag `unit:"…"` goes into the Parquet footer. NaN is stored as null, and null is read as NaN.
type Row = table.Row

// NewTable makes a table of rows. It panics if T is not such a struct as [Row] describes;
// within [Run], that fails the stage.
func NewTable[T Row](rows []T) Table {
	return table.From(rows)
}

// ReadRows returns the rows of the table that T names, or none if there is no such table.
// T may have only some of the table's columns. A column that the table lacks is read as null.
func ReadRows[T Row](tables Tables) ([]T, error) {
	return table.Load[T](tables)
}
