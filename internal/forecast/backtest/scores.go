package backtest

import "tradeurn/internal/forecast/scoring"

// Scores say how a model did on a set of flows. A ratio of errors is a [scoring.Ratio], and a share of no flows is NaN.
type Scores struct {
	// CRPS is summed over an exporter's partners and averaged over exporters, in shares of exports.
	CRPS float64
	// Score is CRPS over that of Persistence. Any honest spread beats a point forecast, so a value below 1 is little
	// to boast of; PointScore and the gain over the best rival compare like with like.
	Score float64
	// ScoreWeighted is Score with each exporter weighted by its share of world trade at the origin.
	ScoreWeighted float64
	// MedianError is as CRPS, for the absolute error of the median.
	MedianError float64
	// PointScore is MedianError over that of Persistence, and PointScoreWeighted the same, weighted as ScoreWeighted.
	PointScore, PointScoreWeighted float64
	// Brier is the mean Brier score for the chance of a link.
	Brier float64

	// The shares of flows that lay in the central interval of each level. Unless the set is a class of size, only
	// flows with a share of 0.001 or more at the origin count.
	Coverage50, Coverage80, Coverage90 float64
	// Coverage90Weighted is Coverage90 with each flow weighted by its share of world trade at the origin.
	Coverage90Weighted float64

	// Flows is how many were scored. Where origins are weighted to count alike, it is the weighted number, rounded.
	Flows int
}

// scores compares the tally with that of Persistence on the same rows.
func (t *tally) scores(noChange *tally) Scores {
	return t.scoresOf(t.all(), t.large(), noChange.all())
}

// scoresOfSize is scores for one class of flows. Every flow of the class counts for coverage.
func (t *tally) scoresOfSize(size int, noChange *tally) Scores {
	return t.scoresOf(t.bySize[size], t.bySize[size], noChange.bySize[size])
}

// scoresOfLargest is scores for the LargestFlows.
func (t *tally) scoresOfLargest(noChange *tally) Scores {
	return t.scoresOf(t.largest, t.largest, noChange.largest)
}

// scoresOf takes errors from a set of the tally's flows, and coverage from those that count for it.
func (t *tally) scoresOf(all, forCoverage, noChange sums) Scores {
	return Scores{
		CRPS:               all.crps / t.rows,
		Score:              scoring.Ratio(all.crps, noChange.crps, t.rows),
		ScoreWeighted:      scoring.Ratio(all.weightedCRPS, noChange.weightedCRPS, t.trade),
		MedianError:        all.medianError / t.rows,
		PointScore:         scoring.Ratio(all.medianError, noChange.medianError, t.rows),
		PointScoreWeighted: scoring.Ratio(all.weightedMedianError, noChange.weightedMedianError, t.trade),
		Brier:              all.brier / all.flows,
		Coverage50:         forCoverage.covered50 / forCoverage.flows,
		Coverage80:         forCoverage.covered80 / forCoverage.flows,
		Coverage90:         forCoverage.covered90 / forCoverage.flows,
		Coverage90Weighted: forCoverage.coveredValue / forCoverage.value,
		Flows:              int(all.flows + 0.5),
	}
}
