package calibrated

import (
	"context"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/sys/parallel"
)

// history is the state of the panel after some year. Nothing in it depends on a later one.
type history struct {
	panel      *panel.Panel
	year       int             // the latest year seen
	nodes      []int           // those with a flow in that year, in or out
	worldTrade float64         // that year's total, in the panel's unit
	exporters  []exporterPast  // by node
	importers  []importerTrend // by node; valid only after summarise

	hasOneExporter bool // in that year; valid only after summarise
}

func newHistory(p *panel.Panel) *history {
	return &history{
		panel:     p,
		exporters: make([]exporterPast, len(p.Codes)),
		importers: make([]importerTrend, len(p.Codes)),
	}
}

// exportersPerJob spreads the cost of a job and of its buffer over several rows. It does not affect the results.
const exportersPerJob = 16

// advance takes in the next year. An exporter that reports nothing is left as it was: its memory does not fade.
func (h *history) advance(ctx context.Context, year int, pool parallel.Pool) error {
	h.year = year
	h.nodes = h.panel.Nodes(year)
	h.worldTrade = panel.Total(h.panel.In(year))

	n := len(h.exporters)
	jobs := (n + exportersPerJob - 1) / exportersPerJob
	return pool.Each(ctx, jobs, func(job int) error {
		shares := make([]float64, n)
		for i := job * exportersPerJob; i < min((job+1)*exportersPerJob, n); i++ {
			flows := h.panel.ExportsOf(year, i)
			exporter := &h.exporters[i]
			exporter.exportsNow = len(flows) > 0
			if exporter.exportsNow {
				total := panel.SharesInto(shares, flows)
				exporter.remember(shares, total, float64(len(flows)))
			}
		}
		return nil
	})
}

// summarise computes the exporters' and the importers' means for the latest year. Only the years whose flows are
// described need it.
func (h *history) summarise() {
	clear(h.importers)
	for _, flow := range h.panel.In(h.year) {
		importer := &h.importers[flow.Importer]
		importer.worldShare += flow.Value / h.worldTrade
		importer.supplierShare++
	}

	exporters := h.panel.Exporters(h.year)
	h.hasOneExporter = len(exporters) == 1
	for _, i := range exporters {
		exporter := &h.exporters[i]
		exporter.summarise(h.nodes, h.worldTrade)
		addSupplier(h.importers, exporter, h.nodes)
		clear(exporter.suppliers)
	}
	for _, flow := range h.panel.In(h.year) {
		buyer, imports := &h.exporters[flow.Importer], h.importers[flow.Importer].worldShare*h.worldTrade
		if buyer.exportsNow && imports > 0 {
			buyer.suppliers[flow.Exporter] = flow.Value / imports
		}
	}
	for _, j := range h.nodes {
		h.importers[j].takeMeans(len(exporters))
	}
}
