package backtest

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/sampling"
)

const gainReplicates = 2000

// GainInterval returns a 95% interval for 1 − CRPS(model) / CRPS(bootstrap) over the rounds of one horizon.
// It resamples exporters, and origins in circular blocks as long as the horizon, since those share years.
func GainInterval(rounds []Round, model, nodes int, stream *sampling.Stream) (low, high float64) {
	scores := make([][][2]float64, len(rounds))
	for t, round := range rounds {
		for k := range round.Tallies {
			scores[t] = append(scores[t], [2]float64{round.Tallies[k][model].All().CRPS, round.Tallies[k][Bootstrap].All().CRPS})
		}
	}
	block := min(rounds[0].Horizon, max(len(rounds)/2, 1))
	var gains []float64
	times := make([]float64, nodes)
	for range gainReplicates {
		clear(times)
		for range nodes {
			times[stream.IntN(nodes)]++
		}
		var ours, theirs float64
		for i, t := 0, 0; i < len(rounds); i++ {
			if t = (t + 1) % len(rounds); i%block == 0 {
				t = stream.IntN(len(rounds))
			}
			for k, exporter := range rounds[t].Exporters {
				weight := times[exporter] / float64(len(scores[t]))
				ours, theirs = ours+weight*scores[t][k][0], theirs+weight*scores[t][k][1]
			}
		}
		if theirs > 0 {
			gains = append(gains, 1-ours/theirs)
		}
	}
	if len(gains) == 0 {
		return math.NaN(), math.NaN()
	}
	slices.Sort(gains)
	return stat.Quantile(0.025, stat.Empirical, gains, nil), stat.Quantile(0.975, stat.Empirical, gains, nil)
}
