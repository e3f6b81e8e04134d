// Package synthetic invents a trade panel from a gravity model. It is not drawn from the urn,
// and says nothing about the countries whose names it borrows.
//
// The flow from i to j in year t, in millions of dollars, is
//
//	ln xᵢⱼₜ = levelₜ + sizeᵢₜ + sizeⱼₜ + affinityᵢⱼ + driftᵢⱼₜ + noiseᵢⱼₜ
//
// The level grows steadily, and each size is a random walk with a trend. A pair's affinity is fixed, and falls with
// its distance. The drift is autoregressive, and the noise independent; both are larger for small flows. Every random
// term is normal.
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

// Demo is the size of the paper's data.
var Demo = Shape{Economies: 186, FirstYear: 1948, LastYear: 2000}

// span is the number of steps from the first year to the last.
func (s Shape) span() int { return s.LastYear - s.FirstYear }

// Growth, on the scale of ln flow.
const (
	firstLevel  = 9.5   // in the first year, between economies of size 0, which is that of the largest
	growth      = 0.06  // of the level, a year
	sizeShockSD = 0.035 // of a year's step in an economy's size
)

// A pair's affinity is a term that both directions share, less ln(nearestDistance + distance), plus a term for each.
const (
	mutualSD        = 0.9
	nearestDistance = 0.25 // keeps the affinity of close neighbours finite
	oneWaySD        = 0.5
)

// A flow's volatility falls along a logistic curve in its expected logarithm, since small flows are erratic.
const (
	leastVolatility    = 0.05 // of the largest flows
	extraVolatility    = 0.45 // what the smallest have on top of that
	volatilitySlope    = 0.6
	volatilityMidpoint = 1 // the expected ln flow that has half of the extra
)

// The drift and the noise.
const (
	driftMemory = 0.93 // the share of the drift that lasts into the next year
	driftScale  = 0.6  // the standard deviation of its yearly shock, in volatilities
	noiseScale  = 0.7  // that of the noise, in volatilities
)

// How flows are recorded.
const (
	smallestFlow        = 0.5  // in millions of dollars; smaller ones go unrecorded, so links open and close
	thousandsPerMillion = 1000 // flows are rounded to whole thousands
)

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
	for year := shape.FirstYear; year <= shape.LastYear; year++ {
		w.grow()
		batch.Observations = w.appendFlows(batch.Observations, year)
	}
	return &raw.File{Name: "demo", Path: "demo", Batches: []*raw.Batch{batch}}
}

// world is the state of the model.
type world struct {
	stream    *sampling.Stream
	firstYear int
	pace      float64   // of growth, at most 1: a panel longer than the demo grows more slowly, to the same size
	economies []economy // by their first size, the largest first
	// For each pair, at exporter × len(economies) + importer.
	affinity, drift []float64
}

func newWorld(shape Shape, stream *sampling.Stream) *world {
	economies := drawEconomies(shape, stream)
	affinity := drawAffinities(economies, stream)
	return &world{
		stream:    stream,
		firstYear: shape.FirstYear,
		pace:      float64(Demo.span()) / float64(max(shape.span(), Demo.span())),
		economies: economies,
		affinity:  affinity,
		drift:     make([]float64, len(affinity)),
	}
}

func drawAffinities(economies []economy, stream *sampling.Stream) []float64 {
	n := len(economies)
	affinity := make([]float64, n*n)
	for i, from := range economies {
		for j, to := range economies[:i] {
			distance := math.Hypot(from.x-to.x, from.y-to.y)
			mutual := mutualSD*stream.Normal() - math.Log(nearestDistance+distance)
			affinity[i*n+j] = mutual + oneWaySD*stream.Normal()
			affinity[j*n+i] = mutual + oneWaySD*stream.Normal()
		}
	}
	return affinity
}

// grow moves each economy's size on by a year.
func (w *world) grow() {
	for i := range w.economies {
		e := &w.economies[i]
		e.logSize += w.pace*e.trend + math.Sqrt(w.pace)*sizeShockSD*w.stream.Normal()
	}
}

// appendFlows draws a year's flows among the economies that exist by then, and appends those that are recorded.
func (w *world) appendFlows(observations raw.Observations, year int) raw.Observations {
	n := len(w.economies)
	level := firstLevel + growth*w.pace*float64(year-w.firstYear)
	for i, from := range w.economies {
		for j, to := range w.economies {
			if i == j || year < max(from.born, to.born) {
				continue
			}
			pair := i*n + j
			expectedLog := level + from.logSize + to.logSize + w.affinity[pair]
			volatility := volatilityAt(expectedLog)
			w.drift[pair] = driftMemory*w.drift[pair] + driftScale*volatility*w.stream.Normal()
			noise := noiseScale * volatility * w.stream.Normal()
			flow := math.Exp(expectedLog + w.drift[pair] + noise)
			if flow < smallestFlow {
				continue
			}
			observations = append(observations, raw.Observation{
				Value:    math.Round(flow*thousandsPerMillion) / thousandsPerMillion,
				Reporter: int32(i),
				Partner:  int32(j),
				Year:     int16(year),
				Side:     raw.Exports,
			})
		}
	}
	return observations
}

func volatilityAt(expectedLog float64) float64 {
	return leastVolatility + extraVolatility/(1+math.Exp(volatilitySlope*(expectedLog-volatilityMidpoint)))
}
