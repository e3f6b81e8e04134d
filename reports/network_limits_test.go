package reports

import (
	"strings"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/testkit"
)

// withLastFacts adds facts of 2004, in place of any of their names.
func (f *fixture) withLastFacts(t *testing.T, values map[string]float64) *fixture {
	facts, err := table.Load[results.Fact](f.source())
	testkit.OK(t, err)
	for metric, value := range values {
		facts = append(facts, results.Fact{Year: 2004, Metric: metric, Value: value})
	}
	set(f, facts...)
	return f
}

func TestMeasuresThatTellNothingAreLeftOutWithTheirReason(t *testing.T) {
	page := newFixture().withFacts().withLastFacts(t, map[string]float64{
		"countries": 12, "countries_measured": 12, "exporters_measured": 12,
		"out_degree_variation": 0.01, "out_strength_variation": 1, "clustering_variation": 0.01,
	}).show(t)
	titles := collect(page.listing("facts").Rows, func(row []cell) string { return row[0].Text })
	wantLines(t, titles[3:], "Density", "Path length", "Clustering", "Weighted clustering", "Skewness of exports")
	testkit.Contains(t, page.text("network"),
		"The top ten are not singled out in 2004, since fewer than 20 economies export.",
		"under 5% of the mean: “Clustering and partners” in 2004; “Skewness of partners” in 2004.")
}

func TestAnUnmeasuredNetworkHasOnlyItsReporters(t *testing.T) {
	f := newFixture().withLastFacts(t, map[string]float64{
		"countries": 4, "countries_measured": 0, "exporters_measured": 0, "out_strength_variation": nan,
	})
	partial := results.CountryFact{
		Year: 2004, Country: "CHE",
		OutDegree: table.Unknown, InDegree: table.Unknown, OutStrength: nan, InStrength: nan,
	}
	reporter := partial
	reporter.Country, reporter.OutDegree, reporter.OutStrength = "DNK", 3, 2000
	set(f, partial, reporter)

	page := f.show(t)
	testkit.Contains(t, page.text("network"), "In 2004 too little of the network is observed to show its density")
	lacks(t, page.text("network"), "How unequal", "top ten are", "Skewness")
	wantLines(t, page.rows("economies"),
		"Economy | Exports | Imports | Export markets | Suppliers", "Denmark | $2.00 billion | – | 3 | –")
}

func TestANearlyWholeNetworkSaysAmongHowManyItIsMeasured(t *testing.T) {
	page := newFixture().withFacts().withLastFacts(t, map[string]float64{"countries_measured": 3}).show(t)
	testkit.Contains(t, page.text("network"), "In 2004 they are 3 of the 4.")
}

func TestThePageNamesWhoseTradeIsWhole(t *testing.T) {
	r, err := load(newFixture().source(), About{})
	testkit.OK(t, err)
	const rest = ". Other flows may exist without being in it."
	everyone, butDenmark := []int{0, 1, 3, 4}, []int{0, 3, 4}
	for want, partial := range map[string]panel.Partial{
		"": {},
		"The data shows all the exports and imports of Denmark" + rest: {Exporters: butDenmark, Importers: butDenmark},
		"The data shows all the exports of Denmark" + rest:             {Exporters: butDenmark, Importers: everyone},
		"The data shows all the imports of Denmark" + rest:             {Exporters: everyone, Importers: butDenmark},
		"The data shows no economy's exports or imports in full.":      {Exporters: everyone, Importers: everyone},
	} {
		r.panel.Partial = map[int]panel.Partial{2004: partial}
		wantText(t, r.whatIsObserved(), want)
	}
}

func TestAFewWholeRowsAreNoDistribution(t *testing.T) {
	page := newFixture().withFacts().withLastFacts(t, map[string]float64{"out_strength_variation": nan}).show(t)
	lacks(t, page.text("network"), "How unequal")
}

func TestAMeasureThatTellsNothingLeavesAGapInItsLine(t *testing.T) {
	page := newFixture().withFacts().withLastFacts(t, map[string]float64{"exporters_measured": 3}).show(t)
	testkit.Contains(t, strings.Join(page.data("network_through_time"), "\n"), "2004,top10_trade_lost,\n")
}

func TestOnlyTheTailOfDegreesHasACeiling(t *testing.T) {
	page := newFixture().withFacts().withLastFacts(t, map[string]float64{
		"out_degree_tail_exponent": 3, "out_degree_tail_cutoff": 1,
	}).show(t)
	testkit.Contains(t, page.figure("degree_tail").Caption, "more than 3 markets, and the most is already 3.")
	lacks(t, page.figure("strength_tail").Caption, "markets")
}
