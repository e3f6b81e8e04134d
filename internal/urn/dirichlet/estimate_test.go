package dirichlet

import (
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// fourExporters has its peak at s = 5.18 times the unit. The tests' values for it are from SciPy.
func fourExporters(unit float64) []Likelihood {
	prior := network.FromRows([][]float64{{0, 60, 30, 10}, {50, 0, 40, 10}, {20, 20, 0, 60}, {30, 0, 70, 0}})
	target := network.FromRows([][]float64{{0, 90, 80, 30}, {120, 0, 50, 30}, {70, 20, 0, 110}, {40, 10, 150, 0}})
	for c := range prior.Cells {
		prior.Cells[c] *= unit
	}
	return Rows(prior, target, SmallestFlows(prior, target))
}

func TestEstimateMatchesSciPy(t *testing.T) {
	rows := fourExporters(1)
	estimate := Joint(rows).Estimate(200, 0.95)
	testkit.Near(t, "grid", estimate.Grid, 5, 0)
	testkit.Near(t, "maximum", estimate.MLE, 5.1830228, 1e-6)
	testkit.Near(t, "low", estimate.Low, 2.298578533, 1e-8)
	testkit.Near(t, "high", estimate.High, 15.136836133, 1e-8)

	low, high := RobustInterval(append(rows, Likelihood{}), estimate.MLE, 0.95)
	testkit.Near(t, "robust low", low, 3.1405344, 1e-6)
	testkit.Near(t, "robust high", high, 8.5538710, 1e-6)
}

func TestWhereTheMaximumLies(t *testing.T) {
	cases := []struct {
		unit     float64
		location Location
		grid     float64
	}{
		{1e-12, AtMinS, 1},
		{0.19, BelowGrid, 1},
		{0.2, WithinGrid, 1},
		{3.8, WithinGrid, 20},
		{3.9, AboveGrid, 20},
		{1e12, AtMaxS, 20},
	}
	for _, c := range cases {
		got := Joint(fourExporters(c.unit)).Estimate(20, 0.95)
		onBound := c.location == AtMinS || c.location == AtMaxS
		noInterval := math.IsNaN(got.Low) && math.IsNaN(got.High)
		if got.Location != c.location || got.Grid != c.grid || noInterval != onBound {
			t.Errorf("want %+v, got %+v", c, got)
		}
	}
}

func TestAnIntervalEndsWithTheSearch(t *testing.T) {
	estimate := Joint(fourExporters(1e11)).Estimate(20, 0.95)
	testkit.Near(t, "low", estimate.Low, 2.298578533e11, 1e-8)
	testkit.Near(t, "high", estimate.High, MaxS, 0)
}

func TestGridEstimateEqualsAFullScan(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		stream := sampling.NewStream(rapid.Uint64().Draw(t, "seed"))
		l := simulatedRow(stream, 20, rapid.Float64Range(0.2, 40).Draw(t, "s"))
		best := 1.0
		for s := 2.0; s <= 30; s++ {
			if l.Log(s) > l.Log(best) {
				best = s
			}
		}
		got := l.Estimate(30, 0.95).Grid
		if got != best {
			t.Fatalf("grid %g, scan %g", got, best)
		}
	})
}

func TestUnchangedSharesPutTheMaximumOnTheBound(t *testing.T) {
	for _, scale := range []float64{1, 1e3, 1e6} {
		weights := []float64{scale, 2 * scale, 7 * scale}
		estimate := rowLikelihood(weights, []float64{0.1, 0.2, 0.7}).Estimate(200, 0.95)
		if estimate.Location != AtMinS || estimate.Grid != 1 {
			t.Errorf("scale %g: %+v", scale, estimate)
		}
	}
}

func TestIntervalsCoverAsOftenAsTheyClaim(t *testing.T) {
	const trials = 1500
	cases := []struct {
		s, level    float64
		rows, cells int
	}{
		{s: 5, level: 0.95, rows: 1, cells: 150},
		{s: 0.3, level: 0.95, rows: 1, cells: 60},
		{s: 20, level: 0.8, rows: 1, cells: 100},
		{s: 5, level: 0.95, rows: 30, cells: 12},
	}
	for _, c := range cases {
		stream := sampling.NewStream(1, c.s, c.rows)
		var covered, robustlyCovered, logSum float64
		for range trials {
			rows := make([]Likelihood, c.rows)
			for i := range rows {
				rows[i] = simulatedRow(stream, c.cells, c.s)
			}
			estimate := Joint(rows).Estimate(200, c.level)
			logSum += math.Log(estimate.MLE)
			if estimate.Low <= c.s && c.s <= estimate.High {
				covered++
			}
			low, high := RobustInterval(rows, estimate.MLE, c.level)
			if low <= c.s && c.s <= high {
				robustlyCovered++
			}
		}

		margin := 3 * math.Sqrt(c.level*(1-c.level)/trials)
		testkit.Near(t, fmt.Sprint("typical estimate ", c), math.Exp(logSum/trials), c.s, 0.03)
		testkit.Within(t, fmt.Sprint("coverage ", c), covered/trials, c.level, margin)
		if c.rows > 1 {
			testkit.Within(t, "robust coverage", robustlyCovered/trials, c.level, margin)
		}
	}
}

func TestRobustIntervalWidensWhenExportersDiffer(t *testing.T) {
	stream := sampling.NewStream(2)
	var rows []Likelihood
	for range 20 {
		rows = append(rows, simulatedRow(stream, 100, 0.5))
		rows = append(rows, simulatedRow(stream, 100, 20))
	}
	plain := Joint(rows).Estimate(200, 0.95)
	low, high := RobustInterval(rows, plain.MLE, 0.95)
	if !(high-low > 3*(plain.High-plain.Low)) {
		t.Errorf("robust [%g, %g], plain [%g, %g]", low, high, plain.Low, plain.High)
	}
}

func TestRobustIntervalNeedsThreeRowsAndAPeak(t *testing.T) {
	cases := []struct {
		name    string
		rows    []Likelihood
		defined bool
	}{
		{"three rows", fourExporters(1)[:3], true},
		{"two rows and an empty one", append(fourExporters(1)[:2], Likelihood{}), false},
		{"no peak", fourExporters(1e12), false},
	}
	for _, c := range cases {
		low, high := RobustInterval(c.rows, Joint(c.rows).Peak(), 0.95)
		if math.IsNaN(low) == c.defined || math.IsNaN(high) == c.defined {
			t.Errorf("%s: [%g, %g]", c.name, low, high)
		}
	}
}
