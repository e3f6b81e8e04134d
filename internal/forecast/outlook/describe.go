package outlook

import (
	"context"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/sys/parallel"
)

// Description is a fitted model: all that another program needs to draw the same networks.
type Description struct {
	World     Shock     // the world's growth
	Economies []Economy // by node
}

// Shock is the distribution of a logarithmic growth.
type Shock struct {
	Centre, Scale float64   // as in docs/outlook-model.md
	Loadings      []float64 // on the common factors
}

// Economy is one node of a Description.
type Economy struct {
	Code           string    // the panel's
	Total          float64   // its exports at the origin
	Growth, Demand Shock     // of its exports against the world's, and of its imports
	LinkLoading    float64   // see calibrated.Row
	MeanDemand     []float64 // the loadings of the common part of its markets' shocks
	Markets        []Market  // those that it may sell to
}

// Market is one flow of an Economy.
type Market struct {
	calibrated.Flow
	Importer    int        // a node
	IsThin      bool       // it gets an eighth of the draws
	Loadings    [2]float64 // of the calm urn and the turbulent one, on the importer's shock
	DemandScale float64    // the standard deviation of that shock, less the exporter's mean demand
}

// Describe returns the model behind a forecast of a panel that sees the whole network. The horizon must have a
// [FittedHorizon].
func Describe(ctx context.Context, p *panel.Panel, origin, horizon int) (Description, error) {
	horizons := []int{horizon}
	learner := newLearner(p.UpTo(origin), map[int][]int{origin: horizons})
	models, err := learner.fit(ctx, origin, horizons, parallel.Pool{})
	if err != nil {
		return Description{}, err
	}
	n, err := models[0][0].network(ctx, 1, 0, parallel.Pool{})
	if err != nil {
		return Description{}, err
	}

	described := func(s ownShock) Shock { return Shock{Centre: s.centre, Scale: s.scale, Loadings: s.loadings} }
	d := Description{World: described(ownShock{shock: n.growth.world})}
	for node, row := range n.rows {
		e := Economy{
			Code:        p.Codes[node],
			Total:       n.origin.exports[node],
			Growth:      described(n.growth.exports[node]),
			Demand:      described(n.growth.demand[node]),
			LinkLoading: row.linkLoading,
			MeanDemand:  row.centre,
		}
		for place, flow := range row.flows {
			e.Markets = append(e.Markets, Market{
				Flow:        flow.Flow,
				Importer:    n.markets[node][place],
				IsThin:      flow.isThin,
				Loadings:    [2]float64{flow.loading(flow.Calm), flow.loading(flow.Turbulent)},
				DemandScale: flow.demandScale,
			})
		}
		d.Economies = append(d.Economies, e)
	}
	return d, nil
}
