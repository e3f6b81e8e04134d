package reports

import (
	"errors"
	"math"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
)

// outlookSeries is one measure of the trade between two sides, each an economy's code, a group's name or World.
type outlookSeries struct {
	kind               string // results.Value, ExportShare or ImportShare
	exporter, importer string
}

func seriesOfOutlook(row results.Outlook) outlookSeries {
	return outlookSeries{kind: row.Measure, exporter: row.Exporter, importer: row.Importer}
}

func seriesOfEvent(row results.Event) outlookSeries {
	return outlookSeries{kind: row.Measure, exporter: row.Exporter, importer: row.Importer}
}

func valuesBetween(exporter, importer string) outlookSeries {
	return outlookSeries{kind: results.Value, exporter: exporter, importer: importer}
}

// outlookStep is a forecast for one year. An event's has no quartiles, which are then NaN.
type outlookStep struct {
	year                    int
	q05, q25, q50, q75, q95 float64
}

// yearlyValue is a figure of one year. It is NaN if the data does not show it whole.
type yearlyValue struct {
	year  int
	value float64
}

// outlookTables are those of the stages outlook, backtest_outlook and events, and of groups, which gives their past.
type outlookTables struct {
	outlook       []results.Outlook               // of its last year only
	outlookSteps  map[outlookSeries][]outlookStep // of every year, but without pairs' shares
	outlookRecord []results.BacktestOutlook
	events        []results.Event
	eventCounts   []results.EventSummary
	blocMembers   []results.Group
	blocTrade     map[outlookSeries][]yearlyValue // the values that have a group or the World on a side
}

func (o *outlookTables) loadOutlook(source table.Source) error {
	o.outlookSteps = map[outlookSeries][]outlookStep{}
	o.blocTrade = map[outlookSeries][]yearlyValue{}
	return errors.Join(
		table.Scan(source, o.keepOutlook),
		table.Scan(source, o.keepBlocTrade),
		loadInto(&o.blocMembers, source),
		loadInto(&o.outlookRecord, source),
		loadInto(&o.events, source),
		loadInto(&o.eventCounts, source),
	)
}

func (o *outlookTables) keepOutlook(row *results.Outlook) {
	if row.Measure == results.Value || row.Level != results.PairLevel {
		series := seriesOfOutlook(*row)
		step := outlookStep{year: row.Year, q05: row.Q05, q25: row.Q25, q50: row.Q50, q75: row.Q75, q95: row.Q95}
		o.outlookSteps[series] = append(o.outlookSteps[series], step)
	}
	if len(o.outlook) > 0 && row.Year > o.outlook[0].Year {
		o.outlook = o.outlook[:0]
	}
	if len(o.outlook) == 0 || row.Year == o.outlook[0].Year {
		o.outlook = append(o.outlook, *row)
	}
}

func (o *outlookTables) keepBlocTrade(row *results.GroupFlow) {
	series := valuesBetween(row.Exporter, row.Importer)
	o.blocTrade[series] = append(o.blocTrade[series], yearlyValue{year: row.Year, value: row.Value})
}

// tradeBetween is NaN if the data does not show that trade whole, and for a sum of nothing, which its table leaves out.
func (r *report) tradeBetween(exporter, importer string, year int) float64 {
	from, fromEconomy := r.nodes[exporter]
	to, toEconomy := r.nodes[importer]
	if fromEconomy && toEconomy {
		if !r.panel.Has(year) || !r.panel.SeesExports(year, from) && !r.panel.SeesImports(year, to) {
			return math.NaN()
		}
		sales := r.panel.ExportsOf(year, from)
		if len(sales) == 0 && !r.panel.SeesImports(year, to) {
			return math.NaN()
		}
		return valueOf(to, sales)
	}
	for _, sum := range r.blocTrade[valuesBetween(exporter, importer)] {
		if sum.year == year {
			return sum.value
		}
	}
	return math.NaN()
}

// figureIn is NaN if the data does not show the figure whole.
func (r *report) figureIn(series outlookSeries, year int) float64 {
	value := r.tradeBetween(series.exporter, series.importer, year)
	switch series.kind {
	case results.ExportShare:
		return value / r.tradeBetween(series.exporter, results.World, year)
	case results.ImportShare:
		return value / r.tradeBetween(results.World, series.importer, year)
	default:
		return value
	}
}

// pastOf has every year from one to another, as far as the data goes, so that a year that it lacks breaks a line.
func (r *report) pastOf(series outlookSeries, from, to int) []yearlyValue {
	var past []yearlyValue
	for year := max(from, r.panel.Years[0]); year <= min(to, r.lastYear); year++ {
		past = append(past, yearlyValue{year: year, value: r.figureIn(series, year)})
	}
	return past
}

// largestInValue returns the rows in one measure, the flow that was largest at the origin first.
func (r *report) largestInValue(kind string, keep func(results.Outlook) bool) []results.Outlook {
	values := map[outlookSeries]float64{}
	var rows []results.Outlook
	for _, row := range r.outlook {
		if !keep(row) {
			continue
		}
		if row.Measure == results.Value {
			values[seriesOfOutlook(row)] = row.Actual
		}
		if row.Measure == kind {
			rows = append(rows, row)
		}
	}
	return descending(rows, func(row results.Outlook) float64 {
		return values[valuesBetween(row.Exporter, row.Importer)]
	})
}
