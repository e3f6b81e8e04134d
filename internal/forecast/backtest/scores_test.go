package backtest

import "testing"

func TestScoresTakeErrorsFromAllFlowsAndCoverageFromLargeOnes(t *testing.T) {
	const small, large = 1, 4
	own, noChange := tally{rows: 10, trade: 2}, tally{rows: 10, trade: 2}
	own.bySize[small] = sums{
		flows:               300,
		crps:                1,
		medianError:         2,
		brier:               3,
		covered50:           30,
		covered80:           60,
		covered90:           90,
		weightedCRPS:        2,
		weightedMedianError: 6,
		value:               4,
		coveredValue:        1,
	}
	own.bySize[large] = distinctSums(1)
	noChange.bySize[small] = sums{crps: 4, weightedCRPS: 10, medianError: 5, weightedMedianError: 8}
	noChange.bySize[large] = sums{crps: 8, weightedCRPS: 15, medianError: 6, weightedMedianError: 12}

	checkFields(t, "overall", own.scores(&noChange), Scores{
		CRPS:               3.0 / 10,
		Score:              3.0 / 12,
		ScoreWeighted:      9.0 / 25,
		MedianError:        5.0 / 10,
		PointScore:         5.0 / 11,
		PointScoreWeighted: 17.0 / 20,
		Brier:              8.0 / 400,
		Coverage50:         0.47,
		Coverage80:         0.79,
		Coverage90:         0.89,
		Coverage90Weighted: 13.0 / 16,
		Flows:              400,
	})
	checkFields(t, "the small class", own.scoresOfSize(small, &noChange), Scores{
		CRPS:               1.0 / 10,
		Score:              1.0 / 4,
		ScoreWeighted:      2.0 / 10,
		MedianError:        2.0 / 10,
		PointScore:         2.0 / 5,
		PointScoreWeighted: 6.0 / 8,
		Brier:              3.0 / 300,
		Coverage50:         0.1,
		Coverage80:         0.2,
		Coverage90:         0.3,
		Coverage90Weighted: 1.0 / 4,
		Flows:              300,
	})
}
