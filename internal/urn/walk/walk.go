package walk

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
)

const (
	// segmentSize is how many cells of a row share a partial sum. A draw scans the sums and then one segment, which is
	// shortest when this is near √n: 16 suits a few hundred nodes. Results depend on it through rounding.
	segmentSize = 16
	// stepsPerCheck is how often Run looks for an interruption: a round number that keeps the look's cost negligible.
	stepsPerCheck = 1 << 16
)

// ErrDeadEnd says that the walk reached a node whose urn is empty.
var ErrDeadEnd = errors.New("the walk reached an empty urn")

// Walker holds the urns. The zero value is ready, and can be reused for any number of walks on one goroutine.
type Walker struct {
	// Traversals counts the last walk's steps along each link, row by row.
	// To have them counted, give it n² elements before Run.
	Traversals []int
	// Restart is the chance that a step is followed by a jump to a node picked evenly at random. The paper's walk has
	// 0. More leaves each draw's law as it is, and gives draws to the urns that few links lead to.
	Restart float64

	n        int // nodes
	width    int // n, rounded up to whole lanes of the kernels
	segments int // in a row

	// weights holds for each node its row and then its column, each padded with zeros to width.
	// Every weight is thus stored twice, so that the reinforcement's sums read consecutive memory.
	weights     []float64
	segmentSums []float64 // row by row
	totals      []float64 // each row's sum
	inverses    []float64 // 1 / total, or 0 for an empty urn; padded to width
}

// Run fills the urns from start, walks that many steps from the root, and writes the final weights to dst.
func (w *Walker) Run(
	ctx context.Context, dst, start network.Matrix, s Reinforcement, root, steps int, stream *sampling.Stream,
) error {
	w.fill(start)
	i := root
	for step := range steps {
		if w.totals[i] == 0 {
			return ErrDeadEnd
		}
		if step%stepsPerCheck == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		j := w.draw(i, stream)
		added := max(w.reinforcement(&s, i, j), 0)

		w.row(i)[j] += added
		w.weights[w.columnStart(j)+i] += added
		w.segmentSums[i*w.segments+j/segmentSize] += added
		w.totals[i] += added
		w.inverses[i] = 1 / w.totals[i]
		if w.Traversals != nil {
			w.Traversals[i*w.n+j]++
		}
		i = j
		if w.Restart > 0 && stream.Uniform() < w.Restart {
			i = stream.IntN(w.n)
		}
	}

	for i := range w.n {
		copy(dst.Row(i), w.row(i))
	}
	return nil
}

// node returns node i's row and column with their padding, as kernel.Overlap takes them.
func (w *Walker) node(i int) []float64 { return w.weights[2*i*w.width:][:2*w.width] }

// row returns urn i, without its padding.
func (w *Walker) row(i int) []float64 { return w.weights[2*i*w.width:][:w.n] }

// columnStart returns where in weights the column of node j begins.
func (w *Walker) columnStart(j int) int { return (2*j + 1) * w.width }

func (w *Walker) allocate(n int) {
	w.n = n
	w.width = (n + kernel.Lanes - 1) / kernel.Lanes * kernel.Lanes
	w.segments = (n + segmentSize - 1) / segmentSize
	w.weights = make([]float64, 2*n*w.width)
	w.segmentSums = make([]float64, n*w.segments)
	w.totals = make([]float64, n)
	w.inverses = make([]float64, w.width)
}

// fill puts the starting weights into the urns, and forgets the last walk.
func (w *Walker) fill(start network.Matrix) {
	if start.N != w.n {
		w.allocate(start.N)
	}
	for i := range w.n {
		row := start.Row(i)
		copy(w.row(i), row)
		for j, weight := range row {
			w.weights[w.columnStart(j)+i] = weight
		}

		k := i * w.segments
		for segment := range slices.Chunk(row, segmentSize) {
			w.segmentSums[k] = floats.Sum(segment)
			k++
		}

		w.totals[i] = floats.Sum(row)
		w.inverses[i] = 0
		if w.totals[i] > 0 {
			w.inverses[i] = 1 / w.totals[i]
		}
	}
	clear(w.Traversals)
}

// draw picks a colour from urn i in proportion to its weight.
// Where rounding lets the target pass a segment's last ball, it draws again.
func (w *Walker) draw(i int, stream *sampling.Stream) int {
	sums := w.segmentSums[i*w.segments:][:w.segments]
	row := w.row(i)
	for {
		target := stream.Uniform() * w.totals[i]
		k := 0
		for k < len(sums)-1 && target >= sums[k] {
			target -= sums[k]
			k++
		}
		for j := k * segmentSize; j < min((k+1)*segmentSize, len(row)); j++ {
			target -= row[j]
			if target < 0 {
				return j
			}
		}
	}
}
