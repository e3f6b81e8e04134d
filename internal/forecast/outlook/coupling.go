package outlook

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/stat/kernel"
)

// All are tuned.
const (
	// demandGain is above 1 since the steadiest urns cannot take a whole shock, and the others must make up for them.
	demandGain = 1.25
	// gainPower raises the gain with the horizon, over which more of a flow's movement is its importer's.
	gainPower = 0.15
	// mostLoading leaves every flow some movement of its own.
	mostLoading = 0.97
)

// loading returns the correlation of the normal draw behind an urn's weight with its importer's shock. The weight's
// logarithm has a standard deviation of about 1/√shape, and the shock is to explain its own size of that.
func (f *urnFlow) loading(urn calibrated.Urn) float64 {
	return min(float64(f.gain)*f.demandScale*math.Sqrt(urn.Shape), mostLoading)
}

// response returns about how much the weight moves with its importer's shock.
func (f *urnFlow) response() float64 {
	ofUrn := func(urn calibrated.Urn) float64 {
		return urn.Mean * f.loading(urn) / (f.demandScale * math.Sqrt(urn.Shape))
	}
	if f.POpen == 0 || f.demandScale == 0 {
		return 0
	}
	return f.POpen * ((1-f.PTurbulent)*ofUrn(f.Calm) + f.PTurbulent*ofUrn(f.Turbulent))
}

// centringRounds is how often the responses are found, which depend a little on the centre.
const centringRounds = 2

// couple ties an exporter's weights to its importers' shocks. The room has a place for every draw.
//
// Each weight keeps its own distribution exactly. But importers' shocks are correlated, and if a row's weights rose
// together, its shares would move less than the urns say. So the common factors' mean over the row is taken out of
// every shock, with the responses as weights. The factors then move a row's sum by nothing, to first order.
func (n *urnNetwork) couple(exporter int, room []float64) {
	row := &n.rows[exporter]
	centre := make([]float64, len(n.factors))
	n.setDemandScales(exporter, centre)
	for range centringRounds {
		clear(centre)
		total := 0.0
		for place, importer := range n.markets[exporter] {
			demand := n.growth.demand[importer]
			response := row.flows[place].response()
			kernel.AddScaled(centre, response*demand.scale, demand.loadings)
			total += response
		}
		if total > 0 {
			floats.Scale(1/total, centre)
		}
		n.setDemandScales(exporter, centre)
	}
	n.restoreVariances(exporter)
	clear(room)
	n.addFactors(room, centre)
	row.centre = centre
	row.meanDemand = scaledToSingle(room, 1)
}

func (n *urnNetwork) setDemandScales(exporter int, centre []float64) {
	squares := kernel.Dot(centre, centre)
	for place, importer := range n.markets[exporter] {
		flow, demand := &n.rows[exporter].flows[place], n.growth.demand[importer]
		if !flow.isThin && demand.scale > rounding {
			covariance := demand.scale * kernel.Dot(demand.loadings, centre)
			flow.demandScale = math.Sqrt(demand.scale*demand.scale - 2*covariance + squares)
		}
	}
}

// Both bound the heuristic of restoreVariances, and are round numbers.
const (
	restoringRounds = 8
	mostRestoring   = 4 // the factor on a shape, up or down
)

// restoreVariances mends what centring leaves. With p a flow's part of the row, and a² the variance that the factors
// give the logarithm of its weight, the delta method finds that of its share too large by
//
//	Δⱼ = 2 pⱼ aⱼ² − Σₖ pₖ² aₖ².
//
// That is next to nothing, unless the row has a dominant flow. Changes δ to the weights' variances cancel it if
//
//	(1 − pⱼ)² δⱼ + Σₖ≠ⱼ pₖ² δₖ = −Δⱼ,
//
// which is solved by Gauss-Seidel iteration, and made through the shapes.
func (n *urnNetwork) restoreVariances(exporter int) {
	type term struct {
		flow                        *urnFlow
		part, common, whole, change float64 // p, a², the whole variance, and δ
	}
	var terms []term
	total := 0.0
	for place, importer := range n.markets[exporter] {
		f, demand := &n.rows[exporter].flows[place], n.growth.demand[importer]
		mean := meanWeight(&f.Flow)
		total += mean
		if response := f.response(); response > 0 {
			own := demand.scale * demand.scale * (1 - kernel.Dot(demand.loadings, demand.loadings))
			deviation := (1-f.PTurbulent)/math.Sqrt(f.Calm.Shape) + f.PTurbulent/math.Sqrt(max(f.Turbulent.Shape, 1))
			terms = append(terms, term{
				flow:   f,
				part:   mean,
				common: (response / mean) * (response / mean) * (f.demandScale*f.demandScale - own),
				whole:  deviation * deviation,
			})
		}
	}

	shared := 0.0 // Σ p² (δ − a²)
	for k := range terms {
		t := &terms[k]
		t.part /= total
		shared -= t.part * t.part * t.common
	}
	for range restoringRounds {
		for k := range terms {
			t := &terms[k]
			shared -= t.part * t.part * t.change
			t.change = -(2*t.part*t.common + shared) / max((1-t.part)*(1-t.part), rounding)
			t.change = min(max(t.change, t.whole/mostRestoring-t.whole), t.whole*mostRestoring-t.whole)
			shared += t.part * t.part * t.change
		}
	}
	for _, t := range terms {
		t.flow.Calm.Shape *= t.whole / (t.whole + t.change)
		t.flow.Turbulent.Shape *= t.whole / (t.whole + t.change)
	}
}
