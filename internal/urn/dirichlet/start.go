package dirichlet

import (
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/simplex"
)

// Start is the network from which the forecast of the paper's Section 3 sets out.
type Start struct {
	Shares    network.Matrix // the observed shares, zeros included
	Threshold float64        // ξ, the smallest positive share; a smaller share counts as no link

	weights network.Matrix // what the urns hold, before zeros are raised to the floor
	floor   float64        // the smallest positive weight
}

// NewStart fills the urns with the shares of the flows, as the paper does, or with the flows
// themselves, which are in the unit of s. Either way, zeros become the smallest positive entry.
func NewStart(flows network.Matrix, fromFlows bool) Start {
	shares := flows.Shares()
	weights := shares
	if fromFlows {
		weights = flows
	}
	return Start{
		Shares:    shares,
		Threshold: shares.SmallestPositive(),
		weights:   weights,
		floor:     weights.SmallestPositive(),
	}
}

// Exports reports whether node i has a row to forecast.
func (st Start) Exports(i int) bool { return exports(st.Shares, i) }

// Limit returns the distribution of exporter i's shares after infinitely many reinforcements of s.
// Its share of its own market is 0.
func (st Start) Limit(i int, s float64) Limit {
	mean := make([]float64, st.weights.N)
	for j, weight := range st.weights.Row(i) {
		if j != i {
			mean[j] = orFloor(weight, st.floor)
		}
	}
	total := simplex.Normalise(mean)
	return Limit{Mean: mean, Concentration: total / s, Threshold: st.Threshold}
}
