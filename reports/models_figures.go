package reports

import (
	"fmt"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

// modelFactsFigure has a panel for each stylized fact.
func (r *report) modelFactsFigure() *figure {
	var panels []chart.Panel
	data := newDataset("model", "fact", "observed", "q05", "q50", "q95", "reproduced",
		"start", "prior_q05", "prior_q95", "verdict")
	// Every model has the same facts, so the first one's give their order.
	for _, fact := range r.abcFactsOf(r.abcModels[0].Model) {
		if fact.Verdict == results.ABCUndefined {
			continue
		}
		byModel := where(r.abcFacts, func(f results.ABCFact) bool { return f.Fact == fact.Fact })
		for _, f := range byModel {
			data.add(f.Model, f.Fact, f.Observed, f.Q05, f.Q50, f.Q95, f.Reproduced,
				f.Start, f.PriorQ05, f.PriorQ95, f.Verdict)
		}
		panels = append(panels, factPanel(fact.Fact, fact.Observed, byModel))
	}

	return &figure{
		Name:  "model_facts",
		Title: r.explainedTitle(),
		Caption: "A fitted model holds a fact if its bar crosses the dashed line. That explains it only if the bar " +
			"is clearly closer than the starting network and than the thin line of the unfitted model.",
		Alt: "For each stylized fact, the observed value against each model's range. " +
			"The list above names the misses.",
		chart: chart.Chart{Panels: panels, Columns: 2, Height: 120},
		data:  data,
	}
}

// explainedTitle names the model that explains most facts; of several, the simplest.
func (r *report) explainedTitle() string {
	explained := func(m results.ABCModel) float64 {
		isExplained := func(f results.ABCFact) bool { return f.Verdict == results.ABCExplained }
		return float64(len(where(r.abcFactsOf(m.Model), isExplained)))
	}
	best := descending(r.abcModels, explained)[0]
	checked := where(r.abcFactsOf(best.Model), func(f results.ABCFact) bool {
		return f.Verdict != results.ABCUndefined
	})
	facts := phrase.Count(len(checked), "stylized fact")
	if explained(best) == 0 {
		return fmt.Sprintf("Of %s, no model explains any", facts)
	}
	return fmt.Sprintf("Of %s, “%s” explains %.0f, and no model more", facts, urnNames[best.Model], explained(best))
}

// baselineOffset sets the baselines just below a model's bar, in rows.
const baselineOffset = 0.375

// factPanel has a row for each model's range of one fact, and a line across them at the observed value.
func factPanel(fact string, observed float64, byModel []results.ABCFact) chart.Panel {
	hits := chart.Mark{Kind: chart.Spans, Name: "90% range, holds it", Color: chart.Pale, Size: 6}
	misses := chart.Mark{Kind: chart.Spans, Name: "Misses it", Color: chart.Orange, Size: 3}
	medians := chart.Mark{Name: "Median", Color: chart.Blue}
	unfitted := chart.Mark{Kind: chart.Spans, Name: "Unfitted", Color: chart.Grey, Size: 1}
	starts := chart.Mark{Kind: chart.Crosses, Name: "Starting network", Color: chart.Ink, Size: 3}
	var names []string
	for i, f := range byModel {
		y := float64(i)
		names = append(names, urnNames[f.Model])
		medians.Data = append(medians.Data, chart.Datum{X: f.Q50, Y: y})
		starts.Data = append(starts.Data, chart.Datum{X: f.Start, Y: y + baselineOffset})
		prior := chart.Datum{X: f.PriorQ05, Y: y + baselineOffset, ToX: f.PriorQ95, ToY: y + baselineOffset}
		unfitted.Data = append(unfitted.Data, prior)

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
		Marks: []chart.Mark{hits, misses, medians, unfitted, starts, line},
	}
}
