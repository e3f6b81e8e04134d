package table

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/thrift/lib/go/thrift"
	"github.com/xitongsys/parquet-go/common"
	"github.com/xitongsys/parquet-go/layout"
	"github.com/xitongsys/parquet-go/parquet"
	"github.com/xitongsys/parquet-go/schema"
	"github.com/xitongsys/parquet-go/writer"
)

// FormatVersion is the version of the stored tables. It rises only when a column changes its meaning.
const FormatVersion = 1

const (
	metadataPrefix = "tradeurn."
	rowGroupRows   = 1 << 17
	pageBytes      = 1 << 18
)

var parquetTypes = map[arrow.Type]string{
	arrow.INT32: "INT32", arrow.FLOAT64: "DOUBLE", arrow.BOOL: "BOOLEAN", arrow.STRING: "BYTE_ARRAY, convertedtype=UTF8",
}

// Parquet encodes the table. Equal tables give equal bytes.
func (t Table) Parquet() ([]byte, error) {
	var columns []string
	for _, field := range t.Schema().Fields() {
		repetition := "REQUIRED"
		if field.Nullable {
			// The writer leaves a null that opens a page out of its count, and DuckDB trusts that count.
			repetition = "OPTIONAL, omitstats=true"
		}
		columns = append(columns, fmt.Sprintf("name=%s, type=%s, repetitiontype=%s", field.Name, parquetTypes[field.Type.ID()], repetition))
	}
	var file bytes.Buffer
	w, err := writer.NewCSVWriterFromWriter(columns, &file, 1) // with more than one thread its bytes vary
	if err != nil {
		return nil, fmt.Errorf("table %s: %w", t.Name, err)
	}
	w.PageSize, w.CompressionType = pageBytes, parquet.CompressionCodec_SNAPPY
	for from := int64(0); from < t.NumRows(); from += rowGroupRows {
		group := t.NewSlice(from, min(from+rowGroupRows, t.NumRows()))
		// Handing over whole columns spares the writer turning rows back into them.
		w.Objs = make([]any, group.NumRows())
		w.MarshalFunc = func(_ []any, handler *schema.SchemaHandler) (*map[string]*layout.Table, error) {
			return layOut(group, handler), nil
		}
		if err := w.Flush(true); err != nil {
			return nil, fmt.Errorf("table %s: %w", t.Name, err)
		}
	}
	// WriteStop would add page indexes with empty bounds for the nullable columns, which mislead readers that skip pages.
	w.RenameSchema()
	w.Footer.CreatedBy = new("tradeurn version " + strconv.Itoa(FormatVersion) + " (build xitongsys-parquet-go)")
	if w.Footer.KeyValueMetadata, err = t.footerMetadata(); err != nil {
		return nil, err
	}
	serializer := thrift.NewTSerializer()
	serializer.Protocol = thrift.NewTCompactProtocolConf(serializer.Transport, nil)
	footer, err := serializer.Write(context.Background(), w.Footer)
	if err != nil {
		return nil, fmt.Errorf("table %s: %w", t.Name, err)
	}
	data := binary.LittleEndian.AppendUint32(append(file.Bytes(), footer...), uint32(len(footer)))
	return append(data, "PAR1"...), nil
}

func (t Table) footerMetadata() ([]*parquet.KeyValue, error) {
	units := map[string]string{}
	for _, field := range t.Schema().Fields() {
		if unit, ok := field.Metadata.GetValue(unitKey); ok {
			units[field.Name] = unit
		}
	}
	encoded, err := json.Marshal(units)
	entries := []*parquet.KeyValue{
		{Key: metadataPrefix + "format_version", Value: new(strconv.Itoa(FormatVersion))},
		{Key: metadataPrefix + "units", Value: new(string(encoded))},
	}
	marks := t.Schema().Metadata()
	for i, key := range marks.Keys() {
		entries = append(entries, &parquet.KeyValue{Key: metadataPrefix + key, Value: &marks.Values()[i]})
	}
	return entries, err
}

func layOut(group arrow.Record, handler *schema.SchemaHandler) *map[string]*layout.Table {
	columns, zeros := map[string]*layout.Table{}, make([]int32, group.NumRows())
	for k, values := range group.Columns() {
		path, element := handler.IndexMap[int32(k+1)], handler.SchemaElements[k+1]
		column := &layout.Table{
			Path: common.StrToPath(path), Schema: element, Info: handler.Infos[k+1], RepetitionType: element.GetRepetitionType(),
			Values: boxed(values), RepetitionLevels: zeros, DefinitionLevels: zeros,
		}
		if group.Schema().Field(k).Nullable {
			column.MaxDefinitionLevel, column.DefinitionLevels = 1, make([]int32, values.Len())
			for i := range column.DefinitionLevels {
				if values.IsValid(i) {
					column.DefinitionLevels[i] = 1
				} else {
					column.Values[i] = nil
				}
			}
		}
		columns[path] = column
	}
	return &columns
}

func boxed(column arrow.Array) []any {
	switch column := column.(type) {
	case *array.Int32:
		return boxRuns(column.Len(), column.Value)
	case *array.Float64:
		return boxRuns(column.Len(), column.Value)
	case *array.String:
		return boxRuns(column.Len(), column.Value)
	default:
		return boxRuns(column.Len(), column.(*array.Boolean).Value)
	}
}

// boxRuns allocates once for each run of equal values.
func boxRuns[T comparable](n int, at func(int) T) []any {
	boxes := make([]any, n)
	var last T
	for i := range boxes {
		if value := at(i); i > 0 && value == last {
			boxes[i] = boxes[i-1]
		} else {
			boxes[i], last = value, value
		}
	}
	return boxes
}
