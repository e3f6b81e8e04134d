package verdict

import (
	"math"
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

// said gives the sentences of a sound record, after a change.
func said(change func(*Record)) string {
	r := Record{Name: strings.ToUpper, BacktestSummary: results.BacktestSummary{
		Scores: results.Scores{
			Score:              0.7,
			PointScore:         0.93,
			PointScoreWeighted: 0.98,
			Coverage90:         0.91,
			Coverage90Weighted: 0.87,
		},
		BestRival:            "a",
		GainBest:             0.04,
		GainBestLow:          0.03,
		GainBestHigh:         0.06,
		BestRivalWeighted:    "a",
		GainBestWeighted:     0.05,
		GainBestWeightedLow:  -0.01,
		GainBestWeightedHigh: 0.09,
		Origins:              5,
		Exporters:            5,
		Outcomes:             100,
	}}
	change(&r)
	return "^" + strings.Join(r.Sentences(), " ") + "$"
}

func TestASoundRecordHasThreeFigures(t *testing.T) {
	testkit.Contains(t, said(func(*Record) {}),
		"^The median's error was 0.93 times that of assuming no change (0.98 by trade). "+
			"Against the best simple rival, A, the whole forecast (CRPS) gained 4.0% (95% interval 3.0% to 6.0%). "+
			"By trade it gained 5.0% (95% interval −1.0% to 9.0%), which could be chance. "+
			"The 90% ranges held 91.0% of outcomes (87.0% by trade), "+
			"counting the flows with a share of 0.1% or more at the start.$")
}

func TestSentencesSayNoMoreThanTheRow(t *testing.T) {
	nan := math.NaN()
	for want, change := range map[string]func(*Record){
		"^Nothing changes: ":                        func(r *Record) { r.Score = nan },
		"^The 90% ranges held":                      func(r *Record) { r.BestRival = "" },
		"rival, A, had next to no error":            func(r *Record) { r.GainBest = nan },
		"By trade, against B, it gained":            func(r *Record) { r.BestRivalWeighted = "b" },
		"no change. Against":                        func(r *Record) { r.PointScoreWeighted = nan },
		"to 6.0%). The 90%":                         func(r *Record) { r.Exporters = 1 },
		"the ranges were not judged":                func(r *Record) { r.Coverage90 = nan },
		"little: 4 starting years, 5 exporters and": func(r *Record) { r.Origins = 4 },
		"little: 5 starting years, 4 exporters and": func(r *Record) { r.Exporters = 4 },
		"5 exporters and 99 outcomes.$":             func(r *Record) { r.Outcomes = 99 },
	} {
		testkit.Contains(t, said(change), want)
	}
}

func TestAnOutcomeCouldBeChanceUnlessItsIntervalExcludesZero(t *testing.T) {
	for want, gain := range map[string][3]float64{
		"gained 10.0% (95% interval 1.0% to 20.0%)":                                {0.1, 0.01, 0.2},
		"gained 10.0% (95% interval 0.0% to 20.0%), which could be chance":         {0.1, 0, 0.2},
		"did 10.0% worse (95% interval 1.0% to 20.0%)":                             {-0.1, -0.2, -0.01},
		"did 10.0% worse (95% interval −1.0% to 20.0%), which could be chance":     {-0.1, -0.2, 0.01},
		"gained 10.0%, which could be chance: there is too little for an interval": {0.1, math.NaN(), math.NaN()},
	} {
		if got := outcome(gain[0], gain[1], gain[2]); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
