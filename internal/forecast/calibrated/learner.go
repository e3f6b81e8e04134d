package calibrated

import (
	"context"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/sys/parallel"
)

// Learner goes through a panel year by year, and fits models on the way. A model fitted at a year sees nothing after
// it, and does not depend on which other origins or horizons were fitted.
type Learner struct {
	history      *history
	yearsSeen    int                    // how many of the panel's years the history has taken in
	firstSampled int                    // no fit needs a training sample from before this year
	samples      map[int]trainingSample // by year
	lessons      map[step]*lesson

	digest        digest // of the years up to the latest origin
	yearsDigested int    // how many those are
	hasFitted     bool   // whether it has needed its samples; until then it takes none
}

// NewLearner prepares for fits at these horizons, from the first origin on.
func NewLearner(p *panel.Panel, firstOrigin int, horizons []int) *Learner {
	firstSampled := firstOrigin
	mayBeFitted := slices.Clone(horizons)
	for horizon := 1; horizon <= farAnchor; horizon++ {
		mayBeFitted = append(mayBeFitted, horizon)
	}
	for _, horizon := range mayBeFitted {
		// A step that ends after the first origin may serve a later one.
		firstSampled = min(firstSampled, firstOrigin-horizon)
		if starts := stepStarts(p.Years, firstOrigin, horizon); len(starts) > 0 {
			firstSampled = min(firstSampled, starts[0])
		}
	}
	return &Learner{
		history:      newHistory(p),
		firstSampled: firstSampled,
		samples:      map[int]trainingSample{},
		lessons:      map[step]*lesson{},
	}
}

// Fit moves on to the origin, and returns a model for each horizon. The origin is a year of the panel, and not before
// that of an earlier call. The horizons are among those given to NewLearner, and pass CanFit.
//
// The models share the learner's memory, so they are valid only until the next call.
func (l *Learner) Fit(ctx context.Context, origin int, horizons []int, pool parallel.Pool) ([]*Model, error) {
	known := l.history.panel.UpTo(origin)
	for ; l.yearsDigested < len(known.Years); l.yearsDigested++ {
		l.digest = l.digest.with(known.Years[l.yearsDigested], known.Flows[l.yearsDigested])
	}
	models := make([]*Model, len(horizons))
	var anchors []*anchor
	for k, horizon := range horizons {
		model := &Model{history: l.history, place: 1, isStill: nothingMoved(known, origin, horizon)}
		needed := anchorsOf(known.Years, origin, horizon)
		if n := len(needed); n > 1 {
			model.place = placeBetween(needed[n-2], needed[n-1], horizon)
		}
		for _, wanted := range needed {
			at := slices.IndexFunc(anchors, func(a *anchor) bool { return a.horizon == wanted })
			if at < 0 {
				at = len(anchors)
				anchors = append(anchors, &anchor{horizon: wanted})
			}
			model.anchors = append(model.anchors, anchors[at])
		}
		models[k] = model
	}
	if err := l.findOrFit(ctx, known, origin, anchors, pool); err != nil {
		return nil, err
	}
	rows := newAnchoredRows(l.history, anchors, len(models))
	for _, model := range models {
		model.rows = rows
	}
	return models, nil
}

// findOrFit moves on to the origin, and fills in anchors that have only their horizons, from shared fits if it can.
func (l *Learner) findOrFit(
	ctx context.Context, known *panel.Panel, origin int, anchors []*anchor, pool parallel.Pool,
) error {
	shared := sharedFitsOf(ctx)
	var missing []*anchor
	for _, a := range anchors {
		found := shared.find(fitKey{years: l.digest, horizon: a.horizon})
		if found == nil {
			missing = append(missing, a)
		} else {
			*a = *found
		}
	}

	silent := parallel.Pool{Workers: pool.Workers}
	if !l.hasFitted && len(missing) == 0 {
		return l.skipTo(ctx, origin, silent)
	}
	if !l.hasFitted { // any years that were skipped are gone through again, for their samples
		l.hasFitted = true
		*l.history = *newHistory(l.history.panel)
		l.yearsSeen = 0
	}
	if err := l.advanceTo(ctx, origin, silent); err != nil {
		return err
	}
	if err := l.fitAnchors(ctx, known, missing, pool); err != nil {
		return err
	}
	for _, a := range missing {
		shared.keep(fitKey{years: l.digest, horizon: a.horizon}, a)
	}
	return nil
}

// skipTo takes in the years up to the origin without sampling them.
func (l *Learner) skipTo(ctx context.Context, origin int, pool parallel.Pool) error {
	for _, year := range l.history.panel.UpTo(origin).Years[l.yearsSeen:] {
		if err := l.history.advance(ctx, year, pool); err != nil {
			return err
		}
		l.yearsSeen++
	}
	l.history.summarise()
	return ctx.Err()
}

// fitAnchors fills in anchors that have only their horizons.
func (l *Learner) fitAnchors(ctx context.Context, known *panel.Panel, anchors []*anchor, pool parallel.Pool) error {
	l.keepLessons(known, anchors)

	// The major stratum takes longest, so its jobs come first.
	err := pool.Each(ctx, int(strata)*len(anchors), func(job int) error {
		a := anchors[job%len(anchors)]
		s := major - stratum(job/len(anchors))
		links, urns := l.designs(known, a.horizon, s)
		a.links[s] = fitLinks(links, s)
		a.urns[s] = fitUrns(urns)
		return nil
	})
	if err != nil {
		return err
	}

	// The copula needs the chances of links in every stratum.
	return pool.Each(ctx, len(anchors), func(k int) error {
		anchors[k].loading = fitLoading(l.partnerCounts(known, anchors[k]))
		return nil
	})
}

// advanceTo takes in the years up to the origin, and keeps a training sample of those that a fit may need.
func (l *Learner) advanceTo(ctx context.Context, origin int, pool parallel.Pool) error {
	for _, year := range l.history.panel.Years[l.yearsSeen:] {
		if year > origin {
			break
		}
		if err := l.history.advance(ctx, year, pool); err != nil {
			return err
		}
		l.yearsSeen++
		if year >= l.firstSampled {
			l.history.summarise()
			l.samples[year] = l.history.sampleForTraining()
		}
	}
	return nil
}
