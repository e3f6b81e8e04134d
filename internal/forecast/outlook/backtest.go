package outlook

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/sys/parallel"
)

// Level is a kind of corridor that is scored.
type Level string

// The levels.
const (
	// PairLevel holds the pairs that Forecast gives.
	PairLevel Level = "pair"
	// EconomyLevel holds each economy with the world.
	EconomyLevel Level = "economy"
	// GroupLevel holds each group with each, itself included. Where only some economies' trade is seen, it also holds
	// each of those with each group.
	GroupLevel Level = "group"
)

// The models that are scored.
const (
	Joint     = "calibrated"      // that of Forecast
	NoChange  = "persistence"     // every figure stays as it is
	PastYears = "bootstrap_years" // all flows grow as they did in one past period
	PastFlows = "bootstrap"       // each flow grows as some flow of its size once did
)

// DefaultOrigins is how many of the latest origins are scored. Each gives one draw of the world's shock.
const DefaultOrigins = 30

// defaultSamples is few, since the scores are unbiased at any number, and are means over many origins and corridors.
const defaultSamples = 128

// Plan says what to score.
type Plan struct {
	Horizons []int   // in years; one without a usable origin gets no score
	Origins  int     // how many of the latest usable origins are scored at each horizon; 0 for DefaultOrigins
	Groups   [][]int // each group's nodes
	Samples  int     // draws for each model, origin and horizon; 0 for the default, which is enough
	Seed     uint64  // the run's seed, from which every stream is derived
}

// Score is one model's record for one kind of figure. Everything is weighted by trade at the origin.
type Score struct {
	Measure Measure // what was forecast
	Level   Level   // of which corridors
	// Side is "exports" or "imports" at EconomyLevel, where they are scored apart, and empty for both together and at
	// the other levels.
	Side    string
	Model   string // Joint, NoChange, PastYears or PastFlows
	Horizon int    // in years

	Origins                 int // how many were scored
	FirstOrigin, LastOrigin int // the earliest and the latest of them
	Outcomes                int // how many figures were scored, over all origins

	Score      float64 // the CRPS over the error of no change; NaN if that is negligible
	PointScore float64 // the median's error over the same; NaN likewise
	Coverage90 float64 // the part of the outcomes within the 90% range; NaN for NoChange, which has none
}

// Backtest scores forecasts from past origins. The panel is as for Forecast. The scores are in order of horizon,
// measure, level, side and model. The pool's progress counts origins.
func Backtest(ctx context.Context, p *panel.Panel, plan Plan, pool parallel.Pool) ([]Score, error) {
	horizonsAt := plan.origins(p)
	origins := slices.Sorted(maps.Keys(horizonsAt))
	if len(origins) == 0 {
		return nil, nil
	}
	silent := parallel.Pool{Workers: pool.Workers}
	learner := newLearner(p, horizonsAt)
	judge := newJudge(p, plan)
	for done, origin := range origins {
		models, err := learner.fit(ctx, origin, horizonsAt[origin], silent)
		if err != nil {
			return nil, err
		}
		for _, ofHorizon := range models {
			if err := judge.score(ctx, ofHorizon, silent); err != nil {
				return nil, err
			}
		}
		if pool.Progress != nil {
			pool.Progress(done+1, len(origins))
		}
	}
	return judge.tally.scores(), nil
}

// origins returns the horizons to score from each origin. An origin is usable if the urns can be fitted to the horizon
// itself, and the outcome is known.
func (plan Plan) origins(p *panel.Panel) map[int][]int {
	views := viewsOf(p, p.Years...)
	horizonsAt := map[int][]int{}
	for _, horizon := range slices.Compact(slices.Sorted(slices.Values(plan.Horizons))) {
		left := cmp.Or(plan.Origins, DefaultOrigins)
		for _, year := range slices.Backward(p.Years) {
			isUsable := func(v view) bool {
				canFit := v.serves(year) && calibrated.CanFit(v.rows.Years, year, horizon)
				return canFit && v.rows.Has(year+horizon)
			}
			if left > 0 && slices.ContainsFunc(views, isUsable) {
				horizonsAt[year] = append(horizonsAt[year], horizon)
				left--
			}
		}
	}
	return horizonsAt
}
