package dirichlet

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/stat/special"
)

// The continuous search covers these values of s: far wider than any trade data needs in any unit.
const (
	MinS = 1e-9
	MaxS = 1e12
)

const logWidth = 1e-11 // searches in ln s stop at this width

// Estimate is the maximum of a likelihood.
type Estimate struct {
	Grid      float64 // the best of 1, 2, …, gridMax
	MLE       float64
	Low, High float64 // the likelihood-ratio interval; NaN where the maximum is on a bound
}

// OnBound reports whether the likelihood was still rising at MinS or MaxS.
func (e Estimate) OnBound() bool { return e.MLE == MinS || e.MLE == MaxS }

// Peak returns the s in [MinS, MaxS] with the greatest likelihood.
func (l Likelihood) Peak() float64 { return peak(l.score, MaxS) }

func peak(score func(s float64) float64, largest float64) float64 {
	// A score within rounding error of 0 at MinS means that the shares equal the starting ones.
	if score(MinS) <= 0 || score(MinS*10) <= 0 {
		return MinS
	}
	if score(largest) >= 0 {
		return largest
	}
	return math.Exp(special.Root(func(t float64) float64 { return score(math.Exp(t)) }, math.Log(MinS), math.Log(largest), logWidth))
}

// Estimate maximises the likelihood, with an interval of the given confidence level.
func (l Likelihood) Estimate(gridMax int, level float64) Estimate {
	e := Estimate{MLE: l.Peak(), Low: math.NaN(), High: math.NaN()}
	e.Grid = l.BestOnGrid(e.MLE, gridMax)
	if !e.OnBound() {
		e.Low, e.High = span(l.Log, e.MLE, MaxS, distuv.ChiSquared{K: 1}.Quantile(level)/2)
	}
	return e
}

// BestOnGrid returns the best of 1, 2, …, gridMax. With one peak, that is a neighbour of the peak.
func (l Likelihood) BestOnGrid(peak float64, gridMax int) float64 {
	below := min(max(math.Floor(peak), 1), float64(gridMax))
	if below < float64(gridMax) && l.Log(below+1) > l.Log(below) {
		return below + 1
	}
	return below
}

// span returns where a one-peaked function has fallen by drop on each side, or else the bounds.
func span(f func(s float64) float64, mode, largest, drop float64) (low, high float64) {
	level := f(mode) - drop
	end := func(bound float64) float64 {
		if f(bound) >= level {
			return bound
		}
		return math.Exp(special.Root(func(t float64) float64 { return f(math.Exp(t)) - level }, math.Log(bound), math.Log(mode), logWidth))
	}
	return end(MinS), end(largest)
}

// RobustInterval returns an interval for the common s that still holds when exporters differ in s:
// the sandwich estimate in ln s, with rows as clusters. It is NaN for fewer than three rows.
func RobustInterval(rows []Likelihood, mle, level float64) (low, high float64) {
	if len(rows) < 3 || mle == MinS || mle == MaxS {
		return math.NaN(), math.NaN()
	}
	information, squares := Joint(rows).information(mle), 0.0
	for _, row := range rows {
		// Dividing by the information without the row gives the one-step jackknife.
		shift := row.score(mle) / (information - row.information(mle))
		squares += shift * shift
	}
	n := float64(len(rows))
	margin := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile((1+level)/2) * math.Sqrt(squares*(n-1)/n)
	return mle * math.Exp(-margin), mle * math.Exp(margin)
}

// Floors says what stands in for a zero flow. A Target of 0 leaves the target's zeros out instead.
type Floors struct{ Prior, Target float64 }

// Rows returns each exporter's likelihood for going from the prior flows to the target's shares.
// That of an exporter with no target flows is not Informative.
func Rows(prior, target network.Matrix, floors Floors) []Likelihood {
	rows := make([]Likelihood, target.N)
	for i := range rows {
		if floats.Sum(target.Row(i)) == 0 {
			continue
		}
		var weights, shares []float64
		for j, flow := range target.Row(i) {
			if flow = orFloor(flow, floors.Target); j != i && flow > 0 {
				weights, shares = append(weights, orFloor(prior.At(i, j), floors.Prior)), append(shares, flow)
			}
		}
		simplex.Normalise(shares)
		rows[i] = RowLikelihood(weights, shares)
	}
	return rows
}

func orFloor(value, floor float64) float64 {
	if value > 0 {
		return value
	}
	return floor
}
