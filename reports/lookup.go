package reports

import (
	"math"
	"slices"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
)

// name returns an economy's name in the data. For one that the data lacks, as one of the previous run may be, it
// returns the usual name, or else the code.
func (r *report) name(code string) string {
	if node, known := r.nodes[code]; known && r.countries[node].Name != "" {
		return r.countries[node].Name
	}
	if area := countries.ByCode(code); area != nil {
		return area.Name
	}
	return code
}

// named is name as a sentence has it: "the Netherlands".
func (r *report) named(code string) string { return countries.WithArticle(r.name(code)) }

func (r *report) nodeName(node int) string { return r.name(r.panel.Codes[node]) }

// flowName writes "Denmark to Finland".
func (r *report) flowName(exporter, importer string) string {
	return r.name(exporter) + " to " + r.name(importer)
}

// country is an economy's name in a table, linked to the explorer if that has it.
func (r *report) country(code string) cell {
	if node, known := r.nodes[code]; !known || !r.explored[node] {
		return text(r.name(code))
	}
	return cell{Text: r.name(code), Country: code}
}

// lastYearIndex is the place of the last complete year among all years.
func (r *report) lastYearIndex() int { return slices.Index(r.panel.Years, r.lastYear) }

func (r *report) lastYearRow() results.Year { return r.years[r.lastYearIndex()] }

// fact returns a measure of a year's network, or NaN if there is none.
func (r *report) fact(year int, metric string) float64 {
	if value, known := r.facts[yearMetric{year: year, metric: metric}]; known {
		return value
	}
	return math.NaN()
}

// exports returns an economy's total of a year, in the panel's unit. The data must have the economy.
func (r *report) exports(code string, year int) float64 {
	return panel.Total(r.panel.ExportsOf(year, r.nodes[code]))
}

// partnersShown is how many of an exporter's markets are drawn through time, and so how many of their forecasts are
// kept. It is a choice of layout.
const partnersShown = 6

// mainPartners returns the nodes of an exporter's largest markets in a year, the largest first.
func (r *report) mainPartners(exporter, year int) []int {
	return r.outward.mainPartners(exporter, year, partnersShown)
}

// origin is the year that the forecasts set out from. Without forecasts, it is the last complete year.
func (r *report) origin() int {
	if len(r.runs) == 0 {
		return r.lastYear
	}
	return r.paperRun().Origin
}

// paperRun says how the paper's forecast was made. There must be one.
func (r *report) paperRun() results.ForecastRun { return r.runs[0] }

// calibratedRuns has a run for each horizon, the nearest first.
func (r *report) calibratedRuns() []results.ForecastRun {
	if len(r.runs) == 0 {
		return nil
	}
	return r.runs[1:]
}

// noticesOf returns the messages of some stages, in the order in which they were given.
func (r *report) noticesOf(stages ...string) []string {
	var messages []string
	for _, notice := range r.about.Notices {
		if slices.Contains(stages, notice.Stage) {
			messages = append(messages, notice.Message)
		}
	}
	return messages
}
