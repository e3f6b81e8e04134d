package turnover

import (
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/testkit"
)

// rowOf makes an exporter's flows from a value for each node.
func rowOf(exporter int32, values ...float64) []panel.Flow {
	var flows []panel.Flow
	for j, value := range values {
		if value > 0 {
			flows = append(flows, panel.Flow{Exporter: exporter, Importer: int32(j), Value: value})
		}
	}
	return flows
}

// A drops C for the new D, B only grows, and C starts to export.
func TestTurnoverByHand(t *testing.T) {
	p := &panel.Panel{
		Codes: []string{"A", "B", "C", "D"},
		Years: []int{2000, 2010},
		Flows: [][]panel.Flow{
			append(rowOf(0, 0, 3, 1), rowOf(1, 0.1, 0, 0.2)...),
			append(append(rowOf(0, 0, 8, 0, 8), rowOf(1, 3, 0, 6)...), rowOf(2, 5)...),
		},
	}
	economies := Of(p, Window{From: 2000, To: 2010})
	if len(economies) != 2 || economies[1].Turnover != 0 || !math.IsNaN(economies[0].Expected) {
		t.Fatalf("got %+v", economies)
	}
	testkit.Near(t, "turnover", economies[0].Turnover, 0.5, 1e-15)
	testkit.Near(t, "entry", economies[0].Entry, 0.25, 1e-15)
	testkit.Near(t, "size", economies[0].Size, 8, 1e-15)

	all := Together(economies)
	testkit.Near(t, "together", all.Turnover, 8.0/25, 1e-15)
	testkit.Near(t, "entry together", all.Entry, 4.0/25, 1e-15)
	testkit.Near(t, "size together", all.Size, math.Sqrt(4.3*25), 1e-15)
}

func TestDistanceIsThatOfTheFullRows(t *testing.T) {
	testkit.Property(t, func(rt *rapid.T) {
		values := rapid.SliceOfN(rapid.SampledFrom([]float64{0, 0, 0.1, 3, 70}), 6, 6)
		a := values.Draw(rt, "before")
		b := values.Draw(rt, "after")
		got := Distance(rowOf(9, a...), rowOf(9, b...))
		isEmpty := simplex.Normalise(a)*simplex.Normalise(b) == 0
		if isEmpty != math.IsNaN(got) || math.Abs(got-simplex.TotalVariation(a, b)) > 1e-14 {
			rt.Fatalf("got %v", got)
		}
	})
}

func TestWindowsAreADecadeOrTheNearestSpanThatOccurs(t *testing.T) {
	for want, years := range map[string][]int{
		"[]":                        {2000},
		"[{2000 2010} {2002 2012}]": {2000, 2001, 2002, 2010, 2012},
		"[{2000 2003}]":             {2000, 2001, 2002, 2003},
		"[{2000 2008} {2004 2012}]": {2000, 2004, 2008, 2012},
		"[{1980 1995}]":             {1950, 1980, 1995},
	} {
		if got := fmt.Sprint(Windows(years)); got != want {
			t.Errorf("%v: got %s, want %s", years, got, want)
		}
	}
}

func TestExpectedRecoversALogisticCurve(t *testing.T) {
	economies := make([]Economy, FewestForSize)
	for i := range economies {
		economies[i].Size = math.Pow(7, float64(i))
		economies[i].Turnover = 1 / (1 + math.Pow(economies[i].Size, 0.3)/4)
	}
	setExpected(economies)
	for _, e := range economies {
		testkit.Near(t, "expected", e.Expected, e.Turnover, 1e-10)
	}
	setExpected(economies[1:])
	if !math.IsNaN(economies[1].Expected) {
		t.Error("nine economies have an expected turnover")
	}
}

// At the maximum of the quasi-likelihood, the residuals sum to 0 and are orthogonal to x.
func TestTheLogitSolvesItsEquationsWithZerosAndOnes(t *testing.T) {
	testkit.Property(t, func(rt *rapid.T) {
		x := rapid.SliceOfN(rapid.SampledFrom([]float64{-9, 0, 0.5, 1, 4, 14}), 10, 10).Draw(rt, "x")
		y := rapid.SliceOfN(rapid.SampledFrom([]float64{0, 1, 0.01, 0.4}), 10, 10).Draw(rt, "y")
		var sum, moment float64
		for i, mean := range fractionalLogit(x, y) {
			sum += y[i] - mean
			moment += x[i] * (y[i] - mean)
		}
		if !(math.Abs(sum) < 1e-6 && math.Abs(moment) < 1e-6) {
			rt.Fatalf("the residuals sum to %v, and their moment is %v", sum, moment)
		}
	})
}

func TestWordsFollowTheCorrelationWithSize(t *testing.T) {
	for want, link := range map[string]SizeLink{
		"mostly reflects": {Correlation: 0.72, Exporters: 10},
		"partly reflects": {Correlation: 0.7, Exporters: 10},
		"no clear link":   {Correlation: 0.6, Exporters: 10},
		"tends to fall":   {Correlation: -0.3, Exporters: 100},
	} {
		testkit.Contains(t, link.Sentence(), want)
	}
}

func TestTheLinkWithSizeTakesOnlyFirmEstimates(t *testing.T) {
	estimates := []results.Reinforcement{
		{Scope: results.Global, SMLE: 50},
		{Scope: results.PerCountry, Country: "flat", SMLE: 50, FlatPrior: true},
		{Scope: results.PerCountry, Country: "bound", SMLE: 1e-9, SLow: math.NaN()},
	}
	sizes := map[string]float64{"": 1, "flat": 1, "bound": 1}
	exports := func(code string, _ int) float64 { return sizes[code] }
	for i := range FewestForSize {
		if got := LinkWithSize(estimates, exports).Sentence(); got != "" {
			t.Errorf("%d exporters give %q", i, got)
		}
		s := float64(i + 1)
		sizes[fmt.Sprint(i)] = s * s
		estimates = append(estimates, results.Reinforcement{Scope: results.PerCountry, Country: fmt.Sprint(i), SMLE: s})
	}
	testkit.Near(t, "correlation", LinkWithSize(estimates, exports).Correlation, 1, 1e-12)
}
