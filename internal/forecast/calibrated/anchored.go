package calibrated

import "sync"

// mostKeptPairs bounds what anchoredRows keeps, at 12 MB for each anchor. A larger network's rows are made anew.
const mostKeptPairs = 500 * 500

// anchoredRows holds each exporter's flows as the anchors of one origin forecast them. The models of all horizons rest
// on those, so a flow is described, and put through each anchor's regressions, only once.
type anchoredRows struct {
	history *history
	anchors []*anchor
	kept    []anchoredRow // by node; nil if nothing is kept
}

type anchoredRow struct {
	once  sync.Once
	flows []Flow
}

func newAnchoredRows(h *history, anchors []*anchor, models int) *anchoredRows {
	rows := &anchoredRows{history: h, anchors: anchors}
	if models > 1 && len(h.nodes)*len(h.nodes) <= mostKeptPairs {
		rows.kept = make([]anchoredRow, len(h.exporters))
	}
	return rows
}

// of returns an exporter's flows, importer by importer and then in the order of the anchors that it also returns.
// Those include the wanted ones.
func (r *anchoredRows) of(exporter int, wanted []*anchor) ([]Flow, []*anchor) {
	if r.kept == nil {
		return r.history.forecast(exporter, wanted), wanted
	}
	row := &r.kept[exporter]
	row.once.Do(func() { row.flows = r.history.forecast(exporter, r.anchors) })
	return row.flows, r.anchors
}

func (h *history) forecast(exporter int, anchors []*anchor) []Flow {
	flows := make([]Flow, len(h.nodes)*len(anchors))
	for k, importer := range h.nodes {
		if importer == exporter {
			continue
		}
		d := h.describe(exporter, importer)
		for n, a := range anchors {
			flows[k*len(anchors)+n] = a.flow(&d)
		}
	}
	return flows
}
