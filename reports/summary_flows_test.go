package reports

import (
	"image/color"
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

// continentsFixture has a former state, and a port whose label is an economy's code.
func continentsFixture(fromPort float64) *fixture {
	return fixtureOf(
		[]results.Country{
			{Code: "CAN", Name: "Canada", Region: "Americas"},
			{Code: "MAR", Name: "Marseille"},
			{Code: "SUN", Name: "Soviet Union", Region: "Europe"},
			{Code: "USA", Name: "United States", Region: "Americas"},
		},
		[]flow{
			{1980, "CAN USA", 100}, {1980, "SUN USA", 200}, {1980, "USA SUN", 100},
			{1981, "CAN USA", 300}, {1981, "MAR USA", fromPort}, {1981, "SUN CAN", 60}, {1981, "USA SUN", 40},
		},
	)
}

func TestTheMapSaysWhichFlowsItCannotPlace(t *testing.T) {
	page := continentsFixture(20).show(t)
	f := page.figure("largest_flows")
	wantText(t, f.Title, "The largest flow in 1981 ran from Canada to the United States")
	testkit.Contains(t, f.Caption, "The map lacks 1 of them, since it has no place for Marseille.")
	wantLines(t, collect(page.Overview.Largest, func(l listedFlow) string { return l.Name + " " + l.Amount }),
		"Canada to United States $300 million",
		"Soviet Union to Canada $60.0 million",
		"United States to Soviet Union $40.0 million",
		"Marseille to United States $20.0 million")
}

func TestFlowsThatAreMostlyOnNoMapAreBars(t *testing.T) {
	for _, name := range []string{"largest_flows", "network_map"} {
		f := continentsFixture(401).show(t).figure(name)
		wantCount(t, "panels", len(f.chart.Panels), 1)
		wantText(t, f.chart.Panels[0].Y.Names[0], "Marseille to United States")
		wantCount(t, "panels", len(continentsFixture(399).show(t).figure(name).chart.Panels), 0)
	}
	page := wideFixture(4).show(t)
	if page.Overview.Atlas != nil {
		t.Error("a page without a map has the outlines")
	}
	testkit.Contains(t, page.figure("largest_flows").Caption, "The data has 12 flows in 2004.")
}

func TestHeadlinesStateTheirFindings(t *testing.T) {
	page := continentsFixture(20).show(t)
	wantLines(t, collect(page.Overview.Headlines, func(h headline) string { return h.Figure.Title }),
		"Trade rose 5.0% in 1981, to $420 million",
		"Among exporters, Canada has gained most since 1980",
		"In 1981, 75.0% of trade stayed within its region",
		"The largest exporter in 1981 was Canada")
	wantText(t, page.figure("overview_movers").Caption, "Its share of all exports rose from 25.0% to 71.4% in 1981.")
	lacks(t, strings.Join(page.data("overview_movers"), "\n"), "Marseille")
	wantLines(t, page.data("region_flows"), "year,exporter,importer,value,share",
		"1981,Americas,Americas,300,0.75", "1981,Americas,Europe,40,0.1",
		"1981,Europe,Americas,60,0.15", "1981,Europe,Europe,0,0")
	testkit.Contains(t, page.figure("region_flows").Caption, "The 4.8% of trade that has no region")
	lacks(t, strings.Join(sectionIDs(continentsFixture(50).show(t)), " "), "regions")
}

func TestTheRecordsHeadlineNeverHidesADefeat(t *testing.T) {
	for _, test := range []struct {
		change func(further *results.BacktestSummary)
		want   string
	}{
		{func(*results.BacktestSummary) {}, "On past years, the forecast of shares beat every rival"},
		{func(s *results.BacktestSummary) { s.GainBestWeightedLow = -0.01 }, "but not always clearly"},
		{func(s *results.BacktestSummary) { s.GainBestLow = nan }, "but not always clearly"},
		{func(s *results.BacktestSummary) { s.GainBest = -0.1 }, "A rival beat the forecast of shares 5 years ahead"},
		{func(s *results.BacktestSummary) { s.GainBestWeighted = -0.1 }, "A rival beat"},
	} {
		f := newFixture().withRecord()
		edit(t, f, func(rows []results.BacktestSummary) {
			for i := range rows {
				rows[i].GainBest, rows[i].GainBestWeighted = 0.2, 0.2
				rows[i].GainBestLow, rows[i].GainBestWeightedLow = 0.1, 0.1
			}
			test.change(&rows[3])
		})
		figure := f.show(t).figure("overview_record")
		testkit.Contains(t, figure.Title, test.want)
		bars := figure.chart.Panels[0].Marks
		isLonger := bars[0].Data[0].ToX > bars[1].Data[0].ToX
		if isLonger != strings.HasPrefix(test.want, "A rival") {
			t.Errorf("the bars do not show that %q", figure.Title)
		}
	}
}

func TestCommunitiesGoByTheirMembersNames(t *testing.T) {
	f := continentsFixture(20)
	set(f,
		results.CountryFact{Year: 1981, Country: "CAN", OutStrength: 300, InStrength: 60, Community: "CAN 1980"},
		results.CountryFact{Year: 1981, Country: "SUN", OutStrength: 60, InStrength: 40, Community: "SUN 1980"},
		results.CountryFact{Year: 1981, Country: "USA", OutStrength: 40, InStrength: 500, Community: "CAN 1980"},
	)
	page := f.show(t)
	wantText(t, page.figure("network_map").Title,
		"In 1981, trade formed 2 communities; the largest was that of the United States")
	wantLines(t, page.rows("communities")[1:], "United States and Canada | 2 | 90.0%", "Soviet Union | 1 | 10.0%")
}

func TestCommunitiesOfOneYearNeverShareAColour(t *testing.T) {
	var years [][]community
	for _, labels := range []string{"abc", "abde", "afghijk", "ack"} {
		var year []community
		for i, label := range labels {
			year = append(year, community{label: string(label), share: 1 / float64(i+2)})
		}
		years = append(years, year)
	}
	colours := communityColours(years)
	wantCount(t, "labels with a colour", len(colours), 10) // the third year has one more than there are colours
	for _, year := range years {
		seen := map[color.Color]bool{}
		for _, c := range year {
			if seen[colours[c.label]] {
				t.Errorf("%s shares its colour", c.label)
			}
			seen[colours[c.label]] = true
		}
	}
}

func TestEveryHeadlineLeadsSomewhere(t *testing.T) {
	for _, f := range []*fixture{fullFixture(), continentsFixture(20), wideFixture(3)} {
		page := f.show(t)
		for _, h := range page.Overview.Headlines {
			page.section(h.Link)
		}
	}
}
