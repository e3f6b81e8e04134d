package calibrated

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/sys/parallel"
)

const (
	// FewestSteps is how many earlier pairs of years, a horizon apart, a fit needs.
	FewestSteps = 3
	// MostSteps is how many of the latest it uses.
	MostSteps  = 15
	stepMemory = 0.88 // the weight of a step against the next one
)

// Learner goes through a panel year by year. A model fitted at a year sees nothing after it.
type Learner struct {
	history *history
	next    int // the index of the first year not yet seen
	from    int // no model will need lessons from before this year
	lessons map[int]*lesson
}

// steps lists the latest years t for which t and t + horizon are both known at the origin.
func steps(years []int, origin, horizon int) []int {
	found := slices.DeleteFunc(slices.Clone(years), func(t int) bool {
		_, known := slices.BinarySearch(years, t+horizon)
		return !known || t+horizon > origin
	})
	return found[max(len(found)-MostSteps, 0):]
}

// CanFit reports whether the years up to the origin are enough for a horizon.
func CanFit(years []int, origin, horizon int) bool {
	return len(steps(years, origin, horizon)) >= FewestSteps
}

// NewLearner prepares for fits at these horizons, from the first origin on.
func NewLearner(p *panel.Panel, firstOrigin int, horizons []int) *Learner {
	l := &Learner{history: newHistory(p), from: firstOrigin, lessons: map[int]*lesson{}}
	for _, horizon := range horizons {
		l.from = slices.Min(append(steps(p.Years, firstOrigin, horizon), l.from, firstOrigin-horizon))
	}
	return l
}

// Fit moves on to the origin and returns a model for each horizon. They are valid until the next call.
func (l *Learner) Fit(ctx context.Context, origin int, horizons []int, pool parallel.Pool) ([]*Model, error) {
	h := l.history
	for ; l.next < len(h.panel.Years) && h.panel.Years[l.next] <= origin; l.next++ {
		if err := h.advance(ctx, h.panel.Years[l.next], parallel.Pool{Workers: pool.Workers}); err != nil {
			return nil, err
		}
		if h.year >= l.from {
			h.summarise()
			l.lessons[h.year] = h.keepLesson()
		}
	}
	known, models := h.panel.UpTo(origin), make([]*Model, len(horizons))
	for k := range models {
		models[k] = &Model{history: h}
	}
	// The longest fits come first.
	err := pool.Each(ctx, strata*len(models), func(job int) error {
		k, stratum := job%len(models), major-job/len(models)
		links, urns := l.examples(known, horizons[k], stratum)
		models[k].links[stratum] = fitRegression(links, []float64{logistic(linkOffsets[stratum]) * logistic(-linkOffsets[stratum])}, linkLikelihood(stratum))
		models[k].urns[stratum] = fitRegression(urns, urnInformation, urnLikelihood)
		return nil
	})
	if err != nil {
		return models, err
	}
	return models, pool.Each(ctx, len(models), func(k int) error {
		models[k].tie = fitTie(l.pastRows(known, horizons[k], models[k]))
		return nil
	})
}

// outcomes looks up shares in one year, for flows in order of exporter.
type outcomes struct {
	panel    *panel.Panel
	year     int
	exporter int
	flows    []panel.Flow
	total    float64
}

// share reports false if the exporter has no exports that year.
func (o *outcomes) share(flow *keptFlow) (float64, bool) {
	if flow.exporter != o.exporter {
		o.exporter, o.flows = flow.exporter, o.panel.ExportsOf(o.year, flow.exporter)
		o.total = panel.Total(o.flows)
	}
	if k, found := slices.BinarySearchFunc(o.flows, flow.importer, func(f panel.Flow, j int) int { return int(f.Importer) - j }); found {
		return o.flows[k].Value / o.total, true
	}
	return 0, o.total > 0
}

func (l *Learner) examples(known *panel.Panel, horizon, stratum int) (links, urns []example) {
	recency := 1.0
	for _, year := range slices.Backward(steps(known.Years, l.history.year, horizon)) {
		later, flows := outcomes{panel: known, year: year + horizon, exporter: -1}, l.lessons[year].flows
		for k := range flows {
			flow := &flows[k]
			if share, exports := later.share(flow); exports && flow.stratum == stratum {
				links = append(links, example{&flow.description, recency * flow.weight, descriptive.Indicator(share > 0)})
				if share > 0 {
					urns = append(urns, example{&flow.description, recency * flow.weight, logRatio(flow.base, share)})
				}
			}
		}
		recency *= stepMemory
	}
	return links, urns
}

func (l *Learner) pastRows(known *panel.Panel, horizon int, m *Model) (rows []pastRow) {
	years := steps(known.Years, l.history.year, horizon)
	for _, year := range years[max(len(years)-10, 0):] {
		later := outcomes{panel: known, year: year + horizon, exporter: -1}
		for _, flows := range l.lessons[year].rows {
			var row pastRow
			for k := range flows {
				if share, exports := later.share(&flows[k]); exports {
					row.probits, row.open = append(row.probits, mathext.NormalQuantile(m.chanceOfLink(&flows[k].description))), row.open+descriptive.Indicator(share > 0)
				}
			}
			if row.probits != nil {
				rows = append(rows, row)
			}
		}
	}
	return rows
}
