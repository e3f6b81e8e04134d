package dirichlet

import (
	"math"

	"tradeurn/internal/stat/network"
)

// searchDecades is the order of magnitude that the largest flow is given while the step is sought. It is that of
// trade in millions of dollars, for which MinS and MaxS leave room on both sides.
const searchDecades = 4

// GridStep returns the unit in which the paper's grid 1, 2, …, gridMax holds the global s of a move from the prior
// flows to the target's. The paper's unit is a million dollars, but s scales with the flows, and in kilograms it
// lies millions of times beyond the grid.
//
// The step is 1 if that will do. Otherwise it is the power of ten that puts s above gridMax/20 and up to gridMax/2
// steps, which leaves room for the exporters' own s on both sides. If s has no maximum, only the flows' size decides.
func (m Moves) GridStep(floors Floors, gridMax int) float64 {
	largest := floors.Prior
	for _, links := range m {
		for _, link := range links {
			largest = max(largest, link.Prior)
		}
	}
	unit := math.Pow10(int(math.Floor(math.Log10(largest))) - searchDecades)
	joint := Joint(m.InSteps(unit).Rows(floors.InSteps(unit)))
	if !joint.Informative() {
		return 1
	}
	peak := joint.Peak()
	if onSearchBound(peak) {
		return unit
	}

	s := peak * unit
	if locate(s, gridMax) == WithinGrid {
		return 1
	}
	return math.Pow10(int(math.Ceil(math.Log10(2 * s / float64(gridMax)))))
}

// GridStep is [Moves.GridStep] for two matrices.
func GridStep(prior, target network.Matrix, floors Floors, gridMax int) float64 {
	return movesBetween(prior, target).GridStep(floors, gridMax)
}

// InSteps returns a copy of the flows, divided by a step. An s fitted to them counts steps.
func InSteps(flows network.Matrix, step float64) network.Matrix {
	divided := network.NewMatrix(flows.N)
	for k, flow := range flows.Cells {
		divided.Cells[k] = flow / step
	}
	return divided
}

// InSteps returns the floors of flows that are divided by a step.
func (f Floors) InSteps(step float64) Floors {
	return Floors{Prior: f.Prior / step, Target: f.Target / step}
}
