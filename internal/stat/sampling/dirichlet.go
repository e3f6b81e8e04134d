package sampling

const (
	// smallShape is where a cell's own Gamma draw costs about as much as the 37·α sticks that it
	// adds to the lump. At or above it, U^(1/α) cannot underflow.
	smallShape = 1.0 / 16
	// exhausted is the part of a row that no longer changes a float64 sum of 1.
	exhausted = 0x1p-53
)

// Dirichlet draws rows of shares for shapes of any size.
//
// Cells with large shapes get a Gamma draw each. The small ones are lumped into one cell of shape
// t = Σα, whose share is then split by stick-breaking (Sethuraman 1994): Beta(1, t) fractions, each
// handed to a cell drawn in proportion to α. Both steps are exact, and nothing underflows.
type Dirichlet struct {
	stream *Stream

	large      []int32
	largeShape []float64
	gammas     []float64 // a block for each large cell, then one for the lump
	nextGamma  int

	small     Alias
	lumpShape float64
	kept      [blockSize]float64 // the fraction that each stick leaves, U^(1/t)
	owner     [blockSize]int32
	nextStick int

	shares []float64
	cells  []int32
}

// NewDirichlet prepares to draw from Dirichlet(alpha). Cells with a shape of 0 always get 0;
// at least one shape must be positive.
func NewDirichlet(alpha []float64, stream *Stream) *Dirichlet {
	d := &Dirichlet{
		stream: stream, nextGamma: blockSize, nextStick: blockSize,
		shares: make([]float64, len(alpha)), cells: make([]int32, 0, len(alpha)+1),
	}
	lumped := make([]float64, len(alpha))
	for j, a := range alpha {
		if a >= smallShape {
			d.large, d.largeShape = append(d.large, int32(j)), append(d.largeShape, a)
		} else {
			lumped[j] = a
			d.lumpShape += a
		}
	}
	if d.lumpShape > 0 {
		d.small = NewAlias(lumped)
	}
	d.gammas = make([]float64, (len(d.large)+1)*blockSize)
	return d
}

// Draw returns a row of shares and the cells that may be positive, each once.
// Both are valid until the next call.
func (d *Dirichlet) Draw() (shares []float64, cells []int32) {
	for _, j := range d.cells {
		d.shares[j] = 0
	}
	d.cells = d.cells[:0]
	lump := 1.0
	if len(d.large) > 0 {
		lump = d.drawLarge()
	}
	if lump > exhausted {
		d.breakSticks(lump)
	}
	return d.shares, d.cells
}

// drawLarge sets the large cells' shares and returns the lump's.
func (d *Dirichlet) drawLarge() float64 {
	if d.nextGamma == blockSize {
		for k, shape := range d.largeShape {
			d.stream.Gammas(d.gammas[k*blockSize:][:blockSize], shape)
		}
		if d.lumpShape > 0 {
			d.stream.Gammas(d.gammas[len(d.large)*blockSize:], d.lumpShape)
		}
		d.nextGamma = 0
	}
	gammas := d.gammas[d.nextGamma:]
	d.nextGamma++
	total := 0.0
	for k := 0; k < len(gammas); k += blockSize {
		total += gammas[k]
	}
	for k, j := range d.large {
		d.shares[j] = gammas[k*blockSize] / total
	}
	d.cells = append(d.cells, d.large...)
	return gammas[len(d.large)*blockSize] / total
}

func (d *Dirichlet) breakSticks(rest float64) {
	shares, cells, count, next := d.shares, d.cells[:cap(d.cells)], len(d.cells), d.nextStick
	for rest > exhausted {
		if next == blockSize {
			d.refillSticks()
			next = 0
		}
		j, left := d.owner[next], rest*d.kept[next]
		next++
		before := shares[j]
		after := before + (rest - left)
		shares[j], cells[count], rest = after, j, left
		if before == 0 && after != 0 {
			count++
		}
	}
	d.cells, d.nextStick = cells[:count], next
}

func (d *Dirichlet) refillSticks() {
	d.stream.powers(d.kept[:], 1/d.lumpShape)
	for k, random := range d.stream.bits(blockSize) {
		d.owner[k] = d.small.Pick(random)
	}
}
