package backtest

import (
	"cmp"
	"fmt"
	"testing"

	"tradeurn/internal/testkit"
)

// oneFlow is the entry of an exporter with one large flow. The other models score 100.
func oneFlow(exporter int, calibrated, bootstrap, persistence float64) entry {
	e := entry{exporter: exporter}
	for model, crps := range [Models]float64{Calibrated: calibrated, Bootstrap: bootstrap, Persistence: persistence} {
		crps = cmp.Or(crps, 100)
		e.tallies[model].rows = 1
		e.tallies[model].trade = 1
		e.tallies[model].bySize[4] = sums{flows: 1, crps: crps}
	}
	return e
}

// unevenRounds has, at five years, an origin with one exporter and another with three. Economy 1 is never scored.
func unevenRounds() Result {
	lone := oneFlow(2, 1, 2, 4)
	own := &lone.tallies[Calibrated]
	own.partnersCovered = 1
	own.pit[3] = 1
	own.bySize[0] = sums{flows: 1}

	crowd := []entry{oneFlow(0, 2, 6, 5), oneFlow(2, 3, 3, 6), oneFlow(3, 4, 9, 7)}
	crowd[0].tallies[Calibrated].herfindahlCovered = 1
	return Result{economies: 4, traders: []int{0, 1, 2, 3}, rounds: []round{
		{origin: 2001, horizon: 5, entries: []entry{lone}},
		{origin: 2002, horizon: 1, entries: []entry{oneFlow(1, 50, 60, 70)}},
		{origin: 2002, horizon: 5, entries: crowd},
	}}
}

func TestARecordCountsOriginsAlike(t *testing.T) {
	// The two origins' mean scores are 1 and 3, for the bootstrap 2 and 6, and for no change 4 and 6.
	record := unevenRounds().Records(5)[Calibrated]
	testkit.Near(t, "CRPS", record.Overall.CRPS, 2, 1e-12)
	testkit.Near(t, "score", record.Overall.Score, 2.0/5, 1e-12)
	testkit.Near(t, "gain", record.OverBootstrap.Value, 1-2.0/4, 1e-12)
	testkit.Near(t, "coverage of partners", record.PartnersCoverage, (1+0)/2.0, 1e-12)
	testkit.Near(t, "coverage of concentration", record.HerfindahlCoverage, (0+1/3.0)/2, 1e-12)
	testkit.Near(t, "flows", float64(record.Overall.Flows), 6, 0) // the lone exporter's two count twice
	checkFields(t, "a bin of the PIT", record.PIT[3], PITBin{Low: 0.15, High: 0.2, Share: 0.5})
}

func TestARecordComparesEachPartWithNoChangeOnThatPart(t *testing.T) {
	record := unevenRounds().Records(5)[Calibrated]
	var parts []string
	describe := func(part any, s Scores) {
		parts = append(parts, fmt.Sprintf("%v: %.3g, %.3g, %d", part, s.CRPS, s.Score, s.Flows))
	}
	for _, o := range record.ByOrigin {
		describe(o.Origin, o.Scores)
	}
	for _, e := range record.ByExporter {
		describe(fmt.Sprint(e.Exporter, " from ", e.Origins), e.Scores)
	}
	for _, s := range record.BySize {
		describe(s.Size, s.Scores)
	}

	want := []string{ // CRPS, score and flows
		"2001: 1, 0.25, 2",
		"2002: 3, 0.5, 3",
		"0 from 1: 2, 0.4, 1",
		"2 from 2: 2, 0.4, 3",
		"3 from 1: 4, 0.571, 1",
		"none: 0, NaN, 2",
		"1% to 10%: 2, 0.4, 4",
	}
	testkit.Contains(t, fmt.Sprintf("%q", parts), fmt.Sprintf("%q", want))
}

func TestEveryModelsGainIsOverTheBootstrap(t *testing.T) {
	records := unevenRounds().Records(5)
	for model, record := range records {
		if record.Model != Model(model) || record.Horizon != 5 {
			t.Errorf("record %d is of model %d at %d years", model, record.Model, record.Horizon)
		}
	}
	testkit.Within(t, "the bootstrap's own", records[Bootstrap].OverBootstrap.Value, 0, 0)
	testkit.Near(t, "the gain of no change", records[Persistence].OverBootstrap.Value, 1-5.0/4, 1e-12)
}

// Good and bad origins alternate, so every block of two has the same mean.
func TestTheGainIntervalKnowsTheHorizon(t *testing.T) {
	result := Result{economies: 5, traders: []int{0, 1, 2, 3, 4}}
	for i := range 8 {
		var entries []entry
		for _, exporter := range result.traders {
			entries = append(entries, oneFlow(exporter, float64(1+2*(i%2)), 4, 4))
		}
		for _, horizon := range []int{1, 2} {
			result.rounds = append(result.rounds, round{origin: 2000 + i, horizon: horizon, entries: entries})
		}
	}
	near := result.Records(1)[Calibrated].OverBootstrap
	far := result.Records(2)[Calibrated].OverBootstrap
	testkit.Near(t, "the width at one year", near.High-near.Low, 0.375, 1e-12) // 1 to 7 good origins of 8
	testkit.Within(t, "the width at two", far.High-far.Low, 0, 1e-12)
}

func TestTheBestRivalIsChosenApartByTrade(t *testing.T) {
	for _, rival := range []Model{Persistence, Paper, PaperFlows, BootstrapScaled} {
		small := oneFlow(0, 1, 8, 9)
		large := oneFlow(1, 3, 2, 9)
		small.tallies[rival].bySize[4].crps = 2
		large.tallies[rival].bySize[4].crps = 4
		for model := range Models {
			small.tallies[model].trade = 0.1
			small.tallies[model].bySize[4].weightedCRPS = 0.1 * small.tallies[model].all().crps
			large.tallies[model].trade = 0.9
			large.tallies[model].bySize[4].weightedCRPS = 0.9 * large.tallies[model].all().crps
		}
		result := Result{economies: 2, traders: []int{0, 1}}
		result.rounds = []round{{horizon: 1, entries: []entry{small, large}}}

		record := result.Records(1)[Calibrated]
		if record.OverBest.Rival != rival || record.OverBestWeighted.Rival != Bootstrap || record.Outcomes != 2 {
			t.Errorf("for model %d, got %+v", rival, record)
		}
		testkit.Near(t, "the gain", record.OverBest.Value, 1-4.0/6, 1e-12)
		testkit.Near(t, "by trade", record.OverBestWeighted.Value, 1-2.8/2.6, 1e-12)
	}
}
