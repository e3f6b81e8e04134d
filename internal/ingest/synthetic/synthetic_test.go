package synthetic

import (
	"math"
	"slices"
	"testing"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// These figures pin the order of the draws, on which the manual's figures for the demo rest.
func TestASeedAlwaysGivesTheSamePanel(t *testing.T) {
	for _, c := range []struct {
		shape   Shape
		reports int
		total   float64
	}{
		{Shape{Economies: 60, FirstYear: 1990, LastYear: 2000}, 62972, 92758415.091},
		{Shape{Economies: 3, FirstYear: 1900, LastYear: 2020}, 1452, 564951428.67},
		{Shape{Economies: 230, FirstYear: 1999, LastYear: 2000}, 52690, 20969974.306},
	} {
		observations := Panel(c.shape, 1).Batches[0].Observations
		if len(observations) != c.reports {
			t.Errorf("%+v has %d reports, want %d", c.shape, len(observations), c.reports)
		}
		total := 0.0
		for _, o := range observations {
			total += o.Value
		}
		testkit.Near(t, "the total", total, c.total, 1e-9)
	}
}

func TestFlowsAreRecordedAsAFileWouldHaveThem(t *testing.T) {
	shape := Shape{Economies: 60, FirstYear: 1985, LastYear: 1995}
	batch := Panel(shape, 7).Batches[0]
	if first, last := batch.YearRange(); first != 1985 || last != 1995 || len(batch.Labels) != 60 {
		t.Errorf("%d economies from %d to %d", len(batch.Labels), first, last)
	}
	russia := int32(slices.Index(batch.Labels, raw.Label{Text: "RUS"}))
	for _, o := range batch.Observations {
		isRounded := o.Value == math.Round(o.Value*1000)/1000
		isRecorded := o.Side == raw.Exports && o.Value >= 0.5 || o.Side == raw.ImportsCIF && o.Reporter < 40
		isBeforeRussia := o.Year < 1991 && (o.Reporter == russia || o.Partner == russia)
		if !isRecorded || !isRounded || o.Reporter == o.Partner || isBeforeRussia {
			t.Fatalf("got %+v", o)
		}
	}

	if slices.Equal(batch.Observations, Panel(shape, 8).Batches[0].Observations) {
		t.Error("the seed changes nothing")
	}
}

func TestGravityGivesEachEconomyItsWeight(t *testing.T) {
	w := newWorld(Demo, sampling.NewStream(1))
	n := len(w.economies)
	exports := make([]float64, n)
	imports := make([]float64, n)
	for pair, logShare := range w.gravity {
		exports[pair/n] += math.Exp(logShare)
		imports[pair%n] += math.Exp(logShare)
	}
	for i, e := range w.economies {
		want := e.weight / atlas[0].weight
		testkit.Near(t, e.code+"'s exports", exports[i]/exports[0]/want, 1, 0.01)
		testkit.Near(t, e.code+"'s imports", imports[i]/imports[0]/want, 1, 0.01)
	}
}

func TestTradeIsRegionalAndAsiaRises(t *testing.T) {
	batch := Panel(Demo, 1).Batches[0]
	region := func(label int32) string { return countries.ByCode(batch.Labels[label].Text).Region }
	total, regional, asian := map[int16]float64{}, map[int16]float64{}, map[int16]float64{}
	for _, o := range batch.Observations {
		if o.Side != raw.Exports {
			continue
		}
		total[o.Year] += o.Value
		if region(o.Reporter) == region(o.Partner) {
			regional[o.Year] += o.Value
		}
		if region(o.Reporter) == "Asia" {
			asian[o.Year] += o.Value
		}
	}
	// By their weights alone, about 30% of trade would be within a region.
	if share := regional[2000] / total[2000]; share < 0.5 {
		t.Errorf("only %v of trade is within a region", share)
	}
	if first, last := asian[1963]/total[1963], asian[2000]/total[2000]; last < 1.3*first {
		t.Errorf("Asia's share goes from %v to %v", first, last)
	}
}

func TestTheShockMovesPurchasesToOtherSuppliers(t *testing.T) {
	const n = 10 // USA, DEU, JPN and CHN come first, and KOR last
	w := newWorld(Shape{Economies: n, FirstYear: 2000, LastYear: 2000}, sampling.NewStream(1))
	flows := slices.Repeat([]float64{100}, n*n)
	flows[1*n] = 200
	want := slices.Clone(flows)
	for exporter, flow := range map[int]float64{1: 230, 2: 40, 3: 115, 9: 115} {
		want[exporter*n] = flow
	}
	w.divert(flows)
	for pair := range flows {
		testkit.Near(t, "a flow", flows[pair], want[pair], 1e-12)
	}
}
