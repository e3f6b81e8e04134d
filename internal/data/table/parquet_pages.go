package table

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/xitongsys/parquet-go/common"
	"github.com/xitongsys/parquet-go/compress"
	"github.com/xitongsys/parquet-go/encoding"
	"github.com/xitongsys/parquet-go/layout"
	"github.com/xitongsys/parquet-go/parquet"
	"github.com/xitongsys/parquet-go/writer"
)

// present is the definition level of a value in a nullable column. That of a null is 0.
const present = 1

// pager fills the writer's data pages from Arrow's columns. The writer's own way takes each cell in an interface,
// and measures and encodes it by reflection.
type pager struct {
	writer *writer.CSVWriter
	plain  []byte // a page before compression; kept for the next
}

// writeRowGroup leaves the chunks, their statistics and their places in the file to the writer.
func (p *pager) writeRowGroup(group arrow.Record) error {
	for k, values := range group.Columns() {
		node := k + 1 // the schema's root comes first
		path := p.writer.SchemaHandler.IndexMap[int32(node)]
		for from := 0; from < values.Len(); from += pageRows {
			page, err := p.page(node, array.NewSlice(values, int64(from), int64(min(from+pageRows, values.Len()))))
			if err != nil {
				return err
			}
			p.writer.PagesMapBuf[path] = append(p.writer.PagesMapBuf[path], page)
		}
	}
	p.writer.NumRows = group.NumRows()
	p.writer.Footer.NumRows += group.NumRows()
	return p.writer.Flush(true)
}

// page encodes values of the column at a node of the writer's schema.
func (p *pager) page(node int, values arrow.Array) (*layout.Page, error) {
	handler := p.writer.SchemaHandler
	page := layout.NewDataPage()
	page.Schema = handler.SchemaElements[node]
	page.Info = handler.Infos[node]
	page.Path = common.StrToPath(handler.IndexMap[int32(node)])
	page.CompressType = codec

	p.plain = p.plain[:0]
	if page.Schema.GetRepetitionType() == parquet.FieldRepetitionType_OPTIONAL {
		p.plain = appendLevels(p.plain, values)
	} else {
		page.MinVal, page.MaxVal = bounds(values)
		page.NullCount = new(int64(0))
	}
	p.plain = appendPlain(p.plain, values)
	compressed := compress.Compress(p.plain, codec)

	page.Header.Type = parquet.PageType_DATA_PAGE
	page.Header.UncompressedPageSize = int32(len(p.plain))
	page.Header.CompressedPageSize = int32(len(compressed))
	page.Header.DataPageHeader = &parquet.DataPageHeader{
		NumValues:               int32(values.Len()),
		Encoding:                parquet.Encoding_PLAIN,
		DefinitionLevelEncoding: parquet.Encoding_RLE,
		RepetitionLevelEncoding: parquet.Encoding_RLE,
		Statistics:              parquet.NewStatistics(), // readers take the chunk's
	}
	header, err := serialize(page.Header)
	page.RawData = slices.Concat(header, compressed)
	return page, err
}

// appendLevels adds the definition levels, as runs of one bit's width.
func appendLevels(dst []byte, values arrow.Array) []byte {
	if values.NullN() == 0 {
		run := append(binary.AppendUvarint(nil, uint64(values.Len())<<1), present)
		return append(binary.LittleEndian.AppendUint32(dst, uint32(len(run))), run...)
	}
	levels := make([]int32, values.Len())
	for i := range levels {
		if values.IsValid(i) {
			levels[i] = present
		}
	}
	return append(dst, encoding.WriteRLEBitPackedHybridInt32(levels, 1)...)
}

// appendPlain adds the values that are not null, in Parquet's plain encoding. They are of one of parquetTypes.
func appendPlain(dst []byte, values arrow.Array) []byte {
	isWhole := values.NullN() == 0
	switch values := values.(type) {
	case *array.Int32:
		for i, value := range values.Int32Values() {
			if isWhole || values.IsValid(i) {
				dst = binary.LittleEndian.AppendUint32(dst, uint32(value))
			}
		}
	case *array.Float64:
		for i, value := range values.Float64Values() {
			if isWhole || values.IsValid(i) {
				dst = binary.LittleEndian.AppendUint64(dst, math.Float64bits(value))
			}
		}
	case *array.String:
		for i := range values.Len() {
			if isWhole || values.IsValid(i) {
				text := values.Value(i)
				dst = append(binary.LittleEndian.AppendUint32(dst, uint32(len(text))), text...)
			}
		}
	case *array.Boolean:
		dst = appendBits(dst, values)
	}
	return dst
}

// appendBits packs the values that are not null, from the lowest bit of each byte.
func appendBits(dst []byte, values *array.Boolean) []byte {
	const bitsPerByte = 8
	count := 0
	for i := range values.Len() {
		if values.IsNull(i) {
			continue
		}
		if count%bitsPerByte == 0 {
			dst = append(dst, 0)
		}
		if values.Value(i) {
			dst[len(dst)-1] |= 1 << (count % bitsPerByte)
		}
		count++
	}
	return dst
}

// bounds returns the least and the greatest of some values, none of them null.
func bounds(values arrow.Array) (least, greatest any) {
	switch values := values.(type) {
	case *array.Int32:
		return orderedBounds(values.Len(), values.Value)
	case *array.Float64:
		return orderedBounds(values.Len(), values.Value)
	case *array.String:
		return orderedBounds(values.Len(), values.Value)
	}
	flags := values.(*array.Boolean)
	areAllSet, isAnySet := true, false
	for i := range flags.Len() {
		areAllSet = areAllSet && flags.Value(i)
		isAnySet = isAnySet || flags.Value(i)
	}
	return areAllSet, isAnySet
}

func orderedBounds[T cmp.Ordered](n int, at func(int) T) (least, greatest T) {
	least = at(0)
	greatest = least
	last := least
	for i := range n {
		value := at(i)
		if value == last { // most columns come in runs, and equality is the cheaper test
			continue
		}
		least = min(least, value)
		greatest = max(greatest, value)
		last = value
	}
	return least, greatest
}
