package sample

import (
	"math"
	"slices"

	"tradeurn/internal/kernel"
)

// Regimes sorts draws into closed, first kind and second kind. Its buffers serve one goroutine.
type Regimes struct{ firsts, seconds []int32 }

// Split returns the open draws of each kind. Draw k is open if √(1 − tie²) Z < probit + tie · shocks[k]
// for a standard normal Z, and then of the second kind with the given chance.
func (r *Regimes) Split(s *Stream, shocks []float64, probit, tie, second float64) [2][]int32 {
	own, room := math.Sqrt(1-tie*tie), len(shocks)+kernel.Lanes
	rule := kernel.Rule{Probit: probit / own, Tie: tie / own, Second: second}
	r.firsts, r.seconds = slices.Grow(r.firsts[:0], room), slices.Grow(r.seconds[:0], room)
	for start := 0; start < len(shocks); start += blockSize {
		block := shocks[start:min(start+blockSize, len(shocks))]
		normals := s.normals(len(block))
		firsts, seconds := kernel.Classify(r.firsts[len(r.firsts):room], r.seconds[len(r.seconds):room], normals, block, s.bits(len(block)), start, rule)
		r.firsts, r.seconds = r.firsts[:len(r.firsts)+firsts], r.seconds[:len(r.seconds)+seconds]
	}
	return [2][]int32{r.firsts, r.seconds}
}
