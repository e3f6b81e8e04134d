package reports

import (
	"fmt"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/verdict"
	"tradeurn/internal/sys/phrase"
)

// horizonRecord is how the calibrated model did in the backtest at one horizon.
type horizonRecord struct {
	verdict.Record
}

// horizonRecords has the nearest horizon first.
func (r *report) horizonRecords() []horizonRecord {
	quotedName := func(model string) string { return "“" + modelName(model) + "”" }
	var records []horizonRecord
	for _, row := range r.record {
		if row.Model == results.Calibrated {
			records = append(records, horizonRecord{verdict.Record{BacktestSummary: row, Name: quotedName}})
		}
	}
	return records
}

// beaten reports whether a rival had less error, with exporters counted alike or by their trade.
func (h horizonRecord) beaten() bool { return h.GainBest < 0 || h.GainBestWeighted < 0 }

// verdict gives the record's three figures.
func (h horizonRecord) verdict() string {
	origins := phrase.Plain(h.FirstOrigin)
	if h.LastOrigin > h.FirstOrigin {
		origins += "–" + phrase.Plain(h.LastOrigin)
	}
	opening := fmt.Sprintf("The forecast was tested %s from %s, on today's revised data.", ahead(h.Horizon), origins)
	return paragraph(opening, paragraph(h.Sentences()...))
}

// fullVerdict adds to the verdict what the first screen has no room for.
func (h horizonRecord) fullVerdict() string {
	if h.NothingChanges() {
		return h.verdict()
	}
	otherRanges := fmt.Sprintf("For the number of markets the ranges held %s, and for concentration %s.",
		phrase.Percent(h.PartnersCoverage), phrase.Percent(h.HHICoverage))
	return paragraph(h.verdict(), otherRanges)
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
	s.list(verdicts)

	records = where(records, func(record horizonRecord) bool { return !record.NothingChanges() })
	if len(records) == 0 {
		return
	}
	s.text("Every model was made to forecast past years from the years before them. " + verdict.RevisedData + " " +
		"Exporters count alike, or “by trade” in proportion to their exports.")
	s.text("The continuous ranked probability score (CRPS) is the error of a whole forecast, range and all. " +
		"On average an honest range beats a single figure such as no change, even if it foresees nothing. " +
		"So the median is held against no change, and the CRPS against the best of the simple rivals. " +
		"Two of these move today's share as past shares moved: those of its size, " +
		"or, if scaled, those of its size that were as volatile.")
	s.table(r.recordListing())
	s.figure(r.recordFigure(records))
	s.table(r.rangesListing())
	s.figure(r.pitFigure(records))
	s.table(r.recordBySizeListing())
}

func (r *report) recordListing() *listing {
	l := newListing("record", "The errors of all models, over all tested years",
		"Model",
		"Years ahead",
		"CRPS, no change = 1",
		"CRPS, by trade",
		"Median's error, no change = 1",
		"Median's error, by trade",
		"Error on links (Brier)",
	)
	for _, row := range r.record {
		l.add(
			text(modelName(row.Model)),
			whole(row.Horizon),
			fixed(row.Score, 3),
			fixed(row.ScoreWeighted, 3),
			fixed(row.PointScore, 3),
			fixed(row.PointScoreWeighted, 3),
			fixed(row.Brier, 3),
		)
	}
	return l
}

func (r *report) rangesListing() *listing {
	l := newListing("record-ranges", "How often their ranges held, for shares of 0.1% or more at the start",
		"Model", "Years ahead", "50% range", "80% range", "90% range", "90%, by trade")
	for _, row := range r.record {
		l.add(
			text(modelName(row.Model)),
			whole(row.Horizon),
			percent(row.Coverage50),
			percent(row.Coverage80),
			percent(row.Coverage90),
			percent(row.Coverage90Weighted),
		)
	}
	return l
}

func (r *report) recordBySizeListing() *listing {
	l := newListing("record-sizes", "The calibrated model, by a flow's share at the start",
		"Share", "Years ahead", "CRPS, no change = 1", "Median's error, no change = 1", "90% range held", "Forecasts")
	for _, row := range r.recordBySize {
		if row.Model == results.Calibrated {
			l.add(
				text(row.Size),
				whole(row.Horizon),
				fixed(row.Score, 3),
				fixed(row.PointScore, 3),
				percent(row.Coverage90),
				whole(row.Flows),
			)
		}
	}
	return l
}
