package probability

import (
	"errors"
	"math"

	"tradeurn/internal/stat/network"
)

// Urns is a reinforced urn process (the paper's Section 2).
type Urns struct {
	Weights network.Matrix // W⁰: row i is what urn i holds at the start
	S       []float64      // each node's reinforcement, positive and in the unit of the weights
	Root    int            // the node where the walk starts
}

// shapes returns node i's weights over its reinforcement. Every probability depends on the two only through these.
func (u Urns) shapes(i int) []float64 {
	shapes := make([]float64, u.Weights.N)
	for j, weight := range u.Weights.Row(i) {
		shapes[j] = weight / u.S[i]
	}
	return shapes
}

// CellError is a fault in one cell of the network asked about.
type CellError struct {
	From, To int    // the cell's row and column
	Problem  string // what follows the cell's name in a sentence, such as "is 0, where …"
}

func (e CellError) Error() string { return e.Problem }

// ErrTooLarge marks a sum with too many terms. The error that wraps it says what to ask instead.
var ErrTooLarge = errors.New("too large to compute")

// logZero is the logarithm of the probability of what cannot happen.
var logZero = math.Inf(-1)

// logAdd returns ln(e^a + e^b).
func logAdd(a, b float64) float64 {
	if a < b {
		a, b = b, a
	}
	if b == logZero {
		return a
	}
	return a + math.Log1p(math.Exp(b-a))
}
