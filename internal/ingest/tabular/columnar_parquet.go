package tabular

import (
	"bytes"
	"cmp"
	"context"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"time"

	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/file"
	"github.com/apache/arrow/go/v17/parquet/schema"

	"tradeurn/internal/ingest/tabular/pages"
)

// batchRows is how many rows of Parquet are decoded at a time: a round number that keeps memory small
// even with thousands of columns.
const batchRows = 1 << 9

// parquetTable reads the columns of a Parquet file side by side. It does without pqarrow, which cannot join
// the dictionaries of two row groups, and whose panics are in goroutines of its own.
type parquetTable struct {
	whole     *io.SectionReader
	reader    *file.Reader
	walker    Walker
	budget    *pages.Budget
	columns   []*parquetColumn
	nextGroup int
	rowsLeft  int64 // in the present row group
}

// parquetColumn is a column that is not nested.
type parquetColumn struct {
	*schema.Column
	leaf   int // its place among the file's columns, with those inside nested ones
	values parquetValues
	pages  *pages.Reader
	chunk  file.ColumnChunkReader
	levels []int16 // for each row of the batch, 1 if it has a value
	slots  []int   // for each row of the batch, the place of its value, or noValue
}

const noValue = -1

func (w Walker) openParquet(_ context.Context, whole *io.SectionReader) (records, error) {
	budget := w.pageBudget()
	if err := pages.CheckFooter(whole, budget); err != nil {
		return records{}, err
	}
	reader, err := file.NewParquetReader(whole)
	if err != nil {
		return records{}, err
	}
	if err := w.checkParquetSize(reader); err != nil {
		return records{}, err
	}

	table := &parquetTable{whole: whole, reader: reader, walker: w, budget: budget}
	source := records{next: table.next, promisedRows: reader.NumRows(), pandas: footerValue(reader, "pandas")}
	zones := w.parquetZones(reader)
	layout := reader.MetaData().Schema
	for i := range layout.Root().NumFields() {
		field := layout.Root().Field(i)
		if field.Type() == schema.Group || field.RepetitionType() == parquet.Repetitions.Repeated {
			source.nested = append(source.nested, field.Name())
			continue
		}
		zoneName, isDescribed := zones[field.Name()]
		zone, err := zoneNamed(zoneName)
		if err != nil {
			return records{}, err
		}
		c := newParquetColumn(layout, layout.ColumnIndexByNode(field), zone)
		table.columns = append(table.columns, c)
		lacksZone := c.holdsInstants() && !isDescribed
		source.columns = append(source.columns, column{name: field.Name(), text: c.text, lacksZone: lacksZone})
	}
	return source, nil
}

// checkParquetSize refuses a file by its footer, before any of it is decoded.
func (w Walker) checkParquetSize(reader *file.Reader) error {
	size := 0.0
	for g := range reader.NumRowGroups() {
		size += float64(reader.MetaData().RowGroup(g).TotalByteSize())
	}
	cells := float64(reader.NumRows()) * float64(reader.MetaData().Schema.Root().NumFields())
	if max(size, cells) > w.Limits.UnpackedMB*megabyte {
		return w.tooLargeUnpacked()
	}
	return nil
}

func footerValue(reader *file.Reader, key string) string {
	if value := reader.MetaData().KeyValueMetadata().FindValue(key); value != nil {
		return *value
	}
	return ""
}

// parquetZones returns the names of the columns' time zones. Parquet itself stores UTC, in which a new year in
// Fiji is still the old one. pyarrow and polars name the zone in an Arrow schema, and fastparquet as pandas does.
func (w Walker) parquetZones(reader *file.Reader) map[string]string {
	zones := parsePandas(footerValue(reader, "pandas")).zones()
	_ = recovering(func() error { // the values can be read without a schema, as those of Spark and DuckDB are
		encoded, err := base64.StdEncoding.DecodeString(footerValue(reader, "ARROW:schema"))
		if err != nil {
			return err
		}
		whole := io.NewSectionReader(bytes.NewReader(encoded), 0, int64(len(encoded)))
		stream, _, err := w.newArrowStream(whole)
		if err != nil {
			return err
		}
		for _, field := range stream.schema.Fields() {
			zones[field.Name] = zoneOf(field.Type)
		}
		return nil
	})
	return zones
}

func (t *parquetTable) next() (int, error) {
	for t.rowsLeft <= 0 {
		if t.nextGroup == t.reader.NumRowGroups() {
			return 0, io.EOF
		}
		if err := t.startGroup(); err != nil {
			return 0, err
		}
	}
	rows := int(min(t.rowsLeft, batchRows))
	t.rowsLeft -= int64(rows)
	for _, c := range t.columns {
		if err := c.read(rows); err != nil {
			return 0, fmt.Errorf("the column %q cannot be read: %w", c.Name(), err)
		}
	}
	return rows, nil
}

func (t *parquetTable) startGroup() error {
	group := t.reader.MetaData().RowGroup(t.nextGroup)
	t.nextGroup++
	t.rowsLeft = group.NumRows()
	for _, c := range t.columns {
		chunk, err := group.ColumnChunk(c.leaf)
		if err != nil {
			return err
		}
		if c.pages != nil {
			c.pages.Forget()
		}
		c.pages = pages.NewReader(t.whole, c.Column, chunk, t.budget)
		c.chunk = file.NewColumnReader(c.Column, c.pages, t.walker.allocator(), t.reader.BufferPool())
	}
	return nil
}

func newParquetColumn(layout *schema.Schema, leaf int, zone *time.Location) *parquetColumn {
	return &parquetColumn{
		Column: layout.Column(leaf),
		leaf:   leaf,
		values: parquetValuesOf(layout.Column(leaf), zone),
		levels: make([]int16, batchRows),
		slots:  make([]int, batchRows),
	}
}

// holdsInstants reports whether the values are times that were turned into UTC.
func (c *parquetColumn) holdsInstants() bool {
	timestamp, ok := c.LogicalType().(*schema.TimestampLogicalType)
	return ok && timestamp.IsAdjustedToUTC() || c.PhysicalType() == parquet.Types.Int96
}

// read decodes a batch. Gaps take no place among its values.
func (c *parquetColumn) read(rows int) error {
	c.pages.ForgetEarlier()
	rowsRead, valuesRead, err := c.values.read(c.chunk, c.levels[:rows])
	if err := cmp.Or(c.pages.Err(), c.chunk.Err(), err); err != nil {
		return err
	}

	values := 0
	for i := range rows {
		c.slots[i] = noValue
		if c.levels[i] == c.MaxDefinitionLevel() {
			c.slots[i] = values
			values++
		}
	}
	if int(rowsRead) != rows || valuesRead != values {
		return errors.New("its values end early")
	}
	return nil
}

func (c *parquetColumn) text(i int) string {
	if c.slots[i] == noValue {
		return ""
	}
	return c.values.text(c.slots[i])
}

// parquetValues holds a batch of values, of whatever type.
type parquetValues struct {
	read func(chunk file.ColumnChunkReader, levels []int16) (rows int64, values int, err error)
	text func(slot int) string
}

// batchReader is Arrow's reader for the physical type T.
type batchReader[T any] interface {
	ReadBatch(rows int64, values []T, definitionLevels, repetitionLevels []int16) (int64, int, error)
}

func valuesWrittenBy[T any](text func(T) string) parquetValues {
	values := make([]T, batchRows)
	return parquetValues{
		read: func(chunk file.ColumnChunkReader, levels []int16) (int64, int, error) {
			return chunk.(batchReader[T]).ReadBatch(int64(len(levels)), values, levels, nil)
		},
		text: func(slot int) string { return text(values[slot]) },
	}
}

func parquetValuesOf(c *schema.Column, zone *time.Location) parquetValues {
	switch c.PhysicalType() {
	case parquet.Types.Boolean:
		return valuesWrittenBy(strconv.FormatBool)
	case parquet.Types.Int32:
		return valuesWrittenBy(integerWriter[int32, uint32](c.LogicalType(), zone))
	case parquet.Types.Int64:
		return valuesWrittenBy(integerWriter[int64, uint64](c.LogicalType(), zone))
	case parquet.Types.Int96:
		return valuesWrittenBy(func(x parquet.Int96) string { return timeText(int96Time(x).In(zone)) })
	case parquet.Types.Float:
		return valuesWrittenBy(func(x float32) string { return floatText(float64(x), 32) })
	case parquet.Types.Double:
		return valuesWrittenBy(func(x float64) string { return floatText(x, 64) })
	case parquet.Types.FixedLenByteArray:
		return valuesWrittenBy(bytesWriter[parquet.FixedLenByteArray](c.LogicalType()))
	}
	return valuesWrittenBy(bytesWriter[parquet.ByteArray](c.LogicalType()))
}

var parquetTimeUnits = map[schema.TimeUnitType]time.Duration{
	schema.TimeUnitMillis: time.Millisecond,
	schema.TimeUnitMicros: time.Microsecond,
	schema.TimeUnitNanos:  time.Nanosecond,
}

// integerWriter writes what a stored integer stands for.
func integerWriter[S int32 | int64, U uint32 | uint64](logical schema.LogicalType, zone *time.Location) func(S) string {
	switch logical := logical.(type) {
	case *schema.IntLogicalType:
		if !logical.IsSigned() {
			return func(x S) string { return strconv.FormatUint(uint64(U(x)), 10) }
		}
	case *schema.DecimalLogicalType:
		return func(x S) string { return decimalText(big.NewInt(int64(x)), int(logical.Scale())) }
	case schema.DateLogicalType:
		return func(x S) string { return dateText(int64(x)) }
	case *schema.TimestampLogicalType:
		unit := parquetTimeUnits[logical.TimeUnit()]
		return func(x S) string { return timestampText(int64(x), unit, zone) }
	case *schema.TimeLogicalType:
		unit := parquetTimeUnits[logical.TimeUnit()]
		return func(x S) string { return time.Time{}.Add(time.Duration(x) * unit).Format("15:04:05.999999999") }
	}
	return func(x S) string { return strconv.FormatInt(int64(x), 10) }
}

// bytesWriter writes what stored bytes stand for.
func bytesWriter[B ~[]byte](logical schema.LogicalType) func(B) string {
	switch logical := logical.(type) {
	case *schema.DecimalLogicalType:
		return func(b B) string { return decimalText(twosComplement(b), int(logical.Scale())) }
	case schema.Float16LogicalType:
		return func(b B) string { return halfText(binary.LittleEndian.Uint16(b)) }
	case schema.UUIDLogicalType, schema.IntervalLogicalType:
		return func(b B) string { return fmt.Sprintf("0x%x", b) }
	}
	return func(b B) string { return string(b) }
}

// twosComplement reads a signed integer whose highest byte is first.
func twosComplement(b []byte) *big.Int {
	number := new(big.Int).SetBytes(b)
	if len(b) > 0 && int8(b[0]) < 0 {
		number.Sub(number, new(big.Int).Lsh(big.NewInt(1), uint(8*len(b))))
	}
	return number
}

// int96Time reads Spark's timestamps: the nanoseconds of the day, and the Julian day.
// Arrow's own conversion fails before 1970.
func int96Time(x parquet.Int96) time.Time {
	const julianDayOf1970 = 2_440_588
	nanoseconds := int64(binary.LittleEndian.Uint64(x[:8]))
	days := int(int32(binary.LittleEndian.Uint32(x[8:]))) - julianDayOf1970
	return time.Unix(0, nanoseconds).UTC().AddDate(0, 0, days)
}
