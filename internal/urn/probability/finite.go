package probability

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/special"
)

// Finite is the probability of a network after finitely many steps.
//
// The paper calls its equation 1 the network's probability, but that is the probability of one walk that makes the
// network. Several walks may do so, or none. Only LogNetwork sums to 1 over the networks of a given number of steps.
type Finite struct {
	Steps      float64 // m, the number of steps that the weights account for
	LogOneWalk float64 // ln of equation 1
	LogWalks   float64 // ln of the number of walks from the root that make the network
	LogNetwork float64 // ln of the network's probability, which is their product
}

// Finite returns the probability of the final weights (the paper's Section 2, equation 1).
// A weight that whole steps cannot reach is a CellError.
func (u Urns) Finite(final network.Matrix) (Finite, error) {
	counts, err := u.counts(final)
	if err != nil {
		return Finite{}, err
	}
	logOneWalk := u.logProbOneWalk(counts)
	logWalks := u.logWalkCount(counts)
	return Finite{
		Steps:      floats.Sum(counts.Cells),
		LogOneWalk: logOneWalk,
		LogWalks:   logWalks,
		LogNetwork: logOneWalk + logWalks,
	}, nil
}

const (
	// countTolerance is how far from a whole number a count may lie: a round margin for weights written as decimals.
	countTolerance = 1e-6
	// largestCount is a round number below 2⁵³, beyond which a float64 cannot tell neighbouring counts apart.
	largestCount = 1e15
)

// counts returns how often each link must have been walked to reach the final weights: mᵢⱼ = (wᵢⱼ − w⁰ᵢⱼ) / sᵢ.
func (u Urns) counts(final network.Matrix) (network.Matrix, error) {
	counts := network.NewMatrix(final.N)
	for i := range final.N {
		if err := u.countRow(counts.Row(i), final, i); err != nil {
			return network.Matrix{}, err
		}
	}
	return counts, nil
}

// countRow writes the counts of row i to dst.
func (u Urns) countRow(dst []float64, final network.Matrix, i int) error {
	for j, weight := range final.Row(i) {
		start := u.Weights.At(i, j)
		steps := (weight - start) / u.S[i]
		count := math.Round(steps)
		if count < 0 || steps > largestCount || math.Abs(steps-count) > countTolerance {
			const problem = "is %v, which is not its starting weight %v plus a whole number of reinforcements of %v"
			return CellError{From: i, To: j, Problem: fmt.Sprintf(problem, weight, start, u.S[i])}
		}
		dst[j] = count
	}
	return nil
}

// logProbOneWalk is the probability of any one walk with the counts m. It is the paper's equation 1 (Section 2),
// with the weights divided by s:
//
//	Πᵢ B(w⁰ᵢ/sᵢ + mᵢ) / B(w⁰ᵢ/sᵢ),
//
// where B is the multivariate Beta function of a row.
func (u Urns) logProbOneWalk(counts network.Matrix) float64 {
	logProb := 0.0
	for i := range counts.N {
		logProb += logProbDraws(u.shapes(i), counts.Row(i))
	}
	return logProb
}

// logProbDraws is one urn's factor in equation 1: the probability of drawing its colours that often, in a given order.
func logProbDraws(shapes, counts []float64) float64 {
	logProb := 0.0
	for j, count := range counts {
		if count == 0 {
			continue
		}
		if shapes[j] == 0 {
			return logZero
		}
		logProb += special.LogRising(shapes[j], count)
	}
	visits := floats.Sum(counts)
	if visits > 0 {
		logProb -= special.LogRising(floats.Sum(shapes), visits)
	}
	return logProb
}

// logWalkCount is the number of walks from the root with the counts m, which the paper leaves out. It is Whittle's
// formula (1955), in the form of the BEST theorem. With mᵢ = Σⱼ mᵢⱼ, and v the node where the walks end,
//
//	T · mᵥ! · Πᵢ (mᵢ − 1)! / Πᵢⱼ mᵢⱼ!,
//
// where i runs over the other visited nodes. Their last exits form one of the T spanning trees into v, and all other
// exits can be taken in any order.
func (u Urns) logWalkCount(counts network.Matrix) float64 {
	degrees := network.DegreesOf(counts)
	last, walkable := u.lastNode(counts, degrees)
	if !walkable {
		return logZero
	}

	logOrders := 0.0
	var others []int
	for i, exits := range degrees.OutStrength {
		switch {
		case i == last:
			logOrders += special.LogGamma(exits + 1)
		case exits > 0:
			logOrders += special.LogGamma(exits)
			others = append(others, i)
		}
	}
	for _, count := range counts.Cells {
		logOrders -= special.LogGamma(count + 1)
	}
	if len(others) == 0 {
		return logOrders
	}
	return logOrders + logTreeCount(counts, others, degrees.OutStrength)
}

// lastNode returns where a walk from the root with these counts ends, and whether there is such a walk. There is if it
// can reach every node that it must leave, and leaves each as often as it enters, apart from its start and its end.
func (u Urns) lastNode(counts network.Matrix, degrees network.Degrees) (last int, walkable bool) {
	last = u.Root
	for i := range counts.N {
		if degrees.InStrength[i] > degrees.OutStrength[i] {
			last = i
		}
	}

	reached := reachable(counts, u.Root)
	for i, exits := range degrees.OutStrength {
		arrivals := degrees.InStrength[i] + descriptive.Indicator(i == u.Root)
		departures := exits + descriptive.Indicator(i == last)
		cutOff := exits > 0 && !reached[i]
		if arrivals != departures || cutOff {
			return 0, false
		}
	}
	return last, true
}

// logTreeCount is the number of spanning trees that lead from the given nodes into the one visited node that is not
// among them. By the matrix-tree theorem, it is the determinant of the Laplacian among the given nodes.
func logTreeCount(counts network.Matrix, nodes []int, exits []float64) float64 {
	laplacian := counts.Restrict(nodes)
	floats.Scale(-1, laplacian.Cells)
	for k, i := range nodes {
		laplacian.Row(k)[k] += exits[i]
	}
	logDeterminant, _ := mat.LogDet(mat.NewDense(laplacian.N, laplacian.N, laplacian.Cells))
	return logDeterminant
}
