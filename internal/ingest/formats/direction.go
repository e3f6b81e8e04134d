package formats

import (
	"fmt"
	"strings"

	"tradeurn/internal/ingest/statement"
)

// indicatorOf reads one of the IMF's indicators, by code or name, old or new. It returns nil for a row that is
// neither exports nor imports, and counts it. An unknown indicator could be either, so it is refused.
func (r *reading) indicatorOf(text string) (*heading, error) {
	h := r.indicators[text]
	if h == nil {
		h = &heading{text: strings.Clone(text)}
		h.Statement, _ = statement.OfIndicator(text)
		if len(r.indicators) == mostSayings {
			return nil, fmt.Errorf("it has over %d indicators; check that the right columns are read", mostSayings)
		}
		r.indicators[h.text] = h
	}

	switch {
	case h.Flow == 0:
		return nil, fmt.Errorf("%.60q is not a known direction or indicator; "+
			"write exports or imports, or remove the row", text)
	case !h.Flow.IsOneWay() || h.Coverage == statement.Part:
		r.batch.Breakdowns++
		return nil, nil
	}
	return h, nil
}
