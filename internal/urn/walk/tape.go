package walk

import (
	"math/bits"

	"tradeurn/internal/stat/network"
)

const (
	// An entry of an alias table holds its other colour in the low colourBits. The rest is the chance of its own
	// colour, times 2⁶³.
	colourBits = 16
	colourMask = 1<<colourBits - 1
	// mostBalls caps an urn's weight in units of α, which may be 0, so that a ball's number fits an int64.
	mostBalls = 1 << 62
)

// tapeWalker takes a step in constant time where sᵢⱼ = αᵢ. After m draws, an urn holds its starting weight and m balls
// of weight α. So a draw either repeats one of the m, each as likely as another, or is a draw from the starting
// weights, which never change and so have an alias table (Blackwell and MacQueen 1973).
type tapeWalker struct {
	aliases []uint64 // row by row
	urns    []tapedUrn
}

type tapedUrn struct {
	tape  []uint16 // the colours drawn so far; it always has room for one
	balls float64  // the urn's weight over α
	alpha float64
}

func (w *tapeWalker) reset(aliases []uint64, totals, alpha []float64) {
	w.aliases = aliases
	for len(w.urns) < len(totals) {
		w.urns = append(w.urns, tapedUrn{tape: make([]uint16, 0, blockSteps)})
	}
	for i := range w.urns {
		urn := &w.urns[i]
		urn.tape = urn.tape[:0]
		urn.alpha = max(alpha[i], 0)
		urn.balls = min(totals[i]/urn.alpha, mostBalls)
	}
}

// walk takes a block of steps from node i, adds their balls to the weights, and returns where it ends.
func (w *tapeWalker) walk(weights []float64, i, steps int, d *dice) int {
	d.generator.Fill(d.colours[:])
	urns, aliases, n := w.urns, w.aliases, len(w.urns)
	for step := range d.draws[:steps] {
		column, fraction := bits.Mul64(d.colours[step], uint64(n))
		entry := aliases[i*n+int(column)]
		fresh := ifNegative(int64(fraction>>1-entry&^colourMask), int(column), int(entry&colourMask))

		urn := &urns[i]
		ball := int64(d.uniform(step) * urn.balls)
		pastTape := ball - int64(len(urn.tape))
		repeated := urn.tape[:cap(urn.tape)][ifNegative(pastTape, int(ball), 0)]
		j := ifNegative(pastTape, int(repeated), fresh)

		urn.tape = append(urn.tape, uint16(j))
		urn.balls++
		weights[i*n+j] += urn.alpha
		i = d.after(step, j)
	}
	return i
}

// aliasTables returns a table for each row, by the method of Vose (1991). A colour without weight is never drawn.
func aliasTables(start network.Matrix, totals []float64) []uint64 {
	n := start.N
	tables := make([]uint64, n*n)
	heights := make([]float64, n)
	for i := range n {
		table := tables[i*n:][:n]
		var short, tall []int
		tallest := 0
		for j, weight := range start.Row(i) {
			heights[j] = weight / totals[i] * float64(n)
			if heights[j] > heights[tallest] {
				tallest = j
			}
		}
		for j, height := range heights {
			table[j] = uint64(j) // what is left over is 1 high but for rounding, and so its own alias
			if height < 1 && j != tallest {
				short = append(short, j)
			} else {
				tall = append(tall, j)
			}
		}
		for len(short) > 0 {
			j, donor := short[len(short)-1], tall[len(tall)-1]
			short = short[:len(short)-1]
			table[j] = uint64(max(heights[j], 0)*(1<<63))&^colourMask | uint64(donor)
			heights[donor] -= 1 - heights[j]
			if heights[donor] < 1 && len(tall) > 1 {
				tall = tall[:len(tall)-1]
				short = append(short, donor)
			}
		}
	}
	return tables
}
