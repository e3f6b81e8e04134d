package tabular

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/arrow/ipc"
	"github.com/apache/arrow/go/v17/arrow/memory"
	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/pqarrow"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/testkit"
)

func recordOf(t *testing.T, json string, fields ...arrow.Field) arrow.Record {
	t.Helper()
	schema := arrow.NewSchema(fields, nil)
	record, _, err := array.RecordFromJSON(memory.DefaultAllocator, schema, strings.NewReader(json))
	testkit.OK(t, err)
	return record
}

// mixedRecord has a column of each type that needs care. Binary values are Base64 in JSON.
func mixedRecord(t *testing.T) arrow.Record {
	const rows = `[
		{"int": 2020, "category": "CIV", "binary": "REVV", "float": 0.30000000000000004, "decimal": "1234.50"},
		{"int": 2021, "category": "DEU", "binary": null,   "float": "NaN",               "decimal": null},
		{"int": null, "category": "CIV", "binary": null,   "float": 1e21,                "decimal": "-0.07"}
	]`
	category := &arrow.DictionaryType{IndexType: arrow.PrimitiveTypes.Int32, ValueType: arrow.BinaryTypes.String}
	return recordOf(t, rows,
		arrow.Field{Name: "int", Type: arrow.PrimitiveTypes.Int32, Nullable: true},
		arrow.Field{Name: "category", Type: category},
		arrow.Field{Name: "binary", Type: arrow.BinaryTypes.Binary, Nullable: true},
		arrow.Field{Name: "float", Type: arrow.PrimitiveTypes.Float64},
		arrow.Field{Name: "decimal", Type: &arrow.Decimal128Type{Precision: 20, Scale: 2}, Nullable: true},
	)
}

const mixedRows = "1:int|category|binary|float|decimal " +
	"2:2020|CIV|DEU|0.30000000000000004|123450e-2 3:2021|DEU||| 4:|CIV||1e+21|-7e-2"

func parquetOf(t *testing.T, record arrow.Record, properties ...parquet.WriterProperty) string {
	t.Helper()
	var content strings.Builder
	w, err := pqarrow.NewFileWriter(
		record.Schema(), &content, parquet.NewWriterProperties(properties...), pqarrow.DefaultWriterProps())
	testkit.OK(t, err)
	testkit.OK(t, w.Write(record))
	testkit.OK(t, w.Close())
	return content.String()
}

// arrowFileOf goes through the disk, since the writer must seek.
func arrowFileOf(t *testing.T, record arrow.Record) string {
	t.Helper()
	file, err := os.Create(filepath.Join(t.TempDir(), "a.arrow"))
	testkit.OK(t, err)
	w, err := ipc.NewFileWriter(file, ipc.WithSchema(record.Schema()))
	testkit.OK(t, err)
	testkit.OK(t, w.Write(record))
	testkit.OK(t, w.Close())
	testkit.OK(t, file.Close())
	return testkit.ReadFile(t, file.Name())
}

func TestColumnarFilesKeepEveryDigit(t *testing.T) {
	record := mixedRecord(t)
	expectRows(t, map[string]outcome{
		"parquet":          {parquetOf(t, record), mixedRows},
		"row groups":       {parquetOf(t, record, parquet.WithMaxRowGroupLength(2)), mixedRows},
		"parquet in a zip": {tabulartest.Zip(t, "a", parquetOf(t, record)), "[a] " + mixedRows},
		"arrow file":       {arrowFileOf(t, record), mixedRows},
		"arrow stream":     {tabulartest.ArrowStream(t, record), mixedRows},
	})
}

func TestColumnarFilesThatAreCutShort(t *testing.T) {
	record := mixedRecord(t)
	cut := func(content string) string { return content[:len(content)-20] }
	expectErrors(t, roomyLimits, map[string]outcome{
		"parquet":      {cut(parquetOf(t, record)), "write it again"},
		"arrow file":   {cut(arrowFileOf(t, record)), "write it again"},
		"arrow stream": {cut(tabulartest.ArrowStream(t, record)), "write it again"},
	})
}

func TestFewerRowsThanPromisedAreDamage(t *testing.T) {
	record := mixedRecord(t)
	reader, err := ipc.NewReader(strings.NewReader(tabulartest.ArrowStream(t, record)))
	testkit.OK(t, err)

	source := records{Reader: reader, schema: record.Schema(), promisedRows: 4}
	err = source.each(t.Context(), func(Row) error { return nil })
	if err == nil {
		t.Fatal("the missing row went unnoticed")
	}
	testkit.Contains(t, err.Error(), "3 of its 4 rows")
}

func TestAnEncodingThatWouldCrashTheLibraryIsRefused(t *testing.T) {
	// The library cannot write it either, so the footer is edited. There a column's encodings are a list
	// of two, with each number doubled: PLAIN is 0, RLE 3 and BYTE_STREAM_SPLIT 9.
	const plainAndRLE, splitAndRLE = "\x19\x25\x00\x06", "\x19\x25\x12\x06"
	record := recordOf(t, `[{"value": 1.5}]`, arrow.Field{Name: "value", Type: arrow.PrimitiveTypes.Float64})
	content := parquetOf(t, record, parquet.WithDictionaryDefault(false))
	expectErrors(t, roomyLimits, map[string]outcome{
		"byte stream split": {
			strings.ReplaceAll(content, plainAndRLE, splitAndRLE),
			"column value has the BYTE_STREAM_SPLIT encoding",
		},
	})
}
