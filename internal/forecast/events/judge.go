package events

import (
	"cmp"
	"math"
	"slices"

	"tradeurn/internal/forecast/outlook"
)

// Gap is why a figure cannot be judged.
type Gap int

// The gaps.
const (
	NoGap        Gap = iota
	AbsentBefore     // the exporter sold nothing in the first year, or the importer bought nothing: no forecast
	AbsentAfter      // a side has no trade at all in the second year, which may be a state's end and not its trade's
	UnseenAfter      // the second year does not show the figure whole
)

// Comparison sets one measure of a flow against its forecast. What is not known is NaN.
type Comparison struct {
	Measure            outlook.Measure // what the figures count
	Exporter, Importer string          // the sides' names
	Role               Role            // why it is listed
	Gap                Gap             // why it is not judged, if it is not

	AtBefore      float64 // the figure in the first year
	Q05, Q50, Q95 float64 // the forecast's median and 90% range
	Actual        float64 // the figure in the second year
	Percentile    float64 // the part of the draws below Actual; those equal to it count half

	// Beyond is the distance from the range to Actual, in the panel's unit: negative below, and 0 within.
	Beyond float64
	// Rank orders the departures of all pairs of economies by the size of Beyond, from 1. It is 0 for anything else.
	Rank int
}

func (c Comparison) departs() bool { return c.Gap == NoGap && c.Beyond != 0 }

// Count sets the departures among some flows beside those of chance. The first year alone chooses the flows.
type Count struct {
	Measure outlook.Measure // in which they are judged
	Role    Role            // Market, Supplier, or Worldwide for all pairs of economies

	Flows      int     // how many were judged
	Departures int     // how many of those lay outside their range
	Below      int     // how many lay below it
	ByChance   float64 // the mean number of departures, if every forecast is right
	Unjudged   int     // how many more had a forecast, but a gap in the second year
}

func (n *Count) add(c Comparison, chance float64) {
	if c.Gap != NoGap {
		n.Unjudged++
		return
	}
	n.Flows++
	n.ByChance += chance
	if c.departs() {
		n.Departures++
	}
	if c.Beyond < 0 {
		n.Below++
	}
}

const (
	// largestListed is how many departures worldwide are listed in each measure. It only keeps the table short.
	largestListed = 50
	// rounding is the relative distance from a range that is no departure. Draws are summed in single precision, so a
	// figure that never moves can miss its own range in the seventh digit.
	rounding = 1e-5
)

func (s *study) findings() Findings {
	var findings Findings
	for _, m := range outlook.Measures {
		comparisons, counts := s.judge(m)
		findings.Comparisons = append(findings.Comparisons, comparisons...)
		findings.Counts = append(findings.Counts, counts...)
	}
	return findings
}

func (s *study) judge(m outlook.Measure) ([]Comparison, []Count) {
	var comparisons []Comparison
	var departing []int // the pairs among them that depart
	var byRole [Worldwide + 1]Count
	for _, f := range s.flows {
		c, exists := s.compare(f, m)
		if !exists {
			continue
		}
		figure := f.figures[m]
		if f.wasLarge && figure.Known {
			byRole[f.role].add(c, figure.ChanceOutside)
		}
		if f.isListed && figure.Known {
			byRole[Worldwide].add(c, figure.ChanceOutside)
		}
		if f.isPair && c.departs() {
			departing = append(departing, len(comparisons))
		}
		comparisons = append(comparisons, c)
	}

	var counts []Count
	for role, count := range byRole {
		if count.Flows+count.Unjudged > 0 {
			count.Measure = m
			count.Role = Role(role)
			counts = append(counts, count)
		}
	}
	rank(comparisons, departing)
	return listed(comparisons), counts
}

// rank numbers the comparisons at some places, from the largest departure down.
func rank(comparisons []Comparison, places []int) {
	slices.SortStableFunc(places, func(a, b int) int { return byDeparture(comparisons[a], comparisons[b]) })
	for k, place := range places {
		comparisons[place].Rank = k + 1
	}
}

// byDeparture puts the largest first, and those with a gap last.
func byDeparture(a, b Comparison) int { return cmp.Compare(math.Abs(b.Beyond), math.Abs(a.Beyond)) }

// listed keeps only the largest of the departures worldwide, and puts all in order.
func listed(comparisons []Comparison) []Comparison {
	comparisons = slices.DeleteFunc(comparisons, func(c Comparison) bool {
		return c.Role == Worldwide && (c.Rank == 0 || c.Rank > largestListed)
	})
	slices.SortStableFunc(comparisons, func(a, b Comparison) int {
		return cmp.Or(cmp.Compare(a.Role, b.Role), byDeparture(a, b), cmp.Compare(b.AtBefore, a.AtBefore))
	})
	return comparisons
}

// compare reports false for a figure that says nothing, or that is seen only in part.
func (s *study) compare(f flow, m outlook.Measure) (Comparison, bool) {
	nan := math.NaN()
	c := Comparison{
		Measure:    m,
		Exporter:   f.exporter.Name,
		Importer:   f.importer.Name,
		Role:       f.role,
		AtBefore:   nan,
		Q05:        nan,
		Q50:        nan,
		Q95:        nan,
		Actual:     nan,
		Percentile: nan,
		Beyond:     nan,
	}
	if f.corridor().IsWhole(m, len(s.before.exports)) {
		return c, false
	}
	figure := f.figures[m]
	if !figure.Known {
		return s.withoutForecast(c, f)
	}

	c.AtBefore = figure.AtOrigin
	c.Q05 = figure.Q05
	c.Q50 = figure.Q50
	c.Q95 = figure.Q95
	if figure.HasOutcome {
		c.Actual, c.Percentile = figure.Outcome, figure.Percentile
	}
	switch {
	case s.after.lacks(f.exporter) || s.after.lacks(f.importer):
		c.Gap = AbsentAfter
	case !figure.HasOutcome:
		c.Gap = UnseenAfter
	default:
		c.Beyond = beyond(figure) * s.after.whole(f, m)
	}
	return c, true
}

// withoutForecast keeps the outcome of a newcomer's flow, so that a side's partners still add up.
func (s *study) withoutForecast(c Comparison, f flow) (Comparison, bool) {
	isNew := s.before.sales(f.exporter) == 0 || s.before.purchases(f.importer) == 0
	if !isNew || f.role == Worldwide || !s.after.sees(f, c.Measure) {
		return c, false
	}
	c.Gap = AbsentBefore
	c.Actual = sumOver(f.importer, s.after.marketsOf(f.exporter)) / s.after.whole(f, c.Measure)
	return c, true
}

// beyond returns the distance from a figure's range to its outcome.
func beyond(f outlook.Figure) float64 {
	switch {
	case f.Outcome < f.Q05*(1-rounding):
		return f.Outcome - f.Q05
	case f.Outcome > f.Q95*(1+rounding):
		return f.Outcome - f.Q95
	default:
		return 0
	}
}
