package show

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/apache/arrow/go/v17/arrow/memory"
	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/file"
	"github.com/apache/arrow/go/v17/parquet/schema"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/ingest/tabular/pages"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/sys/fault"
)

// The entries of a table's footer, which docs/outputs.md describes.
const (
	versionEntry = "tradeurn.format_version"
	unitsEntry   = "tradeurn.units"
)

const (
	// batchRows is how many values are decoded at a time, so that a damaged count of rows reserves no memory.
	batchRows = 1 << 13
	// mostPageBytes bounds one column of a row group. In a result table that is a few megabytes.
	mostPageBytes = 1 << 30
)

// tableFile is a Parquet file whose footer has been read. Its pages go through package pages, not table.FromParquet,
// which trusts its bytes: a damaged page would end the process there.
type tableFile struct {
	path   string
	whole  *io.SectionReader
	reader *file.Reader
	budget *pages.Budget
	units  map[string]string // by column
}

// load reads a table, and holds it to the checksum that it was published with, if that is known.
func (s stored) load(ctx context.Context) (*frame, error) {
	data, err := os.ReadFile(s.path)
	if err != nil {
		return nil, unreadable(err)
	}
	f, err := openTable(s.path, io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))))
	if err != nil {
		return nil, err
	}
	if s.sha256 != "" && checksum.Of(data) != s.sha256 {
		return nil, fault.Inputf("%s was damaged or changed after it was published; run tradeurn again to make it "+
			"afresh, or give show that path to see it as it is", s.path)
	}
	t := f.outline(s.name)
	t.decode = func(k int) (c *column, err error) {
		err = f.guard(func() error {
			c, err = f.column(ctx, k)
			return err
		})
		return c, err
	}
	return t, nil
}

// outline reads only the footer, so the frame can decode no column.
func (s stored) outline() (*frame, error) {
	opened, err := os.Open(s.path)
	if err != nil {
		return nil, unreadable(err)
	}
	defer opened.Close()
	info, err := opened.Stat()
	if err != nil {
		return nil, unreadable(err)
	}
	f, err := openTable(s.path, io.NewSectionReader(opened, 0, info.Size()))
	if err != nil {
		return nil, err
	}
	return f.outline(s.name), nil
}

func unreadable(err error) error {
	return fault.Inputf("cannot read the results: %w; check the path and its permissions", err)
}

func openTable(path string, whole *io.SectionReader) (*tableFile, error) {
	tooLarge := errors.New("its pages claim more room than a table takes")
	budget := &pages.Budget{
		MostHeld:        mostPageBytes,
		MostUnpacked:    math.Inf(1),
		TooMuchHeld:     tooLarge,
		TooMuchUnpacked: tooLarge,
	}
	f := &tableFile{path: path, whole: whole, budget: budget}
	return f, f.guard(f.readFooter)
}

func (f *tableFile) readFooter() (err error) {
	if err := pages.CheckFooter(f.whole, f.budget); err != nil {
		return err
	}
	f.reader, err = file.NewParquetReader(f.whole)
	if err != nil {
		return err
	}
	if f.reader.MetaData().Schema.NumColumns() == 0 || f.reader.NumRows() < 0 {
		return errors.New("its footer describes no table")
	}
	if version, _ := strconv.Atoi(f.entry(versionEntry)); version > table.FormatVersion {
		return laterVersion(f.path, version, table.FormatVersion)
	}
	if units := f.entry(unitsEntry); units != "" {
		return json.Unmarshal([]byte(units), &f.units)
	}
	return nil
}

func laterVersion(path string, found, known int) error {
	return fault.Usagef("%s has format version %d, and this program knows only %d; upgrade it", path, found, known)
}

// entry is empty if the footer lacks the key.
func (f *tableFile) entry(key string) string {
	if value := f.reader.MetaData().KeyValueMetadata().FindValue(key); value != nil {
		return *value
	}
	return ""
}

// guard reports a panic, or an error of no known kind, as damage.
func (f *tableFile) guard(read func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
		if err != nil && fault.KindOf(err) == fault.Unexpected {
			err = fault.Inputf("%s is damaged, or is not Parquet (%w); run tradeurn again to make it afresh",
				f.path, err)
		}
	}()
	return read()
}

func (f *tableFile) outline(name string) *frame {
	t := &frame{name: name, folder: filepath.Dir(f.path), rows: int(f.reader.NumRows())}
	columns := f.reader.MetaData().Schema
	for k := range columns.NumColumns() {
		t.names = append(t.names, columns.Column(k).Name())
	}
	t.synthetic = slices.Contains(t.names, results.SyntheticMark)
	return t
}

// kindOf knows the types that stages write, and the wider integers of a table that another program saved again.
func kindOf(stored *schema.Column) (k kind, isKnown bool) {
	if stored.MaxRepetitionLevel() > 0 {
		return 0, false
	}
	switch logical := stored.LogicalType().(type) {
	case schema.StringLogicalType:
		return textKind, true
	case *schema.IntLogicalType:
		return wholeKind, logical.IsSigned()
	}
	k, isKnown = plainKinds[stored.PhysicalType()]
	return k, isKnown && stored.LogicalType().IsNone()
}

var plainKinds = map[parquet.Type]kind{
	parquet.Types.Int32:   wholeKind,
	parquet.Types.Int64:   wholeKind,
	parquet.Types.Double:  realKind,
	parquet.Types.Boolean: boolKind,
}

func (f *tableFile) column(ctx context.Context, k int) (*column, error) {
	stored := f.reader.MetaData().Schema.Column(k)
	held, isKnown := kindOf(stored)
	if !isKnown {
		return nil, f.foreign(stored.Name())
	}
	c := &column{name: stored.Name(), unit: f.units[stored.Name()], kind: held}
	for group := range f.reader.NumRowGroups() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := f.appendChunk(c, group, k); err != nil {
			return nil, err
		}
	}
	if int64(len(c.values)) != f.reader.NumRows() {
		return nil, fmt.Errorf("column %s has %d values for %d rows", c.name, len(c.values), f.reader.NumRows())
	}
	if held == textKind {
		c.sortLabels()
	}
	if held == wholeKind && slices.ContainsFunc(c.values, func(x float64) bool { return math.Abs(x) >= exactLimit }) {
		return nil, f.foreign(c.name)
	}
	return c, nil
}

// exactLimit is where a float64 ceases to hold every whole number.
const exactLimit = 1 << 53

func (f *tableFile) foreign(name string) error {
	return fault.Inputf("%s: column %s is of a type that no result table has; name the others with --columns",
		f.path, name)
}

// appendChunk decodes a column's values in one row group.
func (f *tableFile) appendChunk(c *column, group, k int) error {
	place, err := f.reader.MetaData().RowGroup(group).ColumnChunk(k)
	if err != nil {
		return err
	}
	stored := f.reader.MetaData().Schema.Column(k)
	checked := pages.NewReader(f.whole, stored, place, f.budget)
	defer checked.Forget()
	chunk := file.NewColumnReader(stored, checked, memory.DefaultAllocator, f.reader.BufferPool())

	present := stored.MaxDefinitionLevel()
	add := func(x float64) { c.values = append(c.values, x) }
	switch chunk := chunk.(type) {
	case *file.Int32ColumnChunkReader:
		err = appendAll(c, chunk.ReadBatch, present, func(n int32) { add(float64(n)) })
	case *file.Int64ColumnChunkReader:
		err = appendAll(c, chunk.ReadBatch, present, func(n int64) { add(float64(n)) })
	case *file.Float64ColumnChunkReader:
		err = appendAll(c, chunk.ReadBatch, present, add)
	case *file.BooleanColumnChunkReader:
		err = appendAll(c, chunk.ReadBatch, present, func(b bool) { add(descriptive.Indicator(b)) })
	case *file.ByteArrayColumnChunkReader:
		err = appendAll(c, chunk.ReadBatch, present, func(text parquet.ByteArray) { c.addText(string(text)) })
	}
	return cmp.Or(checked.Err(), err, chunk.Err())
}

// batchReader fills values with those that are not null, and gives each row a definition level.
type batchReader[T any] func(size int64, values []T, levels, repetitions []int16) (rows int64, found int, err error)

// appendAll adds each value, and a null for each row whose definition level is below that of one that is present.
func appendAll[T any](c *column, read batchReader[T], present int16, add func(T)) error {
	values := make([]T, batchRows)
	levels := make([]int16, batchRows)
	for {
		rows, found, err := read(batchRows, values, levels, nil)
		if err != nil || rows == 0 {
			return err
		}
		left := values[:found]
		for _, level := range levels[:rows] {
			if level < present {
				c.values = append(c.values, math.NaN())
				continue
			}
			add(left[0])
			left = left[1:]
		}
	}
}
