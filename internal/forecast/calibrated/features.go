package calibrated

import (
	"math"
	"slices"

	"tradeurn/internal/stat/descriptive"
)

// feature is one input of the regressions. Its value is scale × formula.
type feature struct {
	name string
	// All slopes have the same prior, so a larger scale lets a feature have more effect. The scales are tuned.
	scale   float64
	formula func(flowView) float64
}

func times(factor float64) float64 { return factor }
func over(divisor float64) float64 { return 1 / divisor }

// flowView is what a formula may look at. It is passed by value: a pointer would escape to the heap.
type flowView struct {
	flow     *flowPast
	exporter *exporterPast
	importer *importerTrend

	base         float64 // see history.base
	logBase      float64
	steadiness   float64 // 1 − the flow's reach
	reverseShare float64 // the partner's share of the exporter's imports
}

// features lists the inputs of every regression. To add one, add it here and to the reference in features_test.go,
// raise featureCount in internal/stat/kernel/gen/calibrated, and run go generate.
// Volatility and jitter are defined at flowPast.
var features = [...]feature{
	// Size.

	// The order of magnitude of the flow's share.
	{"log_base", over(3), func(v flowView) float64 { return v.logBase }},
	// The order of magnitude of the exporter.
	{"log_exporter_share", over(4), func(v flowView) float64 { return v.exporter.logs.worldShare }},
	// The share itself, which sets apart the few flows that dominate their rows.
	{"base", times(1), func(v flowView) float64 { return v.base }},
	// How far the exporter depends on a few markets.
	{"log_herfindahl", times(1), func(v flowView) float64 { return v.exporter.logs.herfindahl }},

	// Position: where the share stands against its past.

	// The share against last year's.
	{"latest_change", times(1), func(v flowView) float64 { return v.latestChange() }},
	// The share against its mean of the last year or two.
	{"above_short_mean", times(2), func(v flowView) float64 { return relative(v.flow.last, float64(v.flow.short)) }},
	// The trend of the last few years.
	{"short_trend", times(2), func(v flowView) float64 { return relative(v.flow.short, v.flow.medium) }},
	// The trend of the last decade.
	{"long_trend", times(2), func(v flowView) float64 { return relative(v.flow.medium, v.flow.long) }},
	// (mean √share)² against the mean share: 0 for a constant share, and near −1 if one great year makes the mean.
	{"evenness", times(2), func(v flowView) float64 { return relative(v.flow.root*v.flow.root, v.flow.medium) }},
	// The size of the latest change, up or down.
	{"latest_change_size", times(1), func(v flowView) float64 { return math.Abs(v.latestChange()) }},

	// Steadiness, alone and times position and size, so that steady flows have slopes of their own.

	{"steady_above_short_mean", times(4), func(v flowView) float64 {
		return v.steadiness * relative(v.flow.last, float64(v.flow.short))
	}},
	{"steady_short_trend", times(4), func(v flowView) float64 {
		return v.steadiness * relative(v.flow.short, v.flow.medium)
	}},
	{"steady_long_trend", times(4), func(v flowView) float64 {
		return v.steadiness * relative(v.flow.medium, v.flow.long)
	}},
	{"steady_log_base", over(3), func(v flowView) float64 { return v.steadiness * (v.logBase - logUsualMajorBase) }},
	{"steadiness", times(1), func(v flowView) float64 { return v.steadiness }},

	// Volatility.

	// The flow's own, over about four years.
	{"log_volatility", times(1), func(v flowView) float64 {
		return flooredLog(v.ownVolatility(v.flow.change, v.flow.level))
	}},
	// The flow's own, over the last year or two.
	{"log_recent_volatility", times(1), func(v flowView) float64 {
		return flooredLog(v.ownVolatility(v.flow.recentChange, v.flow.recentLevel))
	}},
	// The flow's move in an ordinary year. Jitter is a square root, which the scale undoes.
	{"log_jitter", times(2), func(v flowView) float64 { return flooredLog(v.exporter.jitterOf(v.flow)) }},
	// The same three for the exporter's whole row.
	{"log_exporter_volatility", times(1), func(v flowView) float64 { return v.exporter.logs.volatility }},
	{"log_exporter_recent_volatility", times(1), func(v flowView) float64 {
		return v.exporter.logs.recentVolatility
	}},
	{"log_exporter_jitter", times(2), func(v flowView) float64 { return v.exporter.logs.jitter }},

	// Gaps in the link, and in the exporter's reporting.

	// The share of recent years in which the link was open.
	{"presence", times(1), func(v flowView) float64 { return float64(v.flow.presence) }},
	// 1 if the link was closed the year before.
	{"closed_before", times(1), func(v flowView) float64 { return descriptive.Indicator(v.flow.previous == 0) }},
	// 1 if the pair is not remembered ever to have traded.
	{"never_traded", times(1), func(v flowView) float64 { return descriptive.Indicator(v.flow.long == 0) }},
	// The latest change in the exporter's number of partners.
	{"widening", times(2), func(v flowView) float64 { return v.exporter.widening }},
	// The usual size of such changes.
	{"churn", times(4), func(v flowView) float64 { return v.exporter.churn }},

	// The importer, as all its suppliers see it.

	// Its latest gain of share in their exports.
	{"importer_latest_change", times(5), func(v flowView) float64 { return v.importer.latest }},
	// Its gain over the last few years.
	{"importer_short_trend", times(10), func(v flowView) float64 { return v.importer.short }},
	// Its gain over the last decade.
	{"importer_long_trend", times(10), func(v flowView) float64 { return v.importer.long }},
	// How much less steady it is than their other markets.
	{"importer_excess_jitter", times(2), func(v flowView) float64 { return v.importer.excessJitter }},
	// The share of exporters that sell to it.
	{"importer_suppliers", times(1), func(v flowView) float64 { return v.importer.supplierShare }},

	// The pair. Both gaps are positive where the flow is smaller than the comparison suggests.

	// The importer's share of world trade against its share here: what the simplest gravity model expects.
	{"gravity_gap", times(1), func(v flowView) float64 {
		return tanh((v.importer.logWorldShare - v.logBase) / gravityGapWidth)
	}},
	// The partner's share of the exporter's imports against its share of the exports.
	{"reverse_gap", times(1), func(v flowView) float64 {
		logRatio := math.Log((v.reverseShare + reverseShareFloor) / (v.base + reverseShareFloor))
		return tanh(logRatio / reverseGapWidth)
	}},

	// Growth.

	// Positive if the share rose with the exporter's total, or fell with it: a new source of earnings, or a one-off.
	{"growth_with_change", times(2), func(v flowView) float64 { return v.exporter.growth * v.latestChange() }},
}

const featureCount = len(features)

// ofOwnPath names the features that say where a flow stands on its own path. Each flow is fresh evidence on them.
var ofOwnPath = []string{
	"latest_change", "above_short_mean", "short_trend", "long_trend", "evenness",
	"steady_above_short_mean", "steady_short_trend", "steady_long_trend", "steady_log_base", "steadiness",
}

// fromOtherExporters names the features that draw on other exporters' flows. They are 0 in a year with one exporter,
// where they would only repeat the flow's own.
var fromOtherExporters = []string{
	"importer_latest_change", "importer_short_trend", "importer_long_trend", "importer_excess_jitter",
	"importer_suppliers", "gravity_gap", "reverse_gap",
}

// The constants of the formulas. worldShareFloor is only a guard; the others are tuned.
const (
	// volatilityFloor keeps the logarithm finite for a share that never moved.
	volatilityFloor = 0.002
	// exporterVolatilityWeight is the level, in bases, at which the exporter's volatility enters the flow's own.
	// A steady flow's level is about 2 bases, so the exporter's matters where the flow has hardly a past.
	exporterVolatilityWeight = 0.1
	// usualMajorBase centres the size of a steady flow.
	usualMajorBase = 0.03
	// worldShareFloor keeps the logarithm finite for a partner that imports nothing.
	worldShareFloor = 1e-9
	// reverseShareFloor is the share below which the two directions of trade count as alike.
	reverseShareFloor = 1e-4
	// The widths are the logarithms of the ratios, about 55 and 20, beyond which a gap levels off.
	gravityGapWidth = 4
	reverseGapWidth = 3
)

var logUsualMajorBase = math.Log(usualMajorBase)

// tanh is math.Tanh without its branches, whose care for tiny values a feature does not need.
func tanh(x float64) float64 {
	return 1 - 2/(math.Exp(2*x)+1)
}

func flooredLog(volatility float64) float64 {
	return math.Log(volatility + volatilityFloor)
}

func (v flowView) latestChange() float64 {
	return relative(v.flow.last, v.flow.previous)
}

// ownVolatility is change / level, shrunk toward the exporter's volatility.
func (v flowView) ownVolatility(change, level float32) float64 {
	borrowedLevel := exporterVolatilityWeight * v.base
	return (float64(change) + borrowedLevel*v.exporter.volatility) / (float64(level) + borrowedLevel)
}

// description is what the regressions know of a flow in some year.
type description struct {
	stratum  stratum
	base     float64               // the share that outcomes are measured against
	reach    float64               // see exporterPast.reach
	features [featureCount]float64 // in the order of the list
}

// describe describes the flow from i to j in the latest year, which must be summarised and have exports of i.
func (h *history) describe(i, j int) (d description) {
	d.base, d.stratum = h.base(i, j)

	exporter := &h.exporters[i]
	d.reach = exporter.reach(&exporter.flows[j])
	view := flowView{
		flow:         &exporter.flows[j],
		exporter:     exporter,
		importer:     &h.importers[j],
		base:         d.base,
		steadiness:   1 - d.reach,
		logBase:      math.Log(d.base),
		reverseShare: exporter.suppliers[j],
	}
	for k := range features {
		f := &features[k]
		if h.hasOneExporter && slices.Contains(fromOtherExporters, f.name) {
			continue
		}
		d.features[k] = f.formula(view) * f.scale
	}
	return d
}
