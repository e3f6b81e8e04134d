package table

import (
	"bytes"
	"fmt"
	"math"
	"testing"

	"github.com/apache/arrow/go/v17/parquet/file"
	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

type sampleRow struct {
	Year    int     `col:"year"`
	Horizon int     `col:"horizon,null"`
	Name    string  `col:"name"`
	Note    string  `col:"note,null"`
	Value   float64 `col:"value" unit:"furlongs"`
	Chosen  bool    `col:"chosen"`
}

func (sampleRow) TableName() string { return "sample" }

func roundTrip(t *testing.T, rows []sampleRow) []sampleRow {
	t.Helper()
	data, err := From(rows).Parquet()
	testkit.OK(t, err)
	again, err := From(rows).Parquet()
	testkit.OK(t, err)
	if !bytes.Equal(data, again) {
		t.Error("the same rows gave different bytes")
	}
	read, err := FromParquet(t.Context(), "sample", data)
	testkit.OK(t, err)
	got, err := Load[sampleRow](Of(read))
	testkit.OK(t, err)
	return got
}

func TestRowsSurviveParquet(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		rows := rapid.SliceOf(rapid.Custom(func(r *rapid.T) sampleRow {
			return sampleRow{
				Year:    rapid.IntRange(-5, 3000).Draw(r, "year"),
				Horizon: rapid.IntRange(0, 2).Draw(r, "horizon"),
				Name:    rapid.String().Draw(r, "name"),
				Note:    rapid.SampledFrom([]string{"", "é"}).Draw(r, "note"),
				Value:   rapid.SampledFrom([]float64{0, 1e-300, -2.5, math.NaN()}).Draw(r, "value"),
				Chosen:  rapid.Bool().Draw(r, "chosen"),
			}
		})).Draw(r, "rows")
		if got := roundTrip(t, rows); fmt.Sprint(got) != fmt.Sprint(rows) {
			r.Fatalf("read back %v", got)
		}
	})
}

func TestManyRowGroupsAndInfinity(t *testing.T) {
	rows := make([]sampleRow, rowGroupRows+5)
	for i := range rows {
		rows[i] = sampleRow{Year: i, Horizon: i % 2, Value: float64(i)}
	}
	rows[0].Value = math.Inf(1)
	got := roundTrip(t, rows)
	if last := len(rows) - 1; len(got) != len(rows) || got[last] != rows[last] || !math.IsNaN(got[0].Value) {
		t.Errorf("read back %d rows, from %v to %v", len(got), got[0], got[len(got)-1])
	}
}

func TestFooterCarriesVersionUnitsAndMark(t *testing.T) {
	data, err := From([]sampleRow{{}}).Marked("synthetic").Parquet()
	testkit.OK(t, err)
	reader, err := file.NewParquetReader(bytes.NewReader(data))
	testkit.OK(t, err)
	footer := reader.MetaData().KeyValueMetadata()
	const want = `[tradeurn.format_version tradeurn.units tradeurn.synthetic] [1 {"value":"furlongs"} true]`
	if got := fmt.Sprint(footer.Keys(), footer.Values()); got != want {
		t.Errorf("footer: %s", got)
	}
}

type olderRow struct {
	Year int `col:"year"`
}

func (olderRow) TableName() string { return "sample" }

func TestAMissingColumnIsNull(t *testing.T) {
	rows, err := Load[sampleRow](Of(From([]olderRow{{1999}})))
	testkit.OK(t, err)
	if rows[0].Year != 1999 || !math.IsNaN(rows[0].Value) || rows[0].Name != "" {
		t.Errorf("got %+v", rows[0])
	}
}
