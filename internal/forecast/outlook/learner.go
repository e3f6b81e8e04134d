package outlook

import (
	"context"
	"maps"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/sys/parallel"
)

// FittedHorizon returns the horizon whose urns serve a forecast from the origin, or 0 if there can be none. It is the
// horizon itself if the panel's past is long enough. Otherwise it is the longest shorter one that can be fitted, whose
// urns are then widened: such a forecast rests on an assumption, and the caller should say so.
func FittedHorizon(p *panel.Panel, origin, horizon int) int {
	fitted := 0
	for _, v := range viewsOf(p.UpTo(origin), origin) {
		fitted = max(fitted, v.fittedHorizon(origin, horizon))
	}
	return fitted
}

func (v view) fittedHorizon(origin, horizon int) int {
	if !v.serves(origin) {
		return 0
	}
	for horizon > 0 && !calibrated.CanFit(v.rows.Years, origin, horizon) {
		horizon--
	}
	return horizon
}

// fittedHorizons lists the distinct horizons that must be fitted to serve these.
func (v view) fittedHorizons(origin int, horizons []int) []int {
	var fitted []int
	for _, horizon := range horizons {
		if h := v.fittedHorizon(origin, horizon); h > 0 && !slices.Contains(fitted, h) {
			fitted = append(fitted, h)
		}
	}
	return fitted
}

// learner fits the models of every view, at origins that ascend.
type learner struct {
	views   []view
	urns    []*calibrated.Learner // for each view
	changes [][]change            // for each view
}

// newLearner prepares for the horizons that are wanted at each origin.
func newLearner(p *panel.Panel, horizonsAt map[int][]int) *learner {
	origins := slices.Sorted(maps.Keys(horizonsAt))
	l := &learner{views: viewsOf(p, origins...)}
	for _, v := range l.views {
		var fitted []int
		for _, origin := range origins {
			fitted = append(fitted, v.fittedHorizons(origin, horizonsAt[origin])...)
		}
		l.urns = append(l.urns, calibrated.NewLearner(v.rows, origins[0], fitted))
		l.changes = append(l.changes, changesOf(v.rows))
	}
	return l
}

// fit returns, for each horizon, a model for each view that can have one. They are valid until the next call.
func (l *learner) fit(ctx context.Context, origin int, horizons []int, pool parallel.Pool) ([][]model, error) {
	models := make([][]model, len(horizons))
	for k, v := range l.views {
		fitted := v.fittedHorizons(origin, horizons)
		if len(fitted) == 0 {
			continue
		}
		urns, err := l.urns[k].Fit(ctx, origin, fitted, pool)
		if err != nil {
			return nil, err
		}
		known := view{rows: v.rows.UpTo(origin), isTurned: v.isTurned}
		past := l.changes[k][:len(known.rows.Years)-1]
		for h, horizon := range horizons {
			urnHorizon := v.fittedHorizon(origin, horizon)
			if urnHorizon == 0 {
				continue
			}
			models[h] = append(models[h], model{
				view:       known,
				origin:     origin,
				horizon:    horizon,
				urns:       urns[slices.Index(fitted, urnHorizon)],
				urnHorizon: urnHorizon,
				growth:     forecastGrowth(past, horizon),
			})
		}
	}
	return models, nil
}
