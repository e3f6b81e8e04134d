package reports

import (
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

func (f *fixture) withEstimates() *fixture {
	estimates := []results.Reinforcement{
		{SMLE: 2.346, SLow: 2.111, SHigh: 2.599, SGrid: 2, SLowRobust: 1.53, SHighRobust: 3.64},
		{Country: "CHE", SMLE: 0.99, SLow: 0.4, SHigh: 1.9, SGrid: 1, Note: "below the grid"},
		{Country: "DNK", SMLE: 1, SLow: nan, SHigh: nan, SGrid: 1, Note: "on a bound"},
		{Country: "EST", SMLE: nan, SLow: nan, SHigh: nan, SGrid: nan, Note: "left out"},
		{Country: "FIN", SMLE: 40.4, SLow: 12, SHigh: 95, SGrid: 41, FlatPrior: true, Note: "flat prior"},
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
	noRobust := globalEstimateText(results.Reinforcement{SLow: 1, SHigh: 2, SLowRobust: nan, Level: 0.975})
	testkit.Contains(t, noRobust, "its 97.5% interval is 1.000 to 2.000.")
	lacks(t, noRobust, "Allowing for")

	lacks(t, globalEstimateText(results.Reinforcement{SLow: nan, SLowRobust: nan}), "interval", "Allowing for")
}

func TestANoteOnTheGlobalEstimateIsACaution(t *testing.T) {
	f := newFixture().withEstimates()
	edit(t, f, func(rows []results.Reinforcement) { rows[0].Note = "the maximum is on a bound" })
	testkit.Contains(t, f.show(t).text("reinforcement"), "Caution: Note that the maximum is on a bound.")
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
		"Denmark | 1.00 | – | 1 | on a bound",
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
