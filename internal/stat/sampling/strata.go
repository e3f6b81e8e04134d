package sampling

import "gonum.org/v1/gonum/mathext"

// StratifiedNormals fills dst with standard normal draws, one from each of as many equally likely intervals, in random
// order. Each is standard normal, and together they follow the distribution more closely than independent ones.
func (s *Stream) StratifiedNormals(dst []float64) {
	const belowOne = 1 - 0x1p-53 // the last interval's draw could round to 1, whose quantile is infinite
	for k := range dst {
		dst[k] = mathext.NormalQuantile(min((float64(k)+s.Uniform())/float64(len(dst)), belowOne))
		other := s.IntN(k + 1)
		dst[k], dst[other] = dst[other], dst[k]
	}
}
