package reports

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// horizonRecord is how the models did in the backtest at one horizon.
type horizonRecord struct {
	horizon    int
	calibrated results.BacktestSummary
	baselines  []results.BacktestSummary
}

// horizonRecords splits the record by horizon, the nearest first.
func (r *report) horizonRecords() []horizonRecord {
	var records []horizonRecord
	for _, row := range r.record {
		if len(records) == 0 || records[len(records)-1].horizon != row.Horizon {
			records = append(records, horizonRecord{horizon: row.Horizon})
		}
		record := &records[len(records)-1]
		if row.Model == results.Calibrated {
			record.calibrated = row
		} else {
			record.baselines = append(record.baselines, row)
		}
	}
	return records
}

// best returns the model with the least CRPS. A baseline must do strictly better than the calibrated model to be it.
func (h horizonRecord) best() results.BacktestSummary {
	all := append([]results.BacktestSummary{h.calibrated}, h.baselines...)
	return descending(all, func(row results.BacktestSummary) float64 { return -row.CRPS })[0]
}

func (h horizonRecord) beaten() bool { return h.best().Model != results.Calibrated }

// outcome follows "the calibrated forecast". Any difference in CRPS decides it; gainVerdict tells if that is chance.
func (h horizonRecord) outcome() string {
	tiesWithCalibrated := func(baseline results.BacktestSummary) bool { return baseline.CRPS == h.calibrated.CRPS }
	switch {
	case h.beaten():
		return fmt.Sprintf("was beaten on this data by the baseline “%s”", modelName(h.best().Model))
	case slices.ContainsFunc(h.baselines, tiesWithCalibrated):
		return "only tied with the best baseline"
	default:
		return "beat every baseline"
	}
}

// verdict sums up the calibrated model's record, and names the best baseline if that did better.
func (h horizonRecord) verdict() string {
	origins := phrase.Plain(h.calibrated.FirstOrigin)
	if h.calibrated.LastOrigin > h.calibrated.FirstOrigin {
		origins += "–" + phrase.Plain(h.calibrated.LastOrigin)
	}

	verdict := fmt.Sprintf("Tested %s from %s, the calibrated forecast %s. Its 90%% ranges held %s of outcomes",
		ahead(h.horizon), origins, h.outcome(), phrase.Percent(h.calibrated.Coverage90))
	if score := h.calibrated.Score; defined(score) {
		verdict += fmt.Sprintf(", and its error was %s times that of assuming no change", phrase.Fixed(score, 2))
	}
	return verdict + "."
}

// gainVerdict judges a model's gain over the bootstrap by whether its 95% interval excludes 0. It is empty if there
// is no interval.
func gainVerdict(row results.BacktestSummary) string {
	const subject = "Its gain over resampled past changes"
	gain := fmt.Sprintf("%s (95%% interval %s to %s)",
		phrase.Percent(row.Gain), phrase.Percent(row.GainLow), phrase.Percent(row.GainHigh))
	switch {
	case row.GainLow > 0:
		return fmt.Sprintf("%s, %s, is more than chance.", subject, gain)
	case row.GainHigh < 0:
		return fmt.Sprintf("%s is negative, %s.", subject, gain)
	case defined(row.Gain) && defined(row.GainLow):
		return fmt.Sprintf("%s, %s, could be chance.", subject, gain)
	default:
		return ""
	}
}

// fullVerdict adds to the verdict what the first screen has no room for.
func (h horizonRecord) fullVerdict() string {
	otherRanges := fmt.Sprintf("For the number of markets the ranges held %s, and for concentration %s.",
		phrase.Percent(h.calibrated.PartnersCoverage), phrase.Percent(h.calibrated.HHICoverage))
	return paragraph(h.verdict(), gainVerdict(h.calibrated), otherRanges)
}

func (r *report) addRecord(s *section) {
	records := r.horizonRecords()
	if len(records) == 0 {
		return
	}
	var verdicts []string
	for _, record := range records {
		verdicts = append(verdicts, record.fullVerdict())
	}

	s.heading("Track record")
	s.text("Every model was made to forecast past years from only what was known before them. " +
		"Error is the continuous ranked probability score (CRPS), " +
		"which rewards being both close and honest about uncertainty. " +
		"Coverage counts shares of 0.1% or more. " +
		"The rival to beat is a simple one: today's share, moved as shares of its size have moved before.")
	s.list(verdicts)
	s.table(r.recordListing())
	s.figure(r.recordFigure(records))
	s.figure(r.pitFigure(records))
	s.table(r.recordBySizeListing())
}

func (r *report) recordListing() *listing {
	l := newListing("record", "All models, over all tested years",
		"Model",
		"Years ahead",
		"Error, no change = 1",
		"The same, by trade",
		"50% range held",
		"80% range held",
		"90% range held",
		"90%, by trade",
		"Error on links (Brier)",
	)
	for _, row := range r.record {
		l.add(
			text(modelName(row.Model)),
			whole(row.Horizon),
			fixed(row.Score, 3),
			fixed(row.ScoreWeighted, 3),
			percent(row.Coverage50),
			percent(row.Coverage80),
			percent(row.Coverage90),
			percent(row.Coverage90Weighted),
			fixed(row.Brier, 3),
		)
	}
	return l
}

func (r *report) recordBySizeListing() *listing {
	l := newListing("record-sizes", "The calibrated model, by a flow's share at the start",
		"Share", "Years ahead", "Error, no change = 1", "90% range held", "Forecasts")
	for _, row := range r.recordBySize {
		if row.Model == results.Calibrated {
			l.add(text(row.Size), whole(row.Horizon), fixed(row.Score, 3), percent(row.Coverage90), whole(row.Flows))
		}
	}
	return l
}
