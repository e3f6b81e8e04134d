package synthetic

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// These figures pin the order of the draws: a seed must give the same demo in every release.
func TestASeedAlwaysGivesTheSamePanel(t *testing.T) {
	for _, c := range []struct {
		shape Shape
		flows int
		total float64
	}{
		{Shape{Economies: 60, FirstYear: 1990, LastYear: 2000}, 18752, 1873471.268},
		{Shape{Economies: 12, FirstYear: 1900, LastYear: 2020}, 14734, 40612786.718},
		{Shape{Economies: 230, FirstYear: 1999, LastYear: 2000}, 19177, 426255.106},
	} {
		observations := Panel(c.shape, 1).Batches[0].Observations
		if len(observations) != c.flows {
			t.Errorf("%+v has %d flows, want %d", c.shape, len(observations), c.flows)
		}
		total := 0.0
		for _, o := range observations {
			total += o.Value
		}
		testkit.Near(t, "the total", total, c.total, 1e-9)
	}
}

func TestFlowsAreRecordedAsAFileWouldHaveThem(t *testing.T) {
	shape := Shape{Economies: 40, FirstYear: 1985, LastYear: 1995}
	batch := Panel(shape, 7).Batches[0]
	if first, last := batch.YearRange(); first != 1985 || last != 1995 || len(batch.Labels) != 40 {
		t.Errorf("%d economies from %d to %d", len(batch.Labels), first, last)
	}
	russia := int32(slices.Index(batch.Labels, raw.Label{Text: "RUS"}))
	for _, o := range batch.Observations {
		isRounded := o.Value == math.Round(o.Value*1000)/1000
		isExport := o.Side == raw.Exports && o.Reporter != o.Partner
		isBeforeRussia := o.Year < 1991 && (o.Reporter == russia || o.Partner == russia)
		if o.Value < 0.5 || !isRounded || !isExport || isBeforeRussia {
			t.Fatalf("got %+v", o)
		}
	}

	if slices.Equal(batch.Observations, Panel(shape, 8).Batches[0].Observations) {
		t.Error("the seed changes nothing")
	}
}

// In the first year the drift is one shock, so ln flow is normal round its expected value, with a standard
// deviation of √(0.6² + 0.7²) volatilities.
func TestTheFirstYearFollowsTheGravityModel(t *testing.T) {
	const n = 40
	w := newWorld(Shape{Economies: n, FirstYear: 2000, LastYear: 2000}, sampling.NewStream(1))
	var residuals []float64
	for _, o := range w.appendFlows(nil, 2000) {
		sizes := w.economies[o.Reporter].logSize + w.economies[o.Partner].logSize
		expected := 9.5 + sizes + w.affinity[o.Reporter*n+o.Partner]
		if expected > 1 { // far enough above the smallest flow that is recorded
			volatility := 0.05 + 0.45/(1+math.Exp(0.6*(expected-1)))
			residuals = append(residuals, (math.Log(o.Value)-expected)/(math.Hypot(0.6, 0.7)*volatility))
		}
	}
	testkit.Follows(t, "the residuals", residuals, distuv.UnitNormal.CDF)
}
