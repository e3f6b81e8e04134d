package cli

import (
	"cmp"
	"fmt"
	"strings"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// These are choices of layout. JSON has every part and product.
const (
	mostAlikeInFull = 3 // files read in one manner get a paragraph each up to this many; more share one
	partsNamed      = 3
	productsNamed   = 6
)

// readingsAsText returns a paragraph for each reading, or one for many that are alike, so that an odd file stands out.
func readingsAsText(readings []*reading) [][]string {
	alike := map[manner][]*reading{}
	for _, r := range readings {
		alike[r.manner] = append(alike[r.manner], r)
	}

	var paragraphs [][]string
	for _, r := range readings {
		group := alike[r.manner]
		switch {
		case len(group) <= mostAlikeInFull:
			paragraphs = append(paragraphs, r.paragraph())
		case group[0] == r:
			paragraphs = append(paragraphs, sharedParagraph(group))
		}
	}
	return paragraphs
}

func (r *reading) paragraph() []string {
	lines := append([]string{r.title()}, r.manner.lines()...)
	lines = append(lines, labelled("years", r.years()))
	label := "largest"
	for _, flow := range r.flows() {
		lines = append(lines, labelled(label, flow))
		label = ""
	}
	return lines
}

// sharedParagraph gives each file one line, which a search for its name finds whole.
func sharedParagraph(group []*reading) []string {
	title := phrase.Count(len(group), "file") + ", read alike"
	lines := append([]string{title}, group[0].manner.lines()...)
	lines = append(lines, "  each file, with its years and its largest flows:")
	for _, r := range group {
		lines = append(lines, fmt.Sprintf("    %s, %s: %s", r.title(), r.years(), strings.Join(r.flows(), "; ")))
	}
	return lines
}

// labelled keeps a file's text on its own line, whatever breaks it has.
func labelled(label, text string) string {
	return fmt.Sprintf("  %-10s %s", label, oneLine(text))
}

func oneLine(text string) string { return strings.ReplaceAll(text, "\n", " ") }

func (m manner) lines() []string {
	counted := measure.OfUnit(m.Measure)
	products := phrase.Series(results.Source(m).ProductList(), productsNamed)
	return []string{
		labelled("format", m.Format),
		labelled("measure", counted.Name()),
		labelled("unit", m.unitInFull()),
		labelled("direction", cmp.Or(m.Direction, "none")),
		labelled("codes", cmp.Or(m.Codes, "not settled")),
		labelled("products", cmp.Or(products, "not stated")),
	}
}

// unitInFull adds the currency, which the unit of a table in US dollars leaves out.
func (m manner) unitInFull() string {
	isScaleAlone := measure.OfUnit(m.Measure) == measure.Dollars && strings.HasSuffix(m.Unit, "s") &&
		!strings.Contains(m.Unit, "dollars")
	if isScaleAlone {
		return m.Unit + " of US dollars"
	}
	return m.Unit
}

func (r *reading) title() string {
	switch {
	case len(r.parts) == 0:
		return oneLine(r.file)
	case len(r.parts) <= partsNamed:
		return oneLine(r.file + " (" + strings.Join(r.parts, ", ") + ")")
	default:
		return oneLine(fmt.Sprintf("%s (%s, from %s to %s)",
			r.file, phrase.Count(len(r.parts), "table"), r.parts[0], r.parts[len(r.parts)-1]))
	}
}

func (r *reading) years() string {
	switch r.firstYear {
	case 0:
		return "no year"
	case r.lastYear:
		return phrase.Plain(r.firstYear)
	default:
		return phrase.Plain(r.firstYear) + "–" + phrase.Plain(r.lastYear)
	}
}

// flows words the largest. It says whose figure one is only if the table has both sides'.
func (r *reading) flows() []string {
	if len(r.largest) == 0 {
		return []string{"no flow between two economies"}
	}
	counted := measure.OfUnit(r.manner.Measure)
	var flows []string
	for _, flow := range r.largest {
		text := fmt.Sprintf("%s to %s, %d, %s", flow.Exporter, flow.Importer, flow.Year, counted.Amount(flow.Value))
		if flow.Origin == results.Mirror && r.manner.Direction == results.BothDirections {
			text += " (the importer's figure)"
		}
		flows = append(flows, oneLine(text))
	}
	return flows
}
