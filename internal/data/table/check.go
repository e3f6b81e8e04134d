package table

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"regexp"

	"github.com/apache/arrow/go/v17/arrow"
)

// The checks in this file are for rows and records that another module defines.

// columnName is what the Parquet writer can take. It reads a schema from text, and folds the case of first letters.
var columnName = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)

// Check says why From could not store the rows faithfully.
func Check[T Row](rows []T) error {
	if err := checkStruct(reflect.TypeFor[T]()); err != nil {
		return err
	}
	for _, c := range columnsOf(reflect.TypeFor[T]()) {
		if c.Type.ID() != arrow.INT32 {
			continue
		}
		for i := range rows {
			value := reflect.ValueOf(&rows[i]).Elem().FieldByIndex(c.index).Int()
			if value < math.MinInt32 || value > math.MaxInt32 {
				return fmt.Errorf("table %s, row %d: %s is %d, beyond 32 bits; make the field a float64",
					rows[i].TableName(), i+1, c.Name, value)
			}
		}
	}
	return nil
}

// CheckSource says why Load would not find all of T's columns in the source.
func CheckSource[T Row](source Source) error {
	if err := checkStruct(reflect.TypeFor[T]()); err != nil {
		return err
	}
	var row T
	name := row.TableName()
	if source == nil {
		return fmt.Errorf("there are no tables to read %s from", name)
	}
	t, err := source(name)
	if err != nil {
		return err
	}
	if t.Record == nil {
		return fmt.Errorf("there is no table %s; check the name, and that the stage needs the one that makes it", name)
	}
	for _, c := range columnsOf(reflect.TypeFor[T]()) {
		if !t.Schema().HasField(c.Name) {
			return fmt.Errorf("table %s has no column %s; check the tags of %T", name, c.Name, row)
		}
	}
	return nil
}

func checkStruct(row reflect.Type) error {
	if row.Kind() != reflect.Struct {
		return fmt.Errorf("%s cannot be a row; use a struct", row)
	}
	for _, f := range reflect.VisibleFields(row) {
		if f.Anonymous && f.Type.Kind() == reflect.Struct {
			continue
		}
		if f.Anonymous || !f.IsExported() || arrowTypes[f.Type.Kind()] == nil || f.Tag.Get(columnKey) == "" {
			return fmt.Errorf("field %s of %s cannot be a column; make it an exported int, float64, string or bool, "+
				"with a tag such as `col:\"year\"`", f.Name, row)
		}
	}
	return nil
}

// checkRecord says why the table cannot be written as Parquet.
func (t Table) checkRecord() error {
	if t.Name == "" {
		return errors.New("it has no name; give it one")
	}
	if t.Record == nil || t.NumCols() == 0 {
		return errors.New("it has no columns; give it at least one")
	}
	for k, field := range t.Schema().Fields() {
		switch {
		case !columnName.MatchString(field.Name):
			return fmt.Errorf("a column is named %q; use lower-case letters, digits and underscores", field.Name)
		case len(t.Schema().FieldIndices(field.Name)) > 1:
			return fmt.Errorf("two columns are named %s; rename one", field.Name)
		case parquetTypes[field.Type.ID()] == "":
			return fmt.Errorf("column %s holds %s; use int32, float64, utf8 or bool", field.Name, field.Type)
		case !field.Nullable && t.Column(k).NullN() > 0:
			return fmt.Errorf("column %s holds nulls; make its field nullable", field.Name)
		}
	}
	return nil
}
