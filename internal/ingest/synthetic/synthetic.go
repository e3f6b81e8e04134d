// Package synthetic invents a trade panel from a gravity model. It is not drawn from the urn,
// and says nothing about the countries whose names and places it borrows.
//
// The flow from i to j in year t, in millions of dollars, is
//
//	ln xᵢⱼₜ = levelₜ + gravityᵢⱼ + sizeᵢₜ + sizeⱼₜ + driftᵢⱼₜ + noiseᵢⱼₜ
//
// The level grows, with booms and slumps. Gravity is fixed: it rises with both economies' weights, falls with their
// distance, and is higher within a region. Each size swings about a trend, which is steeper in one region. The drift
// is autoregressive, and the noise independent; both are larger for small flows. Every random term is normal.
// shock.go adds one shock, and reports.go records the flows as exporters and importers would.
//
// The constants are tuned to give a panel that looks like trade. None is an estimate. All draws come from one stream,
// so a change in their number or order changes the whole demo.
package synthetic

import (
	"math"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/stat/sampling"
)

// Shape is the size of a panel.
type Shape struct {
	Economies int // how many there are; the smallest may never have a flow
	FirstYear int // the first year with flows
	LastYear  int // the last one, which is not before the first
}

// Demo is large enough for every stage, and small enough for a quick first run. It ends with the paper's data.
var Demo = Shape{Economies: len(atlas), FirstYear: 1963, LastYear: 2000}

// span is the number of steps from the first year to the last.
func (s Shape) span() int { return s.LastYear - s.FirstYear }

// The level of world trade.
const (
	lastTotal = 6e6  // about that of the last year, in millions of dollars
	growth    = 0.06 // of its logarithm, a year
)

// autoregression is xₜ = memory xₜ₋₁ + sd εₜ, where εₜ is standard normal.
type autoregression struct {
	memory float64 // the share that lasts into the next year
	sd     float64 // of a year's step
}

// The terms that move, in logarithms.
var (
	worldCycle = autoregression{memory: 0.92, sd: 0.06}
	sizeSwing  = autoregression{memory: 0.95, sd: 0.022}
	pairDrift  = autoregression{memory: 0.95, sd: 0.8} // in the flow's volatilities
)

// noiseScale is the standard deviation of the noise, in the flow's volatilities.
const noiseScale = 0.5

// start draws from the stationary distribution, so that the first years are like the others.
func (a autoregression) start(stream *sampling.Stream) float64 {
	return a.sd / math.Sqrt(1-a.memory*a.memory) * stream.Normal()
}

func (a autoregression) next(x float64, stream *sampling.Stream) float64 {
	return a.memory*x + a.sd*stream.Normal()
}

// A flow's volatility falls along a logistic curve in its expected logarithm, since small flows are erratic.
const (
	leastVolatility    = 0.04 // of the largest flows
	extraVolatility    = 0.45 // what the smallest have on top of that
	volatilitySlope    = 0.5
	volatilityMidpoint = 3 // the expected ln flow that has half of the extra
)

func volatilityAt(expectedLog float64) float64 {
	return leastVolatility + extraVolatility/(1+math.Exp(volatilitySlope*(expectedLog-volatilityMidpoint)))
}

// Panel returns the flows as if read from a file. They depend on the shape and the seed alone.
func Panel(shape Shape, seed uint64) *raw.File {
	w := newWorld(shape, sampling.NewStream(seed, "synthetic"))
	batch := &raw.Batch{
		Format: "synthetic",
		Credit: "Synthetic data, invented by tradeurn",
		Unit:   "millions",
		Scheme: countries.ISO,
		Goods:  raw.Goods{All: true},
	}
	for _, e := range w.economies {
		batch.Labels = append(batch.Labels, raw.Label{Text: e.code})
	}
	flows := make([]float64, len(w.gravity))
	for year := shape.FirstYear; year <= shape.LastYear; year++ {
		w.drawYear(flows, year)
		if year == shape.LastYear {
			w.divert(flows)
		}
		batch.Observations = w.appendReports(batch.Observations, year, flows)
	}
	return &raw.File{Name: "demo", Path: "demo", Batches: []*raw.Batch{batch}}
}

// world is the state of the model.
type world struct {
	stream    *sampling.Stream
	lastYear  int
	pace      float64   // of growth, at most 1: a panel longer than the demo grows more slowly, from the same size
	cycle     float64   // how far the level stands from its trend
	economies []economy // those of the atlas first
	gaps      []float64 // between the two sides' reports
	// For each pair, at exporter × len(economies) + importer.
	gravity, drift []float64
}

func newWorld(shape Shape, stream *sampling.Stream) *world {
	w := &world{
		stream:    stream,
		lastYear:  shape.LastYear,
		pace:      float64(Demo.span()) / float64(max(shape.span(), Demo.span())),
		economies: drawEconomies(shape, stream),
	}
	w.gravity = drawGravity(w.economies, stream)
	w.gaps = w.drawGaps()
	w.cycle = worldCycle.start(stream)
	for i := range w.economies {
		w.economies[i].exportSwing = sizeSwing.start(stream)
		w.economies[i].importSwing = sizeSwing.start(stream)
	}
	w.drift = make([]float64, len(w.gravity))
	for pair := range w.drift {
		w.drift[pair] = pairDrift.start(stream)
	}
	return w
}

// drawYear moves the world on by a year, and writes its flows by pair. Economies that do not exist yet have none.
func (w *world) drawYear(flows []float64, year int) {
	w.cycle = worldCycle.next(w.cycle, w.stream)
	for i := range w.economies {
		e := &w.economies[i]
		e.exportSwing = sizeSwing.next(e.exportSwing, w.stream)
		e.importSwing = sizeSwing.next(e.importSwing, w.stream)
	}

	clear(flows)
	time := w.pace * float64(year-w.lastYear)
	level := math.Log(lastTotal) + growth*time + w.cycle
	for i, from := range w.economies {
		for j, to := range w.economies {
			if i == j || year < max(from.born, to.born) {
				continue
			}
			pair := i*len(w.economies) + j
			sizes := (from.trend+to.trend)*time + from.exportSwing + to.importSwing
			expectedLog := level + w.gravity[pair] + sizes
			w.drift[pair] = pairDrift.next(w.drift[pair], w.stream)
			departure := w.drift[pair] + noiseScale*w.stream.Normal()
			flows[pair] = math.Exp(expectedLog + volatilityAt(expectedLog)*departure)
		}
	}
}
