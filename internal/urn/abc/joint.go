package abc

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// JointLevel is the p-value at or below which a model fails the joint check: the usual 5%.
const JointLevel = 0.05

// Fit judges a fitted model as a whole.
type Fit struct {
	// JointP is the share of the model's networks whose stylized facts, taken together, are at least as unusual as the
	// data's. A model can reproduce each fact in some network, and all of them in none.
	JointP float64
	// PriorJointP is the same for the unfitted model.
	PriorJointP float64
	// LeastP is the smallest JointP that so many simulations can give.
	LeastP float64

	// Steps is the median length of its walks, over the number of economies.
	Steps float64
	// Restart is the median share of their steps after which they restart.
	Restart float64
	// Turnover is the median among its networks of what [Findings.Turnover] is in the data.
	Turnover float64
}

// Testable reports whether there are enough simulations for the joint check to fail.
func (f Fit) Testable() bool { return f.LeastP <= JointLevel }

// Rejected reports whether the model fails the joint check.
func (f Fit) Rejected() bool { return f.JointP <= JointLevel }

func (e *Experiment) checkFit(fitted, fromPriors []simulation) Fit {
	var steps, restart, turnover []float64
	for _, sim := range fitted {
		c := e.courseAt(sim.positions)
		steps = append(steps, float64(c.steps)/float64(e.baseline.start.N))
		restart = append(restart, c.restart)
		turnover = append(turnover, sim.summary.valueOf(turnoverName))
	}
	return Fit{
		JointP:      jointP(factColumns(e.observed, fitted)),
		PriorJointP: jointP(factColumns(e.observed, fromPriors)),
		LeastP:      1 / float64(len(fitted)+1),
		Steps:       median(steps),
		Restart:     median(restart),
		Turnover:    median(turnover),
	}
}

// factColumns returns each stylized fact's observed value, followed by its simulated ones.
func factColumns(observed *Summary, simulations []simulation) [][]float64 {
	var columns [][]float64
	for _, name := range stylizedFacts {
		k := slices.Index(observed.Names, name)
		column := []float64{observed.Values[k]}
		for _, sim := range simulations {
			column = append(column, sim.summary.Values[k])
		}
		columns = append(columns, column)
	}
	return columns
}

// jointP returns the share of the cases that lie at least as far from their mean as the first, by Mahalanobis's
// distance. It overwrites the columns.
//
// The first case counts in the mean and the covariance like any other, so if all come from one distribution its rank
// is uniform, whatever that distribution. The squared distance is in proportion to a case's leverage: the sum of its
// squares in an orthonormal basis of the centred columns. A column that is constant, or follows from others, adds none.
func jointP(columns [][]float64) float64 {
	cases := len(columns[0])
	basis := [][]float64{slices.Repeat([]float64{1 / math.Sqrt(float64(cases))}, cases)}
	leverages := make([]float64, cases)
	for _, column := range columns {
		orthonormalise(column, basis...)
		basis = append(basis, column)
		for i, x := range column {
			leverages[i] += x * x
		}
	}
	asFar := func(leverage float64) bool { return leverage >= leverages[0]*(1-boundTolerance) }
	return float64(floats.Count(asFar, leverages)) / float64(cases)
}
