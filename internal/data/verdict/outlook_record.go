package verdict

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

const (
	// A 90% range held clearly less or more often if it is further off than these, which are round numbers. Sums get
	// more room, since there are fewer of them, and they move together.
	pairSlack = 0.03
	sumSlack  = 0.04
	// fewWorldShocks is a round number of origins below which the record of values rests on little: each origin gives
	// one draw of the shock that moves them all.
	fewWorldShocks = 20
	// scoreDecimals is how scores are written. Two that read alike are not said to differ.
	scoreDecimals = 2
)

// OutlookRecord is the outlook's record for one kind of figure at one horizon.
type OutlookRecord struct {
	results.BacktestOutlook
	// Rival is the row of the simple model with the lowest score. Its Model is empty if none has a score.
	Rival results.BacktestOutlook
}

// OutlookRecords returns the records of each horizon, in the table's order. An economy's exports and imports are taken
// apart.
func OutlookRecords(rows []results.BacktestOutlook) [][]OutlookRecord {
	var byHorizon [][]OutlookRecord
	for _, row := range rows {
		isBothSides := row.Level == results.EconomyLevel && row.Side == ""
		if row.Model != results.Calibrated || isBothSides {
			continue
		}
		k := slices.IndexFunc(byHorizon, func(r []OutlookRecord) bool { return r[0].Horizon == row.Horizon })
		if k < 0 {
			k = len(byHorizon)
			byHorizon = append(byHorizon, nil)
		}
		byHorizon[k] = append(byHorizon[k], OutlookRecord{BacktestOutlook: row, Rival: bestRival(rows, row)})
	}
	return byHorizon
}

func bestRival(rows []results.BacktestOutlook, own results.BacktestOutlook) results.BacktestOutlook {
	best := results.BacktestOutlook{Score: math.NaN()}
	for _, row := range rows {
		isAlike := row.Measure == own.Measure && row.Level == own.Level && row.Side == own.Side &&
			row.Horizon == own.Horizon
		isBetter := row.Score < best.Score || best.Model == "" && !math.IsNaN(row.Score)
		if isAlike && row.Model != own.Model && isBetter {
			best = row
		}
	}
	return best
}

// Kind names what was forecast, in the plural.
func (r OutlookRecord) Kind() string {
	noun := map[string]string{
		results.Value:       "values",
		results.ExportShare: "export shares",
		results.ImportShare: "import shares",
	}[r.Measure]
	switch {
	case r.Level == results.EconomyLevel && r.Measure == results.Value:
		return "economies' " + r.Side
	case r.Level == results.EconomyLevel:
		return "economies' shares of all " + r.Side
	case r.Level == results.GroupLevel:
		return "groups' " + noun
	default:
		return "pairs' " + noun
	}
}

// NothingChanges reports whether assuming no change had no error to speak of.
func (r OutlookRecord) NothingChanges() bool { return math.IsNaN(r.Score) }

// RestsOnLittle reports whether it has few starting years.
func (r OutlookRecord) RestsOnLittle() bool { return r.Origins < fewWorldShocks }

func (r OutlookRecord) slack() float64 {
	if r.Level == results.PairLevel {
		return pairSlack
	}
	return sumSlack
}

// miss is how much more often than 90% the ranges held, as it is written: to a tenth of a point.
func (r OutlookRecord) miss() float64 { return math.Round(1000*r.Coverage90-900) / 1000 }

// TooNarrow reports whether the 90% ranges held clearly less often than that.
func (r OutlookRecord) TooNarrow() bool { return r.miss() < -r.slack() }

// TooWide reports whether they held clearly more often.
func (r OutlookRecord) TooWide() bool { return r.miss() > r.slack() }

// Beaten reports whether a simple rival's whole forecast was better, as the scores are written or by a whole percent.
func (r OutlookRecord) Beaten() bool {
	return readsHigher(r.Score, r.Rival.Score) || math.Round(100*(r.Score/r.Rival.Score-1)) > 0
}

// MedianWorse reports whether the median was further off than no change.
func (r OutlookRecord) MedianWorse() bool { return readsHigher(r.PointScore, 1) }

func score(x float64) string { return phrase.Fixed(x, scoreDecimals) }

func readsHigher(a, b float64) bool { return a > b && score(a) != score(b) }

// Record words the records of one horizon: the figures of the first, and then every shortcoming of any.
func (w Words) Record(records []OutlookRecord) []string {
	records = slices.DeleteFunc(slices.Clone(records), OutlookRecord.NothingChanges)
	if len(records) == 0 {
		return []string{"Nothing changes: trade stayed the same in the years tested, so there is no error to cut."}
	}
	sentences := append([]string{w.Figures(records[0])}, w.Shortcomings(records)...)
	if records[0].RestsOnLittle() {
		sentences = append(sentences, fmt.Sprintf("With %s, this rests on little: values rise and fall together.",
			phrase.Count(records[0].Origins, "starting year")))
	}
	return sentences
}

// Figures gives one record: the median against no change, the whole forecast against the best rival's, and coverage.
func (w Words) Figures(r OutlookRecord) string {
	return fmt.Sprintf("For %s, by trade, the median's error was %s times that of assuming no change. "+
		"The whole forecast (CRPS) scored %s, and the best simple rival, %s, %s; lower is better. "+
		"Of the outcomes, %s lay in their 90%% range.",
		r.Kind(), score(r.PointScore), score(r.Score), w.Model(r.Rival.Model), score(r.Rival.Score),
		phrase.Percent(r.Coverage90))
}

// Shortcomings has a sentence for each way in which any of the records falls short, with their figures.
func (w Words) Shortcomings(records []OutlookRecord) []string {
	var sentences []string
	add := func(opening string, holds func(OutlookRecord) bool, figures func(OutlookRecord) string) {
		var kinds []string
		for _, r := range records {
			if !r.NothingChanges() && holds(r) {
				kinds = append(kinds, fmt.Sprintf("%s (%s)", r.Kind(), figures(r)))
			}
		}
		if len(kinds) > 0 {
			sentences = append(sentences, fmt.Sprintf("%s for %s.", opening, phrase.List(kinds, w.Most)))
		}
	}
	held := func(r OutlookRecord) string { return phrase.Percent(r.Coverage90) }
	add("The median was further off than no change", OutlookRecord.MedianWorse, func(r OutlookRecord) string {
		return score(r.PointScore) + " times"
	})
	add("A simple rival did better", OutlookRecord.Beaten, func(r OutlookRecord) string {
		decimals := scoreDecimals
		if !readsHigher(r.Score, r.Rival.Score) {
			decimals++
		}
		return fmt.Sprintf("%s scored %s, against %s",
			w.Model(r.Rival.Model), phrase.Fixed(r.Rival.Score, decimals), phrase.Fixed(r.Score, decimals))
	})
	add("The 90% ranges held too seldom", OutlookRecord.TooNarrow, held)
	add("The 90% ranges held more often than they should", OutlookRecord.TooWide, held)
	return sentences
}
