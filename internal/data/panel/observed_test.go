package panel

import (
	"reflect"
	"slices"
	"testing"
)

// ownFile has the trade of node 1. In 2001 it has only its imports.
func ownFile() *Panel {
	flow := func(from, to int32, value float64) Flow { return Flow{Exporter: from, Importer: to, Value: value} }
	p := &Panel{
		Codes: []string{"A", "B", "C"},
		Years: []int{2000, 2001, 2002},
		Flows: [][]Flow{
			{flow(0, 1, 1), flow(1, 0, 2), flow(1, 2, 3), flow(2, 1, 4)},
			{flow(0, 1, 5)},
			{flow(0, 2, 6), flow(2, 0, 70)},
		},
	}
	p.SetPartial(2000, Partial{Exporters: []int{0, 2}, Importers: []int{0, 2}})
	p.SetPartial(2001, Partial{Exporters: []int{0, 1}, Importers: []int{0}})
	p.SetPartial(2002, Partial{})
	return p
}

func TestWholeRowsLeaveOutPartnersAndEmptyYears(t *testing.T) {
	p := ownFile()
	whole := p.WholeRows()
	if !slices.Equal(whole.Years, []int{2000, 2002}) || Total(whole.In(2000)) != 5 || Total(whole.In(2002)) != 76 {
		t.Errorf("got %+v", whole)
	}
	if !reflect.DeepEqual(p, ownFile()) {
		t.Error("the panel was changed")
	}
	if p.SeesAll(2000) || !p.SeesAll(2002) || p.SeesExports(2001, 1) || !p.SeesImports(2001, 1) || len(p.Partial) != 2 {
		t.Errorf("got %+v", p.Partial)
	}
}

func TestTransposedTurnsFlowsAndSightRound(t *testing.T) {
	p := ownFile()
	turned := p.Transposed()
	want := []Flow{{Exporter: 1, Importer: 0, Value: 1}, {Exporter: 1, Importer: 2, Value: 4}}
	if !slices.Equal(turned.ExportsOf(2000, 1), want) || !turned.SeesExports(2001, 1) || turned.SeesImports(2001, 1) {
		t.Errorf("got %+v", turned)
	}
	if back := turned.Transposed(); !reflect.DeepEqual(back, p) {
		t.Errorf("turned twice, it is %+v", back)
	}
}

func TestWhollySeenGoesFromTheLargest(t *testing.T) {
	exporters, importers := ownFile().WhollySeen(2000, 2001, 2002)
	if !slices.Equal(exporters, []int{2, 0, 1}) || !slices.Equal(importers, []int{0, 1, 2}) {
		t.Errorf("got %v and %v", exporters, importers)
	}
	exporters, importers = ownFile().WhollySeen(2001)
	if exporters != nil || !slices.Equal(importers, []int{1}) {
		t.Errorf("got %v and %v in 2001", exporters, importers)
	}
}

func TestAYearSetAsideIsThereOnlyWhenAskedFor(t *testing.T) {
	p := ownFile().SetAside([]int{2000})
	if !slices.Equal(p.Years, []int{2001, 2002}) || p.Has(2000) || Total(p.In(2000)) != 10 || len(p.Flows) != 2 {
		t.Errorf("got %+v", p)
	}
}
