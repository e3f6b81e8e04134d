package backtest

import (
	"cmp"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/urn/dirichlet"
)

// paperModel is the forecast of the paper's Section 3: exporter i's shares are Dirichlet(wᵢ / sᵢ), where wᵢ is its urn
// at the origin, and sᵢ is fitted to the step from the first year to the origin. It has no time in it, so it serves
// every horizon.
type paperModel struct {
	fromShares, fromFlows dirichlet.Start
	likelihoods           []dirichlet.Likelihood // of each exporter's s, by place among the nodes
	gridMax               int                    // the largest s tried
}

// fitPaper sets out from the last of the known years, among the nodes with trade then.
func fitPaper(known *panel.Panel, nodes []int, plan Plan) paperModel {
	first := known.Matrix(known.Years[0], nodes)
	last := known.Matrix(lastYear(known), nodes)
	floors := dirichlet.Floors{
		// If the nodes had no flow among them in the first year, the urns start flat, at the last year's floor.
		Prior:  cmp.Or(first.SmallestPositive(), last.SmallestPositive()),
		Target: last.SmallestPositive(),
	}
	if plan.ScaleGrid {
		step := dirichlet.GridStep(first, last, floors, plan.GridMax)
		first = dirichlet.InSteps(first, step)
		last = dirichlet.InSteps(last, step)
		floors = floors.InSteps(step)
	}
	return paperModel{
		fromShares:  dirichlet.NewStart(last, false),
		fromFlows:   dirichlet.NewStart(last, true),
		likelihoods: dirichlet.Rows(first, last, floors),
		gridMax:     plan.GridMax,
	}
}

// start returns the urns of Paper or of PaperFlows.
func (p paperModel) start(model Model) dirichlet.Start {
	if model == PaperFlows {
		return p.fromFlows
	}
	return p.fromShares
}

// reinforcement returns the best s on the grid for the exporter at a place.
func (p paperModel) reinforcement(place int) float64 {
	likelihood := p.likelihoods[place]
	if !likelihood.Informative() {
		return 1 // with one possible partner, s changes nothing
	}
	return likelihood.BestOnGrid(likelihood.Peak(), p.gridMax)
}

// drawDirichlet fills dst with draws from the limit. It goes cell by cell, which lets it work on vectors of draws. The
// cells of small shapes count as one, whose share is then split by an independent Dirichlet draw, which is exact.
func drawDirichlet(dst *ensemble.Draws, limit dirichlet.Limit, samples int, stream *sampling.Stream) {
	dst.Resize(len(limit.Mean), samples)
	totals := make([]float64, samples)
	smallShapes := limit.Shapes()
	var large []int
	for j, shape := range smallShapes {
		if shape < sampling.SmallShape {
			clear(dst.Cell(j))
			continue
		}
		large = append(large, j)
		smallShapes[j] = 0
		stream.Gammas(dst.Cell(j), shape)
		kernel.AddScaled(totals, 1, dst.Cell(j))
	}

	lumpShape := floats.Sum(smallShapes)
	lump := make([]float64, samples)
	if len(large) == 0 {
		floats.AddConst(1, lump)
	} else if lumpShape > 0 {
		stream.Gammas(lump, lumpShape)
	}
	inverses := totals
	for k := range inverses {
		inverses[k] = 1 / (totals[k] + lump[k])
	}
	for _, j := range large {
		kernel.Products(dst.Cell(j), dst.Cell(j), inverses)
	}
	if lumpShape > 0 {
		kernel.Products(lump, lump, inverses)
		splitLump(dst, lump, sampling.NewDirichlet(smallShapes, stream))
	}
	dst.Measure(limit.Threshold)
}

// splitLump hands the lump's share in each draw to its cells, which start at 0.
func splitLump(dst *ensemble.Draws, lump []float64, sampler *sampling.Dirichlet) {
	const unseen = 0x1p-53 // a share that does not change a row's sum of 1
	for k, share := range lump {
		if share <= unseen {
			continue
		}
		parts, cells := sampler.Draw()
		for _, j := range cells {
			dst.Cell(int(j))[k] = share * parts[j]
		}
	}
}
