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

func (r *report) outlookFinding() string { return r.words().Headline(verdict.Totals(r.outlook)) }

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
		r.outlookFinding(),
		"Medians and ranges do not add up from row to row. The table outlook has every year, economy and group.",
	))
	s.caution(r.noticesOf("outlook")...)

	isWithWorld := func(row results.Outlook) bool {
		return row.Exporter == results.World || row.Importer == results.World
	}
	s.table(r.outlookListing("outlook-totals", "The largest exports and imports", func(row results.Outlook) bool {
		return row.Level == results.EconomyLevel && isWithWorld(row)
	}))
	s.table(r.outlookListing("outlook-pairs", "The largest flows", func(row results.Outlook) bool {
		return row.Level == results.PairLevel
	}))
	isPartial := !r.panel.SeesAll(r.outlook[0].Origin) // then only a reporter's own trade with groups is seen
	s.table(r.outlookListing("outlook-groups", "The largest flows of groups", func(row results.Outlook) bool {
		return !isWithWorld(row) && (row.Level == results.GroupLevel || isPartial && row.Level == results.EconomyLevel)
	}))
}

// outlookListing has the values of the largest flows that it is to keep, with their shares where any has one.
func (r *report) outlookListing(id, caption string, keep func(results.Outlook) bool) *listing {
	rows := where(r.outlook, keep)
	values := where(rows, func(row results.Outlook) bool { return row.Measure == results.Value })
	values = first(descending(values, func(row results.Outlook) float64 { return row.Actual }), outlookRowsShown)

	origin, year := r.outlook[0].Origin, r.outlook[0].Year
	l := newListing(id, r.withUnit(fmt.Sprintf("%s in %d, and their outlook for %d", caption, origin, year)),
		"Exporter", "Importer", fmt.Sprintf("Value in %d", origin), "Median", "90% range")
	for _, v := range values {
		l.add(r.sideCell(v.Exporter), r.sideCell(v.Importer),
			r.amount(v.Actual), r.amount(v.Q50), interval(v.Q05, v.Q95, r.measure.Brief))
	}
	for _, kind := range []string{results.ExportShare, results.ImportShare} {
		addShareColumn(l, values, where(rows, func(row results.Outlook) bool { return row.Measure == kind }))
	}
	return l
}

// addShareColumn gives each row of a listing of values the range of its share in one measure, if there are any such.
func addShareColumn(l *listing, values, shares []results.Outlook) {
	if len(shares) == 0 {
		return
	}
	l.Columns = append(l.Columns, measureHeading(shares[0].Measure)+", 90% range")
	for k, v := range values {
		share := undefinedCell()
		isOwn := func(row results.Outlook) bool { return row.Exporter == v.Exporter && row.Importer == v.Importer }
		if own := slices.IndexFunc(shares, isOwn); own >= 0 {
			share = interval(shares[own].Q05, shares[own].Q95, phrase.Percent)
		}
		l.Rows[k] = append(l.Rows[k], share)
	}
}

func measureHeading(kind string) string {
	return map[string]string{
		results.Value:       "Value",
		results.ExportShare: "Export share",
		results.ImportShare: "Import share",
	}[kind]
}

func (r *report) addOutlookRecord(s *section) {
	byHorizon := verdict.OutlookRecords(r.outlookRecord)
	notices := r.noticesOf("backtest_outlook")
	if len(byHorizon) == 0 && (len(notices) == 0 || len(r.outlook) == 0) {
		return
	}
	s.heading("The outlook's track record")
	s.caution(notices...)

	var verdicts []string
	for _, records := range byHorizon {
		lead := records[0]
		opening := fmt.Sprintf("The outlook was tested %s, with %s.", ahead(lead.Horizon), startingYears(lead))
		verdicts = append(verdicts, paragraph(opening, paragraph(r.words().Record(records)...)))
	}
	s.list(verdicts)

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
