package table

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/parquet/file"
)

// packedCells is the size from which a table is held as Parquet, and not in Arrow's columns as well. It is over
// 100 MB of those, which no table of the IMF panel reaches. Tests lower it.
var packedCells = 1 << 24

// packedRecord is a large record that is held as Parquet. [Scan] goes through it a row group at a time, and only a
// caller who asks for whole columns has it decoded.
type packedRecord struct {
	schema *arrow.Schema
	rows   int64
	file   func() ([]byte, error)      // a Parquet file of the rows, whatever its footer says of units
	finish func(Table) ([]byte, error) // the file with a table's units in its footer; may be nil
	whole  func() arrow.Record
}

func newPackedRecord(schema *arrow.Schema, rows int64, stored func() ([]byte, error)) *packedRecord {
	p := &packedRecord{schema: schema, rows: rows, file: stored}
	p.whole = sync.OnceValue(func() arrow.Record {
		data, err := stored()
		if err == nil {
			var decoded Table
			decoded, err = decode(context.Background(), data)
			if err == nil {
				return decoded.Record
			}
		}
		panic("table: cannot decode what this program encoded: " + err.Error())
	})
	return p
}

// FromOwnParquet is [FromParquet] for bytes that are known to be [Table.Parquet]'s. It leaves a large table encoded.
func FromOwnParquet(ctx context.Context, name string, data []byte) (Table, error) {
	reader, err := file.NewParquetReader(bytes.NewReader(data))
	if err != nil || reader.NumRows()*int64(reader.MetaData().Schema.NumColumns()) < int64(packedCells) {
		return FromParquet(ctx, name, data)
	}
	empty, err := readGroups(ctx, reader, 0, 0)
	if err != nil {
		return Table{}, fmt.Errorf("table %s: %w", name, err)
	}
	stored := func() ([]byte, error) { return data, nil }
	return Table{Name: name, Record: newPackedRecord(empty.Schema(), reader.NumRows(), stored)}, nil
}

// IsPacked reports whether the table is so large that it is held as Parquet.
func (t Table) IsPacked() bool { return t.packed() != nil }

func (t Table) packed() *packedRecord {
	record := t.Record
	if shared, isShared := record.(*sharedRecord); isShared {
		record = shared.Record
	}
	packed, _ := record.(*packedRecord)
	return packed
}

// eachPart visits the table whole, or a packed one by its row groups.
func (t Table) eachPart(visit func(Table) error) error {
	if !t.IsPacked() {
		return visit(t)
	}
	data, err := t.packed().file()
	if err != nil {
		return err
	}
	reader, err := file.NewParquetReader(bytes.NewReader(data))
	if err != nil {
		return err
	}
	for group := range reader.NumRowGroups() {
		part, err := readGroups(context.Background(), reader, group, group+1)
		if err != nil {
			return err
		}
		part.Name = t.Name
		if err := visit(part); err != nil {
			return err
		}
	}
	return nil
}

// packer encodes a large table's row groups while it is built.
type packer struct {
	empty  Table // gives the schema
	pages  *pager
	pieces [][]byte // of the file; one growing buffer would be copied again and again
	rows   int64
	err    error // the first failure, which the table gives when it is written or read
}

// Write takes the file from the writer.
func (p *packer) Write(piece []byte) (int, error) {
	p.pieces = append(p.pieces, slices.Clone(piece))
	return len(piece), nil
}

func newPacker(empty Table) *packer {
	p := &packer{empty: empty}
	p.pages, p.err = empty.newPager(p)
	return p
}

func (p *packer) add(group arrow.Record) {
	if p.err == nil && group.NumRows() > 0 {
		p.rows += group.NumRows()
		p.err = p.pages.writeRowGroup(group)
	}
}

// record ends the building.
func (p *packer) record() *packedRecord {
	if p.err == nil {
		p.pages.writer.RenameSchema()
	}
	finish := func(t Table) ([]byte, error) {
		if p.err != nil {
			return nil, p.err
		}
		ending, err := t.ending(*p.pages.writer.Footer)
		return slices.Concat(append(slices.Clone(p.pieces), ending)...), err
	}
	record := newPackedRecord(p.empty.Schema(), p.rows, func() ([]byte, error) { return finish(p.empty) })
	record.finish = finish
	return record
}

// The methods below are those of arrow.Record.

func (p *packedRecord) Schema() *arrow.Schema        { return p.schema }
func (p *packedRecord) NumRows() int64               { return p.rows }
func (p *packedRecord) NumCols() int64               { return int64(p.schema.NumFields()) }
func (p *packedRecord) ColumnName(k int) string      { return p.schema.Field(k).Name }
func (p *packedRecord) Columns() []arrow.Array       { return p.whole().Columns() }
func (p *packedRecord) Column(k int) arrow.Array     { return p.whole().Column(k) }
func (p *packedRecord) MarshalJSON() ([]byte, error) { return p.whole().MarshalJSON() }
func (p *packedRecord) Retain()                      {}
func (p *packedRecord) Release()                     {}

func (p *packedRecord) NewSlice(from, to int64) arrow.Record { return p.unpacked().NewSlice(from, to) }

func (p *packedRecord) SetColumn(k int, values arrow.Array) (arrow.Record, error) {
	return p.unpacked().SetColumn(k, values)
}

func (p *packedRecord) unpacked() arrow.Record { return array.NewRecord(p.schema, p.Columns(), p.rows) }
