package tabular

import (
	"context"
	"io"
	"time"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/arrow/arrio"
	"github.com/apache/arrow/go/v17/arrow/ipc"
)

// arrowReader reads an Arrow file, which is also called Feather, or an Arrow stream.
type arrowReader struct {
	arrio.Reader
	schema    *arrow.Schema
	allocator *boundedAllocator
}

func (w Walker) openArrowFile(_ context.Context, whole *io.SectionReader) (records, error) {
	if err := w.checkArrowFile(whole); err != nil {
		return records{}, err
	}
	allocator := w.allocator()
	reader, err := ipc.NewFileReader(whole, ipc.WithAllocator(allocator))
	if err != nil {
		return records{}, err
	}
	return arrowReader{Reader: reader, schema: reader.Schema(), allocator: allocator}.records()
}

func (w Walker) openArrowStream(_ context.Context, whole *io.SectionReader) (records, error) {
	stream, hasEnd, err := w.newArrowStream(whole)
	if err != nil {
		return records{}, err
	}
	source, err := stream.records()
	source.mayBeCut = !hasEnd
	return source, err
}

// newArrowStream also reports whether the stream has the mark of its end, which the format leaves optional.
func (w Walker) newArrowStream(whole *io.SectionReader) (stream arrowReader, hasEnd bool, err error) {
	hasEnd, err = w.checkArrowStream(whole)
	if err != nil {
		return arrowReader{}, false, err
	}
	allocator := w.allocator()
	reader, err := ipc.NewReader(whole, ipc.WithAllocator(allocator))
	if err != nil {
		return arrowReader{}, false, err
	}
	return arrowReader{Reader: reader, schema: reader.Schema(), allocator: allocator}, hasEnd, nil
}

func (r arrowReader) records() (records, error) {
	var batch []arrow.Array
	next := func() (int, error) {
		r.allocator.startBatch()
		record, err := r.Read()
		if err != nil {
			return 0, err
		}
		batch = record.Columns()
		return int(record.NumRows()), nil
	}

	source := records{next: next, promisedRows: unknownRows}
	source.pandas, _ = r.schema.Metadata().GetValue("pandas")
	for k, field := range r.schema.Fields() {
		if _, isNested := storedType(field.Type).(arrow.NestedType); isNested {
			source.nested = append(source.nested, field.Name)
			continue
		}
		zone, err := zoneNamed(zoneOf(field.Type))
		if err != nil {
			return records{}, err
		}
		text := func(i int) string { return cellText(batch[k], i, zone) }
		source.columns = append(source.columns, column{name: field.Name, text: text})
	}
	return source, nil
}

// storedType returns the type of the values, whether or not they are kept in a dictionary or in runs.
func storedType(t arrow.DataType) arrow.DataType {
	switch t := t.(type) {
	case *arrow.DictionaryType:
		return t.ValueType
	case *arrow.RunEndEncodedType:
		return t.Encoded()
	}
	return t
}

// zoneOf returns the name of a type's time zone, or "".
func zoneOf(t arrow.DataType) string {
	if timestamp, ok := storedType(t).(*arrow.TimestampType); ok {
		return timestamp.TimeZone
	}
	return ""
}

// cellText writes a value without losing a digit, and a gap as "".
func cellText(values arrow.Array, i int, zone *time.Location) string {
	const millisecondsPerDay = 24 * 60 * 60 * 1000
	if values.IsNull(i) {
		return ""
	}
	switch values := values.(type) {
	case *array.Null:
		return ""
	case *array.Dictionary:
		return cellText(values.Dictionary(), values.GetValueIndex(i), zone)
	case *array.RunEndEncoded:
		return cellText(values.Values(), values.GetPhysicalIndex(i), zone)
	case interface{ Value(int) []byte }: // every kind of binary, for which ValueStr would give Base64
		return string(values.Value(i))
	case *array.Float16:
		return halfText(values.Value(i).Uint16())
	case *array.Float32:
		return floatText(float64(values.Value(i)), 32)
	case *array.Float64:
		return floatText(values.Value(i), 64)
	case *array.Decimal128:
		return decimalText(values.Value(i).BigInt(), int(values.DataType().(arrow.DecimalType).GetScale()))
	case *array.Decimal256:
		return decimalText(values.Value(i).BigInt(), int(values.DataType().(arrow.DecimalType).GetScale()))
	case *array.Date32:
		return dateText(int64(values.Value(i)))
	case *array.Date64:
		return dateText(int64(values.Value(i)) / millisecondsPerDay)
	case *array.Timestamp:
		return timestampText(int64(values.Value(i)), values.DataType().(*arrow.TimestampType).Unit.Multiplier(), zone)
	}
	return values.ValueStr(i)
}
