package calibrated

import (
	"math"

	"tradeurn/internal/stat/descriptive"
)

// Flows of different kinds behave differently, so each stratum has its own regressions.
const (
	absent = iota // no flow in the origin year
	minor
	major
	strata
)

const majorShare = 0.003

const featureCount = 29

// description is what the regressions know of a flow in some year.
type description struct {
	stratum  int
	base     float64 // the share that outcomes are measured against
	features [featureCount]float64
}

// base is a discounted mean of past shares. A pair that never traded starts from the importer's size.
func (h *history) base(i, j int) (base float64, stratum int) {
	f := &h.exporters[i].flows[j]
	base = (f.last+float64(f.short))/2 + 0.01*float64(f.long)
	switch {
	case f.last == 0:
		return base + 0.1*float64(f.long) + 1e-3*h.importers[j].share + 1e-6, absent
	case base < majorShare:
		return base, minor
	}
	return base, major
}

func (h *history) describe(i, j int) description {
	e, m := &h.exporters[i], &h.importers[j]
	f := &e.flows[j]
	base, stratum := h.base(i, j)
	logOf := func(volatility float64) float64 { return math.Log(volatility + 0.002) }
	ownVolatility := func(moved, size float32) float64 {
		return logOf((float64(moved) + 0.1*base*e.volatility) / (float64(size) + 0.1*base))
	}
	latest, aboveMean := relative(f.last, f.previous), relative(f.last, float64(f.short))
	inflow := 0.0 // the partner's share in the exporter's imports, near enough
	if back := &h.exporters[j]; back.exportsNow && h.importers[i].share > 0 {
		inflow = back.flows[i].last * back.total / (h.importers[i].share * h.world)
	}
	return description{stratum, base, [featureCount]float64{
		// Size, and the exporter's concentration.
		math.Log(base) / 3, math.Log(e.total/h.world) / 4, base, math.Log(e.herfindahl),
		// Where the share stands against its past.
		latest, 2 * aboveMean, 2 * relative(f.short, f.medium), 2 * relative(f.medium, f.long), 2 * relative(f.root*f.root, f.medium), math.Abs(latest),
		// The flow's volatility, and the exporter's.
		ownVolatility(f.moved, f.size), ownVolatility(f.movedLate, f.sizeLate), 2 * logOf(e.jitterOf(f)),
		logOf(e.volatility), logOf(e.volatilityLate), 2 * logOf(e.jitter),
		// Gaps in the link, and in the exporter's reporting.
		float64(f.present), descriptive.Indicator(f.previous == 0), descriptive.Indicator(f.long == 0), 2 * e.widening, 4 * e.churn,
		// The importer.
		5 * m.latest, 10 * m.short, 10 * m.long, 2 * m.jitter, m.suppliers,
		// The pair against what gravity and trade in the other direction suggest.
		math.Tanh(math.Log((m.share+1e-9)/base) / 4), math.Tanh(math.Log((inflow+1e-4)/(base+1e-4)) / 3),
		// A share that rose with the exporter's total is a new source of earnings, or a one-off.
		2 * e.growth * latest,
	}}
}
