package sampling

import "math"

const (
	// SmallShape is where a cell's own Gamma draw costs about as much as the 37·α sticks that it
	// adds to the lump. At or above it, U^(1/α) cannot underflow.
	SmallShape = 1.0 / 16
	// exhausted is the part of a row that no longer changes a float64 sum of 1. Its logarithm is about −37,
	// so a lump of shape t is used up by about 1 + 37t sticks.
	exhausted = 0x1p-53
)

// Dirichlet draws rows of shares x from the distribution with shapes α, whose density is proportional to
//
//	Πⱼ xⱼ^(αⱼ−1), where Σ xⱼ = 1.
//
// The textbook's way, to divide Gamma(αⱼ) draws by their sum, underflows to 0/0 at tiny shapes. So here only cells
// with large shapes get a Gamma draw each. The small ones are lumped into one cell of shape t = Σα, whose share is
// then split by stick-breaking (Sethuraman 1994): Beta(1, t) fractions, each handed to a cell drawn in proportion
// to α. Both steps are exact, and nothing underflows.
//
// A Dirichlet serves one goroutine. It draws from its stream in blocks, ahead of need.
type Dirichlet struct {
	stream *Stream

	// The cells with large shapes.
	large       []int32
	largeShapes []float64
	gammas      []float64 // a block of draws for each large cell, then one for the lump
	nextGamma   int       // the first unused draw in each block

	// The lump of the other cells.
	lumpShape float64
	small     aliasTable          // picks one in proportion to its shape
	leaves    *[blockSize]float64 // the fraction that each stick leaves, U^(1/t), which is 1 − Beta(1, t)
	owners    [blockSize]int32    // the cell that each stick goes to
	nextStick int                 // the first unused stick

	// The latest row, as Draw returns it.
	shares []float64
	cells  []int32
}

// NewDirichlet prepares to draw from Dirichlet(alpha). Cells with a shape of 0 always get 0;
// at least one shape must be positive.
func NewDirichlet(alpha []float64, stream *Stream) *Dirichlet {
	d := &Dirichlet{
		stream:    stream,
		leaves:    new([blockSize]float64), // apart, so that it starts on a cache line
		nextGamma: blockSize,
		nextStick: blockSize,
		shares:    make([]float64, len(alpha)),
		cells:     make([]int32, 0, len(alpha)+1), // breakSticks writes one beyond those that it lists
	}

	smallShapes := make([]float64, len(alpha))
	for j, shape := range alpha {
		if shape >= SmallShape {
			d.large = append(d.large, int32(j))
			d.largeShapes = append(d.largeShapes, shape)
		} else {
			smallShapes[j] = shape
			d.lumpShape += shape
		}
	}

	if d.lumpShape > 0 {
		d.small = newAliasTable(smallShapes)
	}
	d.gammas = make([]float64, (len(d.large)+1)*blockSize)
	return d
}

// Draw returns a row of shares, and the cells that may be positive, each once. At tiny shapes those are few,
// and a caller saves time by visiting only them. Both slices are valid until the next call, and must not be changed.
func (d *Dirichlet) Draw() (shares []float64, cells []int32) {
	for _, j := range d.cells {
		d.shares[j] = 0
	}
	d.cells = d.cells[:0]

	lumpShare := 1.0
	if len(d.large) > 0 {
		lumpShare = d.drawLarge()
	}
	if lumpShare > exhausted {
		d.breakSticks(lumpShare)
	}
	return d.shares, d.cells
}

// drawLarge sets the large cells' shares and returns the lump's.
func (d *Dirichlet) drawLarge() float64 {
	if d.nextGamma == blockSize {
		d.refillGammas()
		d.nextGamma = 0
	}
	gammas := d.gammas[d.nextGamma:] // this row's draws lie a block apart
	d.nextGamma++

	total := 0.0
	for k := 0; k < len(gammas); k += blockSize {
		total += gammas[k]
	}
	shares := d.shares
	for k, j := range d.large {
		shares[j] = gammas[k*blockSize] / total
	}
	d.cells = append(d.cells, d.large...)
	return gammas[len(d.large)*blockSize] / total
}

func (d *Dirichlet) refillGammas() {
	for k, shape := range d.largeShapes {
		d.stream.Gammas(d.gammas[k*blockSize:][:blockSize], shape)
	}
	if d.lumpShape > 0 {
		d.stream.Gammas(d.gammas[len(d.large)*blockSize:], d.lumpShape)
	}
}

// breakSticks hands the rest of the row to the small cells.
func (d *Dirichlet) breakSticks(rest float64) {
	// Local copies stay in registers.
	shares := d.shares
	leaves := d.leaves
	cells := d.cells[:cap(d.cells)]
	listed := len(d.cells)
	next := d.nextStick

	for rest > exhausted {
		if next == blockSize {
			d.refillSticks()
			next = 0
		}
		j := d.owners[next]
		left := rest * leaves[next]
		next++

		before := shares[j]
		after := before + (rest - left)
		shares[j] = after
		rest = left

		// The cell is always written, and counted only when it first gains, so that no store hangs on a branch.
		cells[listed] = j
		listed += isZero(before) - isZero(after)
	}

	d.cells = cells[:listed]
	d.nextStick = next
}

// isZero returns 1 or 0 for a number that is not negative, without a branch: only the bits of 0 wrap round.
func isZero(x float64) int { return int((math.Float64bits(x) - 1) >> signBit) }

func (d *Dirichlet) refillSticks() {
	d.stream.uniformPowers(d.leaves[:], 1/d.lumpShape)
	small := d.small
	for k, random := range d.stream.randomWords(blockSize) {
		d.owners[k] = small.pick(random)
	}
}
