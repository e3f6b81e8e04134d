package verdict

import (
	"fmt"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/measure"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// Words says how a reader knows the things that the tables name.
type Words struct {
	Measure measure.Measure           // what values count
	Name    func(side string) string  // of an economy or a group, without an article
	Model   func(model string) string // of a forecasting model
	Most    int                       // how many items a sentence lists, before it says how many more there are
}

// Figure writes a value as an amount, and a share as a percentage.
func (w Words) Figure(kind string, x float64) string {
	switch {
	case kind != results.Value:
		return phrase.Percent(x)
	case x == 0:
		return "nothing"
	default:
		return w.Measure.Amount(x)
	}
}

// Range writes the ends of a range.
func (w Words) Range(kind string, low, high float64) string {
	return w.Figure(kind, low) + " to " + w.Figure(kind, high)
}

// Subject names one measure of a flow, in the singular, and so that it can begin a sentence.
func (w Words) Subject(kind, exporter, importer string) string {
	from := w.Side(exporter)
	to := w.Side(importer)
	switch {
	case kind == results.ExportShare && exporter == importer:
		return fmt.Sprintf("The share of %s exports that stayed within it", possessive(from))
	case kind == results.ExportShare:
		return fmt.Sprintf("The share of %s exports that went to %s", possessive(from), to)
	case kind == results.ImportShare:
		return fmt.Sprintf("The share of %s imports that came from %s", possessive(to), from)
	case exporter == results.World && importer == results.World:
		return "Total trade"
	case importer == results.World:
		return fmt.Sprintf("The total of %s exports", possessive(from))
	case exporter == results.World:
		return fmt.Sprintf("The total of %s imports", possessive(to))
	case exporter == importer:
		return "Trade within " + from
	default:
		return fmt.Sprintf("Trade from %s to %s", from, to)
	}
}

// groupsWithArticle are the built-in groups whose names take one.
var groupsWithArticle = []string{"Americas", "BRICS", "EU27", "G7", "GCC", "USMCA"}

// Side names an economy, a group or the world as a sentence has it: "the Netherlands", "the G7".
func (w Words) Side(side string) string {
	switch {
	case side == results.World:
		return "the world"
	case slices.Contains(groupsWithArticle, side):
		return "the " + side
	default:
		return countries.WithArticle(w.Name(side))
	}
}

func possessive(name string) string {
	if strings.HasSuffix(name, "s") || strings.HasSuffix(name, "BRICS") {
		return name + "'"
	}
	return name + "'s"
}

// Totals picks the rows that sum up an outlook in its last year: all trade or, where that is not seen, the largest
// exports and the largest imports that are.
func Totals(rows []results.Outlook) []results.Outlook {
	lastYear := 0
	for k := range rows {
		lastYear = max(lastYear, rows[k].Year)
	}
	var exports, imports results.Outlook
	for _, row := range rows {
		isEconomy := row.Level == results.EconomyLevel
		switch {
		case row.Measure != results.Value || row.Year != lastYear:
		case row.Exporter == results.World && row.Importer == results.World:
			return []results.Outlook{row}
		case isEconomy && row.Importer == results.World && row.Actual > exports.Actual:
			exports = row
		case isEconomy && row.Exporter == results.World && row.Actual > imports.Actual:
			imports = row
		}
	}

	var totals []results.Outlook
	for _, row := range []results.Outlook{exports, imports} {
		if row.Actual > 0 {
			totals = append(totals, row)
		}
	}
	return totals
}

// Headline gives a sentence for each forecast.
func (w Words) Headline(rows []results.Outlook) string {
	var sentences []string
	for _, row := range rows {
		sentences = append(sentences, fmt.Sprintf("%s was %s in %d; for %d the median is %s, and the 90%% range %s.",
			w.Subject(row.Measure, row.Exporter, row.Importer), w.Figure(row.Measure, row.Actual), row.Origin,
			row.Year, w.Figure(row.Measure, row.Q50), w.Range(row.Measure, row.Q05, row.Q95)))
	}
	return strings.Join(sentences, " ")
}
