package tabular

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"tradeurn/internal/settings"
	"tradeurn/internal/testkit"
)

const (
	smallCSV  = "a,b,c\n1,2,3\n"
	smallRows = "1:a|b|c 2:1|2|3"
)

var roomyLimits = settings.Limits{UnpackedMB: 100, WorkbookMB: 100, LineKB: 64}

// dump writes all that a file holds: each sheet as "[part]" and its rows as "line:cell|cell", or its XML.
// It skips the members whose names end in ".md".
func dump(ctx context.Context, content string, limits settings.Limits) (string, error) {
	var pieces []string
	visit := func(sheet *Sheet) error {
		if sheet.Part() != "" {
			pieces = append(pieces, "["+sheet.Part()+"]")
		}
		if sheet.XML != nil {
			document, err := readXML(sheet)
			pieces = append(pieces, "XML:"+document)
			return err
		}
		return sheet.Rows(0, func(row Row) error {
			pieces = append(pieces, fmt.Sprintf("%d:%s", row.Line, strings.Join(row.Cells, "|")))
			return nil
		})
	}
	skip := func(member string) bool { return strings.HasSuffix(member, ".md") }

	walker := Walker{Limits: limits, Skip: skip, Visit: visit}
	err := walker.Walk(ctx, strings.NewReader(content), int64(len(content)))
	return strings.Join(pieces, " "), err
}

func readXML(sheet *Sheet) (string, error) {
	document, err := sheet.XML()
	if err != nil {
		return "", err
	}
	defer document.Close()
	text, err := io.ReadAll(document)
	return string(text), err
}

// outcome pairs a file with what dump should give, or with a part of its error.
type outcome struct{ content, want string }

func expectRows(t *testing.T, cases map[string]outcome) {
	t.Helper()
	for name, c := range cases {
		if got, err := dump(t.Context(), c.content, roomyLimits); err != nil || got != c.want {
			t.Errorf("%s gave %q, %v; want %q", name, got, err, c.want)
		}
	}
}

// expectErrors looks for each case's text in the error as a user sees it, for a file called "file".
func expectErrors(t *testing.T, limits settings.Limits, cases map[string]outcome) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			_, err := dump(t.Context(), c.content, limits)
			testkit.Contains(t, message(t, err), c.want)
		})
	}
}

func message(t *testing.T, err error) string {
	t.Helper()
	located, ok := errors.AsType[*Error](err)
	if !ok {
		t.Fatalf("got %v, want an error with a place", err)
	}
	return Place("file", located.Part, located.Line) + ": " + err.Error()
}

// visitSheets walks a file that has no members to skip.
func visitSheets(t *testing.T, content string, visit func(*Sheet) error) error {
	walker := Walker{Limits: roomyLimits, Visit: visit}
	return walker.Walk(t.Context(), strings.NewReader(content), int64(len(content)))
}
