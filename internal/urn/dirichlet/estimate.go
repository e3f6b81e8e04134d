package dirichlet

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// Estimate is the maximum of a likelihood. Its values of s are in the unit of the weights.
type Estimate struct {
	Grid      float64  // the best of 1, 2, …, gridMax: the estimate of the paper's Section 3
	MLE       float64  // the best s from MinS to MaxS
	Low, High float64  // the likelihood-ratio interval; NaN where MLE is MinS or MaxS
	Location  Location // where MLE lies, and so how far Grid can be trusted
}

// Location says where a maximum lies against the grid and the bounds of the search.
type Location int

// Anywhere but WithinGrid, the grid's best value is merely its nearer end.
const (
	WithinGrid Location = iota // from 1 to gridMax
	BelowGrid                  // above MinS and below 1
	AboveGrid                  // above gridMax and below MaxS
	AtMinS                     // the likelihood rises as s falls to MinS
	AtMaxS                     // the likelihood still rises at MaxS
)

func locate(mle float64, gridMax int) Location {
	switch {
	case mle == MinS:
		return AtMinS
	case mle == MaxS:
		return AtMaxS
	case mle < 1:
		return BelowGrid
	case mle > float64(gridMax):
		return AboveGrid
	default:
		return WithinGrid
	}
}

// Estimate maximises an Informative likelihood. The interval is that of Wilks' theorem, for a level such as 0.95:
//
//	{ s : 2 (ℓ(MLE) − ℓ(s)) ≤ the level's quantile of χ² with one degree of freedom }.
func (l Likelihood) Estimate(gridMax int, level float64) Estimate {
	mle := l.Peak()
	estimate := Estimate{
		Grid:     l.BestOnGrid(mle, gridMax),
		MLE:      mle,
		Low:      math.NaN(),
		High:     math.NaN(),
		Location: locate(mle, gridMax),
	}
	if !onSearchBound(mle) {
		drop := distuv.ChiSquared{K: 1}.Quantile(level) / 2
		estimate.Low, estimate.High = findSpan(l.Log, mle, MaxS, drop)
	}
	return estimate
}

// Peak returns the s in [MinS, MaxS] with the greatest likelihood.
//
// With h(a) = a (ln a − ψ(a)), which falls from 1 to ½, the score is D/s − Σ_rows [Σⱼ h(aⱼ) − h(A)] for the divergence
// D. That sum lies between ½ and 1½ times the freedom F, so the peak lies between 2D/3F and 2D/F. The search starts a
// little outside those, for rounding's sake.
func (l Likelihood) Peak() float64 {
	if l.Unmoved() {
		return MinS
	}
	scale := l.divergence / l.freedom
	// It has the score's root, and is nearly straight in ln s, which saves the search steps.
	logRatio := func(s float64) float64 { return math.Log1p(-s * l.score(s) / l.divergence) }
	return min(max(findRoot(logRatio, scale/2, 3*scale), MinS), MaxS)
}

// InteriorPeak is Peak, but NaN on a bound of the search, and for a likelihood that is not Informative.
func (l Likelihood) InteriorPeak() float64 {
	peak := l.Peak()
	if onSearchBound(peak) {
		return math.NaN()
	}
	return peak
}

// BestOnGrid returns the best of 1, 2, …, gridMax, given the Peak. With one peak, that is a neighbour of the peak.
func (l Likelihood) BestOnGrid(peak float64, gridMax int) float64 {
	last := float64(gridMax)
	below := min(max(math.Floor(peak), 1), last)
	if below < last && l.Log(below+1) > l.Log(below) {
		return below + 1
	}
	return below
}

// fewestRobustRows is the least number of rows for RobustInterval. Two would leave it one degree of freedom.
const fewestRobustRows = 3

// RobustInterval returns an interval around mle, the Peak of the rows' Joint likelihood, that still holds when
// exporters differ in s. The paper has none. It is the one-step jackknife in ln s, a sandwich estimate with rows as
// clusters. With Uᵢ the score of row i, Iᵢ its information and I = Σ Iᵢ, leaving the row out moves ln s by about
//
//	dᵢ = −Uᵢ / (I − Iᵢ),  so the interval is  ln mle ± t · √((n−1)/n · Σ dᵢ²),
//
// where t is Student's quantile with n − 1 degrees of freedom. Only Informative rows count.
// Both ends are NaN for fewer than three such rows, and where mle is MinS or MaxS.
func RobustInterval(rows []Likelihood, mle, level float64) (low, high float64) {
	rows = slices.DeleteFunc(slices.Clone(rows), func(row Likelihood) bool { return !row.Informative() })
	if len(rows) < fewestRobustRows || onSearchBound(mle) {
		return math.NaN(), math.NaN()
	}

	information := Joint(rows).information(mle)
	squares := 0.0
	for _, row := range rows {
		shift := row.score(mle) / (information - row.information(mle))
		squares += shift * shift
	}

	n := float64(len(rows))
	t := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile((1 + level) / 2)
	logMargin := t * math.Sqrt(squares*(n-1)/n)
	return mle * math.Exp(-logMargin), mle * math.Exp(logMargin)
}
