package reports

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

func (r *report) keepCommunity(f *results.CountryFact) {
	if f.Community == "" {
		return
	}
	if r.communityLabels[f.Year] == nil {
		r.communityLabels[f.Year] = map[string]string{}
	}
	r.communityLabels[f.Year][f.Country] = f.Community
}

// fellowsNamed is how many other members of a community a sentence names. It is a choice of layout.
const fellowsNamed = 3

// communityLine is empty if the year's network was not divided, or if the economy is alone or with all the others.
func (r *report) communityLine(node, year int) string {
	labels := r.communityLabels[year]
	own := labels[r.panel.Codes[node]]
	if own == "" {
		return ""
	}
	var fellows []int
	for other, code := range r.panel.Codes {
		if other != node && labels[code] == own {
			fellows = append(fellows, other)
		}
	}
	if len(fellows) == 0 || len(fellows)+1 == len(labels) {
		return ""
	}

	within := 0.0
	for _, flow := range slices.Concat(r.outward.flows(year, node), r.inward.flows(year, node)) {
		if labels[r.panel.Codes[flow.Importer]] == own {
			within += flow.Value
		}
	}
	return fmt.Sprintf("In %d, %s of its trade was within its trading community, which it shared with %s.",
		year, phrase.Percent(within/r.tradeOfNode(year, node)), r.fellowsInWords(fellows, year))
}

func (r *report) fellowsInWords(fellows []int, year int) string {
	totals := make([]float64, len(r.panel.Codes))
	for _, flow := range r.panel.In(year) {
		totals[flow.Exporter] += flow.Value
		totals[flow.Importer] += flow.Value
	}
	var names []string
	for _, node := range first(descending(fellows, func(node int) float64 { return totals[node] }), fellowsNamed) {
		names = append(names, r.named(r.panel.Codes[node]))
	}
	if rest := len(fellows) - len(names); rest > 0 {
		names = append(names, phrase.Count(rest, "smaller trader"))
	}
	return phrase.List(names, len(names))
}
