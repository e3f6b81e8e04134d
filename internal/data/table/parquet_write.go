package table

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/thrift/lib/go/thrift"
	"github.com/xitongsys/parquet-go/parquet"
	"github.com/xitongsys/parquet-go/writer"
)

// FormatVersion is the version of the stored tables. It rises only when a column changes its meaning.
const FormatVersion = 1

const (
	// metadataPrefix starts our keys in a file's footer.
	metadataPrefix = "tradeurn."
	// unitsEntry is the key of the columns' units.
	unitsEntry = metadataPrefix + "units"
	// rowGroupRows bounds the rows that the writer holds at one time.
	rowGroupRows = 1 << 17
	// pageRows makes a page of floats 256 kB, so that there are few pages to compress and to describe.
	pageRows = 1 << 15
	// codec is one that every reader has, and is quick.
	codec = parquet.CompressionCodec_SNAPPY
	// writerThreads is 1 because tables are encoded side by side.
	writerThreads = 1
	// magic ends every Parquet file.
	magic = "PAR1"
)

// parquetTypes gives the types as the writer's schema spells them.
var parquetTypes = map[arrow.Type]string{
	arrow.INT32:   "INT32",
	arrow.FLOAT64: "DOUBLE",
	arrow.BOOL:    "BOOLEAN",
	arrow.STRING:  "BYTE_ARRAY, convertedtype=UTF8",
}

// Parquet encodes the table. Equal tables give equal bytes.
func (t Table) Parquet() ([]byte, error) {
	data, err := t.encode()
	if err != nil {
		return nil, fmt.Errorf("table %s: %w", t.Name, err)
	}
	return data, nil
}

func (t Table) encode() ([]byte, error) {
	if packed := t.packed(); packed != nil && packed.finish != nil {
		return packed.finish(t)
	}
	if err := t.checkRecord(); err != nil {
		return nil, err
	}
	var file bytes.Buffer
	pages, err := t.newPager(&file)
	if err != nil {
		return nil, err
	}
	for from := int64(0); from < t.NumRows(); from += rowGroupRows {
		group := t.NewSlice(from, min(from+rowGroupRows, t.NumRows()))
		if err := pages.writeRowGroup(group); err != nil {
			return nil, err
		}
	}

	pages.writer.RenameSchema()
	ending, err := t.ending(*pages.writer.Footer)
	return slices.Concat(file.Bytes(), ending), err // without the buffer's spare room
}

// newPager starts a file with the table's columns.
func (t Table) newPager(dst io.Writer) (*pager, error) {
	// Despite its name, this writer makes Parquet. It is the one that takes its schema at run time.
	w, err := writer.NewCSVWriterFromWriter(t.writerSchema(), dst, writerThreads)
	return &pager{writer: w}, err
}

func (t Table) writerSchema() []string {
	var columns []string
	for _, field := range t.Schema().Fields() {
		repetition := "REQUIRED"
		if field.Nullable {
			// The pager keeps bounds only for columns without nulls.
			repetition = "OPTIONAL, omitstats=true"
		}
		storedType := parquetTypes[field.Type.ID()]
		description := fmt.Sprintf("name=%s, type=%s, repetitiontype=%s", field.Name, storedType, repetition)
		columns = append(columns, description)
	}
	return columns
}

// ending returns the file's footer, with its length and the magic. It takes the place of the writer's WriteStop. That
// would add page indexes with empty bounds, which mislead readers that skip pages.
func (t Table) ending(footer parquet.FileMetaData) ([]byte, error) {
	metadata, err := t.footerMetadata()
	if err != nil {
		return nil, err
	}
	footer.CreatedBy = new("tradeurn version " + strconv.Itoa(FormatVersion) + " (build xitongsys-parquet-go)")
	footer.KeyValueMetadata = metadata
	data, err := serialize(&footer)
	return append(binary.LittleEndian.AppendUint32(data, uint32(len(data))), magic...), err
}

// serialize encodes a footer or a page's header.
func serialize(part thrift.TStruct) ([]byte, error) {
	serializer := thrift.NewTSerializer()
	serializer.Protocol = thrift.NewTCompactProtocolConf(serializer.Transport, nil)
	return serializer.Write(context.Background(), part)
}

// footerMetadata gives the format's version, the columns' units and the table's marks.
func (t Table) footerMetadata() ([]*parquet.KeyValue, error) {
	units := map[string]string{}
	for _, field := range t.Schema().Fields() {
		if unit, hasUnit := field.Metadata.GetValue(unitKey); hasUnit {
			units[field.Name] = unit
		}
	}
	unitsJSON, err := json.Marshal(units)
	if err != nil {
		return nil, err
	}
	entries := []*parquet.KeyValue{
		{Key: metadataPrefix + "format_version", Value: new(strconv.Itoa(FormatVersion))},
		{Key: unitsEntry, Value: new(string(unitsJSON))},
	}
	marks := t.Schema().Metadata()
	for i, key := range marks.Keys() {
		entries = append(entries, &parquet.KeyValue{Key: metadataPrefix + key, Value: &marks.Values()[i]})
	}
	return entries, nil
}
