package reports

import (
	"strings"
	"testing"

	"tradeurn/config"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
)

func TestSubtitleCoversAllYears(t *testing.T) {
	wantText(t, newFixture().show(t).Subtitle, "5 economies, 2001–2005: 19 yearly flows, in current US dollars.")
}

func TestCardsWithNothingToSayAreLeftOut(t *testing.T) {
	titleOf := func(c card) string { return c.Title }
	wantLines(t, collect(newFixture().show(t).Cards, titleOf), "Can the data be trusted?", "The findings in detail")
	wantLines(t, collect(fullFixture().show(t).Cards, titleOf),
		"Since the last run", "Surprises of 2004", "Can the data be trusted?", "The findings in detail")
}

func TestFindingsQuoteTheirFigures(t *testing.T) {
	wantLines(t, newFixture().show(t).card("findings").Lines, "In 2004, 4 economies traded $2.25 billion.")

	wantLines(t, fullFixture().show(t).card("findings").Lines,
		"The largest flow, Denmark to Finland, was 60.0% of that exporter's sales in 2004. "+
			"For 2009 the forecast is 55.0%, with a 90% range of 45.0% to 65.0%.",
		nearestVerdict,
		"In 2004, 4 economies traded $2.25 billion. 84.0% of it involved one of the ten largest exporters.",
		"From 2001 to 2004, trade moved as if each deal added $2.35 million to the pull of its route "+
			"(the reinforcement s).")
}

func TestADefeatAtAFurtherHorizonReachesTheFirstScreen(t *testing.T) {
	f := newFixture().withRecord()
	lacks(t, strings.Join(f.show(t).card("findings").Lines, "\n"), "5 years ahead")

	edit(t, f, func(rows []results.BacktestSummary) { rows[3].GainBest = -0.1 })
	lines := f.show(t).card("findings").Lines
	testkit.Contains(t, lines[0], "tested 1 year ahead", "gained 12.5%")
	testkit.Contains(t, lines[1], "tested 5 years ahead", "did 10.0% worse")
}

func TestTheHeadlinePointsOnlyToTheForecastsOwnCaution(t *testing.T) {
	const pointer = " Mind the caution under Forecasts."
	f := newFixture().withForecasts()

	f.about.Notices = []pipeline.Notice{{Stage: "backtest", Message: "Too few years."}}
	lacks(t, f.show(t).card("findings").Lines[0], pointer)

	f.about.Notices = []pipeline.Notice{{Stage: "forecast", Message: "Coverage jumps."}}
	testkit.Contains(t, f.show(t).card("findings").Lines[0], pointer)
}

func TestOneReportersPageIsNotCalledTheWorlds(t *testing.T) {
	f := ownFileFixture(panel.Partial{Exporters: allButKenya, Importers: allButKenya})
	for configured, want := range map[string]string{defaultTitle: "The trade of Kenya", "Mine": "Mine"} {
		f.about.Title = configured
		wantText(t, f.show(t).Title, want)
	}

	whole := newFixture()
	shipped, err := config.Load(config.Sources{})
	testkit.OK(t, err)
	whole.about.Report = shipped.Stages.Report
	wantText(t, whole.show(t).Title, defaultTitle)
}
