package reports

import (
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/stat/stylized"
	"tradeurn/internal/testkit"
)

func (f *fixture) withFacts() *fixture {
	facts := []results.Fact{
		{Year: 2001, Metric: "density", Value: 0.25},
		{Year: 2002, Metric: "density", Value: 0.33},
		{Year: 2003, Metric: "density", Value: 0.83},
		{Year: 2005, Metric: "density", Value: 0.05},
		{Year: 2005, Metric: "top10_trade_lost", Value: 1},
	}
	for metric, value := range map[string]float64{
		"countries":                     4,
		"links":                         6,
		"total":                         2250,
		"density":                       0.5,
		"top10_trade_lost":              0.84,
		"top10_density_after":           0.31,
		"path_length":                   1.42,
		"clustering":                    0.583,
		"clustering_weighted":           0.612,
		"clustering_degree_correlation": -0.914,
		"out_degree_skewness":           0.26,
		"out_strength_skewness":         1.13,
		"out_strength_tail_ols":         0.5,
		"out_strength_tail_ols_cutoff":  200,
		"out_strength_tail_exponent":    3,
		"out_strength_tail_cutoff":      150,
		"out_strength_tail_points":      2,
		"out_strength_tail_p":           0.35,
		"out_strength_tail_lognormal_z": -2.3,
		"out_strength_tail_lognormal_p": 0.02,
	} {
		facts = append(facts, results.Fact{Year: 2004, Metric: metric, Value: value})
	}
	set(f, facts...)

	set(f, []results.CountryFact{
		{Year: 2004, Country: "CHE", OutDegree: 2, InDegree: 1, OutStrength: 200, InStrength: 500, Clustering: 1},
		{Year: 2004, Country: "DNK", OutDegree: 3, InDegree: 2, OutStrength: 2000, InStrength: 230, Clustering: 0.3},
		{Year: 2004, Country: "FIN", OutDegree: 1, InDegree: 2, OutStrength: 50, InStrength: 1220, Clustering: 0.9},
		{Year: 2004, Country: "ISL", InDegree: 1, InStrength: 300, Clustering: nan},
		{Year: 2005, Country: "CHE", OutDegree: 1, OutStrength: 9000},
	}...)
	return f
}

func TestTheNetworkIsThatOfTheLastCompleteYear(t *testing.T) {
	f := newFixture()
	text := f.show(t).text("network")
	testkit.Contains(t, text,
		"In 2004, 4 economies had 6 flows worth $2.25 billion.", "Since 2001 the number of flows rose from 3 to 6.")
	lacks(t, text, "How unequal", "Table:")

	f.years[0].Links = 7
	testkit.Contains(t, f.show(t).text("network"), "Since 2001 the number of flows fell from 7 to 6.")

	f.years[0].Links = 6
	testkit.Contains(t, f.show(t).text("network"), "The number of flows is the same as in 2001.")
}

func TestOneYearIsComparedWithNone(t *testing.T) {
	lacks(t, wideFixture(3).show(t).text("network"), "Since", "Figure:")

	f := newFixture().withFacts()
	for i := 1; i < len(f.years); i++ {
		f.years[i].Complete = false
	}
	set(f, results.CountryFact{Year: 2001, Country: "CHE", OutDegree: 1, OutStrength: 100})
	page := f.show(t)
	lacks(t, page.text("network"), "Since")
	testkit.Contains(t, page.text("network"), "Figure: network_through_time")
	wantLines(t, page.listing("facts").Columns, "Measure", "2001", "What it means")
}

func TestMeasuresStandUnderTheirYearsAndBesideTheirTitles(t *testing.T) {
	page := newFixture().withFacts().show(t)
	wantText(t, page.rows("facts")[0], "Measure | 2001 | 2002 | 2004 | What it means")
	wantText(t, page.rows("facts")[4], "Density | 25.0% | 33.0% | 50.0% | share of possible flows that exist")

	lastYear := collect(page.listing("facts").Rows, func(row []cell) string { return row[0].Text + ": " + row[3].Text })
	wantLines(t, lastYear,
		"Economies: 4",
		"Flows: 6",
		"Total trade: $2.25 billion",
		"Density: 50.0%",
		"Trade of the top ten: 84.0%",
		"Density without them: 31.0%",
		"Path length: 1.42",
		"Clustering: 0.583",
		"Weighted clustering: 0.612",
		"Clustering and partners: −0.914",
		"Skewness of partners: 0.26",
		"Skewness of exports: 1.13")
}

func TestEconomiesAreListedByExports(t *testing.T) {
	page := newFixture().withFacts().show(t)
	wantText(t, page.listing("economies").Caption, "Every economy in 2004")
	wantLines(t, page.rows("economies"),
		"Economy | Exports | Imports | Export markets | Suppliers | Clustering",
		"Denmark | $2.00 billion | $230 million | 3 | 2 | 0.300",
		"Switzerland | $200 million | $500 million | 2 | 1 | 1.000",
		"Finland | $50.0 million | $1.22 billion | 1 | 2 | 0.900",
		"Iceland | $0 | $300 million | 0 | 1 | –")
}

func TestATailsCaptionJudgesItsOwnFits(t *testing.T) {
	page := newFixture().withFacts().show(t)
	wantText(t, page.figure("degree_tail").Caption, "Each dot is an exporter. "+
		"The data cannot show a power law here: there are too few different values to fit one.")
	wantText(t, page.figure("strength_tail").Caption, "Each dot is an exporter. From 200 up, least squares gives "+
		"a tail index of 0.500, which describes those 2 exporters and is no evidence of a law. "+
		"The data cannot show a power law here: the best fit rests on 2 exporters, and 25 are needed.")
}

// soundTail is informative.
var soundTail = stylized.TailExtent{Index: 2, Points: 30, Cutoff: 0.25, Largest: 40}

func TestAnInformativeTailIsQuotedWithItsTests(t *testing.T) {
	fit := tailFit{ols: soundTail, mle: soundTail, p: 0.35, logNormalZ: -2.3, logNormalP: 0.02}
	wantText(t, fit.caption(), "Each dot is an exporter. From 0.250 up, least squares gives a tail index of 2.00. "+
		"Maximum likelihood uses the top 30 and gives a tail index of 2.00. "+
		"A test does not reject the power law (p = 0.35). A log-normal fits better.")
}

func TestATailThatTellsNothingHasNoIndexTestOrLine(t *testing.T) {
	for reason, extent := range map[string]stylized.TailExtent{
		"no exporter can have more than 210 markets, and the most is already 209.": {
			Index: 166, Points: 11, Cutoff: 207, Largest: 209, Ceiling: 210,
		},
		"the top 30 exporters, which fit one best, are too alike to be a heavy tail.": {
			Index: 9, Points: 30, Cutoff: 20, Largest: 30,
		},
		"the top 30 exporters, which fit one best, span less than a factor of 10.": {
			Index: 2, Points: 30, Cutoff: 20, Largest: 90,
		},
	} {
		fit := tailFit{ols: extent, mle: extent, p: 0.5, logNormalP: 0.5}
		wantText(t, fit.caption(), "Each dot is an exporter. The data cannot show a power law here: "+reason)
		wantCount(t, "lines", len(fit.lines(survivalPoints([]float64{300, 250, 1}))), 0)
	}
}

func TestPowerLawVerdictTurnsAtOneTenth(t *testing.T) {
	for _, test := range []struct {
		p    float64
		want string
	}{
		{0, "A test rejects the power law: no simulated sample fits as badly."},
		{0.05, "A test rejects the power law (p = 0.050)."},
		{0.099, "A test rejects the power law (p = 0.099)."},
		{0.1, "A test does not reject the power law (p = 0.10)."},
		{0.5, "A test does not reject the power law (p = 0.50)."},
		{nan, ""},
	} {
		wantText(t, tailFit{p: test.p}.powerLawVerdict(), test.want)
	}
}

func TestLogNormalVerdictNeedsASignificantSign(t *testing.T) {
	for _, test := range []struct {
		z, p float64
		want string
	}{
		{-1.7, 0.099, "A log-normal fits better."},
		{1.7, 0.099, "It fits better than a log-normal."},
		{-1.6, 0.1, "The data cannot tell it from a log-normal."},
		{1.6, 0.1, "The data cannot tell it from a log-normal."},
		{nan, nan, ""},
	} {
		wantText(t, tailFit{logNormalZ: test.z, logNormalP: test.p}.logNormalVerdict(), test.want)
	}
}
