package formats

import (
	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/tabular"
)

// correlatesOfWar is the dyadic trade file, with a row for each pair. flow1 is what state 1 imports
// from state 2. It gives one figure for a flow, which is taken as reported.
type correlatesOfWar struct{}

const cowMissing = -9

func (correlatesOfWar) read(r *reading) error {
	h, found := r.findHeader("ccode1", "ccode2", "year", "flow1", "flow2")
	if !found {
		return errOtherFormat
	}
	r.begin(publisher{"Correlates of War", "Correlates of War Project Trade Data Set (Barbieri and Keshk 2016; Barbieri, Keshk and Pollins 2009)", millions, countries.COW})
	states := [2]labelColumns{{h.column("ccode1"), h.column("importer1")}, {h.column("ccode2"), h.column("importer2")}}
	flows, year := [2]int{h.column("flow1"), h.column("flow2")}, h.column("year")
	return r.eachRow(h, max(flows[0], flows[1]), func(row tabular.Row) error {
		for importer, column := range flows {
			cell := row.At(column)
			if value, err := r.numbers.parse(cell, row.Line); err != nil {
				return err
			} else if value == cowMissing {
				cell = ""
			}
			s := series{reporter: states[1-importer].of(row), partner: states[importer].of(row)}
			if err := r.addRow(s, row.Line, row.At(year), cell); err != nil {
				return err
			}
		}
		return nil
	})
}
