package stages

import (
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// mostPairs bounds the forecasts, the scenarios and the fit to links, in which every exporter has a share of every
// market, however few the flows. It is a round number: a table of forecasts with so many rows takes over a gigabyte.
const mostPairs = 10_000_000

// checkPairs returns an unfit fault if the exporters of a year and the economies make too many pairs.
func checkPairs(d data, year int, nodes []int) error {
	exporters := len(d.Exporters(year))
	pairs := exporters * (len(nodes) - 1)
	if pairs <= mostPairs {
		return nil
	}
	return fault.Unfitf("the model gives every exporter a share of every market, and %s among %s make %s pairs, "+
		"above the limit of %s; merge or exclude economies under stages.ingest",
		phrase.Count(exporters, "exporter"), phrase.Count(len(nodes), "economy"),
		phrase.Whole(pairs), phrase.Whole(mostPairs))
}
