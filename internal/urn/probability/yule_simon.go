package probability

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
)

// YuleSimon is the distribution with mass ρ B(k, ρ + 1) at k = 1, 2, …
type YuleSimon struct {
	Rho float64 // ρ; the mass falls as k^−(ρ+1), and there is a distribution only for ρ > 0
}

// ConditionalTail is the law of wᵢⱼ / sᵢ in its right tail, given the row's other final weights (the paper's Section 2,
// between equations 2 and 3):
//
//	ρ = Σₖ≠ⱼ wᵢₖ / sᵢ − 1.
//
// The more the other links weigh, the thinner the tail: an exporter's links compete.
func (u Urns) ConditionalTail(final network.Matrix, i, j int) YuleSimon {
	others := floats.Sum(final.Row(i)) - final.At(i, j)
	return YuleSimon{Rho: others/u.S[i] - 1}
}

// LogProb returns ln P(K = k).
func (y YuleSimon) LogProb(k float64) float64 {
	return math.Log(y.Rho) + logBeta([]float64{k, y.Rho + 1})
}

// LogSurvival returns ln P(K > k), where P(K > k) = k B(k, ρ + 1).
func (y YuleSimon) LogSurvival(k float64) float64 { return y.LogProb(k) + math.Log(k/y.Rho) }
