package sample

import (
	"math"
	"slices"
)

// Regimes sorts draws into closed, first kind and second kind. Its buffers serve one goroutine.
type Regimes struct{ lists [2][]int32 }

// Split returns the open draws of each kind. Draw k is open if √(1 − tie²) Z < probit + tie · shocks[k]
// for a standard normal Z, and then of the second kind with the given chance.
func (r *Regimes) Split(s *Stream, shocks []float64, probit, tie, second float64) [2][]int32 {
	own := math.Sqrt(1 - tie*tie)
	for i := range r.lists {
		r.lists[i] = slices.Grow(r.lists[i][:0], len(shocks))
	}
	for k, shock := range shocks {
		if own*s.Normal() < probit+tie*shock {
			kind := 0
			if s.Uniform() < second {
				kind = 1
			}
			r.lists[kind] = append(r.lists[kind], int32(k))
		}
	}
	return r.lists
}
