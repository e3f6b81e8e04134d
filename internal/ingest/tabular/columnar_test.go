package tabular

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"runtime/metrics"
	"strings"
	"testing"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/arrow/ipc"
	"github.com/apache/arrow/go/v17/arrow/memory"
	"github.com/apache/arrow/go/v17/parquet"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/settings"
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
	"2:2020|CIV|DEU|0.30000000000000004|1234.5 3:2021|DEU||| 4:|CIV||1e+21|-0.07"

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
	content := tabulartest.ArrowStream(t, mixedRecord(t))
	whole := io.NewSectionReader(strings.NewReader(content), 0, int64(len(content)))
	source, err := Walker{Limits: roomyLimits}.openArrowStream(t.Context(), whole)
	testkit.OK(t, err)

	source.promisedRows = 4
	err = source.eachBatch(t.Context(), func(int) error { return nil })
	if err == nil {
		t.Fatal("the missing row went unnoticed")
	}
	testkit.Contains(t, err.Error(), "3 of its 4 rows")
}

// written returns a file that testdata/writers/make.py wrote with a real tool.
func written(tb testing.TB, name string) string {
	return testkit.ReadFile(tb, "testdata", "writers", name)
}

func TestEveryEncodingAndCompressionGivesTheSameRows(t *testing.T) {
	rows := []string{"1:year|big|code|value"}
	for i := range 300 {
		big := i * i
		code := fmt.Sprint("code ", i/3)
		value := fmt.Sprint(float64(i) / 4)
		if i < 3 {
			big = (1 - i%2*2) * (math.MaxInt64 - i)
		}
		if i%7 == 3 {
			code = ""
		}
		if i%5 == 4 {
			value = ""
		}
		rows = append(rows, fmt.Sprintf("%d:%d|%d|%s|%s", i+2, 1900+i*7%120, big, code, value))
	}
	cases := map[string]outcome{}
	for _, name := range []string{
		"deltas.parquet", "split.parquet", "checksums.parquet", "duckdb_v2.parquet",
		"polars.parquet", "polars.arrow", "polars.arrows",
	} {
		cases[name] = outcome{written(t, "rows_"+name), strings.Join(rows, " ")}
	}
	expectRows(t, cases)
}

func TestTypesAreWrittenAsTheirWritersShowThem(t *testing.T) {
	const types = "1:single|half|double|unsigned|unsigned32|decimal|date|zoned|binary|category|flag|nothing " +
		"2:5.1|5.1|10121000|18446744073709551615|4294967295|2020|1965-01-01|1965-01-01|FJI|FJI|true| " +
		"3:|2021|1e-09||0|-0.07||2020-06-30T12:30:00||TON|false|"
	const years = "1:year|value 2:2020|5 3:2022|6 4:2024|7"
	cases := map[string]outcome{}
	for name, want := range map[string]string{
		"types.parquet":        types,
		"types.arrow":          types,
		"periods.parquet":      "1:|Y|Q|M|D|W 2:FJI|1969|1969-Q4|1969-12|1969-12-31|period 1 of W-SUN 3:TON|||||",
		"range.parquet":        years,
		"range.arrows":         years,
		"range_sliced.parquet": "1:value 2:6 3:7",
		"fastparquet.parquet":  "1:time 2:2020-01-01",
		"spark.parquet":        "1:time|text|decimal 2:1965-01-01|FJI|-1234.5 3:2020-06-30T12:30:00||0.07",
	} {
		cases[name] = outcome{written(t, name), want}
	}
	expectRows(t, cases)
}

func TestATableWithoutRowsHasItsHeader(t *testing.T) {
	record := recordOf(t, "[]", arrow.Field{Name: "value", Type: arrow.PrimitiveTypes.Float64})
	expectRows(t, map[string]outcome{
		"parquet": {parquetOf(t, record), "1:value"},
		"arrow":   {arrowFileOf(t, record), "1:value"},
	})
}

// toldOf returns the notes and the warnings of a walk.
func toldOf(t *testing.T, content string, partitions ...string) (notes, warnings string) {
	walker := Walker{
		Limits:     roomyLimits,
		Visit:      func(sheet *Sheet) error { return sheet.Rows(0, func(Row) error { return nil }) },
		Note:       func(sentence string) { notes += sentence },
		Warn:       func(sentence string) { warnings += sentence },
		Partitions: partitions,
	}
	testkit.OK(t, walker.Walk(t.Context(), strings.NewReader(content), int64(len(content))))
	return notes, warnings
}

func TestANestedColumnIsPassedOverWithOneNote(t *testing.T) {
	for _, name := range []string{"types.parquet", "types.arrow"} {
		notes, _ := toldOf(t, written(t, name))
		if notes != `the column "list" holds lists or records, and was passed over.` {
			t.Errorf("%s gave the notes %q", name, notes)
		}
	}
}

func TestANewYearInAnUnnamedZoneIsNotTheOldYear(t *testing.T) {
	content := written(t, "new_years.parquet")
	expectRows(t, map[string]outcome{"duckdb": {content, "1:instant|clock 2:2020-01-01|2019-12-31T23:00:00 " +
		"3:2020-01-01|2019-12-31T18:30:00 4:2019-12-31T23:59:59|2019-12-31T23:59:59 " +
		"5:2019-12-31T05:00:00|2019-12-31T05:00:00"}})
	if _, warnings := toldOf(t, content); strings.Count(warnings, "name no time zone") != 1 {
		t.Errorf("got the warnings %q", warnings)
	}
}

func TestAStreamNeverEndsEarlyWithoutAWord(t *testing.T) {
	content := written(t, "range.arrows")
	if _, warnings := toldOf(t, content); warnings != "" {
		t.Errorf("the whole stream gave %q", warnings)
	}
	for length := len(magicArrowStream); length < len(content); length++ {
		if _, err := dump(t.Context(), content[:length], roomyLimits); err == nil {
			_, warnings := toldOf(t, content[:length])
			testkit.Contains(t, warnings, "rows may be missing")
		}
	}
}

func TestAPageMustMatchItsChecksum(t *testing.T) {
	content := strings.Replace(written(t, "spark.parquet"), "FJI", "FIN", 1)
	expectErrors(t, roomyLimits, map[string]outcome{"spark": {content, "does not match its checksum"}})
}

// zeros returns a table of integers, with 8 bytes to a cell.
func zeros(t *testing.T, rows, columns int) arrow.Record {
	fields := make([]arrow.Field, columns)
	cells := make([]string, columns)
	for k := range fields {
		fields[k] = arrow.Field{Name: fmt.Sprint("c", k), Type: arrow.PrimitiveTypes.Int64, Nullable: true}
		cells[k] = fmt.Sprintf(`"c%d": 0`, k)
	}
	row := "{" + strings.Join(cells, ",") + "}"
	return recordOf(t, "["+strings.Repeat(row+",", rows-1)+row+"]", fields...)
}

func TestAPageWhoseLevelsEndEarlyIsRefused(t *testing.T) {
	const runOf16, runOf8 = "\x02\x00\x00\x00\x20\x01", "\x02\x00\x00\x00\x10\x01"
	content := strings.Replace(parquetOf(t, zeros(t, 16, 1)), runOf16, runOf8, 1)
	expectErrors(t, roomyLimits, map[string]outcome{"parquet": {content, "does not have the rows that it states"}})
}

func TestTheLimitOnMemoryIsForAllColumnsButOneBatch(t *testing.T) {
	limits := roomyLimits
	limits.WorkbookMB = 0.02
	plain := parquet.WithDictionaryDefault(false)
	stream := func(record arrow.Record, batches int) string {
		var content strings.Builder
		w := ipc.NewWriter(&content, ipc.WithSchema(record.Schema()), ipc.WithLZ4())
		for range batches {
			testkit.OK(t, w.Write(record))
		}
		testkit.OK(t, w.Close())
		return content.String()
	}

	long := zeros(t, 10_000, 1)
	for name, content := range map[string]string{
		"pages":      parquetOf(t, long, plain, parquet.WithDataPageSize(1000), parquet.WithBatchSize(100)),
		"row groups": parquetOf(t, long, plain, parquet.WithMaxRowGroupLength(500)),
		"batches":    stream(zeros(t, 1000, 1), 10),
	} {
		if _, err := dump(t.Context(), content, limits); err != nil {
			t.Errorf("many %s gave %v", name, err)
		}
	}
	wide := zeros(t, 1000, 10)
	expectErrors(t, limits, map[string]outcome{
		"parquet": {parquetOf(t, wide, plain), "workbook_mb"},
		"arrow":   {stream(wide, 1), "workbook_mb"},
	})
}

func TestRunsOfEqualValuesCountAsUnpacked(t *testing.T) {
	record := array.NewRecord(arrow.NewSchema([]arrow.Field{{Name: "a", Type: arrow.Null}}, nil),
		[]arrow.Array{array.NewNull(1e12)}, 1e12)
	expectErrors(t, roomyLimits, map[string]outcome{"nulls": {tabulartest.ArrowStream(t, record), "unpacked_mb"}})
}

func TestALongCellIsRefusedLikeALongLine(t *testing.T) {
	limits := roomyLimits
	limits.LineKB = 1
	expectErrors(t, limits, map[string]outcome{"parquet": {parquetOf(t, longRecord(t)), "line 2: a row is too long"}})
}

// readInLittleMemory fails if a small file, however damaged, makes the reader allocate much.
func readInLittleMemory(t *testing.T, content string) {
	const mostBytes = 200 * megabyte
	allocated := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(allocated)
	before := allocated[0].Value.Uint64()

	_, err := dump(t.Context(), content, settings.Limits{UnpackedMB: 0.1, WorkbookMB: 1, LineKB: 1})
	if err != nil {
		message(t, err)
	}
	metrics.Read(allocated)
	if used := allocated[0].Value.Uint64() - before; used > mostBytes {
		t.Fatalf("%d bytes were allocated for a file of %d", used, len(content))
	}
}

func TestNoDamagedLengthIsAllocated(t *testing.T) {
	for name, huge := range map[string]string{
		"fastparquet.parquet": "\xFC\xFF\xFF\xFF\x07", // a long list, or a large number, in Thrift
		"range.arrows":        "\xF0\xFF\xFF\x7F",
	} {
		content := written(t, name)
		for at := len(magicParquet); at+len(huge) < len(content); at++ {
			readInLittleMemory(t, content[:at]+huge+content[at+len(huge):])
		}
	}
}

func FuzzColumnar(f *testing.F) {
	names, err := filepath.Glob("testdata/writers/*.*[tws]")
	testkit.OK(f, err)
	for _, name := range names {
		f.Add(testkit.ReadFile(f, name))
	}
	f.Fuzz(func(t *testing.T, content string) {
		for _, magic := range []string{magicParquet, magicArrowFile, magicArrowStream} {
			if strings.HasPrefix(content, magic) {
				readInLittleMemory(t, content)
			}
		}
	})
}
