package backtest

import (
	"context"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/sys/parallel"
)

const (
	surprisesKept   = 100
	surpriseSamples = 10 // times the backtest's, since the interval's ends are shown
)

// Surprise is a share of the last year that fell outside its 90% interval.
type Surprise struct {
	Exporter, Importer int
	Before, Outcome    float64
	Quantiles          [3]float64
	Exports            float64 // the exporter's total in the last year
}

// Beyond is the money by which the flow lies above its interval, or below it if negative.
func (s Surprise) Beyond() float64 {
	return (max(s.Outcome-s.Quantiles[2], 0) + min(s.Outcome-s.Quantiles[0], 0)) * s.Exports
}

func (r rehearsal) surprises(ctx context.Context, pool parallel.Pool) ([]Surprise, error) {
	places := r.exporters()
	found, err := parallel.Map(ctx, pool, len(places), func(k int) (outside []Surprise, err error) {
		w, i := workspaces.Get().(*workspace), places[k]
		defer workspaces.Put(w)
		row, outcome := r.model.Row(r.nodes[i]), make([]float64, len(r.panel.Codes))
		exports := panel.SharesInto(outcome, r.panel.ExportsOf(r.origin+r.horizon, r.nodes[i]))
		w.Summarise = true
		w.Draw(&w.Draws, row, surpriseSamples*r.Samples, r.stream(Models, i))
		for j, node := range r.nodes {
			quantiles := w.Summaries[j].Quantiles
			if s := (Surprise{r.nodes[i], node, row.Actual[j], outcome[node], quantiles, exports}); s.Beyond() != 0 {
				outside = append(outside, s)
			}
		}
		return outside, nil
	})
	largest := ranking.Top[Surprise]{Limit: surprisesKept}
	for _, s := range slices.Concat(found...) {
		largest.Add(max(s.Beyond(), -s.Beyond()), s)
	}
	return largest.Items, err
}
