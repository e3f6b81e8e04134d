package backtest

import (
	"cmp"
	"math"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/urn/dirichlet"
)

// The models, in the order of a result's tallies.
const (
	Calibrated = iota
	Bootstrap
	Persistence
	Paper
	PaperFlows
	Models
)

// paperModel is the paper's forecast, with s fitted from the first year to the origin.
type paperModel struct {
	starts  [2]dirichlet.Start // from shares, from flows
	rows    []dirichlet.Likelihood
	gridMax int
}

func fitPaper(known *panel.Panel, origin int, nodes []int, gridMax int) paperModel {
	prior, target := known.Matrix(known.Years[0], nodes), known.Matrix(origin, nodes)
	floors := dirichlet.Floors{Prior: cmp.Or(prior.SmallestPositive(), target.SmallestPositive()), Target: target.SmallestPositive()}
	return paperModel{[2]dirichlet.Start{dirichlet.NewStart(target, false), dirichlet.NewStart(target, true)}, dirichlet.Rows(prior, target, floors), gridMax}
}

func (p paperModel) reinforcement(i int) float64 {
	if row := p.rows[i]; row.Informative() {
		return row.BestOnGrid(row.Peak(), p.gridMax)
	}
	return 1 // with one possible partner, s changes nothing
}

func drawDirichlet(dst *ensemble.Draws, limit dirichlet.Limit, samples int, stream *sampling.Stream) {
	dst.Resize(len(limit.Mean), samples)
	dst.Clear()
	dirichlet := sampling.NewDirichlet(limit.Shapes(), stream)
	for k := range samples {
		shares, cells := dirichlet.Draw()
		for _, j := range cells {
			dst.Cell(int(j))[k] = shares[j]
		}
	}
	dst.Measure(limit.Threshold)
}

// bootstrapSteps is how many of the latest steps lend their ratios.
const bootstrapSteps = 10

// ratios holds past ratios of a share to itself a horizon earlier, by its decade of size then.
type ratios [12][]float32

func decadeOf(share float64) int {
	return min(max(int(math.Ceil(-math.Log10(share)))-1, 0), len(ratios{})-1)
}

func collectRatios(known *panel.Panel, origin, horizon int) *ratios {
	var pools ratios
	later := make([]float64, len(known.Codes))
	for i, used := len(known.Years)-1, 0; i >= 0 && used < bootstrapSteps; i-- {
		year := known.Years[i]
		if year+horizon > origin || !known.Has(year+horizon) {
			continue
		}
		used++
		for exporter := range known.Codes {
			if flows := known.ExportsOf(year, exporter); panel.SharesInto(later, known.ExportsOf(year+horizon, exporter)) > 0 {
				total := panel.Total(flows)
				for _, flow := range flows {
					share := flow.Value / total
					pools[decadeOf(share)] = append(pools[decadeOf(share)], float32(min(later[flow.Importer]/share, 1e30)))
				}
			}
		}
	}
	return &pools
}

// draw multiplies each share by a past ratio of its decade, and normalises.
func (r *ratios) draw(dst *ensemble.Draws, actual []float64, samples int, stream *sampling.Stream) {
	dst.Resize(len(actual), samples)
	dst.Normalise(actual, func(j int, weights []float64) {
		if actual[j] == 0 {
			clear(weights)
			return
		}
		pool := r[decadeOf(actual[j])]
		if len(pool) == 0 {
			pool = []float32{1}
		}
		stream.Resample(weights, pool, actual[j])
	})
}
