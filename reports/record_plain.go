package reports

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/verdict"
	"tradeurn/internal/sys/phrase"
)

// plainRecord is the record of one kind of figure at one horizon. Both backtests' rows take this form, so that the
// same thresholds judge them.
type plainRecord struct {
	verdict.OutlookRecord
	what string // the kind of figure, in the plural
}

// What the backtest of export shares scores.
const (
	allShares          = "export shares"
	sharesByTrade      = "export shares, by trade"
	largestShares      = "shares of the 100 largest flows"
	largestSharesTrade = "shares of the 100 largest flows, by trade"
)

// plainRecords has those of export shares and then the outlook's, without any in which nothing changes.
func (r *report) plainRecords() []plainRecord {
	var records []plainRecord
	for _, h := range r.horizonRecords() {
		records = append(records, r.shareRecords(h.BacktestSummary)...)
	}
	for _, record := range slices.Concat(verdict.OutlookRecords(r.outlookRecord)...) {
		records = append(records, plainRecord{OutlookRecord: record, what: record.Kind() + " in the outlook"})
	}
	return where(records, func(p plainRecord) bool { return !p.NothingChanges() })
}

// shareRecords leaves out the weighted figures if there is one exporter, and the largest flows if the table lacks them.
func (r *report) shareRecords(row results.BacktestSummary) []plainRecord {
	if !defined(row.Score) {
		return nil
	}
	var records []plainRecord
	add := func(what string, score, pointScore, held float64, rival string, rivalScore float64) {
		p := plainRecord{what: what}
		p.Level, p.Horizon = results.PairLevel, row.Horizon
		p.Score, p.PointScore, p.Coverage90 = score, pointScore, held
		p.Rival.Model, p.Rival.Score = rival, rivalScore
		if rival == "" {
			p.Rival.Score = math.NaN()
		}
		records = append(records, p)
	}
	isWeighted := row.Exporters > 1
	add(allShares, row.Score, row.PointScore, row.Coverage90, row.BestRival, row.Score/(1-row.GainBest))
	if isWeighted {
		add(sharesByTrade, row.ScoreWeighted, row.PointScoreWeighted, row.Coverage90Weighted,
			row.BestRivalWeighted, row.ScoreWeighted/(1-row.GainBestWeighted))
	}
	if row.LargestScore > 0 {
		rival := r.rivalOnLargest(row.Horizon)
		add(largestShares, row.LargestScore, row.LargestPointScore, row.LargestCoverage90,
			rival.Model, rival.LargestScore)
	}
	if row.LargestScore > 0 && isWeighted { // the table has no weighted score of these to hold against a rival's
		add(largestSharesTrade, row.LargestScore, row.LargestPointScoreWeighted, row.LargestCoverage90Weighted, "", 0)
	}
	return records
}

// rivalOnLargest has no Model if no rival has a score for the largest flows.
func (r *report) rivalOnLargest(horizon int) results.BacktestSummary {
	rivals := where(r.record, func(row results.BacktestSummary) bool {
		return row.Horizon == horizon && row.Model != results.Calibrated && row.LargestScore > 0
	})
	if len(rivals) == 0 {
		return results.BacktestSummary{}
	}
	return descending(rivals, func(row results.BacktestSummary) float64 { return -row.LargestScore })[0]
}

// errorAgainst words the ratio of two errors, to the whole percent.
func errorAgainst(ratio float64) string {
	change := percentChange(ratio)
	switch {
	case !defined(ratio):
		return phrase.Undefined
	case change > 0:
		return phrase.Fixed(change, 0) + "% larger"
	case change < 0:
		return phrase.Fixed(-change, 0) + "% smaller"
	default:
		return "about the same"
	}
}

// leastRivalScore is the least score that is not written as 0.00.
const leastRivalScore = 0.005

// overRival is NaN if the rival had next to no error, since the ratio would then mean nothing.
func (p plainRecord) overRival() float64 {
	if p.Rival.Score < leastRivalScore {
		return math.NaN()
	}
	return p.Score / p.Rival.Score
}

// littleGain is the cut in the median's error, in whole percent, up to which a reader could as well assume no change.
// It is a round number.
const littleGain = 2

func (p plainRecord) medianGainsLittle() bool { return percentChange(p.PointScore) >= -littleGain }

// spanOf words the least and the greatest of the records' figures. It is empty if none has one.
func spanOf(records []plainRecord, figure func(plainRecord) float64, write numberFormat) string {
	ranked := descending(where(records, func(p plainRecord) bool { return defined(figure(p)) }), figure)
	if len(ranked) == 0 {
		return ""
	}
	least := write(figure(ranked[len(ranked)-1]))
	most := write(figure(ranked[0]))
	if least == most {
		return most
	}
	return "between " + least + " and " + most
}

func (p plainRecord) held() float64         { return p.Coverage90 }
func (p plainRecord) overNoChange() float64 { return p.PointScore }

// recordAnswers answers the three questions, as far as the records have figures for them.
func recordAnswers(records []plainRecord) []string {
	var answers []string
	add := func(format string, figure func(plainRecord) float64, write numberFormat) {
		if span := spanOf(records, figure, write); span != "" {
			answers = append(answers, fmt.Sprintf(format, span))
		}
	}
	add("Did the 90%% ranges hold nine times out of ten? They held %s of the time.", plainRecord.held, phrase.Percent)
	add("Was the median closer than assuming no change? Its error was %s.", plainRecord.overNoChange, errorAgainst)
	add("Was the whole forecast, range and all, better than the best simple rival, "+
		"such as repeating past changes at random? Its error was %s.", plainRecord.overRival, errorAgainst)
	return answers
}

// leadingRecords are those that a reader asks for first: of shares, of the largest flows, and of flows' values.
func leadingRecords(records []plainRecord) []plainRecord {
	leading := where(records, func(p plainRecord) bool {
		isValues := p.Measure == results.Value && p.Level == results.PairLevel
		return p.what == allShares || p.what == largestShares || isValues
	})
	kinds := kindsOf(leading)
	return descending(leading, func(p plainRecord) float64 { return -float64(slices.Index(kinds, p.what)) })
}

// kindsOf lists what the records are of, each once.
func kindsOf(records []plainRecord) []string {
	var kinds []string
	for _, p := range records {
		if !slices.Contains(kinds, p.what) {
			kinds = append(kinds, p.what)
		}
	}
	return kinds
}

// recordMisses are the ways in which a record can fall short.
var recordMisses = []struct {
	words  string // as a clause
	holds  func(plainRecord) bool
	figure func(plainRecord) string
}{
	{
		words:  "the ranges held too seldom",
		holds:  plainRecord.TooNarrow,
		figure: func(p plainRecord) string { return phrase.Percent(p.held()) },
	},
	{
		words:  "the ranges were needlessly wide",
		holds:  plainRecord.TooWide,
		figure: func(p plainRecord) string { return "they held " + phrase.Percent(p.held()) },
	},
	{
		words:  "the median did little or no better than no change",
		holds:  plainRecord.medianGainsLittle,
		figure: func(p plainRecord) string { return "error " + errorAgainst(p.overNoChange()) },
	},
	{
		words: "a simple rival did better",
		holds: plainRecord.Beaten,
		figure: func(p plainRecord) string {
			rival := "“" + outlookModelName(p.Rival.Model) + "”"
			if !defined(p.overRival()) {
				return rival + " had next to no error"
			}
			return "error " + errorAgainst(p.overRival()) + " against " + rival
		},
	},
}

// missesInWords counts the records that fall short in each way.
func missesInWords(records []plainRecord) string {
	var clauses []string
	for _, miss := range recordMisses {
		if count := len(where(records, miss.holds)); count > 0 {
			clauses = append(clauses, fmt.Sprintf("%s in %d", miss.words, count))
		}
	}
	tests := phrase.Count(len(records), "test")
	if len(clauses) == 0 {
		return fmt.Sprintf("Of %s in all, none shows a clear shortfall.", tests)
	}
	return fmt.Sprintf("Of %s in all, %s.", tests, strings.Join(clauses, "; "))
}

// missesListing has a row for each record that falls short in any way.
func missesListing(records []plainRecord) *listing {
	l := newListing("record-misses", "Every shortfall", "Forecast of", "Years ahead", "What fell short")
	for _, p := range records {
		var sentences []string
		for _, miss := range recordMisses {
			if miss.holds(p) {
				sentences = append(sentences, fmt.Sprintf("%s (%s).", capitalised(miss.words), miss.figure(p)))
			}
		}
		if len(sentences) > 0 {
			l.add(text(capitalised(p.what)), whole(p.Horizon), text(paragraph(sentences...)))
		}
	}
	return l
}

func plainRecordListing(records []plainRecord) *listing {
	l := newListing("record-plain", "The main tests",
		"Forecast of", "Years ahead", "90% range held", "Median's error, against no change",
		"Whole error, against the best rival")
	for _, p := range records {
		l.add(
			text(capitalised(p.what)),
			whole(p.Horizon),
			percent(p.Coverage90),
			formatted(p.PointScore, errorAgainst),
			formatted(p.overRival(), errorAgainst),
		)
	}
	return l
}
