package table

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
)

// Unit returns the unit of a column. It is empty if the column has none, or the table or the column is missing.
func (t Table) Unit(column string) string {
	if t.Record == nil {
		return ""
	}
	fields, found := t.Schema().FieldsByName(column)
	if !found {
		return ""
	}
	unit, _ := fields[0].Metadata.GetValue(unitKey)
	return unit
}

// withUnits returns the table with other units, by the names of their columns. It shares the table's values.
func (t Table) withUnits(units map[string]string) Table {
	if len(units) == 0 {
		return t
	}
	fields := t.Schema().Fields()
	for k, field := range fields {
		if unit, isGiven := units[field.Name]; isGiven {
			fields[k].Metadata = arrow.MetadataFrom(map[string]string{unitKey: unit})
		}
	}
	schema := arrow.NewSchema(fields, new(t.Schema().Metadata()))
	if t.IsPacked() {
		packed := *t.packed()
		packed.schema = schema
		return Table{Name: t.Name, Record: &packed}
	}
	return Table{Name: t.Name, Record: array.NewRecord(schema, t.Columns(), t.NumRows())}
}

// ReplacingInUnits returns the table with one text in the place of another, in the unit of every column.
func (t Table) ReplacingInUnits(old, text string) Table {
	units := map[string]string{}
	for _, field := range t.Schema().Fields() {
		if unit := t.Unit(field.Name); strings.Contains(unit, old) {
			units[field.Name] = strings.ReplaceAll(unit, old, text)
		}
	}
	return t.withUnits(units)
}

// unitReference stands in a unit for that of another table's column, as in {flows.value}.
var unitReference = regexp.MustCompile(`\{([a-z][a-z0-9_]*)\.([a-z][a-z0-9_]*)\}`)

// ResolvingUnits returns the table with each reference in its units, such as {flows.value}, replaced by the unit of
// that column in the source.
func (t Table) ResolvingUnits(source Source) (Table, error) {
	if t.Record == nil {
		return t, nil
	}
	resolved := t
	for _, field := range t.Schema().Fields() {
		for _, match := range unitReference.FindAllStringSubmatch(t.Unit(field.Name), -1) {
			reference, name, column := match[0], match[1], match[2]
			other, err := source(name)
			if err != nil {
				return Table{}, fmt.Errorf("table %s, the unit of %s: %w", t.Name, field.Name, err)
			}
			unit := other.Unit(column)
			if unit == "" {
				return Table{}, fmt.Errorf("table %s: the unit of %s refers to %s, which is no column with a unit; "+
					"check the tag", t.Name, field.Name, reference)
			}
			resolved = resolved.ReplacingInUnits(reference, unit)
		}
	}
	return resolved, nil
}
