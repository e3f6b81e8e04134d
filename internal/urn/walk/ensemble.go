package walk

import (
	"context"
	"math"
	"math/bits"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
)

const (
	// blockSteps is how many steps' random numbers are made at a time. They fit the fastest cache.
	blockSteps = 128
	// mostTapedSteps keeps the tapes of a walk within a few tens of megabytes.
	mostTapedSteps = 1 << 23
	// mostGrowth is the most that a coefficient, times the steps, may be of its urn's starting weight for the sums
	// to be taken in float32. It is a round number well inside that type's range.
	mostGrowth = 1e25
)

// Course is how a walk goes, whatever it reinforces.
type Course struct {
	Root    int     // the node where it begins
	Steps   int     // its length
	Restart float64 // as in [Walker]
}

// Ensemble runs many walks from one start, with the law of a [Walker] but several times as fast. It is safe for
// concurrent use.
type Ensemble struct {
	start   network.Matrix
	totals  []float64 // of its rows
	isPlain bool      // no urn is empty or holds its own colour, as the fast walks assume

	aliases func() []uint64     // for the walks with α alone; made when first needed
	urns    func() *kernel.Urns // the state in which the others begin; likewise

	tapeWalkers, spareUrns sync.Pool
}

// NewEnsemble keeps the start, which must not change afterwards.
func NewEnsemble(start network.Matrix) *Ensemble {
	e := &Ensemble{start: start, isPlain: start.N <= 1<<colourBits}
	for i := range start.N {
		e.totals = append(e.totals, floats.Sum(start.Row(i)))
		e.isPlain = e.isPlain && e.totals[i] > 0 && start.At(i, i) == 0
	}
	e.aliases = sync.OnceValue(func() []uint64 { return aliasTables(start, e.totals) })
	e.urns = sync.OnceValue(func() *kernel.Urns { return urnsOf(start, e.totals) })
	e.tapeWalkers.New = func() any { return new(tapeWalker) }
	e.spareUrns.New = func() any { return new(kernel.Urns) }
	return e
}

// Run takes one walk, and writes the final weights to dst.
func (e *Ensemble) Run(ctx context.Context, dst network.Matrix, s Reinforcement, c Course, r *sampling.Stream) error {
	if !e.isPlain || s.Beta != nil || s.Gamma != nil || !e.fitsSingles(s, c.Steps) {
		walker := Walker{Restart: c.Restart}
		return walker.Run(ctx, dst, e.start, s, c.Root, c.Steps, r)
	}

	copy(dst.Cells, e.start.Cells)
	dice := newDice(r, e.start.N, c.Restart)
	if isZero(s.ExporterBeta) && isZero(s.ExporterGamma) && c.Steps <= mostTapedSteps {
		w := e.tapeWalkers.Get().(*tapeWalker)
		defer e.tapeWalkers.Put(w)
		w.reset(e.aliases(), e.totals, s.Alpha)
		return dice.inBlocks(ctx, c, func(i, steps int) int { return w.walk(dst.Cells, i, steps, dice) })
	}
	u := e.spareUrns.Get().(*kernel.Urns)
	defer e.spareUrns.Put(u)
	resetUrns(u, e.urns(), s)
	u.Weights = dst.Cells
	var uniforms [blockSteps + 1]float64
	return dice.inBlocks(ctx, c, func(i, steps int) int {
		for step := range blockSteps {
			uniforms[step] = dice.uniform(step)
		}
		return u.Walk(i, uniforms[:], dice.jumps[:steps])
	})
}

func (e *Ensemble) fitsSingles(s Reinforcement, steps int) bool {
	for _, coefficients := range [][]float64{s.Alpha, s.ExporterBeta, s.ExporterGamma} {
		for i, value := range coefficients {
			fits := math.Abs(value)*float64(steps) < mostGrowth*e.totals[i]
			if !fits {
				return false
			}
		}
	}
	return true
}

func isZero(values []float64) bool {
	return !slices.ContainsFunc(values, func(value float64) bool { return value != 0 })
}

// dice holds the random numbers of a block of steps.
type dice struct {
	generator kernel.Generator
	nodes     uint64
	restart   uint64 // the chance of one, times 2⁶³

	draws, colours [blockSteps]uint64 // random bits for each step; a tapeWalker fills the second itself
	jumps          [blockSteps]int    // where the walk restarts after each step, or −1
}

func newDice(stream *sampling.Stream, nodes int, restart float64) *dice {
	d := &dice{nodes: uint64(nodes), restart: uint64(min(max(restart, 0), 1) * (1 << 63))}
	for word := range d.generator {
		for lane := range d.generator[word] {
			d.generator[word][lane] = stream.Uint64()
		}
	}
	for step := range d.jumps {
		d.jumps[step] = -1
	}
	return d
}

func (d *dice) roll() {
	if d.restart > 0 {
		d.generator.Fill(d.draws[:])
		for step, random := range &d.draws {
			node, fraction := bits.Mul64(random, d.nodes) // the whole and fractional parts are independent
			d.jumps[step] = ifNegative(int64(fraction>>1-d.restart), int(node), -1)
		}
	}
	d.generator.Fill(d.draws[:])
}

// inBlocks rolls the dice for each block of a course. advance takes so many steps from a node, and returns the last.
func (d *dice) inBlocks(ctx context.Context, c Course, advance func(node, steps int) int) error {
	node := c.Root
	for done := 0; done < c.Steps; done += blockSteps {
		if done%stepsPerCheck == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		d.roll()
		node = advance(node, min(blockSteps, c.Steps-done))
	}
	return nil
}

// uniform returns a step's draw from [0, 1).
func (d *dice) uniform(step int) float64 { return float64(int64(d.draws[step]>>11)) * 0x1p-53 }

// after returns where the walk goes on from, after a step to j.
func (d *dice) after(step, j int) int { return ifNegative(int64(d.jumps[step]), j, d.jumps[step]) }

// ifNegative chooses by the sign of x without a branch, which would be mispredicted every other step.
func ifNegative(x int64, then, otherwise int) int {
	return otherwise ^ (then^otherwise)&int(x>>63)
}
