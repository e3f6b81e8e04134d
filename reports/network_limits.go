package reports

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/stat/stylized"
	"tradeurn/internal/sys/phrase"
)

// This file says what the data cannot show about the network.

// verdictOn judges a year's measure by the rules that gave the table its notes. A table of an earlier release, which
// lacks what they go by, is taken as it is.
func (r *report) verdictOn(year int, metric string) stylized.Verdict {
	if metric == metricTopTenTrade || metric == metricDensityAfter {
		return stylized.LargestVerdict(r.fact(year, "exporters_measured"))
	}
	terms := r.styleOf(metric).variations
	if len(terms) == 0 {
		return stylized.Informative
	}
	var variations []float64
	for _, term := range terms {
		variations = append(variations, r.fact(year, term))
	}
	return stylized.ShapeVerdict(r.fact(year, metricMeasured), variations...)
}

// informativeFact is fact, but NaN for a measure that tells nothing.
func (r *report) informativeFact(year int, metric string) float64 {
	if r.verdictOn(year, metric) != stylized.Informative {
		return math.NaN()
	}
	return r.fact(year, metric)
}

// withheldMeasures explains why the table of measures has none of some kinds in some of its years.
func (r *report) withheldMeasures(years []int) string {
	years = where(years, r.isMeasured)
	fewExporters := where(years, func(year int) bool {
		return r.verdictOn(year, metricTopTenTrade) == stylized.TooFewPoints
	})
	fewEconomies := where(years, func(year int) bool {
		return r.verdictOn(year, metricAssortativity) == stylized.TooFewPoints
	})
	var alike []string
	for _, m := range metricStyles {
		concerned := where(years, func(year int) bool {
			return r.verdictOn(year, m.metric) == stylized.LittleVariation
		})
		if len(concerned) > 0 {
			alike = append(alike, fmt.Sprintf("“%s” in %s", m.title, phrase.Years(concerned)))
		}
	}

	var sentences []string
	if len(fewExporters) > 0 {
		sentences = append(sentences, fmt.Sprintf(
			"The top ten are not singled out in %s, since fewer than %d economies export.",
			phrase.Years(fewExporters), stylized.FewestForLargest))
	}
	if len(fewEconomies) > 0 {
		sentences = append(sentences, fmt.Sprintf(
			"Skewness and correlations are left out in %s, since there are fewer than %d economies.",
			phrase.Years(fewEconomies), stylized.FewestForShape))
	}
	if len(alike) > 0 {
		sentences = append(sentences, fmt.Sprintf("A measure is left out where the economies hardly differ in "+
			"what it compares, with a standard deviation under %.0f%% of the mean: %s.",
			100*stylized.LeastVariation, strings.Join(alike, "; ")))
	}
	return paragraph(sentences...)
}

// isMeasured is false for a year of which too little is observed to measure its network.
func (r *report) isMeasured(year int) bool { return r.fact(year, metricMeasured) != 0 }

// wholeEconomiesNamed is how many economies a sentence names before it only counts them. It keeps the sentence short.
const wholeEconomiesNamed = 5

// whatIsObserved says whose trade the data shows in full, in the last complete year. It is empty if everyone's.
func (r *report) whatIsObserved() string {
	nodes := r.panel.Nodes(r.lastYear)
	exporters := where(nodes, func(node int) bool { return r.panel.SeesExports(r.lastYear, node) })
	importers := where(nodes, func(node int) bool { return r.panel.SeesImports(r.lastYear, node) })

	var seen string
	switch {
	case len(exporters) == len(nodes) || len(importers) == len(nodes): // either gives every cell
		return ""
	case len(exporters) == 0 && len(importers) == 0:
		return "The data shows no economy's exports or imports in full."
	case slices.Equal(exporters, importers):
		seen = "exports and imports of " + r.namedOrCounted(exporters)
	case len(importers) == 0:
		seen = "exports of " + r.namedOrCounted(exporters)
	case len(exporters) == 0:
		seen = "imports of " + r.namedOrCounted(importers)
	default:
		seen = "exports of " + r.namedOrCounted(exporters) + ", and all the imports of " + r.namedOrCounted(importers)
	}
	return "The data shows all the " + seen + ". Other flows may exist without being in it."
}

func (r *report) namedOrCounted(nodes []int) string {
	if len(nodes) > wholeEconomiesNamed {
		return phrase.Count(len(nodes), "economy")
	}
	var names []string
	for _, node := range nodes {
		names = append(names, r.nodeNamed(node))
	}
	return phrase.List(names, wholeEconomiesNamed)
}

// whatIsMeasured names the years whose network is measured only in part, or not at all. It is empty if there are none.
func (r *report) whatIsMeasured() string {
	unmeasured := where(r.panel.Years, func(year int) bool { return !r.isMeasured(year) })
	inPart := where(r.panel.Years, func(year int) bool {
		return r.isMeasured(year) && r.fact(year, metricMeasured) < r.fact(year, metricCountries)
	})

	var sentences []string
	if len(unmeasured) > 0 {
		sentences = append(sentences, fmt.Sprintf("In %s too little of the network is observed to show its density, "+
			"clustering or path length, its largest exporters, or how unequal its economies are.",
			phrase.Years(unmeasured)))
	}
	if len(inPart) > 0 {
		sentences = append(sentences, fmt.Sprintf("In %s the network's shape is measured only among the economies "+
			"whose trade with each other is wholly observed.", phrase.Years(inPart)))
	}
	if slices.Contains(inPart, r.lastYear) {
		sentences = append(sentences, fmt.Sprintf("In %d they are %s of the %s.", r.lastYear,
			phrase.Fixed(r.fact(r.lastYear, metricMeasured), 0), phrase.Whole(r.lastYearRow().Economies)))
	}
	return paragraph(sentences...)
}

// knowsAllExporters says whether the last complete year has the whole exports of nearly every economy, which a
// distribution over exporters needs. The stage facts gives their variation just then.
func (r *report) knowsAllExporters() bool {
	variation, isStored := r.facts[yearMetric{year: r.lastYear, metric: metricExportVariation}]
	return !isStored || defined(variation)
}
