package table

import (
	"fmt"
	"testing"

	"tradeurn/internal/testkit"
)

type counted struct {
	Partners int `col:"partners,count"`
}

func (counted) TableName() string { return "counted" }

func TestACountKeepsZeroApartFromNullThroughParquet(t *testing.T) {
	data, err := From([]counted{{Unknown}, {0}, {7}}).Parquet()
	testkit.OK(t, err)
	stored, err := FromParquet(t.Context(), "counted", data)
	testkit.OK(t, err)
	column := stored.Named("partners")
	if got := fmt.Sprint(column.DataType(), " ", column); got != "int32 [(null) 0 7]" {
		t.Errorf("the column is %s", got)
	}
	rows, err := Load[counted](Of(stored))
	testkit.OK(t, err)
	if got := fmt.Sprint(rows); got != "[{-1} {0} {7}]" {
		t.Errorf("the rows are %s", got)
	}
}
