package sampling

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/testkit"
)

func TestStratifiedNormalsFillEveryStratumInRandomOrder(t *testing.T) {
	stream := NewStream(1)
	firsts := make([]float64, 2000)
	sample := make([]float64, 5)
	for k := range firsts {
		stream.StratifiedNormals(sample)
		firsts[k] = sample[0]
		for stratum, x := range slices.Sorted(slices.Values(sample)) {
			if int(5*distuv.UnitNormal.CDF(x)) != stratum {
				t.Fatalf("%v misses stratum %d", sample, stratum)
			}
		}
	}
	testkit.Follows(t, "the first draw", firsts, distuv.UnitNormal.CDF)
}
