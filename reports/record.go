package reports

import (
	"fmt"
	"slices"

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

// recordSection has both backtests: that of export shares, and the outlook's. Plain figures come first.
func (r *report) recordSection() *section {
	s := &section{ID: "track-record", Title: "How good have the forecasts been?", Short: "Track record"}
	shares := r.horizonRecords()
	outlooks := verdict.OutlookRecords(r.outlookRecord)
	notices := r.noticesOf("backtest")
	if len(r.outlook) > 0 || len(outlooks) > 0 {
		notices = append(notices, r.noticesOf("backtest_outlook")...)
	}
	s.caution(notices...)
	if len(shares) == 0 && len(outlooks) == 0 {
		return s
	}

	if records := r.plainRecords(); len(records) > 0 {
		addPlainRecord(s, records, thinRecords(shares, outlooks))
	}
	s.heading("The scores in full")
	r.addShareScores(s, shares)
	r.addOutlookScores(s, outlooks)
	return s
}

func addPlainRecord(s *section, records []plainRecord, cautions []string) {
	s.text("To find out, past years were forecast from the years before them. The main tests, in the table below, " +
		"answer three questions. " + verdict.RevisedData)
	leading := leadingRecords(records)
	s.list(recordAnswers(leading))
	s.caution(cautions...)
	s.figure(heldFigure(leading))
	s.table(plainRecordListing(leading))

	s.heading("Where they fell short")
	s.text(missesInWords(records) + " “By trade” counts each figure in proportion to its trade, as all of the " +
		"outlook's tests do. Otherwise exporters, or the largest flows, count alike.")
	s.table(missesListing(records))
}

// thinRecords has a sentence for each horizon of either backtest that rests on little.
func thinRecords(shares []horizonRecord, outlooks [][]verdict.OutlookRecord) []string {
	var sentences []string
	for _, h := range shares {
		if h.RestsOnLittle() && !h.NothingChanges() {
			sentences = append(sentences, fmt.Sprintf("The record of export shares %s rests on little: %s.",
				ahead(h.Horizon), h.Basis()))
		}
	}
	for _, records := range outlooks {
		if lead := records[0]; lead.RestsOnLittle() {
			sentences = append(sentences, fmt.Sprintf("The outlook's record %s rests on little: %s.",
				ahead(lead.Horizon), phrase.Count(lead.Origins, "starting year")))
		}
	}
	if len(sentences) == 0 {
		return nil
	}
	return []string{paragraph(sentences...)}
}

// crpsInWords explains the score that the tables of both backtests have.
const crpsInWords = "The error of a whole forecast is measured by the continuous ranked probability score (CRPS). " +
	"It grows when the outcome lies far from the range, and when the range is needlessly wide. " +
	"The tables divide it by the error of no change, so lower is better. " +
	"An honest range comes under 1 even if it foresees nothing, which is why it is held against the rivals'."

func (r *report) addOutlookScores(s *section, byHorizon [][]verdict.OutlookRecord) {
	var tests []string
	for _, records := range byHorizon {
		tests = append(tests, ahead(records[0].Horizon)+" from "+startingYears(records[0]))
	}
	if len(tests) == 0 {
		return
	}
	tested := "The outlook was tested " + phrase.List(tests, len(tests)) + "."
	scored := where(slices.Concat(byHorizon...), func(o verdict.OutlookRecord) bool { return !o.NothingChanges() })
	if len(scored) == 0 {
		s.text(paragraph(tested, paragraph(r.words().Record(byHorizon[0])...)))
		return
	}
	if !slices.ContainsFunc(r.horizonRecords(), func(h horizonRecord) bool { return !h.NothingChanges() }) {
		s.text(crpsInWords)
	}
	s.text(tested + " Its simple rivals are no change, all flows growing as they did in one past period " +
		"(resampled past years), and each growing as some flow of its size once did (resampled past changes).")
	s.table(outlookRecordListing(scored))
}

func startingYears(record verdict.OutlookRecord) string {
	if record.Origins == 1 {
		return phrase.Plain(record.FirstOrigin)
	}
	return fmt.Sprintf("%d–%d", record.FirstOrigin, record.LastOrigin)
}

func (r *report) addShareScores(s *section, records []horizonRecord) {
	var verdicts []string
	for _, record := range records {
		verdicts = append(verdicts, record.fullVerdict())
	}
	records = where(records, func(record horizonRecord) bool { return !record.NothingChanges() })
	if len(records) == 0 {
		s.list(verdicts)
		return
	}
	s.text(crpsInWords)
	s.list(verdicts)
	s.text("In the tables, “Calibrated” is this report's forecast of export shares. The two “resampled” rivals move " +
		"today's share as past shares moved: those of its size, or, if scaled, those of its size that were as " +
		"volatile. The paper's forecast starts from shares, or from the flows themselves. " +
		"The Brier score is the error in the chance that a flow exists at all; 0 is perfect.")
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
		"Brier score",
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

func outlookRecordListing(records []verdict.OutlookRecord) *listing {
	l := newListing("outlook-record", "The outlook's errors and ranges, by trade",
		"Figures",
		"Years ahead",
		"Median's error, no change = 1",
		"CRPS, no change = 1",
		"Best simple rival",
		"Its CRPS",
		"90% range held",
	)
	for _, record := range records {
		l.add(
			text(capitalised(record.Kind())),
			whole(record.Horizon),
			fixed(record.PointScore, 3),
			fixed(record.Score, 3),
			text(outlookModelName(record.Rival.Model)),
			fixed(record.Rival.Score, 3),
			percent(record.Coverage90),
		)
	}
	return l
}
