package sampling

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/testkit"
)

// draws is the size of a sample whose distribution is tested. Cheap variates take a multiple of it.
const draws = 40_000

func TestStreamsDependOnSeedAndNameAlone(t *testing.T) {
	first := NewStream(1, "a", 2).Uint64()
	if NewStream(1, "a", 2).Uint64() != first {
		t.Error("the same name gave another stream")
	}

	others := []*Stream{NewStream(2, "a", 2), NewStream(1, "a2"), NewStream(1, "a", 3), NewStream(1, "a", "2")}
	for _, other := range others {
		if other.Uint64() == first {
			t.Error("another name gave the same stream")
		}
	}
}

// Every simulated result rests on these numbers, which are the same on any processor. They are our own output:
// the test says that they have not changed, not that they are good.
func TestStreamsAreStable(t *testing.T) {
	stream := NewStream(1, "a", 2)
	got := []uint64{stream.Uint64(), stream.randomWords(1)[0], stream.randomWords(1)[kernel.Lanes+1]}
	want := []uint64{0x6fd1f9990196bcf0, 0x183021f65a0bf029, 0x48a90a2666af07bb}
	if !slices.Equal(got, want) {
		t.Errorf("got %#x, want %#x", got, want)
	}
}

func TestUniformAndNormal(t *testing.T) {
	stream := NewStream(1)
	uniforms := make([]float64, 10*draws)
	normals := make([]float64, 10*draws)
	for i := range uniforms {
		uniforms[i] = stream.Uniform()
		normals[i] = stream.Normal()
	}
	testkit.Follows(t, "uniform", uniforms, distuv.UnitUniform.CDF)
	testkit.Follows(t, "normal", normals, distuv.UnitNormal.CDF)
}

func TestBlocksOfNormals(t *testing.T) {
	stream := NewStream(1)
	var normals, sums []float64
	for len(normals) < 25*draws {
		block := stream.normals(blockSize)
		normals = append(normals, block...)

		// Draws a vector apart share a radius, and must be independent nonetheless.
		for i := 0; i < blockSize; i += 2 * kernel.Lanes {
			sums = append(sums, (block[i]+block[i+kernel.Lanes])/math.Sqrt2)
		}
	}
	testkit.Follows(t, "normals", normals, distuv.UnitNormal.CDF)
	testkit.Follows(t, "sums of pairs", sums, distuv.UnitNormal.CDF)
}

func TestResampleTakesEachOfThePoolEquallyOften(t *testing.T) {
	const n = draws + 3 // ends in a part of a block
	resampled := make([]float64, n)
	NewStream(1).Resample(resampled, []float32{1, 2, 5}, 10)

	counts := map[float64]float64{}
	for _, value := range resampled {
		counts[value]++
	}
	if len(counts) != 3 {
		t.Errorf("drew %v", counts)
	}
	for _, value := range []float64{10, 20, 50} {
		checkCount(t, fmt.Sprint(value), counts[value], n, 1.0/3)
	}
}

// checkCount fails unless a count lies within four standard deviations of the mean of Binomial(n, p).
func checkCount(t *testing.T, what string, count, n, p float64) {
	t.Helper()
	testkit.Within(t, "count of "+what, count, n*p, 4*math.Sqrt(n*p*(1-p)))
}

func TestARestartedStreamDependsOnItsKeyAlone(t *testing.T) {
	firstOf := func(s *Stream, key uint64) [2]float64 {
		s.Restart(key)
		block := make([]float64, 1)
		s.Normals(block)
		return [2]float64{block[0], s.Normal()}
	}
	stream := NewStream(1)
	if firstOf(stream, 7) != firstOf(NewStream(2), 7) {
		t.Error("the same key gave other draws")
	}
	var blocks, singles []float64
	for key := range uint64(2000) {
		first := firstOf(stream, key)
		blocks = append(blocks, first[0])
		singles = append(singles, first[1])
	}
	testkit.Follows(t, "blocks of neighbouring keys", blocks, distuv.UnitNormal.CDF)
	testkit.Follows(t, "singles of neighbouring keys", singles, distuv.UnitNormal.CDF)
}
