package sampling

import (
	"math"
	"slices"

	"tradeurn/internal/stat/kernel"
)

// runScale sets the length of a run to runScale · √draws. Each run costs one evaluation of Φ, and each draw in doubt
// another. Longer runs are fewer but leave more in doubt, and the sum is least at a multiple of the square root.
// The multiple is tuned for speed. Another would give other draws from the same seed.
const runScale = 1.5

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
	firsts, seconds []int32 // the numbers of the open draws of each kind
}

// Split returns the numbers of the open draws of the first kind and of the second, valid until the next call.
//
// Draw k is open with ChanceGiven(probit, loading, shocks[k]) and, independently, of the second kind with
// secondChance. There must be at least one shock, the shocks must ascend, and the loading must not be negative.
// A run of draws then has its chances between those at its ends, and only the few draws whose uniform numbers fall
// between them need their own.
func (r *Regimes) Split(stream *Stream, shocks []float64, probit, loading, secondChance float64) [2][]int32 {
	room := len(shocks) + kernel.Lanes
	r.firsts = slices.Grow(r.firsts[:0], room)
	r.seconds = slices.Grow(r.seconds[:0], room)
	var doubts [blockSize + kernel.Lanes]int32

	limitsAt := func(shock float64) openLimits {
		open := ChanceGiven(probit, loading, shock)
		return openLimits{first: secondChance + (1-secondChance)*open, second: secondChance * open}
	}
	runLength := min(padded(int(runScale*math.Sqrt(float64(len(shocks))))), blockSize)

	low := limitsAt(shocks[0])
	for start := 0; start < len(shocks); start += runLength {
		n := min(runLength, len(shocks)-start)
		high := limitsAt(shocks[start+n-1])
		high.first = max(high.first, low.first) // against rounding
		high.second = max(high.second, low.second)

		random := stream.randomWords(n)[:n]
		bands := kernel.Bands{
			First:       kernel.Range{Low: secondChance, High: low.first},
			Second:      kernel.Range{Low: 0, High: low.second},
			MaybeFirst:  kernel.Range{Low: low.first, High: high.first},
			MaybeSecond: kernel.Range{Low: low.second, High: high.second},
		}
		freeFirsts, freeSeconds := r.firsts[len(r.firsts):room], r.seconds[len(r.seconds):room]
		firsts, seconds, inDoubt := kernel.Classify(freeFirsts, freeSeconds, doubts[:], random, start, &bands)
		r.firsts = r.firsts[:len(r.firsts)+firsts]
		r.seconds = r.seconds[:len(r.seconds)+seconds]

		for _, k := range doubts[:inDoubt] {
			own := limitsAt(shocks[k])
			u := kernel.Uniform(random[int(k)-start])
			switch {
			case u < own.second:
				r.seconds = append(r.seconds, k)
			case secondChance <= u && u < own.first:
				r.firsts = append(r.firsts, k)
			}
		}
		low = high
	}
	return [2][]int32{r.firsts, r.seconds}
}

// openLimits holds, for each kind, the uniform number below which a draw of that kind is open. One number decides
// both the kind and whether the draw is open:
//
//	0              second           secondChance              first            1
//	| second, open | second, closed |       first, open       | first, closed  |
type openLimits struct {
	first, second float64
}
