package reports

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

func (r *report) networkSection() *section {
	s := &section{ID: "network", Title: "The network", Short: "Network"}

	then := r.years[0]
	now := r.lastYearRow()
	s.textf("Each economy is a node, and each flow of exports a link. In %d, %s had %s %s %s.",
		now.Year, phrase.Count(now.Economies, "economy"), phrase.Count(now.Links, "flow"),
		r.ifMoney("worth", "totalling"), r.measure.Amount(now.Total))
	if then.Year != now.Year {
		s.textf("Since %d the number of flows %s. "+
			"Part of such a change can be in the reporting, not the trade: see the data checks.",
			then.Year, movement(float64(then.Links), float64(now.Links), decimals(0)))
	}
	if len(r.years) > 1 {
		s.figure(r.throughTimeFigure())
	}
	if len(r.facts) == 0 {
		return s
	}
	s.table(r.measuresListing())

	s.heading("How unequal is trade?")
	s.text("If a distribution follows a power law, it is a straight line on these logarithmic axes. " +
		"The steeper the line, the fewer the giants.")
	s.figure(r.tailFigure(degreeTail))
	s.figure(r.tailFigure(strengthTail))
	s.table(r.economiesListing())
	return s
}

// measuresListing has the first year, the last complete one, and the one halfway between them.
func (r *report) measuresListing() *listing {
	halfway := r.panel.Years[r.lastYearIndex()/2]
	years := slices.Compact([]int{r.panel.Years[0], halfway, r.lastYear})

	l := newListing("facts", "The network's measures", "Measure")
	for _, year := range years {
		l.Columns = append(l.Columns, phrase.Plain(year))
	}
	l.Columns = append(l.Columns, "What it means")

	for _, listed := range metricStyles {
		m := r.styleOf(listed.metric)
		row := []cell{text(m.title)}
		for _, year := range years {
			row = append(row, formatted(r.fact(year, m.metric), m.write))
		}
		row = append(row, text(m.meaning))
		l.add(row...)
	}
	return l
}

// economiesListing has the largest exporter first.
func (r *report) economiesListing() *listing {
	l := newListing("economies", r.withUnit(fmt.Sprintf("Every economy in %d", r.lastYear)),
		"Economy", "Exports", "Imports", "Export markets", "Suppliers", "Clustering")
	for _, f := range descending(r.countryFacts, func(f results.CountryFact) float64 { return f.OutStrength }) {
		l.add(
			r.country(f.Country),
			r.amount(f.OutStrength),
			r.amount(f.InStrength),
			whole(f.OutDegree),
			whole(f.InDegree),
			fixed(f.Clustering, 3),
		)
	}
	return l
}

// tailFit is what the stage facts found about the upper tail of one distribution. What it could not fit is NaN.
// A tail index a means that the share of exporters at or above x falls as x^−a.
type tailFit struct {
	// The paper's fit: least squares of ln P(X ≥ x) on ln x.
	olsIndex  float64 // the tail index
	olsCutoff float64 // the least value fitted

	// The fit of Clauset, Shalizi and Newman (2009), by maximum likelihood.
	exponent float64 // of the density, which is the tail index plus 1
	cutoff   float64 // the least value fitted
	points   float64 // how many exporters reach the cutoff
	p        float64 // the share of samples from the fitted law that fit it as badly as the data

	// Vuong's (1989) test of that fit against a log-normal.
	logNormalZ float64 // positive where the power law fits better
	logNormalP float64 // two-sided
}

// tailFitOf gathers the last complete year's metrics that start with a prefix.
func (r *report) tailFitOf(prefix string) tailFit {
	fact := func(suffix string) float64 { return r.fact(r.lastYear, prefix+suffix) }
	return tailFit{
		olsIndex:   fact("ols"),
		olsCutoff:  fact("ols_cutoff"),
		exponent:   fact("exponent"),
		cutoff:     fact("cutoff"),
		points:     fact("points"),
		p:          fact("p"),
		logNormalZ: fact("lognormal_z"),
		logNormalP: fact("lognormal_p"),
	}
}

func (t tailFit) mleIndex() float64 { return t.exponent - 1 }

// hasOLS and hasMLE say whether a fit was made and gave a tail that falls.
func (t tailFit) hasOLS() bool { return t.olsIndex > 0 }
func (t tailFit) hasMLE() bool { return t.mleIndex() > 0 }

func (t tailFit) caption() string {
	caption := "Each dot is an exporter."
	if t.hasOLS() {
		caption += fmt.Sprintf(" From %s up, least squares gives a tail index of %s.",
			phrase.Fixed(t.olsCutoff, 0), phrase.Number(t.olsIndex))
	}
	if !t.hasMLE() {
		return caption
	}
	caption += fmt.Sprintf(" Maximum likelihood uses the top %s and gives %s.",
		phrase.Fixed(t.points, 0), phrase.Number(t.mleIndex()))
	return paragraph(caption, t.powerLawVerdict(), t.logNormalVerdict())
}

// tailTestLevel is the p below which either test of a tail counts as decided. It is the level that Clauset, Shalizi
// and Newman (2009) use for both.
const tailTestLevel = 0.1

// powerLawVerdict is empty if the test was not made.
func (t tailFit) powerLawVerdict() string {
	switch {
	case !defined(t.p):
		return ""
	case t.p == 0: // which only says that p is less than the simulation can resolve
		return "A test rejects the power law: no simulated sample fits as badly."
	case t.p < tailTestLevel:
		return fmt.Sprintf("A test rejects the power law (p = %s).", phrase.Significant(t.p, 2))
	default:
		return fmt.Sprintf("A test does not reject the power law (p = %s).", phrase.Significant(t.p, 2))
	}
}

// logNormalVerdict is empty if the test was not made.
func (t tailFit) logNormalVerdict() string {
	switch {
	case t.logNormalP >= tailTestLevel:
		return "The data cannot tell it from a log-normal."
	case t.logNormalZ < 0:
		return "A log-normal fits better."
	case t.logNormalZ > 0:
		return "It fits better than a log-normal."
	default:
		return ""
	}
}
