package powerlaw

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func TestContinuousDrawsFollowTheParetoLaw(t *testing.T) {
	law := Fit{Cutoff: 2, Alpha: 2.5}
	stream := sampling.NewStream(1)
	draws := drawn(10_000, func() float64 { return law.draw(false, stream) })
	testkit.Follows(t, "draws", draws, distuv.Pareto{Xm: 2, Alpha: 1.5}.CDF)
}

func TestDiscreteDrawsFollowTheZipfLaw(t *testing.T) {
	const n = 100_000
	law := Fit{Cutoff: 2, Alpha: 2.5}
	stream := sampling.NewStream(1)

	counts := map[float64]float64{}
	for range n {
		counts[law.draw(true, stream)]++
	}
	for k := 2.0; k < 8; k++ {
		want := n * math.Pow(k, -2.5) / mathext.Zeta(2.5, 2)
		testkit.Within(t, "count", counts[k], want, 4*math.Sqrt(want))
	}
}

func TestDrawsFromAVeryHeavyTailAreFinite(t *testing.T) {
	law := Fit{Cutoff: 2, Alpha: 1.0001}
	stream := sampling.NewStream(1)
	largest := slices.Max(drawn(100, func() float64 { return law.draw(false, stream) }))
	if math.IsInf(largest, 0) {
		t.Error("a draw overflowed")
	}
}

func TestSyntheticSamplesTakeTheBodyFromTheData(t *testing.T) {
	const replicates = 500
	body := []float64{1, 2, 3, 4, 5}
	data := NewSample(slices.Concat(body, shortTail), false)
	synthetic := newSynthesiser(data, fitFrom(data, shortTail[0]))
	stream := sampling.NewStream(1)

	copies := map[float64]float64{}
	for range replicates {
		sample := synthetic.draw(stream)
		if len(sample.values) != len(data.values) || !reflect.DeepEqual(sample, NewSample(sample.values, false)) {
			t.Fatalf("%v is not a sorted sample of the data's size", sample)
		}
		for _, value := range sample.values {
			if value < shortTail[0] {
				copies[value]++
			}
		}
	}

	if len(copies) != len(body) {
		t.Errorf("below the cut-off lie %v", copies)
	}
	for _, value := range body {
		testkit.Within(t, fmt.Sprint("copies of ", value), copies[value], replicates, 4*math.Sqrt(replicates))
	}
}

func TestBootstrapRejectsATruePowerLawAtItsLevel(t *testing.T) {
	const trials, level = 200, 0.1
	law := Fit{Cutoff: 10, Alpha: 2.5}
	for _, discrete := range []bool{false, true} {
		stream := sampling.NewStream(3)
		rejected := 0.0
		for range trials {
			sample := NewSample(drawn(80, func() float64 { return law.draw(discrete, stream) }), discrete)
			fit, _ := sample.Fit()
			if sample.BootstrapP(fit, 60, stream) < level {
				rejected++
			}
		}
		testkit.Within(t, "rejection rate", rejected/trials, level, 3*math.Sqrt(level*(1-level)/trials))
	}
}
