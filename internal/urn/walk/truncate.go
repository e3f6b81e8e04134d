package walk

import (
	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/simplex"
)

// Truncate turns weights into shares, and removes those below the threshold ξ (the paper's Section 2).
// The shares that remain are not scaled up again. A higher ξ removes more links; Section 4 says the reverse.
func Truncate(weights network.Matrix, threshold float64) {
	for i := range weights.N {
		row := weights.Row(i)
		simplex.Normalise(row)
		for j, share := range row {
			if Below(share, threshold) {
				row[j] = 0
			}
		}
	}
}

// thresholdSlack is how far below ξ, relatively, a share still counts as ξ: a round margin over float64's rounding.
const thresholdSlack = 1e-13

// Below reports whether a share is removed. One that equals the threshold but for rounding is kept.
func Below(share, threshold float64) bool { return share < threshold*(1-thresholdSlack) }

// Censor is Truncate, after which each row is scaled to sum to 1 over the links that are left, as observed shares do.
func Censor(weights network.Matrix, threshold float64) {
	for i := range weights.N {
		row := weights.Row(i)
		kept := kernel.KeepFrom(row, floats.Sum(row)*threshold*(1-thresholdSlack))
		if kept > 0 {
			kernel.Divide(row, kept)
		}
	}
}
