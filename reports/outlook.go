package reports

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/verdict"
	"tradeurn/internal/sys/phrase"
)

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
	s := &section{ID: "outlook", Title: "How large will trade be?", Short: "Totals"}
	if len(r.outlook) == 0 {
		s.caution(r.noticesOf("outlook")...)
		return s
	}
	s.text(paragraph(
		r.outlookHeadline(),
		"The outlook simulates many futures of the whole network, from how flows have moved in the past, "+
			"alone and together. It knows nothing of policy or news.",
	))
	s.caution(r.noticesOf("outlook")...)
	s.figure(r.totalOutlookFigure())
	s.figure(r.economiesOutlookFigure())
	s.table(r.outlookListing("outlook-totals", r.withUnit("The largest exports and imports"),
		r.largestInValue(results.Value, isEconomyTotal)))
	s.text("Medians and ranges do not add up from row to row. " +
		"Every year, economy and group is in the file tables/outlook.parquet, beside this page.")
	return s
}

// outlookListing gives the first of some rows of the outlook's last year. Flows between two sides link to their
// corridor.
func (r *report) outlookListing(id, caption string, rows []results.Outlook) *listing {
	if len(rows) == 0 {
		return newListing(id, caption)
	}
	l := newListing(id, caption, "Exporter", "Importer",
		fmt.Sprintf("In %d", rows[0].Origin), fmt.Sprintf("Median for %d", rows[0].Year), "90% range")
	for _, row := range first(rows, outlookRowsShown) {
		write := r.figureFormat(row.Measure)
		l.addFlow(row.Exporter, row.Importer,
			r.sideCell(row.Exporter),
			r.sideCell(row.Importer),
			formatted(row.Actual, write),
			formatted(row.Q50, write),
			interval(row.Q05, row.Q95, write),
		)
	}
	return l
}

// addFlow adds a row with a link to its corridor in a last column, which the table gains with its first link. A total
// has no link.
func (l *listing) addFlow(exporter, importer string, cells ...cell) {
	l.add(cells...)
	if exporter != results.World && importer != results.World {
		l.Rows[len(l.Rows)-1] = append(cells, cell{Text: "Over time", From: exporter, To: importer})
		l.Columns = append(l.Columns[:len(cells)], "Corridor")
	}
	for k, row := range l.Rows {
		if len(row) < len(l.Columns) {
			l.Rows[k] = append(row, text(""))
		}
	}
}

// howManyOf writes "no exporter", "2 of 5 exporters", "all 5 exporters" or "the only exporter".
func howManyOf(n, all int, noun string) string {
	switch {
	case n == 0:
		return "no " + noun
	case n < all:
		return phrase.Whole(n) + " of " + phrase.Count(all, noun)
	case all == 1:
		return "the only " + noun
	default:
		return "all " + phrase.Count(all, noun)
	}
}

// flowNamed is flowName as a sentence has it: "the Netherlands to Finland".
func (r *report) flowNamed(exporter, importer string) string {
	return r.named(exporter) + " to " + r.named(importer)
}
