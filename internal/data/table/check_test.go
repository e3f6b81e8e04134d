package table

import (
	"fmt"
	"math"
	"testing"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/arrow/memory"

	"tradeurn/internal/testkit"
)

// rowOf is a row with one column of any type.
type rowOf[T any] struct {
	Value T `col:"value"`
}

func (rowOf[T]) TableName() string { return "sample" }

type untaggedRow struct{ Year int }

func (untaggedRow) TableName() string { return "sample" }

func TestRowsThatCannotBeStoredAreRefused(t *testing.T) {
	testkit.OK(t, Check([]rowOf[int]{{math.MinInt32}, {math.MaxInt32}}))
	for want, err := range map[string]error{
		"row 2: value is 2147483648":  Check([]rowOf[int]{{1}, {math.MaxInt32 + 1}}),
		"row 1: value is -2147483649": Check([]rowOf[int]{{math.MinInt32 - 1}}),
		"field Value of":              Check([]rowOf[int64]{}),
		"field Year of":               Check([]untaggedRow{}),
		"use a struct":                Check([]*sampleRow{}),
	} {
		testkit.Contains(t, fmt.Sprint(err), want)
	}
}

func TestWhatASourceLacksIsNamed(t *testing.T) {
	older := Of(From([]olderRow{{1999}}))
	testkit.OK(t, CheckSource[olderRow](older))
	for want, err := range map[string]error{
		"table sample has no column horizon": CheckSource[sampleRow](older),
		"there is no table sample":           CheckSource[sampleRow](Of()),
		"there are no tables":                CheckSource[sampleRow](nil),
		"field Year of":                      CheckSource[untaggedRow](older),
	} {
		testkit.Contains(t, fmt.Sprint(err), want)
	}
}

func TestAColumnOfAnotherTypeIsRefused(t *testing.T) {
	_, err := Load[rowOf[string]](Of(From([]sampleRow{{}})))
	testkit.Contains(t, fmt.Sprint(err), "column value holds float64, not utf8")
}

// nulls makes a table of one row of nulls.
func nulls(fields ...arrow.Field) Table {
	var columns []arrow.Array
	for _, field := range fields {
		columns = append(columns, array.MakeArrayOfNull(memory.NewGoAllocator(), field.Type, 1))
	}
	return Table{Name: "nulls", Record: array.NewRecord(arrow.NewSchema(fields, nil), columns, 1)}
}

func TestRecordsThatParquetCannotHoldAreRefused(t *testing.T) {
	year := arrow.Field{Name: "year", Type: arrow.PrimitiveTypes.Int32, Nullable: true}
	_, err := nulls(year).Parquet()
	testkit.OK(t, err)
	for want, refused := range map[string]Table{
		"no name":                    {Record: nulls(year).Record},
		"no columns":                 {Name: "empty"},
		`a column is named "a,b"`:    nulls(arrow.Field{Name: "a,b", Type: year.Type}),
		"two columns are named year": nulls(year, year),
		"column big holds int64":     nulls(arrow.Field{Name: "big", Type: arrow.PrimitiveTypes.Int64}),
		"column year holds nulls":    nulls(arrow.Field{Name: "year", Type: year.Type}),
	} {
		_, err := refused.Parquet()
		testkit.Contains(t, fmt.Sprint(err), want)
	}
}
