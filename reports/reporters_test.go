package reports

import (
	"strings"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

// ownFileFixture has Kenya's trade. The lists say whose exports, and whose imports, are seen only in part.
func ownFileFixture(partial panel.Partial) *fixture {
	f := fixtureOf(
		[]results.Country{{Code: "CHN", Name: "China"}, {Code: "KEN", Name: "Kenya"}, {Code: "UGA", Name: "Uganda"}},
		[]flow{
			{1918, "KEN UGA", 1},
			{2010, "CHN KEN", 1}, {2010, "KEN UGA", 1},
			{2015, "CHN KEN", 300}, {2015, "KEN CHN", 20}, {2015, "KEN UGA", 80}, {2015, "UGA KEN", 100},
			{2020, "CHN KEN", 900}, {2020, "KEN CHN", 90}, {2020, "KEN UGA", 110},
		},
	)
	f.years[0].Stray = true
	f.years[0].Complete = false
	for _, year := range f.panel.Years {
		f.panel.SetPartial(year, partial)
	}
	observed := results.ObservedTable(f.panel)
	f.others[observed.Name] = observed
	return f
}

var (
	allButKenya = []int{0, 2}
	everyone    = []int{0, 1, 2}
)

func TestOneReportersFirstScreen(t *testing.T) {
	page := ownFileFixture(panel.Partial{Exporters: allButKenya, Importers: allButKenya}).show(t)
	testkit.Contains(t, page.Subtitle, "Kenya and 2 partners, 2010, 2015 and 2020: 9 yearly flows")
	wantLines(t, page.card("trust").Lines,
		"The data has the whole exports and imports of only Kenya. "+
			"It cannot show the other economies' shares, world trade or the shape of the network.",
		"Within those limits, no check warns.")
	wantLines(t, page.card("findings").Lines,
		"In 2020, the exports of Kenya were $200 million, to 2 markets; the largest was Uganda, with 55.0%.",
		"In 2020, the imports of Kenya were $900 million, all from China.")
}

func TestAReportersSectionTellsWhoGains(t *testing.T) {
	page := ownFileFixture(panel.Partial{Exporters: allButKenya, Importers: allButKenya}).show(t)
	testkit.Contains(t, page.text("reporters"), "Since 2015 they rose from $100 million to $200 million. "+
		"China gained most: its share rose from 20.0% to 45.0%. Uganda lost most: its share fell from 80.0% to 55.0%.")
	wantLines(t, page.rows("reporter_1_suppliers"),
		"Supplier | Imports, 2020 | Share | Share in 2015 | Change, points",
		"China | $900 million | 100.0% | 75.0% | 25.0",
		"Uganda | $0 | 0.0% | 25.0% | −25.0")
	wantLines(t, page.data("reporter_1_totals"), "year,direction,value",
		"2010,exports,1", "2015,exports,100", "2020,exports,200",
		"2010,imports,1", "2015,imports,400", "2020,imports,900")
	wantLines(t, page.points(page.figure("reporter_1_exports").chart.Panels[0], "China"),
		"2010,0", "2015,0.2", "2020,0.45")
	wantText(t, page.listing("reporter_1_markets").Rows[0][0].Country, "")
}

func TestTheExplorerOffersOnlyWhatIsWhole(t *testing.T) {
	page := ownFileFixture(panel.Partial{Exporters: everyone, Importers: allButKenya}).show(t)
	wantCount(t, "economies", len(page.explorer().Countries), 1)
	kenya := page.explored(page.explorer().First)
	wantLines(t, kenya.Gaps, "The data has no full account of the exports of Kenya in any year up to 2020.")
	wantLines(t, collect(kenya.Trades, standingInBrief), "imports 2020: 900 with 1, rank 0 of 0, share 0.000")
	lacks(t, page.text("reporters"), "exports")

	page = ownFileFixture(panel.Partial{Exporters: everyone, Importers: everyone}).show(t)
	sections := collect(page.sections(), func(s *section) string { return s.ID })
	lacks(t, strings.Join(sections, " "), "explorer", "reporters")
	testkit.Contains(t, page.card("trust").Lines[0], "no economy's whole exports or imports")
}

func TestAShareIsNeverRoundedToNothingOrToAll(t *testing.T) {
	for share, want := range map[float64]float64{0: 0, 1e-9: 1e-6, 1 - 1e-8: 0.999999, 1 - 1e-15: 1} {
		if got := roundShare(share); got != want {
			t.Errorf("%v is rounded to %v, want %v", share, got, want)
		}
	}
}
