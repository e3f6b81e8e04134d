package backtest

import (
	"tradeurn/internal/data/panel"
	"tradeurn/internal/stat/ranking"
)

// LargestFlows is how many of an origin's flows, the largest by value, have a record of their own. Readers look at
// these first, and they are too few to show in any other score.
const LargestFlows = 100

// pair names a flow by the nodes of the panel.
type pair struct {
	exporter, importer int
}

// largestOf returns the LargestFlows of a year, or all if there are fewer. Of equal flows, the first are taken.
func largestOf(flows []panel.Flow) map[pair]bool {
	top := ranking.Top[panel.Flow]{Limit: LargestFlows}
	for _, flow := range flows {
		top.Add(flow.Value, flow)
	}
	largest := map[pair]bool{}
	for _, flow := range top.Items {
		largest[pair{exporter: int(flow.Exporter), importer: int(flow.Importer)}] = true
	}
	return largest
}
