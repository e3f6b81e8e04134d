// Package verdict puts forecasts, their records and events into words, so that the terminal and the report say the
// same, and no more than the tables support.
package verdict

import (
	"fmt"
	"math"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// RevisedData is what every record must be read with.
const RevisedData = "The backtest uses today's revised data, which a forecaster at the time did not have."

// A record rests on little below any of these. All are round numbers.
const (
	fewOrigins   = 5
	fewExporters = 5
	// fewOutcomes would measure a coverage of 90% to about ±6 points, if they were independent.
	fewOutcomes = 100
)

// Record is one model's record at one horizon.
type Record struct {
	results.BacktestSummary
	Name func(model string) string // what the reader knows a model as
}

// NothingChanges reports whether assuming no change had no error to speak of.
func (r Record) NothingChanges() bool {
	return math.IsNaN(r.Score)
}

// Sentences gives the median's error, the gain over the best rival and the coverage, each also by trade, and says if
// they rest on little.
func (r Record) Sentences() []string {
	if r.NothingChanges() {
		return []string{"Nothing changes: the shares stayed the same in the years tested, so there is no error to cut."}
	}
	if r.BestRival == "" { // an older release's table, which has only the third figure
		return []string{r.coverage()}
	}
	sentences := []string{r.median(), r.gain(), r.coverage()}
	if r.RestsOnLittle() {
		sentences = append(sentences, "This rests on little: "+r.Basis()+".")
	}
	return sentences
}

// RestsOnLittle reports whether it has few starting years, exporters or outcomes. An older release's table, which
// has no rival, does not count them.
func (r Record) RestsOnLittle() bool {
	return r.BestRival != "" && (r.Origins < fewOrigins || r.Exporters < fewExporters || r.Outcomes < fewOutcomes)
}

// Basis counts what the record rests on.
func (r Record) Basis() string {
	return fmt.Sprintf("%s, %s and %s",
		phrase.Count(r.Origins, "starting year"),
		phrase.Count(r.Exporters, "exporter"),
		phrase.Count(r.Outcomes, "outcome"))
}

// hasByTrade reports whether a figure with exporters weighted by trade exists, and has more than one to weigh.
func (r Record) hasByTrade(figure float64) bool {
	return r.Exporters > 1 && !math.IsNaN(figure)
}

func (r Record) median() string {
	sentence := fmt.Sprintf("The median's error was %s times that of assuming no change", phrase.Fixed(r.PointScore, 2))
	if r.hasByTrade(r.PointScoreWeighted) {
		sentence += fmt.Sprintf(" (%s by trade)", phrase.Fixed(r.PointScoreWeighted, 2))
	}
	return sentence + "."
}

func (r Record) gain() string {
	if math.IsNaN(r.GainBest) {
		return fmt.Sprintf("The best simple rival, %s, had next to no error, so no gain over it can be given.",
			r.Name(r.BestRival))
	}
	sentence := fmt.Sprintf("Against the best simple rival, %s, the whole forecast (CRPS) %s.",
		r.Name(r.BestRival), outcome(r.GainBest, r.GainBestLow, r.GainBestHigh))
	if !r.hasByTrade(r.GainBestWeighted) {
		return sentence
	}

	against := ""
	if r.BestRivalWeighted != r.BestRival {
		against = fmt.Sprintf(", against %s,", r.Name(r.BestRivalWeighted))
	}
	return fmt.Sprintf("%s By trade%s it %s.",
		sentence, against, outcome(r.GainBestWeighted, r.GainBestWeightedLow, r.GainBestWeightedHigh))
}

// outcome words a gain with its 95% interval. It could be chance unless there is an interval that excludes 0.
func outcome(gain, low, high float64) string {
	words := "gained " + phrase.Percent(gain)
	if gain < 0 {
		words = "did " + phrase.Percent(-gain) + " worse"
		low, high = -high, -low
	}
	if math.IsNaN(low) {
		return words + ", which could be chance: there is too little for an interval"
	}

	words += fmt.Sprintf(" (95%% interval %s to %s)", phrase.Percent(low), phrase.Percent(high))
	if low <= 0 {
		words += ", which could be chance"
	}
	return words
}

func (r Record) coverage() string {
	const counted = "a share of 0.1% or more at the start"
	if math.IsNaN(r.Coverage90) {
		return "No flow had " + counted + ", so the ranges were not judged."
	}
	return fmt.Sprintf("The 90%% ranges held %s of outcomes (%s by trade), counting the flows with %s.",
		phrase.Percent(r.Coverage90), phrase.Percent(r.Coverage90Weighted), counted)
}
