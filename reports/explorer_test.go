package reports

import (
	"encoding/json"
	"testing"

	"tradeurn/internal/testkit"
)

func (s shown) explored(code string) exploredCountry {
	s.t.Helper()
	return find(s.t, s.explorer().Countries, code, func(c exploredCountry) string { return c.Code })
}

// partners has an economy's markets as the script gets them.
func (s shown) partners(code string) []string {
	s.t.Helper()
	return collect(s.explored(code).Partners, func(p exploredPartner) string {
		data, err := json.Marshal(p)
		testkit.OK(s.t, err)
		return string(data)
	})
}

func TestTheExplorerOpensOnTheLargestExporterOfTheLastCompleteYear(t *testing.T) {
	e := newFixture().show(t).explorer()
	wantText(t, e.First, "DNK")
	wantCount(t, "as the origin", e.Origin, 2004)
	wantCount(t, "as the last year", e.Years[len(e.Years)-1], 2004)
	wantLines(t, collect(e.Countries, func(c exploredCountry) string { return c.Name + "/" + c.Source }),
		"Denmark/", "Estonia/", "Finland/", "Iceland/", "Switzerland/146")
}

func TestEachEconomyGetsItsOwnSentences(t *testing.T) {
	page := newFixture().withEstimates().withRecord().show(t)
	wantLines(t, page.explored("DNK").Lines,
		"Exports in 2004: $2.00 billion, to 3 markets.",
		"Imports in 2004: $230 million, from 2 suppliers.",
		"Reinforcement s: 1.00 (interval 0.500 to 2.00), rank 2 of 3.",
		"Its own record, 1 year ahead, over 10 tests: "+
			"90% ranges held 91.0%, and the median's error was 0.86 times that of no change.")
	wantLines(t, page.explored("FIN").Lines,
		"Exports in 2004: $50.0 million, to 1 market.",
		"Imports in 2004: $1.22 billion, from 2 suppliers.",
		"Reinforcement s: 40.4 (interval 12.0 to 95.0), rank 1 of 3.",
		"The data has no exports of it in 2001, so that s says little.")
	wantLines(t, page.explored("EST").Lines,
		"The data has no exports of it in 2004.", "The data has no imports of it in 2004.")
}

func TestAShareIsZeroWithoutTheFlowAndNullWithoutAnyExports(t *testing.T) {
	page := newFixture().show(t)
	wantLines(t, page.partners("DNK"),
		`{"name":"Finland","shares":[1,1,0.666667,0.6]}`,
		`{"name":"Switzerland","shares":[0,0,0.333333,0.25]}`,
		`{"name":"Iceland","shares":[0,0,0,0.15]}`)
	wantLines(t, page.partners("ISL"))

	// Estonia's markets are those of 2002, its last year with exports.
	wantLines(t, page.partners("EST"),
		`{"name":"Finland","shares":[0,0.75,null,null]}`,
		`{"name":"Denmark","shares":[0,0.25,null,null]}`)
}

func TestAFanHasYearLowMedianAndHigh(t *testing.T) {
	f := newFixture().withForecasts()
	f.countries[3].Name = "=Finland"
	wantText(t, f.show(t).partners("DNK")[0], `{"name":"=Finland","safe":"'=Finland","shares":[1,1,0.666667,0.6],`+
		`"fan":[[2005,0.57,0.59,0.61],[2009,0.45,0.55,0.65]]}`)
}

func TestLinksLikelyToChangeStartAtOneInTwentyByTheNearestHorizon(t *testing.T) {
	page := newFixture().withForecasts().show(t)
	wantLines(t, page.explored("CHE").Opening, "Iceland: 40.0% by 2005", "Estonia: 5.0% by 2005")
	wantLines(t, page.explored("CHE").Closing, "Finland: 20.0% by 2005")
	wantLines(t, page.explored("DNK").Closing) // its likeliest has 4.9%
}

func TestOnlyTheSixLargestMarketsAreExplored(t *testing.T) {
	partners := wideFixture(9).show(t).explored("N07").Partners
	wantLines(t, collect(partners, func(p exploredPartner) string { return p.Name }),
		"N08", "N06", "N05", "N04", "N03", "N02")
}

func TestManyEconomiesLeaveRoomForOnlyTheLatestYears(t *testing.T) {
	var years []int
	for year := 1951; year <= 2000; year++ {
		years = append(years, year)
	}
	for economies, want := range map[int]int{200: 1951, 1000: 1968, 100_000: 1991} {
		wantCount(t, "as the first year", explorerYears(years, economies)[0], want)
	}
}

func (s shown) explorer() explorer {
	blocks := s.section("explorer").Blocks
	data, _ := blocks[len(blocks)-1].Widget.Data.(explorer)
	return data
}
