package backtest

import (
	"slices"

	"tradeurn/internal/forecast/scoring"
	"tradeurn/internal/stat/sampling"
)

// Gain is the share of a rival's CRPS that a model saves. Each figure is NaN where it is undefined.
type Gain struct {
	Rival     Model   // whose CRPS that is
	Value     float64 // see [scoring.Comparison.Gain]
	Low, High float64 // its 95% interval: see [scoring.GainInterval]
}

// weighting returns a tally's weighted sum of CRPS, and the sum of its weights.
type weighting func(*tally) (crps, weight float64)

func byExporter(t *tally) (crps, weight float64) { return t.all().crps, t.rows }
func byTrade(t *tally) (crps, weight float64)    { return t.all().weightedCRPS, t.trade }

// bestRival returns the model with the least CRPS, other than the calibrated one. Of equals it takes the first.
func bestRival(byModel *[Models]totals, weigh weighting) Model {
	best := Bootstrap
	for model := best + 1; model < Models; model++ {
		crps, _ := weigh(&byModel[model].overall)
		least, _ := weigh(&byModel[best].overall)
		if crps < least {
			best = model
		}
	}
	return best
}

// gain compares two models over the rounds of one horizon. The stream's name leaves out the models, so that all are
// judged on the same resamples. Exporters are numbered among the traders, so that a code without flows changes nothing.
func (r Result) gain(rounds []round, model, rival Model, weigh weighting) Gain {
	comparison := scoring.Comparison{Exporters: len(r.traders), Horizon: rounds[0].horizon}
	for _, scored := range rounds {
		pairs := make([]scoring.Pair, len(scored.entries))
		for k := range scored.entries {
			e, pair := &scored.entries[k], &pairs[k]
			pair.Exporter, _ = slices.BinarySearch(r.traders, e.exporter)
			pair.Score, pair.Weight = weigh(&e.tallies[model])
			pair.Rival, _ = weigh(&e.tallies[rival])
		}
		comparison.ByOrigin = append(comparison.ByOrigin, pairs)
	}
	low, high := scoring.GainInterval(comparison, sampling.NewStream(r.seed, "gain", comparison.Horizon))
	return Gain{Rival: rival, Value: comparison.Gain(), Low: low, High: high}
}
