package sampling

import (
	"math"
	"math/bits"
	"slices"

	"tradeurn/internal/stat/kernel"
)

// ChanceGiven returns the chance of an event, given a standard normal shock on which it depends through a Gaussian
// copula with one factor. Its loading ρ lies strictly between −1 and 1, and two such events have the copula
// correlation ρ²:
//
//	Φ((probit + ρ · shock) / √(1 − ρ²)).
//
// Over all shocks the chance is Φ(probit).
func ChanceGiven(probit, loading, shock float64) float64 {
	return math.Erfc(-(probit+loading*shock)/math.Sqrt(2*(1-loading*loading))) / 2
}

// Regimes sorts the draws of a link into three regimes: closed, open and of the first kind, and open and of the
// second kind. The zero value is ready for use. It keeps its buffers between calls, so it serves one goroutine.
type Regimes struct {
	marks [2][]uint64 // of the open draws of each kind
}

// runsPerBlock is how many runs a block of random words serves.
const runsPerBlock = blockSize / kernel.WordsPerRun

// Mark returns the open draws of the first kind and of the second, a bit for each, valid until the next call.
//
// Draw k is open with p = ChanceGiven(probit, loading, shocks[k]) and, independently, of the second kind with
// secondChance. The shocks must ascend, and the loading must not be negative. One uniform number decides both:
//
//	0              secondChance · p              p          1
//	| second, open |         first, open         |  closed  |
//
// A run of draws has its chances between those at its ends, so the number's first digit nearly always settles it.
// Only the few draws that it leaves in doubt get further digits, and their own chance.
func (r *Regimes) Mark(stream *Stream, shocks []float64, probit, loading, secondChance float64) [2][]uint64 {
	runs := (len(shocks) + kernel.RunLength - 1) / kernel.RunLength
	firsts := slices.Grow(r.marks[0][:0], runs)[:runs]
	seconds := slices.Grow(r.marks[1][:0], runs)[:runs]
	r.marks = [2][]uint64{firsts, seconds}
	link := newLinkChance(probit, loading, secondChance)

	var limits [runsPerBlock][4]uint16
	var below [runsPerBlock][4]uint64
	for firstRun := 0; firstRun < runs; firstRun += runsPerBlock {
		n := min(runsPerBlock, runs-firstRun)
		block := shocks[firstRun*kernel.RunLength:]
		for run := range n {
			last := min((run+1)*kernel.RunLength, len(block)) - 1
			limits[run] = link.digitLimits(block[run*kernel.RunLength], block[last])
		}
		random := stream.randomWords(n * kernel.WordsPerRun)
		kernel.MarkBelow(below[:n], random, limits[:])

		for run := range n {
			start := run * kernel.RunLength
			present := ^uint64(0) >> max(start+kernel.RunLength-len(block), 0)
			second := below[run][surelySecond] & present
			first := below[run][surelyOpen] &^ below[run][maybeSecond] & present

			for doubts := below[run][maybeOpen] &^ (first | second) & present; doubts != 0; doubts &= doubts - 1 {
				bit := bits.TrailingZeros64(doubts)
				isOpen, isSecond := link.decide(stream.uniformFrom(random, start+bit), block[start+bit])
				first |= (isOpen &^ isSecond) << bit
				second |= isSecond << bit
			}
			firsts[firstRun+run] = first
			seconds[firstRun+run] = second
		}
	}
	return r.marks
}
