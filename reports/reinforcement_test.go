package reports

import (
	"math"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

func (f *fixture) withEstimates() *fixture {
	const flatNote = "flat prior: no exports in 2001"
	estimates := []results.Reinforcement{
		{SMLE: 2.346, SLow: 2.111, SHigh: 2.599, SGrid: 2, SLowRobust: 1.53, SHighRobust: 3.64},
		{Country: "CHE", SMLE: 0.99, SLow: 0.4, SHigh: 1.9, SGrid: 1, Note: "below the grid"},
		{Country: "DNK", SMLE: 1, SLow: 0.5, SHigh: 2, SGrid: 1},
		{Country: "EST", SMLE: nan, SLow: nan, SHigh: nan, SGrid: nan, Note: "left out"},
		{Country: "FIN", SMLE: 40.4, SLow: 12, SHigh: 95, SGrid: 41, FlatPrior: true, Note: flatNote},
	}
	for i := range estimates {
		estimates[i].Scope = results.PerCountry
		estimates[i].Level = 0.95
		estimates[i].PriorYear = 2001
		estimates[i].TargetYear = 2004
	}
	estimates[0].Scope = results.Global
	set(f, estimates...)

	set(f,
		results.Likelihood{S: 0.78, Loglik: -60},
		results.Likelihood{S: 0.79, Loglik: -58},
		results.Likelihood{S: 2.346, Loglik: -10},
		results.Likelihood{S: 7, Loglik: -35, OnGrid: true},
		results.Likelihood{S: 7.1, Loglik: -36},
	)
	set(f, results.Posterior{
		Prior:    "uniform",
		Mode:     2.3461,
		Mean:     2.3572,
		Low:      2.122,
		High:     2.611,
		Variance: 0.0155,
		Skewness: 0.21,
		Kurtosis: 3.07,
	})
	set(f,
		results.Sensitivity{FloorFactor: 0.1, SMLE: 3.712, SGrid: 4},
		results.Sensitivity{FloorFactor: nan, SMLE: 1.204, SGrid: 1},
	)
	return f
}

func TestTheGlobalEstimateIsQuotedWithBothIntervals(t *testing.T) {
	text := newFixture().withEstimates().show(t).text("reinforcement")
	testkit.Contains(t, text,
		"in proportion to its exports of 2001.",
		"have moved by 2004,",
		"\nFor all exporters together, s is 2.346; among whole numbers, as in the paper, the best is 2. "+
			"If they really share one s, its 95% interval is 2.111 to 2.599. "+
			"Allowing for their differences, it is 1.53 to 3.64.\n")
	lacks(t, text, "Caution:", "who trades with whom")
}

func TestAnUndefinedIntervalIsNotQuoted(t *testing.T) {
	noRobust := globalEstimateText(results.Reinforcement{SLow: 1, SHigh: 2, SLowRobust: nan, Level: 0.975}, nil)
	testkit.Contains(t, noRobust, "its 97.5% interval is 1.000 to 2.000.")
	lacks(t, noRobust, "Allowing for")
}

func TestANoteOnTheGlobalEstimateIsACaution(t *testing.T) {
	f := newFixture().withEstimates()
	edit(t, f, func(rows []results.Reinforcement) { rows[0].Note = "the maximum is on a bound" })
	text := f.show(t).text("reinforcement")
	testkit.Contains(t, text, "Caution: Note that the maximum is on a bound.", "The uniform prior ends with the grid")
	lacks(t, text, "the best is")
}

func TestTheEstimateFromLinksIsQuotedIfDefined(t *testing.T) {
	f := newFixture().withEstimates()
	set(f, results.BinaryReinforcement{SMLE: 5.5, SLow: 4.4, SHigh: 6.6}, results.BinaryReinforcement{SMLE: 9})
	testkit.Contains(t, f.show(t).text("reinforcement"),
		"Going only by who trades with whom in 2004, s is 5.50 (4.40 to 6.60).")

	set(f, results.BinaryReinforcement{SMLE: nan})
	lacks(t, f.show(t).text("reinforcement"), "who trades with whom")
}

func TestTheCaptionNamesTheLargestSAndCountsThoseBelowTheGrid(t *testing.T) {
	const caption = "The largest s is that of Finland (40.4). " +
		"For 1 of 3 exporters it lies below 1, where the paper's whole numbers cannot follow."
	f := newFixture().withEstimates()
	wantText(t, f.show(t).figure("s_by_country").Caption, caption+
		" Crosses mark 1 exporter with no exports in 2001. Such an urn starts nearly empty, so its s says little.")

	edit(t, f, func(rows []results.Reinforcement) { rows[4].FlatPrior = false })
	wantText(t, f.show(t).figure("s_by_country").Caption, caption)
}

func TestEstimatesAreListedUnderTheirHeadings(t *testing.T) {
	page := newFixture().withEstimates().show(t)
	wantLines(t, page.rows("s-by-country"),
		"Exporter | s | 95% interval | Whole-number s | Note",
		"Finland | 40.4 | 12.0 to 95.0 | 41 | no exports in 2001",
		"Denmark | 1.00 | 0.500 to 2.00 | 1 | ",
		"Switzerland | 0.990 | 0.400 to 1.90 | 1 | ",
		"Estonia | – | – | – | left out")
	wantLines(t, page.rows("posterior"),
		"Prior | Mean | 95% interval | Mode | Variance | Skewness | Kurtosis",
		"uniform | 2.3572 | 2.122 to 2.611 | 2.3461 | 0.0155 | 0.210 | 3.070")
	wantLines(t, page.rows("sensitivity"),
		"Zeros are | s | Whole-number s",
		"0.1 × the smallest flow | 3.712 | 4",
		"left out of the last year | 1.204 | 1")
}

func putOnBound(e *results.Reinforcement) {
	e.SMLE = 1e-9
	e.SLow, e.SHigh = nan, nan
	e.Note = "on a bound"
}

func TestAGlobalSOnItsBoundIsNoFinding(t *testing.T) {
	f := newFixture().withEstimates()
	edit(t, f, func(rows []results.Reinforcement) { putOnBound(&rows[0]) })
	page := f.show(t)

	const want = "From 2001 to 2004, the reinforcement s has no estimate: on a bound."
	testkit.Contains(t, page.text("reinforcement"), "Caution: "+want)
	lacks(t, page.text("reinforcement"), "e-09", "How firm", "likelihood", "posterior")
	testkit.Contains(t, strings.Join(page.card("findings").Lines, " "), want)
	for _, mark := range page.figure("s_by_country").chart.Panels[0].Marks {
		lacks(t, mark.Name, "All together")
	}
}

func TestAnExportersSOnItsBoundIsNeitherDrawnNorQuoted(t *testing.T) {
	f := newFixture().withEstimates()
	edit(t, f, func(rows []results.Reinforcement) { putOnBound(&rows[2]) })
	page := f.show(t)
	wantText(t, page.rows("s-by-country")[3], "Denmark | – | – | – | on a bound")
	lacks(t, strings.Join(slices.Concat(page.data("s_by_country"), page.data("s_map")), " "), "DNK")
}

func TestAGlobalSFromMostlyFlatUrnsHasAWarning(t *testing.T) {
	f := newFixture().withEstimates()
	lacks(t, f.show(t).text("reinforcement"), "Mind that for")
	edit(t, f, func(rows []results.Reinforcement) { rows[1].FlatPrior = true })
	testkit.Contains(t, strings.Join(f.show(t).card("findings").Lines, " "), "Mind that for 2 of 3 exporters")
}

func TestSizeIsNamedWhereverSIs(t *testing.T) {
	f := wideFixture(12)
	f.countries[0].Region = "Europe"
	base := results.Reinforcement{Scope: results.Global, SMLE: 1, SLow: 0.5, SHigh: 2, PriorYear: 2004}
	estimates := []results.Reinforcement{base}
	for node, code := range f.panel.Codes {
		base.Scope = results.PerCountry
		base.Country = code
		base.SMLE = math.Sqrt(panel.Total(f.panel.ExportsOf(2004, node)))
		estimates = append(estimates, base)
	}
	set(f, estimates...)
	set(f, results.Likelihood{S: 1})
	r, err := load(f.source(), f.about)
	testkit.OK(t, err)

	const want = "An exporter's own s mostly reflects its size: " +
		"over 12 exporters, the logarithms of s and of exports in 2004 correlate at 1.00."
	testkit.Contains(t, f.show(t).text("reinforcement"), want)
	testkit.Contains(t, r.reinforcementFinding(), want)
	testkit.Contains(t, r.estimatesMap(r.rankedEstimates()).Caption, want)
}
