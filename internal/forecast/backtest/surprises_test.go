package backtest

import (
	"fmt"
	"math"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func TestBeyondIsTheMoneyOutsideTheInterval(t *testing.T) {
	for after, want := range map[float64]float64{0.125: -125, 0.25: 0, 0.4: 0, 0.5: 0, 0.75: 250} {
		s := Surprise{Before: 0.9, After: after, Q05: 0.25, Q50: 0.3, Q95: 0.5, Exports: 1000}
		testkit.Within(t, fmt.Sprint("beyond, for ", after), s.Beyond(), want, 0)
		testkit.Within(t, fmt.Sprint("value, for ", after), s.Value(), 1000*after, 0)
	}
}

func TestAPlantedShockIsTheFirstSurprise(t *testing.T) {
	p := invent(0)
	shocked := &p.ExportsOf(2013, 2)[0]
	shocked.Value = 5000
	// The same horizon is scored from an earlier origin, and another horizon reaches the last year too.
	plan := Plan{Origins: map[int][]int{2008: {1}, 2011: {2}}, Samples: 50, GridMax: 200, SurpriseHorizon: 1}
	result, _ := runAndWatch(t, p, plan, 1)

	s := result.Surprises[0]
	isShocked := s.Exporter == 2 && s.Importer == int(shocked.Importer) && s.Origin == 2012 && s.Year == 2013
	ordered := s.Q05 < s.Q50 && s.Q50 < s.Q95
	if !isShocked || !ordered || s.Beyond() < 4000 || s.Beyond() > 5000 {
		t.Errorf("got %+v", s)
	}
	before := make([]float64, len(p.Codes))
	panel.SharesInto(before, p.ExportsOf(2012, 2))
	testkit.Near(t, "the share before", s.Before, before[s.Importer], 1e-12)
	testkit.Near(t, "the value", s.Value(), 5000, 1e-12)
}

// thirtyEconomies has flows whose logarithms have a standard deviation of 0.05, and in the last year, 2008, of lastSD.
// The first economy never trades, so that a place among the nodes is not a node.
func thirtyEconomies(lastSD float64) *panel.Panel {
	var codes []string
	for i := range 30 {
		codes = append(codes, fmt.Sprintf("%02d", i))
	}
	stream := sampling.NewStream(1)
	return tabulate(codes, 2008, func(year, i, j int) float64 {
		switch {
		case i == 0 || j == 0:
			return 0
		case year == 2008:
			return float64(j) * math.Exp(lastSD*stream.Normal())
		default:
			return float64(j) * math.Exp(0.05*stream.Normal())
		}
	})
}

func TestSurprisesAreTheHundredFurthestOnEitherSide(t *testing.T) {
	p := thirtyEconomies(0.3)
	result, _ := runAndWatch(t, p, Plan{Samples: 20, GridMax: 200, SurpriseHorizon: 1}, 1)
	flows := p.Matrix(2008, p.Nodes(2008))

	below := 0
	previous := math.Inf(1)
	for _, s := range result.Surprises {
		testkit.Near(t, "the value", s.Value(), flows.At(s.Exporter-1, s.Importer-1), 1e-12)
		if math.Abs(s.Beyond()) > previous {
			t.Errorf("%v comes after %v", s.Beyond(), previous)
		}
		previous = math.Abs(s.Beyond())
		if s.Beyond() < 0 {
			below++
		}
	}
	if len(result.Surprises) != 100 || below < 10 || below > 90 || result.Outside.Found <= 100 {
		t.Errorf("%d surprises, of which %d lie below", len(result.Surprises), below)
	}
}

// The last year is like the others, so of its 812 flows about a tenth should leave their intervals.
func TestAnOrdinaryYearHasFewSurprises(t *testing.T) {
	// A later origin reaches the last year too, but not at the horizon of the surprises.
	plan := Plan{Origins: map[int][]int{2007: {1}}, Samples: 20, GridMax: 200, SurpriseHorizon: 2}
	result, _ := runAndWatch(t, thirtyEconomies(0.05), plan, 1)
	if n := len(result.Surprises); n < 40 || n == surprisesKept {
		t.Errorf("%d surprises", n)
	}
	testkit.Near(t, "by chance", result.Outside.ByChance, 81.2, 1e-9)
	testkit.Within(t, "found", float64(result.Outside.Found), float64(len(result.Surprises)), 0)
	for _, s := range result.Surprises {
		inside := s.Q05 <= s.After && s.After <= s.Q95
		if inside || s.Origin != 2006 {
			t.Errorf("got %+v", s)
		}
	}
}

func TestAMarketWithoutTradeAtTheOriginCanSurprise(t *testing.T) {
	p := invent(0)
	p.Codes = append(p.Codes, "Z")
	last := len(p.Years) - 1
	p.Flows[last] = append(p.Flows[last], panel.Flow{Exporter: 6, Importer: 7, Value: 9000})
	result, _ := runAndWatch(t, p, Plan{Samples: 20, GridMax: 200, SurpriseHorizon: 1}, 1)

	s := result.Surprises[0]
	if s.Importer != 7 || s.Before != 0 || s.Q95 != 0 {
		t.Errorf("got %+v", s)
	}
	testkit.Near(t, "beyond", s.Beyond(), 9000, 1e-12)
}

// Totals grow, so the shares differ in their last digits.
func TestSharesThatNeverMoveGiveNoRatioAndNoSurprise(t *testing.T) {
	p := tabulate([]string{"A", "B", "C", "D", "E", "F"}, 2012, func(year, i, j int) float64 {
		return math.Pow(1.03, float64(year-2000)) * math.Pow(7, float64((i+j)%6))
	})
	plan := Plan{Origins: map[int][]int{2010: {1}, 2011: {1}}, Samples: 20, GridMax: 200, SurpriseHorizon: 1}
	result, _ := runAndWatch(t, p, plan, 1)
	if len(result.Surprises) > 0 {
		t.Errorf("got %+v", result.Surprises)
	}
	r := result.Records(1)[Calibrated]
	for k, ratio := range []float64{
		r.Overall.Score, r.Overall.ScoreWeighted, r.Overall.PointScore, r.Overall.PointScoreWeighted,
		r.OverBootstrap.Value, r.OverBest.Value, r.OverBest.Low, r.OverBestWeighted.Value, r.ByOrigin[0].Score,
	} {
		if !math.IsNaN(ratio) {
			t.Errorf("ratio %d is %v", k, ratio)
		}
	}
}

func TestNothingLiesBeyondAnIntervalsEndAtZeroOrOne(t *testing.T) {
	for _, c := range []struct{ low, high, positive, want float64 }{
		{low: 0.1, high: 0.2, positive: 1, want: 0.1},
		{low: 0, high: 0.2, positive: 0.5, want: 0.05},
		{low: 0, high: 0, positive: 0.01, want: 0.01},
		{low: 0.5, high: 0.5, positive: 1, want: 0},
		{low: 0.5, high: 1, positive: 1, want: 0.05},
	} {
		forecast := ensemble.Summary{Quantiles: ranking.Quantiles{Q05: c.low, Q95: c.high}, Positive: c.positive}
		testkit.Within(t, fmt.Sprint(c), chanceOutside(forecast), c.want, 0)
	}
}
