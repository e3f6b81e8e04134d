package backtest

import (
	"sync"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/sampling"
)

// forecaster holds every model, fitted for one origin and horizon. It is given no year after the origin, so that the
// future cannot reach a forecast.
type forecaster struct {
	known           *panel.Panel // the years up to the origin
	origin, horizon int
	nodes           []int // the economies with trade at the origin; a forecast has a cell for each, in this order
	seed            uint64

	calibrated *calibrated.Model
	ratios     *ratioPools
	scaled     *scaledPools
	paper      paperModel
}

func (f forecaster) targetYear() int {
	return f.origin + f.horizon
}

// exporterForecast is what the models know of one exporter.
type exporterForecast struct {
	place  int            // its index in the forecaster's nodes
	code   string         // names its streams, since its number depends on which economies later years bring
	row    calibrated.Row // the calibrated model's distribution
	shares []float64      // at the origin, by place
	paperS float64        // its reinforcement in the paper's models
}

// exporterAt prepares the forecasts of the economy at a place in nodes, which must have exports at the origin.
func (f forecaster) exporterAt(place int) exporterForecast {
	node := f.nodes[place]
	row := f.calibrated.Row(node)
	return exporterForecast{
		place:  place,
		code:   f.known.Codes[node],
		row:    row,
		shares: row.Actual,
		paperS: f.paper.reinforcement(place),
	}
}

// stream returns one of an exporter's streams. Their numbers are the models', and surpriseStream.
func (f forecaster) stream(number int, code string) *sampling.Stream {
	return sampling.NewStream(f.seed, "backtest", number, f.origin, f.horizon, code)
}

// workspace is one worker's memory, which is reused from exporter to exporter.
type workspace struct {
	draws     ensemble.Draws
	simulator calibrated.Simulator
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// draw fills w.draws with a model's draws of an exporter's shares, and returns the smallest share that the model
// counts as a link.
func (f forecaster) draw(w *workspace, model Model, e exporterForecast, samples int) float64 {
	stream := f.stream(model.streamNumber(), e.code)
	w.draws.Summarise = false
	switch model {
	case Calibrated:
		w.simulator.Draw(&w.draws, e.row, samples, stream)
	case Bootstrap:
		f.ratios.draw(&w.draws, e.shares, samples, stream)
	case BootstrapScaled:
		f.scaled.draw(&w.draws, f.nodes[e.place], e.shares, samples, stream)
	case Persistence:
		drawNoChange(&w.draws, e.shares)
	case Paper, PaperFlows:
		limit := f.paper.start(model).Limit(e.place, e.paperS)
		drawDirichlet(&w.draws, limit, samples, stream)
		return limit.Threshold
	}
	return ensemble.AnyLink
}

// drawNoChange makes the shares the only draw.
func drawNoChange(dst *ensemble.Draws, shares []float64) {
	dst.Resize(len(shares), 1)
	for j, share := range shares {
		dst.Cell(j)[0] = share
	}
	dst.Measure(ensemble.AnyLink)
}
