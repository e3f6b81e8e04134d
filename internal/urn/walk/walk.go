// Package walk simulates the reinforced urn process step by step, with the reinforcement of the paper's Section 4:
//
//	sᵢⱼ = αᵢ + βᵢⱼ Σₖ (w̃ⱼₖ + w̃ₖⱼ) + γᵢⱼ Σₖ (w̃ᵢₖ + w̃ₖᵢ)(w̃ⱼₖ + w̃ₖⱼ),
//
// taken on the normalised weights w̃ just before the step, and at least 0.
package walk

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
)

// Reinforcement holds α for each node, and β and γ for each pair. Beta and Gamma may be nil, and their rows may share memory.
type Reinforcement struct {
	Alpha       []float64
	Beta, Gamma [][]float64
}

// segment is how many cells share a partial sum; a draw scans the sums and then one segment.
const segment = 16

// Walker holds the urns. It can be reused for any number of walks on one goroutine.
type Walker struct {
	n, width, segments int
	weights            []float64 // for each node its row, then its column, each padded to width
	sums               []float64
	totals, inverses   []float64
	// Traversals counts the steps along each link, row by row. It is kept only if it is not nil.
	Traversals []int
}

// ErrDeadEnd says that the walk reached a node whose urn is empty.
var ErrDeadEnd = errors.New("the walk reached an empty urn")

func (w *Walker) row(i int) []float64  { return w.weights[2*i*w.width:][:w.n] }
func (w *Walker) node(i int) []float64 { return w.weights[2*i*w.width:][:2*w.width] }

func (w *Walker) reset(start network.Matrix) {
	if n := start.N; n != w.n {
		w.n, w.width, w.segments = n, (n+kernel.Lanes-1)/kernel.Lanes*kernel.Lanes, (n+segment-1)/segment
		w.weights, w.sums = make([]float64, 2*n*w.width), make([]float64, n*w.segments)
		w.totals, w.inverses = make([]float64, n), make([]float64, w.width)
	}
	for i := range w.n {
		copy(w.row(i), start.Row(i))
		for j, weight := range start.Row(i) {
			w.weights[(2*j+1)*w.width+i] = weight
		}
		k := i * w.segments
		for cells := range slices.Chunk(start.Row(i), segment) {
			w.sums[k], k = floats.Sum(cells), k+1
		}
		if w.totals[i], w.inverses[i] = floats.Sum(start.Row(i)), 0; w.totals[i] > 0 {
			w.inverses[i] = 1 / w.totals[i]
		}
	}
	clear(w.Traversals)
}

// draw picks a ball. Where rounding lets the target pass the last ball, it draws again.
func (w *Walker) draw(i int, stream *sampling.Stream) int {
	sums, row := w.sums[i*w.segments:][:w.segments], w.row(i)
	for {
		target, k := stream.Uniform()*w.totals[i], 0
		for ; k < len(sums)-1 && target >= sums[k]; k++ {
			target -= sums[k]
		}
		for j := k * segment; j < min((k+1)*segment, len(row)); j++ {
			if target -= row[j]; target < 0 {
				return j
			}
		}
	}
}

// Run walks from the root and returns the final weights in dst.
func (w *Walker) Run(ctx context.Context, dst, start network.Matrix, s Reinforcement, root, steps int, stream *sampling.Stream) error {
	w.reset(start)
	for step, i := 0, root; step < steps; step++ {
		if w.totals[i] == 0 {
			return ErrDeadEnd
		}
		if step%(1<<16) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		j := w.draw(i, stream)
		added := max(w.reinforcement(&s, i, j), 0)
		w.row(i)[j] += added
		w.weights[(2*j+1)*w.width+i] += added
		w.sums[i*w.segments+j/segment] += added
		w.totals[i] += added
		if w.inverses[i] = 1 / w.totals[i]; w.Traversals != nil {
			w.Traversals[i*w.n+j]++
		}
		i = j
	}
	for i := range w.n {
		copy(dst.Row(i), w.row(i))
	}
	return nil
}

func (w *Walker) reinforcement(s *Reinforcement, i, j int) float64 {
	var beta, gamma, inflow, common float64
	if s.Beta != nil {
		beta = s.Beta[i][j]
	}
	if s.Gamma != nil {
		gamma = s.Gamma[i][j]
	}
	switch {
	case gamma != 0:
		inflow, common = kernel.Overlap(w.node(i), w.node(j), w.inverses, w.inverses[i], w.inverses[j])
	case beta != 0:
		inflow = kernel.Dot(w.node(j)[w.width:], w.inverses)
	}
	return s.Alpha[i] + beta*(w.totals[j]*w.inverses[j]+inflow) + gamma*common
}

// Truncate turns weights into shares, and removes those below the threshold.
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

// Below reports whether a share is removed. One that equals the threshold but for rounding is kept.
func Below(share, threshold float64) bool { return share < threshold*(1-1e-13) }

// Constant returns n rows with one value throughout.
func Constant(n int, value float64) [][]float64 {
	return slices.Repeat([][]float64{slices.Repeat([]float64{value}, n)}, n)
}
