package table

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/thrift/lib/go/thrift"
	"github.com/xitongsys/parquet-go/layout"
	"github.com/xitongsys/parquet-go/parquet"
	"github.com/xitongsys/parquet-go/schema"
	"github.com/xitongsys/parquet-go/writer"
)

// FormatVersion is the version of the stored tables. It rises only when a column changes its meaning.
const FormatVersion = 1

const (
	// metadataPrefix starts our keys in a file's footer.
	metadataPrefix = "tradeurn."
	// unitsEntry is the key of the columns' units.
	unitsEntry = metadataPrefix + "units"
	// rowGroupRows bounds the cells that are boxed for the writer at one time.
	rowGroupRows = 1 << 17
	// pageBytes is far above the writer's own 8 kB, so that there are fewer pages to compress and to describe.
	pageBytes = 1 << 18
	// writerThreads is 1 because, with more, the same rows give different bytes.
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
	if err := t.checkRecord(); err != nil {
		return nil, err
	}
	var file bytes.Buffer
	// Despite its name, this writer makes Parquet. It is the one that takes its schema at run time.
	w, err := writer.NewCSVWriterFromWriter(t.writerSchema(), &file, writerThreads)
	if err != nil {
		return nil, err
	}
	w.PageSize = pageBytes
	w.CompressionType = parquet.CompressionCodec_SNAPPY

	for from := int64(0); from < t.NumRows(); from += rowGroupRows {
		group := t.NewSlice(from, min(from+rowGroupRows, t.NumRows()))
		if err := writeRowGroup(w, group); err != nil {
			return nil, err
		}
	}

	footer, err := t.footer(w)
	if err != nil {
		return nil, err
	}
	data := append(file.Bytes(), footer...)
	data = binary.LittleEndian.AppendUint32(data, uint32(len(footer)))
	return append(data, magic...), nil
}

func (t Table) writerSchema() []string {
	var columns []string
	for _, field := range t.Schema().Fields() {
		repetition := "REQUIRED"
		if field.Nullable {
			// The writer leaves a null that opens a page out of its count, and DuckDB trusts that count.
			repetition = "OPTIONAL, omitstats=true"
		}
		storedType := parquetTypes[field.Type.ID()]
		description := fmt.Sprintf("name=%s, type=%s, repetitiontype=%s", field.Name, storedType, repetition)
		columns = append(columns, description)
	}
	return columns
}

// writeRowGroup hands over whole columns, which spares the writer turning rows back into them.
func writeRowGroup(w *writer.CSVWriter, group arrow.Record) error {
	w.Objs = make([]any, group.NumRows()) // only their number is used
	w.MarshalFunc = func(_ []any, handler *schema.SchemaHandler) (*map[string]*layout.Table, error) {
		return new(layOut(group, handler)), nil
	}
	return w.Flush(true)
}

// footer takes the place of the writer's WriteStop. That would add page indexes with empty bounds for the nullable
// columns, which mislead readers that skip pages.
func (t Table) footer(w *writer.CSVWriter) ([]byte, error) {
	metadata, err := t.footerMetadata()
	if err != nil {
		return nil, err
	}
	w.RenameSchema()
	w.Footer.CreatedBy = new("tradeurn version " + strconv.Itoa(FormatVersion) + " (build xitongsys-parquet-go)")
	w.Footer.KeyValueMetadata = metadata

	serializer := thrift.NewTSerializer()
	serializer.Protocol = thrift.NewTCompactProtocolConf(serializer.Transport, nil)
	return serializer.Write(context.Background(), w.Footer)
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
