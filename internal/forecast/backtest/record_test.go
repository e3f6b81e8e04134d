package backtest

import (
	"fmt"
	"testing"

	"tradeurn/internal/testkit"
)

// oneFlow is the entry of an exporter with one large flow. The paper's models score 0.
func oneFlow(exporter int, calibrated, bootstrap, persistence float64) entry {
	e := entry{exporter: exporter}
	for model, crps := range [Models]float64{Calibrated: calibrated, Bootstrap: bootstrap, Persistence: persistence} {
		e.tallies[model].rows = 1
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
	return Result{economies: 4, rounds: []round{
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
	testkit.Near(t, "gain", record.Gain, 1-2.0/4, 1e-12)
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
	if r := records[Bootstrap]; r.Gain != 0 || r.GainLow != 0 || r.GainHigh != 0 {
		t.Errorf("the bootstrap gains %v (%v to %v) over itself", r.Gain, r.GainLow, r.GainHigh)
	}
	// No resample can gain less than exporter 2 at the second origin, or more than exporter 0.
	r := records[Calibrated]
	holdsTheGain := r.GainLow < r.Gain && r.Gain < r.GainHigh
	if !holdsTheGain || r.GainLow < 0 || r.GainHigh > 0.67 {
		t.Errorf("the calibrated model gains %v (%v to %v)", r.Gain, r.GainLow, r.GainHigh)
	}
	testkit.Near(t, "the gain of no change", records[Persistence].Gain, 1-5.0/4, 1e-12)
}

// Good and bad origins alternate, so every block of two has the same mean.
func TestTheGainIntervalKnowsTheHorizon(t *testing.T) {
	result := Result{economies: 1}
	for i := range 8 {
		entries := []entry{oneFlow(0, float64(1+2*(i%2)), 4, 4)}
		for _, horizon := range []int{1, 2} {
			result.rounds = append(result.rounds, round{origin: 2000 + i, horizon: horizon, entries: entries})
		}
	}
	near := result.Records(1)[Calibrated]
	far := result.Records(2)[Calibrated]
	testkit.Near(t, "the width at one year", near.GainHigh-near.GainLow, 0.375, 1e-12) // 1 to 7 good origins of 8
	testkit.Within(t, "the width at two", far.GainHigh-far.GainLow, 0, 1e-12)
}
