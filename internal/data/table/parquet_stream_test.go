package table

import (
	"bytes"
	"slices"
	"testing"

	"tradeurn/internal/testkit"
)

type streamedRow struct {
	Number int `col:"number"`
}

func (streamedRow) TableName() string { return "streamed" }

func TestAStreamGivesTheBytesOfTheWholeTable(t *testing.T) {
	for count, piece := range map[int]int{0: 1, 5: 2, rowGroupRows: 1000, 2*rowGroupRows + 1: 3 * rowGroupRows} {
		rows := make([]streamedRow, count)
		for i := range rows {
			rows[i].Number = i
		}
		want, err := From(rows).Parquet()
		testkit.OK(t, err)

		var got bytes.Buffer
		stream, err := NewStream[streamedRow](&got, From[streamedRow]())
		testkit.OK(t, err)
		for some := range slices.Chunk(rows, piece) {
			testkit.OK(t, stream.Append(some))
		}
		testkit.OK(t, stream.Finish())
		if !bytes.Equal(got.Bytes(), want) {
			t.Errorf("%d rows in pieces of %d differ", count, piece)
		}
	}
}
