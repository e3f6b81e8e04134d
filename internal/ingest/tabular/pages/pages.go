// Package pages reads the pages of a Parquet column on behalf of Arrow's column readers.
//
// Arrow v17 lacks LZ4 and BYTE_STREAM_SPLIT, fails on DuckDB's delta encodings, verifies no checksum, and
// allocates whatever a damaged length asks for. A [Reader] takes the place of its page reader, and hands it
// only pages that are unpacked, checked, and in the plain or the dictionary encoding.
//
// The format is specified at https://github.com/apache/parquet-format. As in Arrow, a damaged page may cause
// a panic, from which the caller must recover.
package pages

import (
	"bufio"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"

	"github.com/apache/arrow/go/v17/arrow/memory"
	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/compress"
	"github.com/apache/arrow/go/v17/parquet/file"
	"github.com/apache/arrow/go/v17/parquet/metadata"
	"github.com/apache/arrow/go/v17/parquet/schema"
	"github.com/apache/thrift/lib/go/thrift"
	format "github.com/xitongsys/parquet-go/parquet"
)

// lengthBytes is the size of the length that stands before a text, and before a page's levels.
const lengthBytes = 4

var errLength = errors.New("a page does not have the length that it states")

// Reader is a [file.PageReader] for one chunk of a column that is not nested.
type Reader struct {
	// The methods that are left nil serve only pqarrow.
	file.PageReader

	column     *schema.Column
	codec      format.CompressionCodec
	budget     *Budget
	source     *bufio.Reader
	headers    thrift.TProtocol
	valuesLeft int64
	page       file.Page
	err        error

	// Bytes taken from the budget: for the dictionary, for the present page, and for earlier pages.
	heldDictionary, heldPage, heldEarlier int64
}

// NewReader reads a chunk of a file. What it holds in memory is taken from the budget.
func NewReader(
	whole *io.SectionReader, column *schema.Column, chunk *metadata.ColumnChunkMetaData, budget *Budget,
) *Reader {
	start := chunk.DataPageOffset()
	if chunk.HasDictionaryPage() && chunk.DictionaryPageOffset() > 0 {
		start = min(start, chunk.DictionaryPageOffset())
	}
	// The chunk ends with its last value, since old writers understate its length.
	source := bufio.NewReader(io.NewSectionReader(whole, start, whole.Size()-start))
	return &Reader{
		column:     column,
		codec:      format.CompressionCodec(chunk.Compression()),
		budget:     budget,
		source:     source,
		headers:    thrift.NewTCompactProtocolConf(&thrift.StreamTransport{Reader: source}, nil),
		valuesLeft: chunk.NumValues(),
	}
}

// Page returns the page that Next has read.
func (r *Reader) Page() file.Page { return r.page }

// Err returns the fault that ended the pages, if any.
func (r *Reader) Err() error { return r.err }

// Next reads a page, and reports whether there was one.
func (r *Reader) Next() bool {
	r.page = nil
	for r.page == nil && r.err == nil && r.valuesLeft > 0 {
		r.heldEarlier += r.heldPage
		r.heldPage = 0
		r.page, r.err = r.read()
	}
	return r.page != nil
}

// ForgetEarlier gives the pages before the present one back to the budget, once their values are not in use.
func (r *Reader) ForgetEarlier() {
	r.budget.held -= r.heldEarlier
	r.heldEarlier = 0
}

// Forget gives everything back to the budget.
func (r *Reader) Forget() {
	r.budget.held -= r.heldDictionary + r.heldPage + r.heldEarlier
	r.heldDictionary, r.heldPage, r.heldEarlier = 0, 0, 0
}

// reserve must precede every allocation whose size comes from the file.
func (r *Reader) reserve(size int64) error {
	if size < 0 {
		return errLength
	}
	r.heldPage += size
	return r.budget.hold(size)
}

// read returns nil for a page without values.
func (r *Reader) read() (file.Page, error) {
	header, stored, err := r.readStored()
	if err != nil {
		return nil, err
	}
	size := int(header.UncompressedPageSize)
	if err := r.reserve(int64(size)); err != nil {
		return nil, err
	}
	if err := r.budget.unpack(int64(size)); err != nil {
		return nil, err
	}

	switch {
	case header.Type == format.PageType_DICTIONARY_PAGE && header.IsSetDictionaryPageHeader():
		return r.dictionaryPage(header.DictionaryPageHeader, stored, size)
	case header.Type == format.PageType_DATA_PAGE && header.IsSetDataPageHeader():
		return r.pageV1(header.DataPageHeader, stored, size)
	case header.Type == format.PageType_DATA_PAGE_V2 && header.IsSetDataPageHeaderV2():
		return r.pageV2(header.DataPageHeaderV2, stored, size)
	}
	return nil, fmt.Errorf("a page has the unknown type %d", header.Type)
}

// readStored returns the next page as it is in the file. Its errors hide io.EOF, which would end the rows.
func (r *Reader) readStored() (*format.PageHeader, []byte, error) {
	header := format.NewPageHeader()
	if err := header.Read(context.Background(), r.headers); err != nil {
		return nil, nil, errors.New("the header of a page cannot be read")
	}
	if float64(header.CompressedPageSize) > r.budget.MostHeld {
		return nil, nil, r.budget.TooMuchHeld
	}
	if header.CompressedPageSize < 0 {
		return nil, nil, errLength
	}
	stored := make([]byte, header.CompressedPageSize)
	if _, err := io.ReadFull(r.source, stored); err != nil {
		return nil, nil, errLength
	}
	if header.IsSetCrc() && crc32.ChecksumIEEE(stored) != uint32(header.GetCrc()) {
		return nil, nil, errors.New("a page does not match its checksum")
	}
	return header, stored, nil
}

func (r *Reader) dictionaryPage(header *format.DictionaryPageHeader, stored []byte, size int) (file.Page, error) {
	const bytesPerEntry = 24 // of the slice that Arrow keeps for a text; a number takes fewer
	if err := r.reserve(int64(header.NumValues) * bytesPerEntry); err != nil {
		return nil, err
	}
	r.heldDictionary += r.heldPage
	r.heldPage = 0

	data, err := decompress(r.codec, stored, size)
	if err != nil {
		return nil, err
	}
	if int(header.NumValues) > len(data) {
		return nil, errLength
	}
	encoding := parquet.Encoding(header.Encoding)
	return file.NewDictionaryPage(memory.NewBufferBytes(data), header.NumValues, encoding), nil
}

// pageV1 reads a page whose levels are compressed together with its values.
func (r *Reader) pageV1(header *format.DataPageHeader, stored []byte, size int) (file.Page, error) {
	data, err := decompress(r.codec, stored, size)
	if err != nil {
		return nil, err
	}
	if !r.hasLevels() {
		return r.dataPage(header.NumValues, header.Encoding, nil, data)
	}
	if header.DefinitionLevelEncoding != format.Encoding_RLE {
		return nil, fmt.Errorf("its gaps have the encoding %s, which is not read", header.DefinitionLevelEncoding)
	}
	end := lengthBytes + int(binary.LittleEndian.Uint32(data))
	if end > len(data) {
		return nil, errLength
	}
	return r.dataPage(header.NumValues, header.Encoding, data[lengthBytes:end], data[end:])
}

// pageV2 reads a page whose levels are not compressed.
func (r *Reader) pageV2(header *format.DataPageHeaderV2, stored []byte, size int) (file.Page, error) {
	start := int(header.RepetitionLevelsByteLength)
	end := start + int(header.DefinitionLevelsByteLength)
	if start < 0 || end < start || end > min(size, len(stored)) {
		return nil, errLength
	}
	codec := r.codec
	if !header.IsCompressed {
		codec = format.CompressionCodec(compress.Codecs.Uncompressed)
	}
	values, err := decompress(codec, stored[end:], size-end)
	if err != nil {
		return nil, err
	}
	return r.dataPage(header.NumValues, header.Encoding, stored[start:end], values)
}

// hasLevels reports whether the pages say of each row if it has a value.
func (r *Reader) hasLevels() bool { return r.column.MaxDefinitionLevel() > 0 }

// dataPage puts together a page of version 1 that Arrow can decode.
func (r *Reader) dataPage(rows int32, encoding format.Encoding, levels, values []byte) (file.Page, error) {
	if rows == 0 {
		return nil, nil
	}
	if rows < 0 || int64(rows) > r.valuesLeft || r.hasLevels() && !levelsCover(levels, int(rows)) {
		return nil, errors.New("a page does not have the rows that it states")
	}
	r.valuesLeft -= int64(rows)

	data, encoding, err := r.simplify(values, encoding, int(rows))
	if err != nil {
		return nil, err
	}
	if r.hasLevels() {
		data = slices.Concat(binary.LittleEndian.AppendUint32(nil, uint32(len(levels))), levels, data)
	}
	buffer := memory.NewBufferBytes(data)
	rle := parquet.Encodings.RLE
	return file.NewDataPageV1(buffer, rows, parquet.Encoding(encoding), rle, rle, int32(len(data))), nil
}

// levelsCover reports whether levels of one bit reach to the last row. Arrow never returns from a page
// whose levels end early. Each run has a header: its length, and in the lowest bit whether it is bit-packed.
func levelsCover(levels []byte, rows int) bool {
	const longestRun = 1<<31 - 1 // that Arrow accepts
	for rows > 0 {
		header, n := binary.Uvarint(levels)
		if n <= 0 || n > binary.MaxVarintLen32 || header>>1 == 0 || header>>1 > longestRun {
			return false
		}
		length, size := int(header>>1), 1
		if header&1 == 1 {
			size = min(length, (rows+7)/8)
			length *= 8
		}
		if length > longestRun || n+size > len(levels) {
			return false
		}
		levels = levels[n+size:]
		rows -= length
	}
	return true
}
