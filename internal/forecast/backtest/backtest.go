package backtest

import (
	"context"
	"maps"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
)

// Result is what a backtest found. Its scores are read with [Result.Records].
type Result struct {
	Surprises []Surprise // the largest first; none if the plan has no SurpriseHorizon
	Outside   Outside    // how many there were in all

	rounds    []round // in order of origin; none is empty
	economies int     // the panel's number of nodes
	traders   []int   // those of them with a flow in some year, ascending
	seed      uint64  // the plan's
}

// Run scores the plan. The pool's progress counts origins.
func Run(ctx context.Context, p *panel.Panel, plan Plan, pool parallel.Pool) (Result, error) {
	result := Result{economies: len(p.Codes), traders: p.Nodes(p.Years...), seed: plan.Seed}
	fits := plan.fits(lastYear(p))
	origins := slices.Sorted(maps.Keys(fits))
	if len(origins) == 0 {
		return result, nil
	}

	// The learner carries its state from year to year, so origins come in order, and workers share each one.
	horizons := slices.Concat(slices.Collect(maps.Values(fits))...)
	r := runner{
		panel:        p,
		plan:         plan,
		learner:      calibrated.NewLearner(p, origins[0], horizons),
		volatilities: volatilities{},
		pool:         parallel.Pool{Workers: pool.Workers},
	}
	for done, origin := range origins {
		forecasters, err := r.fit(ctx, origin, fits[origin])
		if err != nil {
			return Result{}, err
		}
		for _, f := range forecasters {
			if err := r.judge(ctx, f, &result); err != nil {
				return Result{}, err
			}
		}
		if pool.Progress != nil {
			pool.Progress(done+1, len(origins))
		}
	}
	return result, nil
}

// runner holds what all origins of a backtest share.
type runner struct {
	panel        *panel.Panel // every year, outcomes included
	plan         Plan
	learner      *calibrated.Learner
	volatilities volatilities
	pool         parallel.Pool // reports no progress
}

// fit fits every model to the years up to an origin, and returns a forecaster for each horizon. They are valid until
// the next call.
func (r runner) fit(ctx context.Context, origin int, horizons []int) ([]forecaster, error) {
	known := r.panel.UpTo(origin)
	nodes := known.Nodes(origin)

	var models []*calibrated.Model
	fitCalibrated := func() error {
		var err error
		models, err = r.learner.Fit(ctx, origin, horizons, r.pool)
		return err
	}
	var paper paperModel
	var ratios []*ratioPools
	var scaled []*scaledPools
	fitRivals := func() error {
		for _, horizon := range horizons {
			pools := collectRatios(known, horizon)
			classed := collectScaledRatios(known, horizon, pools, r.volatilities)
			classed.shuffle(sampling.NewStream(r.plan.Seed, "ratios", origin, horizon))
			ratios = append(ratios, pools)
			scaled = append(scaled, classed)
		}
		paper = fitPaper(known, nodes, r.plan)
		return nil
	}
	if err := r.pool.Together(ctx, fitCalibrated, fitRivals); err != nil {
		return nil, err
	}

	forecasters := make([]forecaster, len(horizons))
	for k, horizon := range horizons {
		forecasters[k] = forecaster{
			known:      known,
			origin:     origin,
			horizon:    horizon,
			nodes:      nodes,
			seed:       r.plan.Seed,
			calibrated: models[k],
			ratios:     ratios[k],
			scaled:     scaled[k],
			paper:      paper,
		}
	}
	return forecasters, nil
}

// judge adds to the result what the plan wants of one origin and horizon: surprises, scores, or both.
func (r runner) judge(ctx context.Context, f forecaster, result *Result) error {
	if f.horizon == r.plan.SurpriseHorizon && f.targetYear() == lastYear(r.panel) {
		surprises, outside, err := r.findSurprises(ctx, f)
		if err != nil {
			return err
		}
		result.Surprises = surprises
		result.Outside = outside
	}

	if slices.Contains(r.plan.Origins[f.origin], f.horizon) {
		scored, err := r.scoreRound(ctx, f)
		if err != nil {
			return err
		}
		if len(scored.entries) > 0 {
			result.rounds = append(result.rounds, scored)
		}
	}
	return nil
}

// exporters returns the places in f.nodes of those that can be judged: with exports at the origin and the target.
func (r runner) exporters(f forecaster) []int {
	var places []int
	for i, node := range f.nodes {
		exportedBefore := len(f.known.ExportsOf(f.origin, node)) > 0
		exportedAfter := len(r.panel.ExportsOf(f.targetYear(), node)) > 0
		if exportedBefore && exportedAfter {
			places = append(places, i)
		}
	}
	return places
}

// outcomeOf returns an exporter's shares in the target year, by node of the panel, and its total exports then.
func (r runner) outcomeOf(f forecaster, exporter int) (shares []float64, total float64) {
	shares = make([]float64, len(r.panel.Codes))
	total = panel.SharesInto(shares, r.panel.ExportsOf(f.targetYear(), exporter))
	return shares, total
}
