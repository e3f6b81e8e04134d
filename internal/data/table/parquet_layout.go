package table

import (
	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/xitongsys/parquet-go/common"
	"github.com/xitongsys/parquet-go/layout"
	"github.com/xitongsys/parquet-go/schema"
)

// layOut turns Arrow's columns into the writer's, by their paths in its schema.
//
// Parquet gives each value a repetition level, which is 0 in a flat table, and a definition level, which is 1 for a
// value that is present in a nullable column and otherwise 0.
func layOut(group arrow.Record, handler *schema.SchemaHandler) map[string]*layout.Table {
	columns := map[string]*layout.Table{}
	zeros := make([]int32, group.NumRows())
	for k, values := range group.Columns() {
		node := k + 1 // the schema's root comes first
		path := handler.IndexMap[int32(node)]
		element := handler.SchemaElements[node]
		laidOut := &layout.Table{
			Path:             common.StrToPath(path),
			Schema:           element,
			Info:             handler.Infos[node],
			RepetitionType:   element.GetRepetitionType(),
			Values:           boxed(values),
			RepetitionLevels: zeros,
			DefinitionLevels: zeros,
		}
		if group.Schema().Field(k).Nullable {
			markNulls(laidOut, values)
		}
		columns[path] = laidOut
	}
	return columns
}

func markNulls(laidOut *layout.Table, values arrow.Array) {
	const present = 1
	laidOut.MaxDefinitionLevel = present
	laidOut.DefinitionLevels = make([]int32, values.Len())
	for i := range laidOut.DefinitionLevels {
		if values.IsValid(i) {
			laidOut.DefinitionLevels[i] = present
		} else {
			laidOut.Values[i] = nil
		}
	}
}

// boxed gives the values as the writer takes them. They are of one of parquetTypes.
func boxed(values arrow.Array) []any {
	switch values := values.(type) {
	case *array.Int32:
		return boxRuns(values.Len(), values.Value)
	case *array.Float64:
		return boxRuns(values.Len(), values.Value)
	case *array.String:
		return boxRuns(values.Len(), values.Value)
	default:
		return boxRuns(values.Len(), values.(*array.Boolean).Value)
	}
}

// boxRuns allocates once for each run of equal values.
func boxRuns[T comparable](n int, at func(int) T) []any {
	boxes := make([]any, n)
	var last T
	for i := range boxes {
		value := at(i)
		if i > 0 && value == last {
			boxes[i] = boxes[i-1]
			continue
		}
		boxes[i] = value
		last = value
	}
	return boxes
}
