package outlook

import (
	"context"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/sys/parallel"
)

// Request says what to forecast.
type Request struct {
	Origin    int        // a year of the panel; the forecast knows nothing later
	Horizons  []int      // in years; each must have a [FittedHorizon]
	Corridors []Corridor // the sums that are wanted beside the pairs; they do not affect the networks
	Samples   int        // how many networks are drawn for each horizon, from 1 to [MostSamples]
	Seed      uint64     // the run's seed, from which every stream is derived
}

// Outlook is the forecast for one horizon.
type Outlook struct {
	Horizon   int       // in years
	Pairs     []Pair    // those that are LeastShare or more of either side's trade at the origin, in the panel's order
	Corridors []Figures // one for each of the request's
}

// Pair is the forecast for one flow.
type Pair struct {
	Exporter, Importer int     // nodes of the panel
	Figures            Figures // its forecasts
}

// Forecast returns an outlook for each horizon of the request. The panel has every flow, with rows that are seen in
// part. Its years after the origin serve only as outcomes. The pool's progress counts the fit, and
// then the horizons.
func Forecast(ctx context.Context, p *panel.Panel, request Request, pool parallel.Pool) ([]Outlook, error) {
	silent := parallel.Pool{Workers: pool.Workers}
	known := p.UpTo(request.Origin)
	origin := newSnapshot(known, request.Origin)
	pairs := origin.pairs()
	corridors := slices.Concat(pairs, request.Corridors)
	learner := newLearner(known, map[int][]int{request.Origin: request.Horizons})
	advance := func(done int) {
		if pool.Progress != nil {
			pool.Progress(done, 1+len(request.Horizons))
		}
	}
	advance(0)
	models, err := learner.fit(ctx, request.Origin, request.Horizons, silent)
	if err != nil {
		return nil, err
	}
	advance(1)

	var memory sweeper
	outlooks := make([]Outlook, len(request.Horizons))
	for k, horizon := range request.Horizons {
		figures := observedFigures(corridors, origin, newSnapshot(p, request.Origin+horizon))
		summarise := func(corridor int, measure Measure, draws sample, o *orderer) {
			figures[corridor][measure].summarise(draws, &o.Selector)
		}
		for _, m := range models[k] {
			network, err := m.network(ctx, request.Samples, request.Seed, silent)
			if err != nil {
				return nil, err
			}
			err = memory.sweep(ctx, network, m.view.tasks(corridors, origin, summarise), silent)
			if err != nil {
				return nil, err
			}
		}

		outlooks[k] = Outlook{Horizon: horizon, Corridors: slices.Clone(figures[len(pairs):])}
		for c, pair := range pairs {
			outlooks[k].Pairs = append(outlooks[k].Pairs, Pair{pair.Exporters[0], pair.Importers[0], figures[c]})
		}
		outlooks[k].dropUnknown()
		advance(k + 2)
	}
	return outlooks, nil
}

// observedFigures starts each corridor's figures with what the panel shows.
func observedFigures(corridors []Corridor, origin, later *snapshot) []Figures {
	figures := make([]Figures, len(corridors))
	for c, corridor := range corridors {
		before := origin.observe(corridor)
		after := later.observe(corridor)
		for _, m := range Measures {
			figures[c][m] = Figure{AtOrigin: before.figures[m], HasOutcome: after.known[m], Outcome: after.figures[m]}
		}
	}
	return figures
}

// dropUnknown clears the figures that no model forecast.
func (o *Outlook) dropUnknown() {
	drop := func(figures *Figures) {
		for m := range figures {
			if !figures[m].Known {
				figures[m] = Figure{}
			}
		}
	}
	for k := range o.Pairs {
		drop(&o.Pairs[k].Figures)
	}
	for k := range o.Corridors {
		drop(&o.Corridors[k])
	}
}
