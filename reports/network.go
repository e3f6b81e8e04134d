package reports

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/phrase"
)

func (r *report) networkSection() *section {
	s := &section{ID: "network", Title: "The shape of the network", Short: "Shape"}

	s.text(paragraph(r.networkSize(), r.whatIsObserved()))
	if change := r.changeInFlows(); change != "" {
		s.text(change)
	}
	if limits := r.whatIsMeasured(); limits != "" {
		s.text(limits)
	}
	if len(r.years) > 1 {
		s.figure(r.throughTimeFigure())
	}
	if len(r.facts) == 0 {
		return s
	}

	if facts := r.factsInWords(); len(facts) > 0 {
		s.heading("The stylized facts")
		s.textf("Stylized facts are the broad patterns that a model of trade should reproduce. These are of %d.",
			r.lastYear)
		s.list(facts)
	}
	years := r.listedYears()
	s.table(r.measuresListing(years))
	if withheld := r.withheldMeasures(years); withheld != "" {
		s.text(withheld)
	}
	if r.knowsAllExporters() {
		r.addTails(s)
	}
	s.table(r.economiesListing())
	return s
}

func (r *report) networkSize() string {
	now := r.lastYearRow()
	format := "In %d, %s had %s %s %s."
	if r.whatIsObserved() != "" {
		format = "For %d, the data names %s and has %s %s %s."
	}
	return "Each economy is a node, and each flow of exports a link. " + fmt.Sprintf(format,
		now.Year, phrase.Count(now.Economies, "economy"), phrase.Count(now.Links, "flow"),
		r.ifMoney("worth", "totalling"), r.measure.Amount(now.Total))
}

// changeInFlows compares the first year with the last complete one. It is empty if they are one.
func (r *report) changeInFlows() string {
	then := r.years[0]
	now := r.lastYearRow()
	switch {
	case then.Year == now.Year:
		return ""
	case then.Links == now.Links:
		return fmt.Sprintf("The number of flows is the same as in %d.", then.Year)
	default:
		return fmt.Sprintf("Since %d the number of flows %s. "+
			"Part of such a change can be in the reporting, not the trade: see the data checks.",
			then.Year, movement(float64(then.Links), float64(now.Links), decimals(0)))
	}
}

// listedYears are the first year, the last complete one, and the one halfway between them.
func (r *report) listedYears() []int {
	halfway := r.panel.Years[r.lastYearIndex()/2]
	return slices.Compact([]int{r.panel.Years[0], halfway, r.lastYear})
}

// measuresListing leaves out a measure that tells nothing in any of the years.
func (r *report) measuresListing(years []int) *listing {
	l := newListing("facts", "The network's measures", "Measure")
	for _, year := range years {
		l.Columns = append(l.Columns, phrase.Plain(year))
	}
	l.Columns = append(l.Columns, "What it means")

	for _, listed := range metricStyles {
		m := r.styleOf(listed.metric)
		row := []cell{text(m.title)}
		hasValue := false
		for _, year := range years {
			value := r.informativeFact(year, m.metric)
			hasValue = hasValue || defined(value)
			row = append(row, formatted(value, m.write))
		}
		if hasValue {
			l.add(append(row, text(m.meaning))...)
		}
	}
	return l
}

// addTails adds the distributions that can be drawn, and nothing if there is none.
func (r *report) addTails(s *section) {
	figures := []*figure{r.tailFigure(degreeTail), r.tailFigure(strengthTail)}
	figures = where(figures, func(f *figure) bool { return f != nil })
	if len(figures) == 0 {
		return
	}
	s.heading("How unequal is trade?")
	s.text("If a distribution follows a power law, it is a straight line on these logarithmic axes. " +
		"The steeper the line, the fewer the giants.")
	for _, f := range figures {
		s.figure(f)
	}
}

// economiesListing has the largest exporter first, and none whose exports and imports are both seen only in part.
func (r *report) economiesListing() *listing {
	listed := where(r.countryFacts, func(f results.CountryFact) bool {
		return defined(f.OutStrength) || defined(f.InStrength)
	})
	listed = descending(listed, func(f results.CountryFact) float64 { return f.OutStrength })

	caption := fmt.Sprintf("Every economy in %d", r.lastYear)
	if len(listed) < len(r.countryFacts) {
		caption = fmt.Sprintf("Every economy whose exports or imports are wholly observed in %d", r.lastYear)
	}
	l := newListing("economies", r.withUnit(caption), "Economy", "Exports", "Imports", "Export markets", "Suppliers")
	hasClustering := r.isMeasured(r.lastYear)
	if hasClustering {
		l.Columns = append(l.Columns, "Clustering")
	}
	for _, f := range listed {
		row := []cell{
			r.country(f.Country),
			r.amount(f.OutStrength),
			r.amount(f.InStrength),
			partnersCell(f.OutDegree),
			partnersCell(f.InDegree),
		}
		if hasClustering {
			row = append(row, fixed(f.Clustering, 3))
		}
		l.add(row...)
	}
	return l
}

func partnersCell(partners int) cell {
	if partners == table.Unknown {
		return undefinedCell()
	}
	return whole(partners)
}
