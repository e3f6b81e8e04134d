// Package probability gives the probabilities of the paper's Section 2, as natural logarithms.
package probability

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/special"
)

var impossible = math.Inf(-1)

// Urns is a reinforced urn process: starting weights, each node's reinforcement, and the walk's first node.
type Urns struct {
	Weights network.Matrix
	S       []float64
	Root    int
}

// shapes returns node i's weights over its reinforcement.
func (u Urns) shapes(i int) []float64 {
	shapes := make([]float64, u.Weights.N)
	for j, w := range u.Weights.Row(i) {
		shapes[j] = w / u.S[i]
	}
	return shapes
}

// CellError is a fault in one cell of a matrix.
type CellError struct {
	From, To int
	Problem  string
}

func (e CellError) Error() string { return e.Problem }

// ErrTooLarge marks a sum with too many terms.
var ErrTooLarge = errors.New("too large to compute")

// Counts returns how often each link must have been walked to reach the final weights.
// With truncated set, a final weight of 0 is a removed link, and counts 0.
func (u Urns) Counts(final network.Matrix, truncated bool) (network.Matrix, error) {
	counts := network.NewMatrix(final.N)
	for c, weight := range final.Cells {
		i, start := c/final.N, u.Weights.Cells[c]
		if truncated && weight == 0 {
			continue
		}
		steps := (weight - start) / u.S[i]
		if counts.Cells[c] = math.Round(steps); counts.Cells[c] < 0 || steps > 1e15 || math.Abs(steps-counts.Cells[c]) > 1e-6 {
			return counts, CellError{i, c % final.N, fmt.Sprintf("is %v, which is not its starting weight %v plus a whole number of reinforcements of %v", weight, start, u.S[i])}
		}
	}
	return counts, nil
}

func (u Urns) rowWalk(i int, counts []float64) float64 {
	shapes, sum := u.shapes(i), 0.0
	for j, count := range counts {
		if count > 0 && shapes[j] == 0 {
			return impossible
		} else if count > 0 {
			sum += special.LogRising(shapes[j], count)
		}
	}
	if visits := floats.Sum(counts); visits > 0 {
		sum -= special.LogRising(floats.Sum(shapes), visits)
	}
	return sum
}

// OneWalk is the paper's first equation, Πᵢ B(wᵢ/s + mᵢ) / B(wᵢ/s): the probability of any one walk with these counts.
func (u Urns) OneWalk(counts network.Matrix) (sum float64) {
	for i := range counts.N {
		sum += u.rowWalk(i, counts.Row(i))
	}
	return sum
}

// Walks is the number of walks from the root with these counts (Whittle 1955), in the form of the BEST theorem:
// the spanning trees into the last node, times the orders in which each node's other exits can be taken.
func (u Urns) Walks(counts network.Matrix) float64 {
	degrees, last := network.DegreesOf(counts), u.Root
	for i := range counts.N {
		if degrees.InStrength[i] > degrees.OutStrength[i] {
			last = i
		}
	}
	reached, sum := reachable(counts, u.Root), 0.0
	var others []int
	for i, exits := range degrees.OutStrength {
		if exits+descriptive.Indicator(i == last) != degrees.InStrength[i]+descriptive.Indicator(i == u.Root) || exits > 0 && !reached[i] {
			return impossible
		}
		if i == last {
			sum += special.LogGamma(exits + 1)
		} else if exits > 0 {
			sum, others = sum+special.LogGamma(exits), append(others, i)
		}
	}
	for _, count := range counts.Cells {
		sum -= special.LogGamma(count + 1)
	}
	if len(others) == 0 {
		return sum
	}
	laplacian := counts.Restrict(others)
	floats.Scale(-1, laplacian.Cells)
	for k, i := range others {
		laplacian.Row(k)[k] += degrees.OutStrength[i]
	}
	trees, _ := mat.LogDet(mat.NewDense(laplacian.N, laplacian.N, laplacian.Cells))
	return sum + trees
}

func reachable(m network.Matrix, from int) []bool {
	reached := make([]bool, m.N)
	reached[from] = true
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		for j, w := range m.Row(queue[0]) {
			if w > 0 && !reached[j] {
				reached[j], queue = true, append(queue, j)
			}
		}
	}
	return reached
}

// Traps lists the nodes that the walk can reach and from which it cannot get back to the root, or go on at all.
// On finitely many nodes, the paper's recurrence condition holds exactly when there are none:
// in the limit every urn draws each of its colours with a positive share.
func (u Urns) Traps() (traps []int) {
	reversed := network.NewMatrix(u.Weights.N)
	for c, w := range u.Weights.Cells {
		reversed.Row(c % reversed.N)[c/reversed.N] = w
	}
	returns := reachable(reversed, u.Root)
	for i, reached := range reachable(u.Weights, u.Root) {
		if reached && (!returns[i] || floats.Sum(u.Weights.Row(i)) == 0) {
			traps = append(traps, i)
		}
	}
	return traps
}

// DeadEnds lists the nodes that the walk can reach and whose urns are empty.
func (u Urns) DeadEnds() (ends []int) {
	for i, reached := range reachable(u.Weights, u.Root) {
		if reached && floats.Sum(u.Weights.Row(i)) == 0 {
			ends = append(ends, i)
		}
	}
	return ends
}

// YuleSimon is the distribution with mass ρ B(k, ρ + 1) at k = 1, 2, …; its tail falls as k^−(ρ+1).
type YuleSimon struct{ Rho float64 }

// ConditionalTail is the law of wᵢⱼ / s in its right tail, given the row's other weights. It exists for ρ > 0.
func (u Urns) ConditionalTail(final network.Matrix, i, j int) YuleSimon {
	return YuleSimon{(floats.Sum(final.Row(i))-final.At(i, j))/u.S[i] - 1}
}

// Mass is P(K = k).
func (y YuleSimon) Mass(k float64) float64 {
	return math.Log(y.Rho) + special.LogGamma(y.Rho+1) - special.LogRising(k, y.Rho+1)
}

// Above is P(K > k) = k B(k, ρ + 1).
func (y YuleSimon) Above(k float64) float64 { return y.Mass(k) + math.Log(k/y.Rho) }
