// Package calibrated is the calibrated forecast: an urn whose memory fades, and whose reinforcement
// differs from flow to flow.
//
// For a horizon, each flow's weight is 0 if its link is closed, and otherwise the Gamma limit of a calm
// or a turbulent urn; a row of weights, normalised, is a row of shares. The chances, means and
// reinforcements follow from the flow's past through regressions pooled over all flows.
package calibrated

import (
	"context"
	"math"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/sys/parallel"
)

// How much of its memory a running mean keeps from one year to the next.
const (
	shortMemory  = 0.4
	mediumMemory = 0.75
	longMemory   = 0.9
)

// flowPast is what is remembered of one flow's share.
type flowPast struct {
	last, previous      float64
	short, medium, long float32 // running means
	root                float32 // of its square root, which one great year moves less
	present             float32 // of whether the link is there
	moved, size         float32 // of |change| and of the two shares' sum; their ratio is the volatility
	movedLate, sizeLate float32 // the same with a short memory
	jitter, jitterYears float32 // sum of √|relative change|, and the weight in that sum
}

// exporterPast is what is remembered of one exporter.
type exporterPast struct {
	flows               []flowPast // nil until it has exported
	years               float64
	short, medium, long float64 // the weights in the running means
	total, growth       float64
	partners, widening  float64 // their number, and its relative change
	churn               float64 // running mean of |widening|
	herfindahl          float64
	exportsNow          bool

	// Means over its flows, for the current year.
	volatility, volatilityLate, jitter, jitterSmall float64
}

// importerTrend is how an importer's place in its suppliers' exports is moving.
type importerTrend struct {
	share               float64 // of world trade
	suppliers           float64 // share of exporters that sell to it
	latest, short, long float64
	jitter              float64 // above its suppliers' own
}

// history is the state of the panel after some year. Nothing in it depends on a later one.
type history struct {
	panel     *panel.Panel
	year      int
	nodes     []int
	world     float64
	exporters []exporterPast
	importers []importerTrend
}

func newHistory(p *panel.Panel) *history {
	n := len(p.Codes)
	return &history{panel: p, exporters: make([]exporterPast, n), importers: make([]importerTrend, n)}
}

// relative is the difference over the sum. It is half the logarithm of the ratio when that is near 1,
// but stays within ±1, and is defined at zeros.
func relative[T float32 | float64](a, b T) float64 {
	if a+b == 0 {
		return 0
	}
	return float64((a - b) / (a + b))
}

// faded flushes what is too small to matter, since subnormal numbers are very slow.
func faded(x float64) float32 {
	if x < 1e-30 {
		return 0
	}
	return float32(x)
}

// advanceBatch is how many exporters one job moves on.
const advanceBatch = 16

func (h *history) advance(ctx context.Context, year int, pool parallel.Pool) error {
	h.year, h.nodes, h.world = year, h.panel.Nodes(year), panel.Total(h.panel.In(year))
	n := len(h.exporters)
	return pool.Each(ctx, (n+advanceBatch-1)/advanceBatch, func(job int) error {
		shares := make([]float64, n)
		for i := job * advanceBatch; i < min((job+1)*advanceBatch, n); i++ {
			flows, e := h.panel.ExportsOf(year, i), &h.exporters[i]
			if e.exportsNow = len(flows) > 0; e.exportsNow {
				e.remember(shares, panel.SharesInto(shares, flows), float64(len(flows)))
			}
		}
		return nil
	})
}

func (e *exporterPast) remember(shares []float64, total, partners float64) {
	first := e.flows == nil
	if first {
		e.flows, e.total, e.partners = make([]flowPast, len(shares)), total, partners
	}
	e.years++
	e.short, e.medium, e.long = shortMemory*e.short+1, mediumMemory*e.medium+1, longMemory*e.long+1
	e.growth, e.total, e.widening, e.partners = relative(total, e.total), total, relative(partners, e.partners), partners
	e.herfindahl = 0
	e.churn += (math.Abs(e.widening) - e.churn) / e.medium
	toward := func(mean float32, x, weight float64) float32 { return faded(float64(mean) + (x-float64(mean))/weight) }
	for j, share := range shares {
		f := &e.flows[j]
		if share == 0 && f.last == 0 && f.previous == 0 && f.long == 0 {
			continue
		}
		e.herfindahl += share * share
		if first {
			f.last = share
		} else {
			change, sum := math.Abs(share-f.last), share+f.last
			f.moved, f.size = toward(f.moved, change, e.medium), toward(f.size, sum, e.medium)
			f.movedLate, f.sizeLate = toward(f.movedLate, change, e.short), toward(f.sizeLate, sum, e.short)
			f.jitter = faded(longMemory*float64(f.jitter) + math.Sqrt(math.Abs(relative(share, f.last))))
			f.jitterYears = faded(longMemory*float64(f.jitterYears) + descriptive.Indicator(sum > 0))
		}
		f.previous, f.last = f.last, share
		f.short, f.medium, f.long = toward(f.short, share, e.short), toward(f.medium, share, e.medium), toward(f.long, share, e.long)
		f.root, f.present = toward(f.root, math.Sqrt(share), e.medium), toward(f.present, descriptive.Indicator(share > 0), e.medium)
	}
}

// An exporter with no past starts from these; they weigh as much as a fraction of one year.
const (
	usualVolatility = 0.2
	usualJitter     = 0.35
	priorWeight     = 0.02
)

// summarise computes the exporters' and importers' means for the current year.
func (h *history) summarise() {
	clear(h.importers)
	exporters := 0.0
	for _, flow := range h.panel.In(h.year) {
		h.importers[flow.Importer].share += flow.Value / h.world
		h.importers[flow.Importer].suppliers++
	}
	weights := make([]float64, len(h.importers))
	for _, i := range h.nodes {
		e := &h.exporters[i]
		if !e.exportsNow {
			continue
		}
		exporters++
		e.summarise(h.nodes)
		for _, j := range h.nodes {
			f, m := &e.flows[j], &h.importers[j]
			jitter := e.jitterOf(f)
			weight := math.Sqrt(float64(f.short)) / (0.01 + jitter*jitter) // steady flows show a trend best
			m.latest += weight * relative(f.last, f.previous)
			m.short += weight * relative(f.short, f.medium)
			m.long += weight * relative(f.medium, f.long)
			m.jitter += weight * math.Log((jitter+0.02)/(e.jitterSmall+0.02))
			weights[j] += weight
		}
	}
	for _, j := range h.nodes {
		m, weight := &h.importers[j], weights[j]+0.5
		m.latest, m.short, m.long, m.jitter, m.suppliers = m.latest/weight, m.short/weight, m.long/weight, m.jitter/weight, m.suppliers/exporters
	}
}

func (e *exporterPast) summarise(nodes []int) {
	var moved, size, movedLate, sizeLate, jitter, years, jitterSmall, yearsSmall float64
	for _, j := range nodes {
		f := &e.flows[j]
		moved, size, movedLate, sizeLate = moved+float64(f.moved), size+float64(f.size), movedLate+float64(f.movedLate), sizeLate+float64(f.sizeLate)
		share, root := float64(f.short), math.Sqrt(float64(f.short))
		jitter, years = jitter+share*float64(f.jitter), years+share*float64(f.jitterYears)
		jitterSmall, yearsSmall = jitterSmall+root*float64(f.jitter), yearsSmall+root*float64(f.jitterYears)
	}
	mean := func(sum, weight, usual float64) float64 { return (sum + priorWeight*usual) / (weight + priorWeight) }
	e.volatility, e.volatilityLate = mean(moved, size, usualVolatility), mean(movedLate, sizeLate, usualVolatility)
	e.jitter, e.jitterSmall = mean(jitter, years, usualJitter), mean(jitterSmall, yearsSmall, usualJitter)
}

// jitterOf counts the exporter's mean as one more year, which matters where the flow's own past is short.
func (e *exporterPast) jitterOf(f *flowPast) float64 {
	return (float64(f.jitter) + e.jitterSmall) / (float64(f.jitterYears) + 1)
}
