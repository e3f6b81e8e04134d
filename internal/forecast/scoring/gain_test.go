package scoring

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// checkNormalInterval compares the interval with mean ± 1.96 standard errors. The margin is that of 2,000 replicates,
// and tells a 95% interval from one of 90% or 99%.
func checkNormalInterval(t *testing.T, c Comparison, mean, standardError float64) {
	t.Helper()
	low, high := GainInterval(c, sampling.NewStream(1))
	testkit.Within(t, "lower end, in standard errors", (low-mean)/standardError, -1.96, 0.2)
	testkit.Within(t, "upper end, in standard errors", (high-mean)/standardError, 1.96, 0.2)
}

// Against a rival that always scores 1, the gain is 1 less a mean, whose standard error is known.
func TestGainIntervalFromOneOriginIsThatOfAMeanOverExporters(t *testing.T) {
	const exporters = 200
	var scores []float64
	var pairs []Pair
	for i := range exporters {
		scores = append(scores, 0.5+0.4*float64(i)/exporters)
		pairs = append(pairs, Pair{Exporter: i, Weight: 1, Score: scores[i], Rival: 1})
	}
	c := Comparison{ByOrigin: [][]Pair{pairs}, Exporters: exporters, Horizon: 1}
	mean, sd := stat.PopMeanStdDev(scores, nil)
	checkNormalInterval(t, c, 1-mean, sd/math.Sqrt(exporters))
}

// oneExporter compares one exporter's scores, one for each origin, with a rival that always scores 1.
func oneExporter(scores []float64, horizon int) Comparison {
	c := Comparison{Exporters: 1, Horizon: horizon}
	for _, score := range scores {
		c.ByOrigin = append(c.ByOrigin, []Pair{{Weight: 1, Score: score, Rival: 1}})
	}
	return c
}

// A resample is the mean of independent blocks. The scores move slowly, so longer blocks give a wider interval.
func TestGainIntervalTakesOriginsInBlocksOfTheHorizon(t *testing.T) {
	const origins = 500
	scores := make([]float64, origins)
	for i := range scores {
		scores[i] = 0.7 + 0.2*math.Sin(2*math.Pi*float64(i)/origins)
	}
	for _, horizon := range []int{1, 5} {
		blockMeans := make([]float64, origins)
		for first := range blockMeans {
			for k := range horizon {
				blockMeans[first] += scores[(first+k)%origins] / float64(horizon)
			}
		}
		standardError := stat.PopStdDev(blockMeans, nil) / math.Sqrt(float64(origins/horizon))
		checkNormalInterval(t, oneExporter(scores, horizon), 0.3, standardError)
	}
}

// With blocks of two, the extremes are twice the first two origins, and twice the last two.
func TestGainIntervalStaysOpenWithFewerOriginsThanTheHorizon(t *testing.T) {
	c := Comparison{Exporters: 5, Horizon: 5}
	for _, score := range []float64{0.2, 0.4, 0.6, 0.8} {
		c.ByOrigin = append(c.ByOrigin, alike(5, score, 1))
	}
	low, high := GainInterval(c, sampling.NewStream(1))
	testkit.Near(t, "lower end", low, 0.3, 1e-12)
	testkit.Near(t, "upper end", high, 0.7, 1e-12)
}

// alike gives every exporter the same pair.
func alike(exporters int, score, rival float64) []Pair {
	pairs := make([]Pair, exporters)
	for i := range pairs {
		pairs[i] = Pair{Exporter: i, Weight: 1, Score: score, Rival: rival}
	}
	return pairs
}

func TestAnIntervalNeedsFiveUnitsAndARivalThatErrs(t *testing.T) {
	fromOneOrigin := func(pairs []Pair) Comparison {
		return Comparison{ByOrigin: [][]Pair{pairs}, Exporters: 60, Horizon: 1}
	}
	oneErrs := alike(20, 0.01, 1e-17)
	oneErrs[0].Rival = 0.5
	for name, c := range map[string]struct {
		Comparison
		hasGain, hasInterval bool
	}{
		"five exporters":            {fromOneOrigin(alike(5, 1, 2)), true, true},
		"four exporters":            {fromOneOrigin(alike(4, 1, 2)), true, false},
		"five periods":              {oneExporter(make([]float64, 10), 2), true, true},
		"four periods":              {oneExporter(make([]float64, 9), 2), true, false},
		"a rival that hardly errs":  {fromOneOrigin(alike(20, 1, 0.9e-6)), false, false},
		"a rival that errs a bit":   {fromOneOrigin(alike(20, 1, 1.1e-6)), true, true},
		"a rival that errs for one": {fromOneOrigin(oneErrs), true, false},
	} {
		low, high := GainInterval(c.Comparison, sampling.NewStream(1))
		if math.IsNaN(c.Gain()) == c.hasGain || math.IsNaN(low) == c.hasInterval || math.IsNaN(high) == c.hasInterval {
			t.Errorf("%s: got %v, from %v to %v", name, c.Gain(), low, high)
		}
	}
}

// Plain percentiles would hold the truth about 87% of the time.
func TestOneExportersIntervalHoldsTheTrueGain(t *testing.T) {
	const trials = 400
	stream := sampling.NewStream(2)
	held := 0.0
	for range trials {
		scores := make([]float64, 7)
		for k := range scores {
			scores[k] = 0.8 + 0.1*stream.Normal()
		}
		low, high := GainInterval(oneExporter(scores, 1), stream)
		if low <= 0.2 && 0.2 <= high {
			held++
		}
	}
	testkit.Within(t, "coverage", held/trials, 0.95, 0.03)
}

func TestOriginsCountAlikeHoweverManyExportersTheyHave(t *testing.T) {
	c := Comparison{Exporters: 3, ByOrigin: [][]Pair{
		{{Exporter: 1, Weight: 1, Score: 1, Rival: 2}},
		{{Exporter: 0, Weight: 1, Score: 4, Rival: 8}, {Exporter: 1, Weight: 1, Score: 16, Rival: 64}},
	}}
	total := c.byExporter().total([]int{0, 1}, []float64{1, 3})
	testkit.Near(t, "score", total.Score, 3*1+(4+3*16)/2, 0)
	testkit.Near(t, "rival", total.Rival, 3*2+(8+3*64)/2, 0)
}
