package backtest

import (
	"context"
	"math"
	"slices"

	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/forecast/scoring"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/sys/parallel"
)

const (
	// surprisesKept bounds a list that is meant to be read. About one flow in ten leaves its interval by chance.
	surprisesKept = 100
	// surpriseSampleFactor multiplies the plan's draws. Scores average over thousands of intervals, but here the ends
	// of single ones are shown.
	surpriseSampleFactor = 10
	// tailChance is that of each side beyond a 90% interval.
	tailChance = 0.05
)

// Surprise is a share of the last year that fell outside the 90% interval of the calibrated model. An exporter
// whose shares did not move has none.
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

// Outside counts the surprises, of which only the largest are kept.
type Outside struct {
	Found    int     // how many flows lay outside their intervals
	ByChance float64 // how many would on average, if every forecast were right
}

// exporterSurprises is what the search found in one exporter's row.
type exporterSurprises struct {
	found    []Surprise
	byChance float64
}

// findSurprises returns the flows that lie furthest beyond their intervals, on either side, the furthest first.
func (r runner) findSurprises(ctx context.Context, f forecaster) ([]Surprise, Outside, error) {
	places := r.exporters(f)
	byExporter, err := parallel.Map(ctx, r.pool, len(places), func(k int) (exporterSurprises, error) {
		return r.surprisesOf(f, f.nodes[places[k]]), nil
	})
	if err != nil {
		return nil, Outside{}, err
	}

	var outside Outside
	largest := ranking.Top[Surprise]{Limit: surprisesKept}
	for _, own := range byExporter {
		outside.Found += len(own.found)
		outside.ByChance += own.byChance
		for _, s := range own.found {
			largest.Add(math.Abs(s.Beyond()), s)
		}
	}
	return largest.Items, outside, nil
}

// surprisesOf searches an exporter's row. An importer without any trade at the origin was forecast to buy nothing, so
// all that it buys lies beyond its interval.
func (r runner) surprisesOf(f forecaster, exporter int) exporterSurprises {
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)

	row := f.calibrated.Row(exporter)
	stream := f.stream(surpriseStream, f.known.Codes[exporter])
	w.draws.Summarise = true
	w.simulator.Draw(&w.draws, row, surpriseSampleFactor*r.plan.Samples, stream)

	after, exports := r.outcomeOf(f, exporter)
	var own exporterSurprises
	moved := 0.0
	for importer, share := range after {
		s := Surprise{
			Origin:   f.origin,
			Year:     f.targetYear(),
			Exporter: exporter,
			Importer: importer,
			After:    share,
			Exports:  exports,
		}
		j, wasForecast := slices.BinarySearch(f.nodes, importer)
		if wasForecast {
			forecast := w.draws.Summaries[j]
			s.Before = row.Actual[j]
			s.Q05, s.Q50, s.Q95 = forecast.Quantiles.Q05, forecast.Quantiles.Q50, forecast.Quantiles.Q95
			own.byChance += chanceOutside(forecast)
		}
		moved += math.Abs(s.After - s.Before)
		if s.Beyond() != 0 {
			own.found = append(own.found, s)
		}
	}
	if moved < scoring.Negligible {
		own.found = nil
	}
	return own
}

// chanceOutside returns the chance that a draw lies outside the 90% interval. It is less than a tenth where the
// interval reaches 0 or 1, as it does for most absent flows.
func chanceOutside(forecast ensemble.Summary) float64 {
	if forecast.Quantiles.Q05 > 0 && forecast.Quantiles.Q05 == forecast.Quantiles.Q95 {
		return 0 // a forecast of no change
	}
	chance := 0.0
	if forecast.Quantiles.Q05 > 0 {
		chance += tailChance
	}
	if forecast.Quantiles.Q95 < 1-scoring.Negligible {
		chance += min(tailChance, forecast.Positive)
	}
	return chance
}
