package dirichlet

import (
	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/simplex"
)

// Floors says what stands in for a zero flow, in the unit of the flows. An urn never draws a colour that it lacks,
// and the limit has no density at a share of 0. The estimate of s depends on both floors.
type Floors struct {
	Prior  float64 // the starting weight of a link that the prior year lacks; positive
	Target float64 // the flow of a link that the target year lacks; 0 leaves such links out instead
}

// SmallestFlows gives each year its smallest positive flow as its floor, as the paper's Section 3 does for the prior
// year. A year without any flow gets 0.
func SmallestFlows(prior, target network.Matrix) Floors {
	return Floors{Prior: prior.SmallestPositive(), Target: target.SmallestPositive()}
}

// Scaled returns both floors times a factor.
func (f Floors) Scaled(factor float64) Floors {
	return Floors{Prior: factor * f.Prior, Target: factor * f.Target}
}

// WithoutTargetZeros returns floors that leave out the links that the target year lacks.
func (f Floors) WithoutTargetZeros() Floors { return Floors{Prior: f.Prior} }

// Rows returns each exporter's likelihood for going from the prior flows to the target's shares (the paper's
// Section 3). The diagonal is left out. The likelihood of an exporter with no target flows is not Informative.
func Rows(prior, target network.Matrix, floors Floors) []Likelihood {
	rows := make([]Likelihood, target.N)
	for i := range rows {
		if exports(target, i) {
			rows[i] = exporterLikelihood(prior, target, i, floors)
		}
	}
	return rows
}

func exporterLikelihood(prior, target network.Matrix, i int, floors Floors) Likelihood {
	var weights, shares []float64
	for j, observed := range target.Row(i) {
		flow := orFloor(observed, floors.Target)
		if j != i && flow > 0 {
			weights = append(weights, orFloor(prior.At(i, j), floors.Prior))
			shares = append(shares, flow)
		}
	}
	simplex.Normalise(shares)
	return rowLikelihood(weights, shares)
}

// HasFlatPrior reports whether exporter i's urn holds nothing but the floor, which its s then mostly reflects.
func HasFlatPrior(prior network.Matrix, i int) bool { return !exports(prior, i) }

func exports(flows network.Matrix, i int) bool { return floats.Sum(flows.Row(i)) > 0 }

func orFloor(value, floor float64) float64 {
	if value > 0 {
		return value
	}
	return floor
}
