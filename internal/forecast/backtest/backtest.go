// Package backtest forecasts from past years, with only what was known then, and scores the forecasts.
package backtest

import (
	"context"
	"maps"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/forecast/scoring"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
)

// Plan says what to score.
type Plan struct {
	Origins  map[int][]int // the horizons of each origin
	Samples  int
	Seed     uint64
	GridMax  int
	Surprise int // the horizon at which the last year is searched for surprises; 0 for none
	// Observe, if set, sees each forecast's draws, from any goroutine.
	Observe func(model, origin, horizon int, exporter string, draws *ensemble.Draws)
}

// Round holds the scores of one origin and horizon, for the exporters with exports in both years.
type Round struct {
	Origin, Horizon int
	Exporters       []int
	Tallies         [][Models]Tally
}

// UsableOrigins lists the years from which every model can be fitted and the outcome is known.
func UsableOrigins(p *panel.Panel, horizon int) []int {
	return slices.DeleteFunc(slices.Clone(p.Years), func(year int) bool {
		return !p.Has(year+horizon) || !calibrated.CanFit(p.Years, year, horizon)
	})
}

// Run scores the plan. The pool's progress counts origins.
func Run(ctx context.Context, p *panel.Panel, plan Plan, pool parallel.Pool) (rounds []Round, surprises []Surprise, err error) {
	fits, last := maps.Clone(plan.Origins), p.Years[len(p.Years)-1]
	if origin := last - plan.Surprise; plan.Surprise > 0 && !slices.Contains(fits[origin], plan.Surprise) {
		fits[origin] = append(slices.Clone(fits[origin]), plan.Surprise)
	}
	origins := slices.Sorted(maps.Keys(fits))
	if len(origins) == 0 {
		return nil, nil, nil
	}
	learner, quiet := calibrated.NewLearner(p, origins[0], slices.Concat(slices.Collect(maps.Values(fits))...)), parallel.Pool{Workers: pool.Workers}
	for done, origin := range origins {
		known := p.UpTo(origin)
		r := rehearsal{Plan: plan, panel: p, known: known, origin: origin, nodes: known.Nodes(origin)}
		var models []*calibrated.Model
		var pools []*ratios
		if err := pool.Together(ctx, func() (err error) {
			models, err = learner.Fit(ctx, origin, fits[origin], quiet)
			return err
		}, func() error {
			for _, horizon := range fits[origin] {
				pools = append(pools, collectRatios(known, origin, horizon))
			}
			r.paper = fitPaper(known, origin, r.nodes, plan.GridMax)
			return nil
		}); err != nil {
			return nil, nil, err
		}
		for k, horizon := range fits[origin] {
			r.horizon, r.model, r.ratios = horizon, models[k], pools[k]
			if horizon == plan.Surprise && origin+horizon == last {
				if surprises, err = r.surprises(ctx, quiet); err != nil {
					return nil, nil, err
				}
			}
			if k < len(plan.Origins[origin]) {
				round, err := r.round(ctx, quiet)
				if err != nil {
					return nil, nil, err
				}
				if len(round.Exporters) > 0 {
					rounds = append(rounds, round)
				}
			}
		}
		if pool.Progress != nil {
			pool.Progress(done+1, len(origins))
		}
	}
	return rounds, surprises, nil
}

// rehearsal is one origin and horizon. Forecasts are made from known; panel serves only to score them.
type rehearsal struct {
	Plan
	panel, known    *panel.Panel
	origin, horizon int
	nodes           []int
	model           *calibrated.Model
	paper           paperModel
	ratios          *ratios
}

// workspace is one worker's memory.
type workspace struct {
	ensemble.Draws
	calibrated.Simulator
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// exporters returns the places in nodes of those with exports in both years.
func (r rehearsal) exporters() (places []int) {
	for i, node := range r.nodes {
		if len(r.known.ExportsOf(r.origin, node)) > 0 && len(r.panel.ExportsOf(r.origin+r.horizon, node)) > 0 {
			places = append(places, i)
		}
	}
	return places
}

func (r rehearsal) stream(model, i int) *sampling.Stream {
	return sampling.NewStream(r.Seed, "backtest", model, r.origin, r.horizon, r.known.Codes[r.nodes[i]])
}

func (r rehearsal) round(ctx context.Context, pool parallel.Pool) (Round, error) {
	places := r.exporters()
	round := Round{r.origin, r.horizon, make([]int, len(places)), make([][Models]Tally, len(places))}
	world := panel.Total(r.known.In(r.origin))
	return round, pool.Each(ctx, len(places), func(k int) error {
		w, i := workspaces.Get().(*workspace), places[k]
		defer workspaces.Put(w)
		w.Summarise, round.Exporters[k] = false, r.nodes[i]
		row, s, outcome := r.model.Row(r.nodes[i]), r.paper.reinforcement(i), make([]float64, len(r.panel.Codes))
		panel.SharesInto(outcome, r.panel.ExportsOf(r.origin+r.horizon, r.nodes[i]))
		for model := range Models {
			threshold := r.draw(w, model, i, row, s)
			if r.Observe != nil {
				r.Observe(model, r.origin, r.horizon, r.known.Codes[r.nodes[i]], &w.Draws)
			}
			round.Tallies[k][model] = r.score(w, i, threshold, row.Actual, outcome, panel.Total(r.known.ExportsOf(r.origin, r.nodes[i]))/world)
		}
		return nil
	})
}

// draw returns the smallest share that the model counts as a link.
func (r rehearsal) draw(w *workspace, model, i int, row calibrated.Row, s float64) (threshold float64) {
	switch stream := r.stream(model, i); model {
	case Calibrated:
		w.Draw(&w.Draws, row, r.Samples, stream)
	case Bootstrap:
		r.ratios.draw(&w.Draws, row.Actual, r.Samples, stream)
	case Persistence:
		w.Resize(len(row.Actual), 1)
		for j, share := range row.Actual {
			w.Cell(j)[0] = share
		}
		w.Measure(ensemble.AnyLink)
	default:
		limit := r.paper.starts[model-Paper].Limit(i, s)
		drawDirichlet(&w.Draws, limit, r.Samples, stream)
		return limit.Threshold
	}
	return ensemble.AnyLink
}

func (r rehearsal) score(w *workspace, i int, threshold float64, actual, outcome []float64, weight float64) Tally {
	partners, herfindahl := w.Partners, w.Herfindahl
	w.Sort(partners)
	w.Sort(herfindahl)
	t := Tally{
		Rows: 1, PartnersCovered: descriptive.Indicator(scoring.Covers(partners, 0.9, float64(descriptive.CountPositive(outcome)))),
		HerfindahlCovered: descriptive.Indicator(scoring.Covers(herfindahl, 0.9, floats.Dot(outcome, outcome))),
	}
	j := 0
	for node, share := range outcome {
		switch {
		case j < len(r.nodes) && r.nodes[j] == node:
			if j != i {
				w.Sort(w.Cell(j))
				t.score(w.Cell(j), threshold, actual[j], share, weight)
			}
			j++
		case share > 0: // an economy that is new since the origin: every model gave it nothing
			t.score([]float64{0}, threshold, 0, share, weight)
		}
	}
	return t
}
