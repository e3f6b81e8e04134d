package dirichlet

import (
	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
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

// Rows is [Moves.Rows] for two matrices. The diagonal is left out.
func Rows(prior, target network.Matrix, floors Floors) []Likelihood {
	return movesBetween(prior, target).Rows(floors)
}

// HasFlatPrior is [Moves.HasFlatPrior] for a matrix.
func HasFlatPrior(prior network.Matrix, i int) bool { return !exports(prior, i) }

func exports(flows network.Matrix, i int) bool { return floats.Sum(flows.Row(i)) > 0 }

func orFloor(value, floor float64) float64 {
	if value > 0 {
		return value
	}
	return floor
}
