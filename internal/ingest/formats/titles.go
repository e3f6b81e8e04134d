package formats

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/ingest/statement"
	"tradeurn/internal/ingest/tabular"
)

// titlesAbove returns the lines of text above a header.
func (r *reading) titlesAbove(h header) []string {
	var titles []string
	for _, row := range r.headers {
		if row.Line < h.Line {
			titles = append(titles, r.lineOf(row.Row))
		}
	}
	return titles
}

// lineOf puts a line of text together again, whose commas have made it several cells.
func (r *reading) lineOf(row tabular.Row) string {
	if r.Delimiter == ',' {
		return strings.Join(row.Filled(), ", ")
	}
	return strings.Join(row.Filled(), " ")
}

var (
	productLine = regexp.MustCompile(`(?i)^\W*(?:product(?: group)?|commodity|produit|producto|item)\s*:\s*(.+)$`)
	unitLine    = regexp.MustCompile(`(?i)^\W*(units?|unité|einheit|unidad)\s*:`)
	sourceLine  = regexp.MustCompile(`(?i)^\W*(data )?(sources?|fuentes?|quellen?)\s*:`)
)

// readTitles finds out what is said about the whole sheet: in the given lines, in its name, and in the notes
// below it that an earlier reading has met. A line on the product or the source speaks of much else.
func (r *reading) readTitles(titles []string) {
	var main, asides []string
	for _, line := range slices.Concat(titles, []string{r.Title, r.Name}) {
		if match := productLine.FindStringSubmatch(line); match != nil {
			r.products.ofSheet = match[1]
		} else if sourceLine.MatchString(line) {
			asides = append(asides, line)
		} else if line != "" {
			main = append(main, line)
		}
	}

	const separator = "; title; " // an unknown word, which keeps the lines' words from making a phrase
	r.title = statement.OfTitle(strings.Join(main, separator))
	aside := statement.OfTitle(strings.Join(slices.Concat(asides, r.learnt.footnotes), separator))
	r.title.Money = cmp.Or(r.title.Money, aside.Money)
	r.title.Quantity = cmp.Or(r.title.Quantity, aside.Quantity)
	if !r.title.NamesAScale() {
		r.title.Scale = cmp.Or(aside.Money.Scale, aside.Quantity.Scale, aside.Scale)
	}
	r.title.Doubt = cmp.Or(r.title.Doubt, aside.Doubt)
	if slices.ContainsFunc(r.learnt.footnotes, unitLine.MatchString) {
		r.title.NoAmount = cmp.Or(r.title.NoAmount, aside.NoAmount)
	}
	r.title.SubAnnual = r.title.SubAnnual || slices.ContainsFunc(main, namesSomeMonths)
	if r.title.Doubt == "pounds" && r.wanted.Measure == measure.Currency("GBP") {
		r.title.Money, r.title.Quantity = r.title.Quantity, statement.Unit{}
		r.title.Money.Measure = r.wanted.Measure
	}
	r.hasUnitLine = slices.ContainsFunc(titles, unitLine.MatchString)
	r.hasTitles = true

	if chosen(r.options.Override.Unit) == "" {
		r.warnOfTitle()
	}
}

// warnOfTitle tells of what a title may say, and is not followed.
func (r *reading) warnOfTitle() {
	const confirm = "If that is right, confirm this file's `unit` under stages.ingest.files."
	if r.title.SubAnnual && r.isPlain() {
		r.warn("its title speaks of months or quarters, but a row that names only its year is taken as a whole year. " +
			confirm)
	}
	switch {
	case r.title.Doubt == "", r.title.Coverage == statement.Part && !r.isPlain():
		// A publisher's rows say which flow they are.
	case r.title.Coverage == statement.Part:
		r.warn(fmt.Sprintf("its title says %.40q, but its rows count as whole flows. %s", r.title.Doubt, confirm))
	default:
		r.warnOfDoubt("its title", r.title.Doubt)
	}
}

// warnOfDoubt tells of a word that may be a unit, unless the settings give the measure.
func (r *reading) warnOfDoubt(place, word string) {
	if word != "" && chosen(r.options.Measure) == "" {
		r.warn(fmt.Sprintf("%s says %.40q, which may change what the figures are. "+
			"Say what they are in with stages.ingest.measure.", place, word))
	}
}

const monthStem = `(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?`

var monthRange = regexp.MustCompile(`(?i)\b` + monthStem + ` ?(?:-|–|to|through) ?` + monthStem + ` ` + yearPattern)

// namesSomeMonths finds "January-June 2020", and passes twelve months such as "July-June 2020".
func namesSomeMonths(line string) bool {
	const cycle = "janfebmaraprmayjunjulaugsepoctnovdecjan"
	match := monthRange.FindStringSubmatch(strings.ToLower(line))
	return match != nil && !strings.Contains(cycle, match[2]+match[1])
}

// footnoteOnUnits matches the notes that say what the figures are in, and not what some of them exceed, say.
var footnoteOnUnits = regexp.MustCompile(
	`(?i)^\W*(units?|scale|currency|unité|einheit|unidad)\s*:|\b(in|en)\b|^\W*notes?\s*:\D*$`)

// readFootnote starts the reading again if a note among or below the rows gives their unit.
func (r *reading) readFootnote(row tabular.Row) error {
	const mostFootnotes = 3 // each costs a reading
	line := r.lineOf(row)
	_, unknown := statement.OfIndicator(line)
	if unknown != "" && !footnoteOnUnits.MatchString(line) || slices.Contains(r.learnt.footnotes, line) {
		return nil
	}
	says := statement.OfTitle(line)
	isNews := says.NamedKind() != 0 && r.title.NamedKind() == 0 || says.NamesAScale() && !r.title.NamesAScale()
	isNews = isNews || says.NoAmount != "" && unitLine.MatchString(line)
	if !isNews || len(r.learnt.footnotes) == mostFootnotes {
		return nil
	}
	r.learnt.footnotes = append(r.learnt.footnotes, strings.Clone(line))
	return errReadAgain
}
