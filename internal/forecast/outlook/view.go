package outlook

import (
	"slices"

	"tradeurn/internal/data/panel"
)

// view is a panel of whole rows, which is what a model can be fitted to. A panel that sees the whole network needs one
// view. One that sees only some economies' trade has a second, with every flow turned round, for their imports.
type view struct {
	rows     *panel.Panel
	isTurned bool
}

// viewsOf returns the views that serve any of the origins.
func viewsOf(p *panel.Panel, origins ...int) []view {
	views := []view{{rows: p.WholeRows()}}
	if slices.ContainsFunc(origins, func(year int) bool { return !p.SeesAll(year) }) {
		views = append(views, view{rows: p.Transposed().WholeRows(), isTurned: true})
	}
	return views
}

// serves reports whether the view has flows in a year, and is needed then.
func (v view) serves(year int) bool {
	return v.rows.Has(year) && (!v.isTurned || !v.rows.SeesAll(year))
}

// sample is the draws of a figure. They are kept in single precision, which holds seven digits of a figure whose
// Monte Carlo error is in the third, and halves the time and the memory.
type sample struct {
	draws []float32
	unit  float64 // what a draw of 1 stands for: a power of 2, so that no scale of trade overflows
}

// visitor takes the draws of one measure of a corridor, which it may neither change nor keep. It is called once
// for each, from any goroutine, and is lent an orderer.
type visitor func(corridor int, measure Measure, draws sample, o *orderer)

// task is what a sweep is to find.
type task struct {
	corridors []Corridor
	wanted    [][len(Measures)]bool // for each corridor
	visit     visitor
}

// tasks picks the figures that this view forecasts, and states them in its own direction. A value that both views
// could give is left to the exporter's.
func (v view) tasks(corridors []Corridor, origin *snapshot, visit visitor) task {
	t := task{corridors: corridors, wanted: make([][len(Measures)]bool, len(corridors)), visit: visit}
	seesAll := origin.panel.SeesAll(origin.year)
	for k, c := range corridors {
		if origin.sum(origin.exports, c.Exporters) == 0 || origin.sum(origin.imports, c.Importers) == 0 {
			continue
		}
		seesExports := origin.seesExports(c.Exporters)
		if !v.isTurned {
			t.wanted[k] = [...]bool{Value: seesExports, ExportShare: seesExports, ImportShare: seesAll}
		} else if origin.seesImports(c.Importers) {
			t.wanted[k] = [...]bool{Value: !seesExports, ExportShare: true, ImportShare: false}
		}
	}
	if v.isTurned {
		return t.turned()
	}
	return t
}

// turned returns the task for a turned view, whose export shares are import shares.
func (t task) turned() task {
	turned := task{corridors: make([]Corridor, len(t.corridors)), wanted: t.wanted}
	for k, c := range t.corridors {
		turned.corridors[k] = c.turned()
	}
	turned.visit = func(corridor int, measure Measure, draws sample, o *orderer) {
		if measure == ExportShare {
			measure = ImportShare
		}
		t.visit(corridor, measure, draws, o)
	}
	return turned
}
