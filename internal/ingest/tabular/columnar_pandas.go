package tabular

import (
	"context"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// pandasFrame is what pandas stores beside a table to get its data frame back. The fields are described under
// "Storing pandas DataFrame objects in Apache Parquet format" in its developer's guide.
type pandasFrame struct {
	// Index has the levels of the index.
	Index []pandasIndex `json:"index_columns"`
	// Columns describe the stored columns.
	Columns []pandasColumn `json:"columns"`
}

// pandasIndex is a level of the index: a stored column, or else a range of integers, which is not stored.
type pandasIndex struct {
	stored string // the column's name

	Name  string `json:"name"`  // of the range; "" for one that only numbers the rows
	Start int64  `json:"start"` // its first value
	Stop  int64  `json:"stop"`  // the value that it stops before
	Step  int64  `json:"step"`  // the difference between two values
}

// pandasColumn describes a stored column.
type pandasColumn struct {
	Field    string `json:"field_name"` // its name in the file
	Type     string `json:"numpy_type"` // such as int64 or period[Y-DEC]
	Metadata struct {
		Zone string `json:"timezone"` // of timestamps
	} `json:"metadata"` // what else its type needs
}

// UnmarshalJSON reads a column's name or a range.
func (index *pandasIndex) UnmarshalJSON(data []byte) error {
	type fields pandasIndex
	if json.Unmarshal(data, &index.stored) != nil {
		_ = json.Unmarshal(data, (*fields)(index)) // a name that is not text is no header
	}
	return nil
}

// parsePandas returns what it can make out. The table can be read without the rest.
func parsePandas(description string) pandasFrame {
	var frame pandasFrame
	_ = json.Unmarshal([]byte(description), &frame)
	return frame
}

// pandasFrameOf keeps a range only if it has a name and fits the rows, since tools that filter or split a table
// leave its description as it was. It may use up the source.
func pandasFrameOf(ctx context.Context, source records) (pandasFrame, error) {
	frame := parsePandas(source.pandas)
	rows := source.promisedRows
	hasNamedRange := slices.ContainsFunc(frame.Index, func(index pandasIndex) bool { return index.Name != "" })
	if hasNamedRange && rows == unknownRows {
		rows = 0
		count := func(batch int) error {
			rows += int64(batch)
			return nil
		}
		if err := source.eachBatch(ctx, count); err != nil {
			return pandasFrame{}, err
		}
	}
	frame.Index = slices.DeleteFunc(frame.Index, func(index pandasIndex) bool {
		return index.stored == "" && (index.Name == "" || index.length() != rows)
	})
	return frame, nil
}

func (index pandasIndex) length() int64 {
	if index.Step == 0 {
		return 0
	}
	span := index.Stop - index.Start
	length := span / index.Step
	if span%index.Step != 0 {
		length++
	}
	return length
}

// zones returns the names of the columns' time zones.
func (f pandasFrame) zones() map[string]string {
	zones := map[string]string{}
	for _, described := range f.Columns {
		zones[described.Field] = described.Metadata.Zone
	}
	return zones
}

// unnamedIndex matches the names under which pyarrow and fastparquet store a level of the index that has none.
var unnamedIndex = regexp.MustCompile(`^(__index_level_\d+__|index)$`)

// restore lays the table out as DataFrame.to_csv would: with the index first, and periods written out.
func (f pandasFrame) restore(source records) records {
	columns := slices.Clone(source.columns)
	find := func(name string) int { return slices.IndexFunc(columns, func(c column) bool { return c.name == name }) }
	for _, described := range f.Columns {
		frequency, isPeriod := strings.CutPrefix(described.Type, "period[")
		if !isPeriod {
			continue
		}
		if k := find(described.Field); k >= 0 {
			ordinal := columns[k].text
			columns[k].text = func(i int) string { return periodText(ordinal(i), strings.TrimSuffix(frequency, "]")) }
		}
	}

	var index []column
	for _, level := range f.Index {
		k := find(level.stored)
		switch {
		case level.stored == "" && find(level.Name) < 0:
			index = append(index, level.rangeColumn(&source))
		case level.stored != "" && k >= 0:
			index = append(index, column{name: unnamedIndex.ReplaceAllString(level.stored, ""), text: columns[k].text})
			columns = slices.Delete(columns, k, k+1)
		}
	}
	source.columns = slices.Concat(index, columns)
	return source
}

// rangeColumn returns the values of a range. It makes the source count the rows before each batch.
func (index pandasIndex) rangeColumn(source *records) column {
	var before, present int
	next := source.next
	source.next = func() (rows int, err error) {
		before += present
		present, err = next()
		return present, err
	}
	text := func(i int) string { return strconv.FormatInt(index.Start+int64(before+i)*index.Step, 10) }
	return column{name: index.Name, text: text}
}

// periodText writes a period, which pandas stores as the number of periods since the first of 1970.
// A fiscal year has the number of the year in which it ends.
func periodText(ordinal, frequency string) string {
	const epoch, quarters, months = 1970, 4, 12
	n, err := strconv.Atoi(ordinal)
	if err != nil {
		return ordinal
	}
	unit, _, _ := strings.Cut(frequency, "-")
	switch unit {
	case "Y", "A": // A before pandas 2.2
		return strconv.Itoa(epoch + n)
	case "Q":
		n += epoch * quarters
		return fmt.Sprintf("%d-Q%d", n/quarters, n%quarters+1)
	case "M":
		n += epoch * months
		return fmt.Sprintf("%d-%02d", n/months, n%months+1)
	case "D":
		return dateText(int64(n))
	}
	return fmt.Sprintf("period %d of %s", n, frequency) // so that it is taken for no year
}
