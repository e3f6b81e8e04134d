package reports

import (
	"fmt"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

func (s shown) explorer() explorer {
	data, _ := s.section("explorer").Blocks[0].Widget.Data.(explorer)
	return data
}

func (s shown) explored(code string) exploredCountry {
	s.t.Helper()
	return find(s.t, s.explorer().Countries, code, func(c exploredCountry) string { return c.Code })
}

func standingInBrief(s standing) string {
	return fmt.Sprintf("%s %d: %g with %d, rank %d of %d, share %.3f",
		s.Noun, s.Year, s.Value, s.Count, s.Rank, s.Among, s.Share)
}

func TestTheLargestTraderComesFirstUnlessThereIsAFocus(t *testing.T) {
	f := newFixture()
	e := f.show(t).explorer()
	wantText(t, e.First, "DNK")
	wantLines(t, collect(e.Countries, func(c exploredCountry) string { return c.Code }),
		"DNK", "FIN", "CHE", "ISL", "EST")
	if e.IsWorld {
		t.Error("five economies are called the world")
	}

	f.about.Focus = "iceland"
	wantText(t, f.show(t).explorer().First, "ISL")
}

func TestEachDirectionStandsInItsLatestYear(t *testing.T) {
	page := newFixture().show(t)
	wantLines(t, collect(page.explored("DNK").Trades, standingInBrief),
		"exports 2004: 2000 with 3, rank 1 of 3, share 0.889", "imports 2004: 230 with 2, rank 4 of 4, share 0.102")
	wantLines(t, page.explored("DNK").Gaps)
	wantText(t, page.explored("DNK").Headline,
		"The exports of Denmark rose from $50.0 million to $2.00 billion between 2001 and 2004")

	estonia := page.explored("EST")
	wantLines(t, collect(estonia.Trades, standingInBrief), "exports 2002: 40 with 2, rank 3 of 3, share 0.182")
	wantLines(t, estonia.Gaps,
		"The data has no exports of Estonia after 2002.", "The data has no imports of Estonia in any year up to 2004.")
	wantText(t, page.explored("ISL").Headline, "The imports of Iceland were $300 million in 2004")
}

func TestEqualEconomiesShareARank(t *testing.T) {
	f := fixtureOf(
		[]results.Country{{Code: "A"}, {Code: "B"}, {Code: "C"}},
		[]flow{{2004, "A B", 0.1}, {2004, "A C", 0.2}, {2004, "B A", 0.3}, {2004, "C A", 9}},
	)
	exports := f.show(t).explored("B").Trades[0]
	wantCount(t, "as the rank", exports.Rank, 2)
	wantCount(t, "at that rank", exports.Equals, 2)
}

func TestImportsLeadIfTheyAreFarLarger(t *testing.T) {
	page := newFixture().show(t)
	wantText(t, page.explored("FIN").Trades[0].Noun, "imports") // 1,220 against 50
	wantText(t, page.explored("CHE").Trades[0].Noun, "exports") // 500 against 200
}

func TestAFormerStatesBriefEndsWithTheState(t *testing.T) {
	f := fixtureOf(
		[]results.Country{{Code: "FIN", Name: "Finland"}, {Code: "SUN", Name: "Soviet Union"}},
		[]flow{
			{1980, "SUN FIN", 5}, {1981, "SUN FIN", 7}, {1982, "SUN FIN", 8},
			{1991, "FIN SUN", 30}, {1991, "SUN FIN", 40}, {2003, "FIN SUN", 0.5},
		},
	)
	wantCount(t, "as the end of a merged economy, of which no check warns", f.show(t).explored("SUN").End, 2003)

	set(f, results.Check{Severity: results.Warning, Check: "lifetime", Year: 2003, Country: "SUN", Message: "Late."})
	set(f,
		results.Turnover{FromYear: 1981, Year: 1991, Side: "imports", Country: "SUN", Turnover: 0.2, Expected: nan},
		results.Turnover{FromYear: 1993, Year: 2003, Side: "imports", Country: "SUN", Turnover: 0.9, Expected: nan},
	)
	union := f.show(t).explored("SUN")
	wantLines(t, collect(union.Trades, standingInBrief),
		"exports 1991: 40 with 1, rank 1 of 2, share 0.571", "imports 1991: 30 with 1, rank 2 of 2, share 0.429")
	wantText(t, union.Headline,
		"The exports of the Soviet Union rose from $7.00 million to $40.0 million between 1981 and 1991")
	wantLines(t, union.Gaps, "This brief ends with 1991, the last year of the Soviet Union as a state. "+
		"It leaves out the later flows that the data has under that name.")
	wantLines(t, union.Warnings, "Late.")
	wantCount(t, "as the end of its turnover", union.Trades[1].Turnover.Year, 1991)
}

func TestAnEconomyHasItsOwnEstimateAndRecord(t *testing.T) {
	page := newFixture().withEstimates().withRecord().show(t)
	testkit.Contains(t, page.explored("DNK").Reinforcement, "is 1.00 (interval 0.500 to 2.00)", "rank 2 of 3.")
	testkit.Contains(t, page.explored("FIN").Reinforcement, "no exports of it in 2001, so that s says little.")
	wantLines(t, page.explored("DNK").Record, "1 year ahead, in 10 tests: the central forecast's error was "+
		"14% smaller than that of assuming no change, and the 90% ranges held 91.0% of the outcomes.")

	for score, want := range map[float64]string{1.25: "25% larger than", 1.004: "the same as"} {
		line := ownRecordLine(results.BacktestCountry{Scores: results.Scores{PointScore: score, Coverage90: nan}})
		testkit.Contains(t, line, want+" that of assuming no change.")
	}
}

func TestACommunityIsNamedByItsLargestOtherMembers(t *testing.T) {
	f := newFixture()
	set(f,
		results.CountryFact{Year: 2004, Country: "CHE", Community: "a", InStrength: 500},
		results.CountryFact{Year: 2004, Country: "DNK", Community: "b", InStrength: 230},
		results.CountryFact{Year: 2004, Country: "ISL", Community: "b", InStrength: 300},
		results.CountryFact{Year: 2004, Country: "FIN", Community: "b", InStrength: 1220},
	)
	page := f.show(t)
	wantText(t, page.explored("DNK").Community, // 1,550 of 2,230
		"In 2004, 69.5% of its trade was within its trading community, which it shared with Finland and Iceland.")
	wantText(t, page.explored("CHE").Community, "")
}

func TestAShortenedListOfSurprisesIsNotCalledAll(t *testing.T) {
	f := newFixture().withSurprises()
	topic := f.show(t).explorer().Surprises
	wantText(t, fmt.Sprint(topic.IsAll, topic.Flows[1]),
		"false {DNK CHE At $500 million, it was $100 million below its range.}")

	edit(t, f, func(rows []results.Surprise) { rows[0].Outside = len(rows) })
	if !f.show(t).explorer().Surprises.IsAll {
		t.Error("a list of every surprise is not called so")
	}
}

func TestAnEventNamesEachDepartedFlowOnce(t *testing.T) {
	f := newFixture()
	years := results.EventYears{Name: "Shock", Before: 2003, After: 2004}
	set(f,
		results.Event{EventYears: years, Measure: results.Value, Exporter: "DNK", Importer: "FIN", Beyond: 900},
		results.Event{EventYears: years, Measure: results.ExportShare, Exporter: "DNK", Importer: "FIN", Beyond: 5},
		results.Event{EventYears: years, Measure: results.ExportShare, Exporter: "DNK", Importer: "CHE", Beyond: -7},
		results.Event{EventYears: years, Measure: results.ExportShare, Exporter: "DNK", Importer: "ISL"},
	)
	flows := f.show(t).explorer().Events[0].Flows
	wantLines(t, collect(flows, func(flow exploredFlow) string { return flow.To }), "CHE", "FIN")
	testkit.Contains(t, flows[1].Text, "The share of")
}

func TestLinksLikelyToChangeStartAtOneInTwentyByTheNearestHorizon(t *testing.T) {
	page := newFixture().withForecasts().show(t)
	wantCount(t, "as their year", page.explorer().ChangesBy, 2005)
	wantText(t, fmt.Sprint(page.explored("CHE").Opening), "[{ISL 0.4} {EST 0.05}]")
	wantText(t, fmt.Sprint(page.explored("CHE").Closing), "[{FIN 0.2}]")
	wantCount(t, "closing", len(page.explored("DNK").Closing), 0) // its likeliest has 4.9%
}

func TestTheFocusHasAFigureWithItsOwnOutlook(t *testing.T) {
	f := newFixture()
	f.about.Focus = "EST"
	row := results.Outlook{Measure: results.Value, Origin: 2002, Year: 2003, Actual: 40, Q05: 30, Q50: 45, Q95: 70}
	own, other := row, row
	own.Exporter, own.Importer = "EST", results.World
	other.Exporter, other.Importer = "FIN", results.World
	set(f, other, own)
	page := f.show(t)
	wantLines(t, page.data("focus_trade"),
		"direction,year,value,q05,q50,q95", "exports,2001,10,,,", "exports,2002,40,,,", "exports,2003,,30,45,70")
	drawn := page.points(page.figure("focus_trade").chart.Panels[0], "Exports, forecast")
	wantLines(t, drawn, "2002,0.04", "2003,0.045")
}
