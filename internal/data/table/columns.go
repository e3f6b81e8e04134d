package table

import (
	"math"
	"reflect"
	"strings"

	"github.com/apache/arrow/go/v17/arrow"
)

// The keys of a field's tags. unitKey is also the key of the unit in an Arrow field's metadata.
const (
	columnKey = "col"
	unitKey   = "unit"
)

var arrowTypes = map[reflect.Kind]arrow.DataType{
	reflect.Int:     arrow.PrimitiveTypes.Int32,
	reflect.Float64: arrow.PrimitiveTypes.Float64,
	reflect.String:  arrow.BinaryTypes.String,
	reflect.Bool:    arrow.FixedWidthTypes.Boolean,
}

// column is a field of a row's struct, as Arrow sees it. Its Type is nil if no column can hold the field.
type column struct {
	arrow.Field
	index   []int // where it lies in the struct, for reflect's FieldByIndex
	isCount bool  // it is an int that is null below 0, not at 0
}

// setNull gives a field that holds its zero value the one that stands for null.
func (c *column) setNull(field reflect.Value) {
	switch {
	case c.isCount:
		field.SetInt(Unknown)
	case field.CanFloat():
		field.SetFloat(math.NaN())
	}
}

// columnsOf describes a row's struct. The fields of an embedded struct are columns too.
func columnsOf(row reflect.Type) []column {
	var columns []column
	for _, f := range reflect.VisibleFields(row) {
		if f.Anonymous {
			continue
		}
		name, zeroIsNull := strings.CutSuffix(f.Tag.Get(columnKey), ",null")
		name, isCount := strings.CutSuffix(name, ",count")
		isCount = isCount && f.Type.Kind() == reflect.Int
		field := arrow.Field{
			Name:     name,
			Type:     arrowTypes[f.Type.Kind()],
			Nullable: zeroIsNull || isCount || f.Type.Kind() == reflect.Float64,
		}
		if unit := f.Tag.Get(unitKey); unit != "" {
			field.Metadata = arrow.MetadataFrom(map[string]string{unitKey: unit})
		}
		columns = append(columns, column{Field: field, index: f.Index, isCount: isCount})
	}
	return columns
}
