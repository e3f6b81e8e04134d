package results

import (
	"errors"
	"fmt"
	"reflect"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/table"
	"tradeurn/internal/testkit"
)

func TestAPanelSurvivesItsTable(t *testing.T) {
	// One exporter ends the first year and starts the second.
	want := &panel.Panel{
		Codes: []string{"A", "B", "C"},
		Years: []int{2001, 2003},
		Flows: [][]panel.Flow{
			{{Exporter: 1, Importer: 2, Value: 1.5}},
			{{Exporter: 1, Importer: 0, Value: 2, Mirror: true}, {Exporter: 2, Importer: 1, Value: 3}},
		},
	}
	source := table.Of(FlowTable(want), table.From([]Country{{Code: "A"}, {Code: "B"}, {Code: "C"}}))

	rows, err := table.Load[Flow](source)
	testkit.OK(t, err)
	if got := fmt.Sprint(rows); got != "[{2001 B C 1.5 reported} {2003 B A 2 mirror} {2003 C B 3 reported}]" {
		t.Errorf("the table holds %s", got)
	}

	got, err := LoadPanel(source)
	testkit.OK(t, err)
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestAPanelNeedsItsTableOfFlows(t *testing.T) {
	if _, err := LoadPanel(table.Of()); fmt.Sprint(err) != "the table of flows is missing" {
		t.Errorf("no tables gave %v", err)
	}

	unreadable := errors.New("unreadable")
	_, err := LoadPanel(func(name string) (table.Table, error) {
		if name == "flows" {
			return table.Table{}, unreadable
		}
		return table.Table{}, nil
	})
	if !errors.Is(err, unreadable) {
		t.Errorf("got %v", err)
	}
}
