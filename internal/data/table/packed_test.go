package table

import (
	"bytes"
	"slices"
	"testing"

	"tradeurn/internal/testkit"
)

func TestAPackedTableIsTheSameTable(t *testing.T) {
	rows := make([]sampleRow, rowGroupRows+5)
	for i := range rows {
		rows[i] = sampleRow{Year: i, Horizon: i % 2, Name: "n", Value: float64(i)}
	}
	want, err := From(rows).ReplacingInUnits("furlongs", "miles").Parquet()
	testkit.OK(t, err)

	defer func(usual int) { packedCells = usual }(packedCells)
	packedCells = 100
	built := From(rows[:7], rows[7:]).ReplacingInUnits("furlongs", "miles").Shared()
	read, err := FromOwnParquet(t.Context(), "sample", want)
	testkit.OK(t, err)

	for name, packed := range map[string]Table{"built": built, "read": read} {
		got, err := Load[sampleRow](Of(packed))
		testkit.OK(t, err)
		if !packed.IsPacked() || !slices.Equal(got, rows) || packed.Unit("value") != "miles" {
			t.Errorf("%s has %d rows, in %s", name, len(got), packed.Unit("value"))
		}
		data, err := packed.Parquet()
		testkit.OK(t, err)
		if !bytes.Equal(data, want) || packed.Named("year").ValueStr(rowGroupRows) != "131072" {
			t.Errorf("%s has other bytes or columns", name)
		}
	}
}
