package ranking

import "math"

// Quantile returns the quantile at level p of draws in ascending order, of which there must be at least one.
//
// It interpolates at rank p (n + 1), counting from 1, which is definition 6 of Hyndman and Fan (1996) and NumPy's
// method "weibull". With it, an interval between two quantiles holds a further draw as often as it claims.
// A level beyond the first or last draw gives that draw.
func Quantile(sorted []float64, p float64) float64 {
	at := positionOf(p, len(sorted))
	return at.between(sorted[at.below], sorted[at.above])
}

// position is where a quantile lies among sorted draws.
type position struct {
	below, above int     // the ranks of the draws on either side, counting from 0
	fraction     float64 // of the way from the one to the other
}

// positionOf places the quantile at level p among n draws.
func positionOf(p float64, n int) position {
	rank := min(max(p*float64(n+1)-1, 0), float64(n-1))
	return position{
		below:    int(rank),
		above:    min(int(rank)+1, n-1),
		fraction: rank - math.Floor(rank),
	}
}

// between returns the quantile, given the draws on either side.
func (at position) between(below, above float64) float64 {
	return below + at.fraction*(above-below)
}
