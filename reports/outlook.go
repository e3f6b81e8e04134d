package reports

import (
	"errors"
	"fmt"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/data/verdict"
	"tradeurn/internal/sys/phrase"
)

// outlookTables are those of the stages outlook, backtest_outlook and events.
type outlookTables struct {
	outlook       []results.Outlook // of its last year only
	outlookRecord []results.BacktestOutlook
	events        []results.Event
	eventCounts   []results.EventSummary
}

func (o *outlookTables) loadOutlook(source table.Source) error {
	return errors.Join(
		table.Scan(source, o.keepOutlook),
		loadInto(&o.outlookRecord, source),
		loadInto(&o.events, source),
		loadInto(&o.eventCounts, source),
	)
}

func (o *outlookTables) keepOutlook(row *results.Outlook) {
	if len(o.outlook) > 0 && row.Year > o.outlook[0].Year {
		o.outlook = o.outlook[:0]
	}
	if len(o.outlook) == 0 || row.Year == o.outlook[0].Year {
		o.outlook = append(o.outlook, *row)
	}
}

// outlookRowsShown is the length of each table and list of the outlook. It is a choice of layout.
const outlookRowsShown = 12

func (r *report) words() verdict.Words {
	quoted := func(model string) string { return "“" + outlookModelName(model) + "”" }
	return verdict.Words{Measure: r.measure, Name: r.sideName, Model: quoted, Most: outlookRowsShown}
}

// sideName keeps a group's name, even one that is the code of an economy which the data lacks.
func (r *report) sideName(side string) string {
	if _, isEconomy := r.nodes[side]; isEconomy {
		return r.name(side)
	}
	return side
}

func (r *report) sideCell(side string) cell {
	if _, isEconomy := r.nodes[side]; isEconomy {
		return r.country(side)
	}
	return text(side)
}

func outlookModelName(model string) string {
	if model == results.BootstrapYears {
		return "Resampled past years"
	}
	return modelName(model)
}

// figureFormat writes a measure of the outlook in a table whose caption comes from withUnit.
func (r *report) figureFormat(kind string) numberFormat {
	if kind == results.Value {
		return r.measure.Brief
	}
	return phrase.Percent
}

func (r *report) outlookHeadline() string { return r.words().Headline(verdict.Totals(r.outlook)) }

// outlookFinding never leaves a defeat off the first screen.
func (r *report) outlookFinding() string {
	headline := r.outlookHeadline()
	records := slices.Concat(verdict.OutlookRecords(r.outlookRecord)...)
	beaten := where(records, verdict.OutlookRecord.Beaten)
	if headline == "" || len(beaten) == 0 {
		return headline
	}
	return fmt.Sprintf("%s A simple rival did better in %d of the outlook's %s.",
		headline, len(beaten), phrase.Count(len(records), "test"))
}

func (r *report) outlookSection() *section {
	s := &section{ID: "outlook", Title: "Outlook and events", Short: "Outlook"}
	r.addOutlook(s)
	r.addOutlookRecord(s)
	r.addEvents(s)
	return s
}

func (r *report) addOutlook(s *section) {
	if len(r.outlook) == 0 {
		s.caution(r.noticesOf("outlook")...)
		return
	}
	s.text(paragraph(
		"The outlook draws whole networks, with shocks that flows share, and so forecasts values as well as shares.",
		r.outlookHeadline(),
		"Medians and ranges do not add up from row to row. The table outlook has every year, economy and group.",
	))
	s.caution(r.noticesOf("outlook")...)

	isWithWorld := func(row results.Outlook) bool {
		return row.Exporter == results.World || row.Importer == results.World
	}
	isPartial := !r.panel.SeesAll(r.outlook[0].Origin) // then only a reporter's own trade with groups is seen
	totals := where(r.outlook, func(row results.Outlook) bool {
		return row.Level == results.EconomyLevel && isWithWorld(row)
	})
	pairs := where(r.outlook, func(row results.Outlook) bool { return row.Level == results.PairLevel })
	groups := where(r.outlook, func(row results.Outlook) bool {
		return !isWithWorld(row) && (row.Level == results.GroupLevel || isPartial && row.Level == results.EconomyLevel)
	})
	s.table(r.outlookListing("outlook-totals", "The largest exports and imports", results.Value, totals))
	s.table(r.outlookListing("outlook-pairs", "The largest flows", results.Value, pairs))
	s.table(r.outlookListing("outlook-suppliers", "The largest flows, as shares of the importer's purchases",
		results.ImportShare, pairs))
	s.table(r.outlookListing("outlook-groups", "Groups' largest flows, as shares of the exporter's sales",
		results.ExportShare, groups))
}

// outlookListing gives one measure of the flows among the rows that have it and are largest in value.
func (r *report) outlookListing(id, caption, kind string, rows []results.Outlook) *listing {
	values := map[[2]string]float64{}
	for _, row := range rows {
		if row.Measure == results.Value {
			values[[2]string{row.Exporter, row.Importer}] = row.Actual
		}
	}
	rows = where(rows, func(row results.Outlook) bool { return row.Measure == kind })
	rows = descending(rows, func(row results.Outlook) float64 { return values[[2]string{row.Exporter, row.Importer}] })

	if kind == results.Value {
		caption = r.withUnit(caption)
	}
	l := newListing(id, caption, "Exporter", "Importer",
		fmt.Sprintf("In %d", r.outlook[0].Origin), fmt.Sprintf("Median for %d", r.outlook[0].Year), "90% range")
	write := r.figureFormat(kind)
	for _, row := range first(rows, outlookRowsShown) {
		l.add(
			r.sideCell(row.Exporter),
			r.sideCell(row.Importer),
			formatted(row.Actual, write),
			formatted(row.Q50, write),
			interval(row.Q05, row.Q95, write),
		)
	}
	return l
}

func (r *report) addOutlookRecord(s *section) {
	byHorizon := verdict.OutlookRecords(r.outlookRecord)
	notices := r.noticesOf("backtest_outlook")
	if len(byHorizon) == 0 && (len(notices) == 0 || len(r.outlook) == 0) {
		return
	}
	s.heading("The outlook's track record")
	s.caution(notices...)

	for _, records := range byHorizon {
		lead := records[0]
		opening := fmt.Sprintf("The outlook was tested %s, with %s.", ahead(lead.Horizon), startingYears(lead))
		sentences := r.words().Record(records)
		s.text(paragraph(opening, sentences[0]))
		s.list(sentences[1:])
	}

	scored := where(slices.Concat(byHorizon...), func(o verdict.OutlookRecord) bool { return !o.NothingChanges() })
	if len(scored) == 0 {
		return
	}
	s.text("The CRPS is the error of a whole forecast, range and all. The simple rivals are no change, " +
		"all flows growing as they did in one past period (resampled past years), " +
		"and each growing as some flow of its size once did (resampled past changes). " + verdict.RevisedData)
	s.table(outlookRecordListing(scored))
}

func startingYears(record verdict.OutlookRecord) string {
	if record.Origins == 1 {
		return fmt.Sprintf("%d as the starting year", record.FirstOrigin)
	}
	return fmt.Sprintf("starting years from %d to %d", record.FirstOrigin, record.LastOrigin)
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
