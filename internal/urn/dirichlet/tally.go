package dirichlet

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Tally is a histogram: element k counts the draws with value k.
type Tally []float64

// MeanAndError returns the mean value and its standard error.
func (t Tally) MeanAndError() (mean, standardError float64) {
	var sum, squares float64
	for k, count := range t {
		sum += float64(k) * count
		squares += float64(k*k) * count
	}
	return meanAndError(sum, squares, floats.Sum(t))
}

// Quantile returns the smallest value that at least a share p of the draws do not exceed.
func (t Tally) Quantile(p float64) int {
	wanted := p * floats.Sum(t)
	for k, count := range t {
		wanted -= count
		if wanted <= 0 {
			return k
		}
	}
	return len(t) - 1
}

// meanAndError takes the sum of n values and that of their squares. The error is √((Σx²/n − mean²) / (n − 1)).
func meanAndError(sum, squares, n float64) (mean, standardError float64) {
	mean = sum / n
	variance := max(squares/n-mean*mean, 0) // rounding can take it below 0
	return mean, math.Sqrt(variance / (n - 1))
}
