package reports

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

// totalYearsDrawn is how far back the first screen's total goes. More would squeeze its fan.
const totalYearsDrawn = 20

// totalSeries is a sum of flows through time, with its outlook.
type totalSeries struct {
	name    string // for a legend
	subject string // opens a sentence
	years   []int  // at least one
	value   func(year int) float64
	fan     []outlookStep // the nearest year first
}

func (r *report) totalIn(year int) float64 { return r.years[slices.Index(r.panel.Years, year)].Total }

// completeYears are those up to the last complete one, without any that is incomplete.
func (r *report) completeYears() []int {
	var years []int
	for _, year := range r.years {
		if year.Complete {
			years = append(years, year.Year)
		}
	}
	return years
}

func (r *report) whollySeenYears() []int { return where(r.completeYears(), r.panel.SeesAll) }

func (r *report) outlookOfTotal(exporter, importer string) []outlookStep {
	return r.outlookSteps[valuesBetween(exporter, importer)]
}

// totalSeries has all trade or, where that is not seen, the largest reporter's exports and imports.
func (r *report) totalSeries() []totalSeries {
	if r.panel.SeesAll(r.lastYear) {
		return []totalSeries{{
			name:    "Trade",
			subject: "Trade",
			years:   r.whollySeenYears(),
			value:   r.totalIn,
			fan:     r.outlookOfTotal(results.World, results.World),
		}}
	}
	var series []totalSeries
	for _, node := range first(r.reporters(), 1) {
		for _, t := range r.ownTrades(node) {
			fan := r.outlookOfTotal(r.panel.Codes[node], results.World)
			if t.noun == r.inward.noun {
				fan = r.outlookOfTotal(results.World, r.panel.Codes[node])
			}
			series = append(series, totalSeries{
				name:    capitalised(t.noun),
				subject: fmt.Sprintf("The %s of %s", t.noun, r.nodeNamed(node)),
				years:   t.years,
				value:   func(year int) float64 { return panel.Total(t.flows(year, node)) },
				fan:     fan,
			})
		}
	}
	return series
}

func (r *report) totalHeadline() headline {
	series := r.totalSeries()
	if len(series) == 0 || len(series[0].years) == 1 && len(series[0].fan) == 0 {
		return headline{}
	}
	data := newDataset("series", "year", "value", "q05", "q50", "q95")
	none := math.NaN()
	for i := range series {
		s := &series[i]
		s.years = s.years[max(len(s.years)-totalYearsDrawn, 0):]
		for _, year := range s.years {
			data.add(strings.ToLower(s.name), year, s.value(year), none, none, none)
		}
		for _, o := range s.fan {
			data.add(strings.ToLower(s.name), o.year, none, o.q05, o.q50, o.q95)
		}
	}
	r.addUnit(&data)

	lead := series[0]
	scale := r.measure.ScaleFor(lead.value(lead.years[len(lead.years)-1]))
	full := r.totalPanel(series, scale.Divisor)
	full.Y.Label = scale.Words
	small := chart.Chart{Panels: []chart.Panel{r.totalPanel(series, 1)}}
	if len(series) > 1 {
		for i, s := range series {
			small.Key = append(small.Key, chart.Mark{Kind: chart.Line, Name: s.name, Color: lineColours[i]})
		}
	}

	h := headline{Link: "network", LinkText: "The network through time"}
	if len(lead.fan) > 0 {
		h = headline{Link: "outlook", LinkText: "The outlook"}
	}
	h.Figure = &figure{
		Name:    "overview_total",
		Title:   r.totalHeadlineTitle(lead),
		Caption: r.totalHeadlineCaption(lead),
		Alt:     "Line chart of trade by year, and of any outlook with its 90% range.",
		chart:   chart.Chart{Panels: []chart.Panel{full}, Height: headlineHeight},
		data:    data,
		Drawing: &widget{Name: "glance", Data: glance{Chart: small.Describe(), Amounts: true}},
	}
	return h
}

// totalHeadlineTitle gives no growth over a gap, or over a jump in what the data covers.
func (r *report) totalHeadlineTitle(s totalSeries) string {
	now := s.years[len(s.years)-1]
	amount := r.measure.Amount(s.value(now))
	level := fmt.Sprintf("%s came to %s in %d", s.subject, amount, now)
	if !slices.Contains(s.years, now-1) || r.panel.CoverageJumps(now) {
		return level
	}
	growth := s.value(now)/s.value(now-1) - 1
	switch {
	case math.Abs(growth) < leastShift || growth > 1: // a multiple reads badly as a percentage
		return level
	case growth > 0:
		return fmt.Sprintf("%s rose %s in %d, to %s", s.subject, phrase.Percent(growth), now, amount)
	default:
		return fmt.Sprintf("%s fell %s in %d, to %s", s.subject, phrase.Percent(-growth), now, amount)
	}
}

func (r *report) totalHeadlineCaption(s totalSeries) string {
	if len(s.fan) == 0 {
		return fmt.Sprintf("In %d the figure was %s.", s.years[0], r.measure.Amount(s.value(s.years[0])))
	}
	last := s.fan[len(s.fan)-1]
	caption := fmt.Sprintf("The outlook for %d is %s, with a 90%% range of %s to %s.",
		last.year, r.measure.Amount(last.q50), r.measure.Brief(last.q05), r.measure.Brief(last.q95))
	if r.recordHeadline().Figure == nil {
		return paragraph(caption, r.outlookDefeats())
	}
	return caption
}

// totalPanel lets each fan set out from the figure at its origin.
func (r *report) totalPanel(series []totalSeries, divisor float64) chart.Panel {
	const fanOpacity = 0.22
	p := chart.Panel{X: chart.Axis{Years: true}, Y: chart.Axis{Include: []float64{0}}}
	for i, s := range series {
		colour := lineColours[i]
		line := chart.Mark{Kind: chart.Line, Name: s.name, Color: colour}
		for _, year := range s.years {
			line.Data = append(line.Data, chart.Datum{X: float64(year), Y: s.value(year) / divisor})
		}
		band := chart.Mark{Kind: chart.Band, Name: s.name + ", 90% range", Color: chart.Translucent(colour, fanOpacity)}
		median := chart.Mark{Kind: chart.Dashes, Name: s.name + ", median", Color: colour}
		if len(s.fan) > 0 {
			year := r.outlook[0].Origin
			start := s.value(year) / divisor
			origin := chart.Datum{X: float64(year), Y: start, ToY: start, Silent: true}
			band.Data = append(band.Data, origin)
			median.Data = append(median.Data, origin)
		}
		for _, o := range s.fan {
			band.Data = append(band.Data, chart.Datum{X: float64(o.year), Y: o.q05 / divisor, ToY: o.q95 / divisor})
			median.Data = append(median.Data, chart.Datum{X: float64(o.year), Y: o.q50 / divisor})
		}
		p.Marks = append(p.Marks, band, line, median)
	}
	return p
}
