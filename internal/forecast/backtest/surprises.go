package backtest

import (
	"context"
	"math"
	"slices"

	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/sys/parallel"
)

const (
	// surprisesKept bounds a list that is meant to be read. About one flow in ten leaves its interval by chance.
	surprisesKept = 100
	// surpriseSampleFactor multiplies the plan's draws. Scores average over thousands of intervals, but here the ends
	// of single ones are shown.
	surpriseSampleFactor = 10
	// surpriseStream is the number of the search's streams, which no model has.
	surpriseStream = int(Models)
)

// Surprise is a share of the last year that fell outside the 90% interval of the calibrated model.
type Surprise struct {
	Origin, Year       int     // the years forecast from and for
	Exporter, Importer int     // nodes of the panel
	Before, After      float64 // the importer's share of the exporter's sales, in those two years
	Q05, Q50, Q95      float64 // the forecast's quantiles of After
	Exports            float64 // the exporter's total in Year, in the panel's unit
}

// Value returns the flow in Year, in the panel's unit.
func (s Surprise) Value() float64 {
	return s.After * s.Exports
}

// Beyond returns the amount by which the flow lies above its interval, or below it if negative. It is 0 inside.
func (s Surprise) Beyond() float64 {
	above := max(s.After-s.Q95, 0)
	below := min(s.After-s.Q05, 0)
	return (above + below) * s.Exports
}

// findSurprises returns the flows that lie furthest beyond their intervals, on either side, the furthest first.
func (r runner) findSurprises(ctx context.Context, f forecaster) ([]Surprise, error) {
	places := r.exporters(f)
	byExporter, err := parallel.Map(ctx, r.pool, len(places), func(k int) ([]Surprise, error) {
		return r.surprisesOf(f, f.nodes[places[k]]), nil
	})
	if err != nil {
		return nil, err
	}

	largest := ranking.Top[Surprise]{Limit: surprisesKept}
	for _, s := range slices.Concat(byExporter...) {
		largest.Add(math.Abs(s.Beyond()), s)
	}
	return largest.Items, nil
}

// surprisesOf returns an exporter's flows that lie outside their intervals. An importer without any trade at the
// origin has no interval, and is passed over.
func (r runner) surprisesOf(f forecaster, exporter int) []Surprise {
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)

	row := f.calibrated.Row(exporter)
	stream := f.stream(surpriseStream, f.known.Codes[exporter])
	w.draws.Summarise = true
	w.simulator.Draw(&w.draws, row, surpriseSampleFactor*r.plan.Samples, stream)

	after, exports := r.outcomeOf(f, exporter)
	var outside []Surprise
	for j, importer := range f.nodes {
		quantiles := w.draws.Summaries[j].Quantiles
		s := Surprise{
			Origin:   f.origin,
			Year:     f.targetYear(),
			Exporter: exporter,
			Importer: importer,
			Before:   row.Actual[j],
			After:    after[importer],
			Q05:      quantiles.Q05,
			Q50:      quantiles.Q50,
			Q95:      quantiles.Q95,
			Exports:  exports,
		}
		if s.Beyond() != 0 {
			outside = append(outside, s)
		}
	}
	return outside
}
