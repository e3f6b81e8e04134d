package reports

import (
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
)

// withForecasts has the paper's forecast from 2004, and calibrated ones 1 and 5 years ahead. Each year ahead takes a
// point off a share's median, and widens its range by two points on either side.
func (f *fixture) withForecasts() *fixture {
	set(f,
		results.ForecastRun{Model: results.Paper, Origin: 2004, Samples: 2000, Start: "shares"},
		results.ForecastRun{Model: results.Calibrated, Horizon: 1, Origin: 2004, Samples: 3000},
		results.ForecastRun{Model: results.Calibrated, Horizon: 5, Origin: 2004, Samples: 3000},
	)

	shares := paperShares()
	for _, horizon := range []int{1, 5} {
		for _, share := range []results.Forecast{
			{Exporter: "CHE", Importer: "DNK", Actual: 0.9, PChange: 0.01},
			{Exporter: "CHE", Importer: "EST", PChange: 0.05},
			{Exporter: "CHE", Importer: "FIN", Actual: 0.1, PChange: 0.2},
			{Exporter: "CHE", Importer: "ISL", PChange: 0.4},
			{Exporter: "DNK", Importer: "CHE", Actual: 0.25, PChange: 0.049},
			{Exporter: "DNK", Importer: "FIN", Actual: 0.6},
			{Exporter: "DNK", Importer: "ISL", Actual: 0.15},
			{Exporter: "FIN", Importer: "DNK", Actual: 1},
		} {
			years := float64(horizon)
			share.Model = results.Calibrated
			share.Horizon = horizon
			share.Q50 = max(share.Actual-0.01*years, 0)
			share.Q05 = max(share.Q50-0.02*years, 0)
			share.Q95 = min(share.Q50+0.02*years, 1)
			share.PChange = min(share.PChange*years, 1)
			shares = append(shares, share)
		}
	}
	set(f, shares...)

	exporters := paperExporters()
	for _, c := range []results.ForecastCountry{
		{Horizon: 1, Country: "DNK", PartnersActual: 3, PartnersQ05: 3, PartnersQ95: 3},
		{Horizon: 5, Country: "CHE", PartnersActual: 2, PartnersQ05: 1, PartnersQ95: 4, HHIActual: 0.82},
		{Horizon: 5, Country: "DNK", PartnersActual: 3, PartnersQ05: 2, PartnersQ95: 5, HHIActual: 0.445},
	} {
		c.Model = results.Calibrated
		c.HHIQ05 = c.HHIActual - 0.1
		c.HHIQ95 = c.HHIActual + 0.1
		exporters = append(exporters, c)
	}
	set(f, exporters...)
	return f
}

func TestForecastsAreListedByMoneyWithEveryHorizon(t *testing.T) {
	page := newFixture().withForecasts().show(t)
	testkit.Contains(t, page.text("forecasts"), "fitted to the years up to 2004 and simulated 3,000 times.")
	wantLines(t, page.rows("forecast-flows"),
		"Exporter | Market | 2004 | 2005 median | 2005 range | 2009 median | 2009 range | Corridor",
		"Denmark | Finland | 60.0% | 59.0% | 57.0% to 61.0% | 55.0% | 45.0% to 65.0% | Over time",
		"Denmark | Switzerland | 25.0% | 24.0% | 22.0% to 26.0% | 20.0% | 10.0% to 30.0% | Over time",
		"Denmark | Iceland | 15.0% | 14.0% | 12.0% to 16.0% | 10.0% | 0.0% to 20.0% | Over time",
		"Switzerland | Denmark | 90.0% | 89.0% | 87.0% to 91.0% | 85.0% | 75.0% to 95.0% | Over time",
		"Finland | Denmark | 100.0% | 99.0% | 97.0% to 100.0% | 95.0% | 85.0% to 100.0% | Over time",
		"Switzerland | Finland | 10.0% | 9.0% | 7.0% to 11.0% | 5.0% | 0.0% to 15.0% | Over time")
}

func TestMarketsAndConcentrationAreOfTheFurthestHorizon(t *testing.T) {
	wantLines(t, newFixture().withForecasts().show(t).rows("forecast-partners"),
		"Exporter | Markets in 2004 | Markets in 2009 | Concentration in 2004 | Concentration in 2009",
		"Denmark | 3 | 2 to 5 | 0.445 | 0.345 to 0.545",
		"Switzerland | 2 | 1 to 4 | 0.820 | 0.720 to 0.920")
}

func TestAnEarlierOriginDecidesTheYearsAndTheLargestFlow(t *testing.T) {
	f := newFixture().withForecasts()
	edit(t, f, func(runs []results.ForecastRun) {
		for i := range runs {
			runs[i].Origin = 2002
		}
	})
	page := f.show(t)
	testkit.Contains(t, page.card("findings").Lines[0], "Switzerland to Denmark", "sales in 2002. For 2007")
	testkit.Contains(t, page.text("forecasts"), "fitted to the years up to 2002")
	testkit.Contains(t, page.rows("forecast-flows")[0], "| 2002 | 2003 median |")
	wantCount(t, "as the year by which markets may open", page.explorer().ChangesBy, 2003)

	// The main markets are those of the origin too, when Switzerland and Denmark had one each.
	wantCount(t, "flows listed", len(page.listing("forecast-flows").Rows), 2)
}

func TestASkippedForecastLeavesItsCaution(t *testing.T) {
	f := newFixture()
	set(f, results.ForecastRun{Model: results.Paper, Origin: 2004})
	f.about.Notices = []pipeline.Notice{
		{Stage: "estimate", Message: "Left out."},
		{Stage: "forecast", Message: "Skipped."},
		{Stage: "backtest", Message: "Too few years."},
	}
	wantText(t, f.show(t).text("forecasts"), "\nCaution: Skipped.\n")
	wantText(t, f.show(t).text("track-record"), "\nCaution: Too few years.\n")
}
