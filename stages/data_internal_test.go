package stages

import (
	"slices"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

// storedOwnFile has B's trade in a stray year and three more. The last has only its imports whole.
func storedOwnFile(partners []int, withObserved bool) table.Source {
	flows := []panel.Flow{{Exporter: 0, Importer: 1, Value: 1}, {Exporter: 1, Importer: 0, Value: 2}}
	p := &panel.Panel{Codes: []string{"A", "B"}, Years: []int{1918, 2010, 2011, 2012}}
	var years []results.Year
	for _, year := range p.Years {
		p.Flows = append(p.Flows, flows)
		p.SetPartial(year, panel.Partial{Exporters: partners, Importers: []int{0}})
		years = append(years, results.Year{Year: year, Complete: year != 1918, Stray: year == 1918})
	}
	p.SetPartial(2012, panel.Partial{Exporters: []int{0, 1}, Importers: []int{0}})
	tables := []table.Table{
		results.FlowTable(p), table.From(years), table.From([]results.Country{{Code: "A"}, {Code: "B"}}),
	}
	if withObserved {
		tables = append(tables, results.ObservedTable(p))
	}
	return table.Of(tables...)
}

func TestDataHasWholeRowsAndNoStrayYear(t *testing.T) {
	source := storedOwnFile([]int{0}, true)
	d, err := loadData(source)
	testkit.OK(t, err)
	if !slices.Equal(d.Years, []int{2010, 2011}) || d.last != 2011 || panel.Total(d.In(2010)) != 2 {
		t.Errorf("got %+v, with %d as the last year", d.Panel, d.last)
	}
	if !slices.Equal(d.all.Years, []int{2010, 2011, 2012}) || len(d.stored.Years) != 4 {
		t.Errorf("all has %v, and stored %v", d.all.Years, d.stored.Years)
	}

	testkit.OK(t, yearsExist("estimate", map[string]settings.Year{"prior_year": "1918"})(source))
	for key, year := range map[string]settings.Year{"target_year": "1918", "prior_year": "2012"} {
		if yearsExist("estimate", map[string]settings.Year{key: year})(source) == nil {
			t.Errorf("%s may be %s", key, year)
		}
	}
}

func TestWithoutAWholeRowNoYearCanBeChosen(t *testing.T) {
	err := yearsExist("estimate", map[string]settings.Year{"prior_year": "first"})(storedOwnFile([]int{0, 1}, true))
	if !fault.IsUnfit(err) {
		t.Errorf("got %v", err)
	}
}

func TestARunStoredWithoutObservedIsAllWhole(t *testing.T) {
	d, err := loadData(storedOwnFile([]int{0}, false))
	testkit.OK(t, err)
	if d.last != 2012 || panel.Total(d.In(2012)) != 3 {
		t.Errorf("got %+v", d.Panel)
	}
}
