package formats

import (
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// correlatesOfWar is that project's dyadic trade file, with a row for each pair and year, in millions of dollars:
//
//	ccode1,ccode2,year,importer1,importer2,flow1,flow2
//	255,437,2020,Germany,Ivory Coast,1234.5,-9
//
// flow1 is what state 1 imports from state 2, and flow2 the reverse. There is one figure for a flow,
// which is taken as the exporter's report.
type correlatesOfWar struct{}

var cowConventions = conventions{
	format:   "Correlates of War",
	credit:   "Correlates of War Project Trade Data Set (Barbieri and Keshk 2016; Barbieri, Keshk and Pollins 2009)",
	unit:     millions,
	scheme:   countries.COW,
	allGoods: true,
}

// cowOtherColumns are smoothed and alternative figures, and remarks on them.
var cowOtherColumns = strings.Fields(`smoothflow1 smoothflow2 smoothtotrade spike1 spike2 dip1 dip2 trdspike tradedip
	belluxaltflow1 belluxaltflow2 chinaaltflow1 chinaaltflow2 source1 source2`)

// cowMissing is the project's mark for an unknown flow.
const cowMissing = -9

func (correlatesOfWar) read(r *reading) error {
	h, found := r.findHeader("ccode1", "ccode2", "year", "flow1", "flow2")
	if !found {
		return errOtherFormat
	}
	r.begin(cowConventions)

	state1 := field{code: h.column("ccode1"), name: h.column("importer1")}
	state2 := field{code: h.column("ccode2"), name: h.column("importer2")}
	year := h.column("year")
	flow1 := h.column("flow1")
	flow2 := h.column("flow2")

	h.claimKeys(cowOtherColumns...)

	addFlow := func(row tabular.Row, exporter, importer field, cell string) error {
		value, err := r.numbers.parse(cell, row.Line)
		if err != nil {
			return err
		}
		if value == cowMissing {
			cell = ""
		}
		s := series{reporter: exporter.of(row), partner: importer.of(row), side: raw.Exports}
		return r.addRow(s, row.Line, row.At(year), cell)
	}
	return r.eachRow(h, max(flow1, flow2), func(row tabular.Row) error {
		if err := addFlow(row, state2, state1, row.At(flow1)); err != nil {
			return err
		}
		return addFlow(row, state1, state2, row.At(flow2))
	})
}
