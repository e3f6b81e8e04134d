package formats

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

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
	sourceLine  = regexp.MustCompile(`(?i)^\W*(data )?(sources?|fuentes?|quellen?)\s*:`)
)

// readTitles finds out what is said about the whole sheet: in the given lines, in its name, and in the notes
// below it that an earlier reading has met. A line on the product or the source speaks of much else.
func (r *reading) readTitles(titles []string) {
	var main, asides []string
	for _, line := range slices.Concat(titles, []string{r.Sheet.Title, r.Name}) {
		if match := productLine.FindStringSubmatch(line); match != nil {
			r.products.ofSheet = match[1]
		} else if sourceLine.MatchString(line) {
			asides = append(asides, line)
		} else {
			main = append(main, line)
		}
	}

	const separator = " title " // an unknown word, which keeps the lines' words from making a phrase
	r.title = statement.OfTitle(strings.Join(main, separator))
	aside := statement.OfTitle(strings.Join(slices.Concat(asides, r.learnt.footnotes), separator))
	r.title.Money = cmp.Or(r.title.Money, aside.Money)
	r.title.Quantity = cmp.Or(r.title.Quantity, aside.Quantity)
	if !r.title.NamesAScale() {
		r.title.Scale = cmp.Or(aside.Money.Scale, aside.Quantity.Scale, aside.Scale)
	}
	r.hasTitles = true

	if r.title.SubAnnual && r.isPlain() {
		r.warn("its title speaks of months or quarters, but a row that names only its year is taken as a whole year.")
	}
}

// footnoteOnUnits matches the notes that say what the figures are in, and not what some of them exceed, say.
var footnoteOnUnits = regexp.MustCompile(
	`(?i)^\W*(units?|scale|currency|unité|einheit|unidad)\s*:|\b(in|en)\b|^\W*notes?\s*:\D*$`)

// readFootnote starts the reading again if a note among or below the rows gives their unit.
func (r *reading) readFootnote(row tabular.Row) error {
	const mostFootnotes = 3 // each costs a reading
	line := r.lineOf(row)
	if !footnoteOnUnits.MatchString(line) || slices.Contains(r.learnt.footnotes, line) {
		return nil
	}
	says := statement.OfTitle(line)
	isNews := says.NamedKind() != 0 && r.title.NamedKind() == 0 || says.NamesAScale() && !r.title.NamesAScale()
	if !isNews || len(r.learnt.footnotes) == mostFootnotes {
		return nil
	}
	r.learnt.footnotes = append(r.learnt.footnotes, strings.Clone(line))
	return errReadAgain
}
