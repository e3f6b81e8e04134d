package reports

import (
	"tradeurn/internal/data/results"
	"tradeurn/reports/internal/chart"
)

// modelFactsFigure has a panel for each stylized fact.
func (r *report) modelFactsFigure() *figure {
	var panels []chart.Panel
	data := newDataset("model", "fact", "observed", "q05", "q50", "q95", "reproduced")
	// Every model has the same facts, so the first one's give their order.
	for _, fact := range r.abcFactsOf(r.abcModels[0].Model) {
		byModel := where(r.abcFacts, func(f results.ABCFact) bool { return f.Fact == fact.Fact })
		for _, f := range byModel {
			data.add(f.Model, f.Fact, f.Observed, f.Q05, f.Q50, f.Q95, f.Reproduced)
		}
		panels = append(panels, factPanel(fact.Fact, fact.Observed, byModel))
	}

	return &figure{
		Name:  "model_facts",
		Title: "The facts, observed and simulated",
		Caption: "A model reproduces a fact if its bar crosses the dashed line. " +
			"A very long bar does so only by saying little.",
		Alt: "For each stylized fact, the observed value against each model's range. " +
			"The list above names the misses.",
		chart: chart.Chart{Panels: panels, Columns: 2, Height: 98},
		data:  data,
	}
}

// factPanel has a row for each model's range of one fact, and a line across them at the observed value.
func factPanel(fact string, observed float64, byModel []results.ABCFact) chart.Panel {
	hits := chart.Mark{Kind: chart.Spans, Name: "90% range, holds it", Color: chart.Pale, Size: 6}
	misses := chart.Mark{Kind: chart.Spans, Name: "Misses it", Color: chart.Orange, Size: 3}
	medians := chart.Mark{Name: "Median", Color: chart.Blue}
	var names []string
	for i, f := range byModel {
		y := float64(i)
		names = append(names, urnNames[f.Model])
		medians.Data = append(medians.Data, chart.Datum{X: f.Q50, Y: y})

		span := chart.Datum{X: f.Q05, Y: y, ToX: f.Q95, ToY: y}
		if f.Reproduced {
			hits.Data = append(hits.Data, span)
		} else {
			misses.Data = append(misses.Data, span)
		}
	}

	start, end := chart.RowsRange(len(names))
	ends := []chart.Datum{{X: observed, Y: start}, {X: observed, Y: end}}
	line := chart.Mark{Kind: chart.Dashes, Name: "Observed", Color: chart.Ink, Size: 1, Data: ends}

	return chart.Panel{
		Title: capitalised(factNames[fact]),
		Y:     chart.Axis{Names: names},
		Marks: []chart.Mark{hits, misses, medians, line},
	}
}
