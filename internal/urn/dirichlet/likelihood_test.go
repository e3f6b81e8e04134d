package dirichlet

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distmv"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// simulatedRow draws with gonum's sampler, so that recovery does not rest on our own.
func simulatedRow(stream *sampling.Stream, cells int, s float64) Likelihood {
	weights := make([]float64, cells)
	shapes := make([]float64, cells)
	for j := range weights {
		weights[j] = 2 + math.Exp(1+1.5*stream.Normal())
		shapes[j] = weights[j] / s
	}
	return rowLikelihood(weights, distmv.NewDirichlet(shapes, stream).Rand(nil))
}

// gonumLogDensity is the density of Dirichlet(weights / s) at the shares.
func gonumLogDensity(weights, shares []float64, s float64) float64 {
	shapes := floats.ScaleTo(make([]float64, len(weights)), 1/s, weights)
	return distmv.NewDirichlet(shapes, nil).LogProb(shares)
}

func TestLikelihoodIsTheDirichletDensity(t *testing.T) {
	weights := []float64{3, 1, 1, 8}
	shares := []float64{0.2, 0.05, 0.15, 0.6}
	for _, s := range []float64{0.01, 1, 7, 500} {
		want := gonumLogDensity(weights, shares, s)
		testkit.Near(t, "log-likelihood", rowLikelihood(weights, shares).Log(s), want, 1e-11)
	}
}

// The first row's total is a weight of the second, so those two terms cancel.
func TestJointLikelihoodIsTheProductOfItsRows(t *testing.T) {
	first := rowLikelihood([]float64{1, 3}, []float64{0.4, 0.6})
	second := rowLikelihood([]float64{4, 1, 2}, []float64{0.5, 0.3, 0.2})
	joint := Joint([]Likelihood{first, {}, second})
	for _, s := range []float64{0.1, 3} {
		testkit.Near(t, "log-likelihood", joint.Log(s), first.Log(s)+second.Log(s), 1e-12)
	}
}

func TestOneCellSaysNothingOfS(t *testing.T) {
	if rowLikelihood([]float64{5}, []float64{1}).Informative() {
		t.Error("a row with one cell is informative")
	}
	if !rowLikelihood([]float64{5, 5}, []float64{0.5, 0.5}).Informative() {
		t.Error("a row with two cells is not informative")
	}
}

func TestScoreAndInformationAreDerivativesInLogS(t *testing.T) {
	const h = 1e-4
	l := simulatedRow(sampling.NewStream(1), 10, 3)
	shifted := func(s, by float64) float64 { return l.Log(s * math.Exp(by)) }
	for _, s := range []float64{0.5, 20} {
		slope := (shifted(s, h) - shifted(s, -h)) / (2 * h)
		testkit.Near(t, fmt.Sprint("score at ", s), l.score(s), slope, 1e-6)
	}
	peak := l.Peak()
	curvature := (shifted(peak, h) - 2*l.Log(peak) + shifted(peak, -h)) / (h * h)
	testkit.Near(t, "information", l.information(peak), -curvature, 1e-4)
}

// rowLikelihood is the likelihood of one row, cell by cell.
func rowLikelihood(weights, shares []float64) Likelihood {
	var cells []cellGroup
	for j, weight := range weights {
		cells = append(cells, cellGroup{weight: weight, flow: shares[j], count: 1})
	}
	return groupedLikelihood(cells)
}
