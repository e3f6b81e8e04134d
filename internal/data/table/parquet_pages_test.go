package table

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/file"
	"github.com/apache/arrow/go/v17/parquet/schema"

	"tradeurn/internal/testkit"
)

type pagedRow struct {
	Number int    `col:"number"`
	Count  int    `col:"count,null"`
	Name   string `col:"name"`
	Note   string `col:"note,null"`
	Flag   bool   `col:"flag"`
	Maybe  bool   `col:"maybe,null"`
}

func (pagedRow) TableName() string { return "paged" }

func TestEveryCellAndBoundSurvivesSeveralPages(t *testing.T) {
	rows := make([]pagedRow, 2*pageRows+11)
	for i := range rows {
		rows[i] = pagedRow{Number: (i+pageRows+7)%len(rows) - 3, Name: strconv.Itoa(i), Flag: i%7 == 3}
		if i >= pageRows && i%3 != 0 { // the first page has only nulls
			rows[i].Count, rows[i].Note, rows[i].Maybe = i, rows[i].Name, true
		}
	}
	written := From(rows)
	flags := array.NewData(arrow.FixedWidthTypes.Boolean, len(rows), // nullable, and both true and false
		append(written.Column(5).Data().Buffers()[:1:1], written.Column(4).Data().Buffers()[1]), nil, -1, 0)
	columns := slices.Clone(written.Columns())
	columns[5] = array.NewBooleanData(flags)
	written.Record = array.NewRecord(written.Schema(), columns, written.NumRows())

	data, err := written.Parquet()
	testkit.OK(t, err)
	read, err := FromParquet(t.Context(), "paged", data)
	testkit.OK(t, err)
	for k, want := range columns {
		if !array.Equal(read.Column(k), want) {
			t.Errorf("the column %s came back changed", written.ColumnName(k))
		}
	}

	reader, err := file.NewParquetReader(bytes.NewReader(data))
	testkit.OK(t, err)
	stats := reader.MetaData().RowGroups[0].Columns
	got := fmt.Sprintf("%x %x %s %s %x %x",
		stats[0].MetaData.Statistics.MinValue, stats[0].MetaData.Statistics.MaxValue,
		stats[2].MetaData.Statistics.MinValue, stats[2].MetaData.Statistics.MaxValue,
		stats[4].MetaData.Statistics.MinValue, stats[4].MetaData.Statistics.MaxValue)
	if want := "fdffffff 07000100 0 9999 00 01"; got != want { // -3 and 65543, from the lowest byte
		t.Errorf("the bounds are %s, not %s", got, want)
	}
}

func TestAColumnOfAnotherProgramIsNotMisread(t *testing.T) {
	date, err := schema.NewPrimitiveNodeLogical(
		"day", parquet.Repetitions.Required, schema.DateLogicalType{}, parquet.Types.Int32, -1, -1)
	testkit.OK(t, err)
	root, err := schema.NewGroupNode("schema", parquet.Repetitions.Required, schema.FieldList{date}, -1)
	testkit.OK(t, err)
	var data bytes.Buffer
	testkit.OK(t, file.NewParquetWriter(&data, root).Close())

	_, err = FromParquet(t.Context(), "days", data.Bytes())
	testkit.Contains(t, fmt.Sprint(err), "column day holds no int32")
}

func TestASharedTableDerivesOnceForEachKey(t *testing.T) {
	calls := 0
	count := func() int {
		calls++
		return calls
	}
	plain := From([]pagedRow{})
	shared := plain.Shared()
	got := fmt.Sprint(Derived(shared, "a", count), Derived(shared, "b", count), Derived(shared, "a", count),
		Derived(plain, "a", count), Derived(plain.Shared(), "a", count))
	if got != "1 2 1 3 4" {
		t.Errorf("got %s", got)
	}
}
