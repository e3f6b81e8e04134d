package tabular

import (
	"slices"
	"testing"
)

func TestRowsIgnoreSpaceOfEveryKind(t *testing.T) {
	row := Row{Cells: []string{" a b ", "", "\uFEFFc\u200B", "\xA0C\xF4te", "d\x1A", "\u00A0", ""}}
	want := []string{"a b", "c", "Côte", "d"}
	if got := row.Filled(); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := row.Width(); got != 5 {
		t.Errorf("the width is %d, want 5", got)
	}
	if row.At(-1) != "" || row.At(len(row.Cells)) != "" {
		t.Error("a cell outside the row is not empty")
	}
}
