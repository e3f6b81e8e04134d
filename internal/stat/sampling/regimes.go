package sampling

import (
	"math"
	"slices"

	"tradeurn/internal/stat/kernel"
)

// Regimes sorts draws into closed, first kind and second kind. Its buffers serve one goroutine.
type Regimes struct{ firsts, seconds []int32 }

// ChanceGiven is the chance of an event whose own is Φ(probit), given a standard normal shock that it is
// tied to by a Gaussian copula.
func ChanceGiven(probit, tie, shock float64) float64 {
	return math.Erfc(-(probit+tie*shock)/math.Sqrt(2*(1-tie*tie))) / 2
}

// Split returns the open draws of each kind. Draw k is open with ChanceGiven(probit, tie, shocks[k]), and is of the
// second kind with the given chance. The shocks ascend, so a run of draws has its chances between those at its ends,
// and only the few draws that fall between them need their own.
func (r *Regimes) Split(s *Stream, shocks []float64, probit, tie, second float64) [2][]int32 {
	room, run := len(shocks)+kernel.Lanes, min(padded(int(1.5*math.Sqrt(float64(len(shocks))))), blockSize)
	r.firsts, r.seconds = slices.Grow(r.firsts[:0], room), slices.Grow(r.seconds[:0], room)
	var doubts [blockSize + kernel.Lanes]int32
	// One uniform number decides both: the second kind takes (0, second), and each kind is open in the lower part of its range.
	edges := func(shock float64) (ofFirst, ofSecond float64) {
		open := ChanceGiven(probit, tie, shock)
		return second + (1-second)*open, second * open
	}
	lowFirst, lowSecond := edges(shocks[0])
	for start := 0; start < len(shocks); start += run {
		n := min(run, len(shocks)-start)
		highFirst, highSecond := edges(shocks[start+n-1])
		highFirst, highSecond = max(highFirst, lowFirst), max(highSecond, lowSecond) // against rounding
		random := s.bits(n)[:n]
		firsts, seconds, doubtful := kernel.Classify(r.firsts[len(r.firsts):room], r.seconds[len(r.seconds):room], doubts[:], random, start,
			&[4][2]float64{{second, lowFirst}, {0, lowSecond}, {lowFirst, highFirst}, {lowSecond, highSecond}})
		r.firsts, r.seconds = r.firsts[:len(r.firsts)+firsts], r.seconds[:len(r.seconds)+seconds]
		for _, k := range doubts[:doubtful] {
			ofFirst, ofSecond := edges(shocks[k])
			if u := kernel.Uniform(random[int(k)-start]); u < ofSecond {
				r.seconds = append(r.seconds, k)
			} else if second <= u && u < ofFirst {
				r.firsts = append(r.firsts, k)
			}
		}
		lowFirst, lowSecond = highFirst, highSecond
	}
	return [2][]int32{r.firsts, r.seconds}
}
