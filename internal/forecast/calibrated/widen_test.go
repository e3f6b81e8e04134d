package calibrated

import (
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/testkit"
)

func TestAWeightsQuantilesAreThoseOfItsMixture(t *testing.T) {
	below := func(u Urn, x float64) float64 { return distuv.Gamma{Alpha: u.Shape, Beta: u.Shape / u.Mean}.CDF(x) }
	for _, f := range []Flow{
		{POpen: 1, PTurbulent: 0.1, Calm: Urn{0.2, 300}, Turbulent: Urn{0.19, 10}},
		{POpen: 0.98, PTurbulent: 0.4, Calm: Urn{0.01, 8}, Turbulent: Urn{0.03, 2}},
	} {
		low, high := f.interval()
		for level, x := range map[float64]float64{0.05: low, 0.95: high} {
			open := (1-f.PTurbulent)*below(f.Calm, x) + f.PTurbulent*below(f.Turbulent, x)
			testkit.Within(t, "level", 1-f.POpen+f.POpen*open, level, 0.004)
		}
	}
	testkit.Within(t, "an unlikely link's range", Flow{POpen: 0.04}.width(), 0, 0)
}

func (f Flow) noNarrowerThan(near Flow) Flow {
	far := f.ranged()
	before := near.ranged()
	far.widenBeyond(&before)
	return far.Flow
}

func TestANarrowRangeWidensAboutItsCentreAndAWideOneFromZero(t *testing.T) {
	steady := calmFlow(0.2, 400).noNarrowerThan(calmFlow(0.2, 100))
	testkit.Near(t, "a steady flow's shape", steady.Calm.Shape, 100/(1.15*1.15), 0.02)
	testkit.Within(t, "its mean", steady.Calm.Mean, 0.2, 0)

	erratic := func(mean float64) Flow {
		return Flow{POpen: 0.6, Calm: Urn{mean, 1}, Turbulent: Urn{mean, 1}}
	}
	testkit.Near(t, "an erratic flow's mean", erratic(0.01).noNarrowerThan(erratic(0.02)).Calm.Mean, 0.023, 1e-9)
	if wide := erratic(0.03); wide.noNarrowerThan(erratic(0.02)) != wide {
		t.Error("a flow that was wide enough changed")
	}
}
