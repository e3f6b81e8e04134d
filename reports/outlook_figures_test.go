package reports

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
)

// withOutlook has two years of forecasts, an event, and three blocs, of which West overlaps with North.
func (f *fixture) withOutlook() *fixture {
	var rows []results.Outlook
	for _, year := range []int{2005, 2006} {
		rows = append(rows,
			outlookRow(results.Value, results.GroupLevel, "World World", year, 2250),
			outlookRow(results.Value, results.EconomyLevel, "DNK World", year, 2000),
			outlookRow(results.Value, results.EconomyLevel, "World FIN", year, 1220),
			outlookRow(results.Value, results.PairLevel, "DNK FIN", year, 1200),
			outlookRow(results.ExportShare, results.GroupLevel, "North North", year, 0.4),
			outlookRow(results.ExportShare, results.GroupLevel, "North Alps", year, 0.25),
			outlookRow(results.ExportShare, results.GroupLevel, "North West", year, 0.1),
		)
	}
	set(f, rows...)
	set(f, []results.Group{
		{Name: "North", Country: "DNK"}, {Name: "North", Country: "ISL"},
		{Name: "West", Country: "ISL"}, {Name: "Alps", Country: "CHE"},
	}...)
	set(f, []results.GroupFlow{
		{Year: 2001, Exporter: "World", Importer: "World", Value: 160},
		{Year: 2001, Exporter: "North", Importer: "World", Value: 50},
		{Year: 2001, Exporter: "North", Importer: "North", Value: 10},
		{Year: 2001, Exporter: "North", Importer: "Alps", Value: 25},
		{Year: 2002, Exporter: "DNK", Importer: "World", Value: 60},
		{Year: 2003, Exporter: "DNK", Importer: "World", Value: 300},
		{Year: 2004, Exporter: "World", Importer: "World", Value: 2250},
		{Year: 2005, Exporter: "World", Importer: "World", Value: 9000},
	}...)

	years := results.EventYears{Name: "Ban", Before: 2002, After: 2003}
	event := results.Event{EventYears: years, Measure: results.ExportShare, Role: results.CorridorRole}
	event.Exporter, event.Importer = "DNK", "FIN"
	event.Q05, event.Q50, event.Q95 = 0.8, 0.9, 0.95
	event.AtBefore, event.Actual = 1, 0.667
	event.Beyond, event.Rank = -40, 1
	set(f, event)
	count := results.EventSummary{EventYears: years, Measure: results.ExportShare, Role: results.WorldwideRole}
	count.Flows, count.Departures, count.ByChance = 30, 1, 3
	set(f, count)
	return f
}

func TestTotalTradeRunsIntoItsFanWithoutUnseenOrIncompleteYears(t *testing.T) {
	page := newFixture().withOutlook().show(t)
	panel := page.figure("outlook_total").chart.Panels[0]
	wantLines(t, page.points(panel, "Actual"), "2001,0.16", "2002,NaN", "2003,NaN", "2004,2.25")
	wantLines(t, page.points(panel, "Median"), "2004,2.25", "2005,2.475", "2006,2.475")
	wantText(t, panel.Marks[0].Data[2].Tip, "$1.12 billion to $4.50 billion")
	testkit.Within(t, "the fan's top", panel.Marks[0].Data[2].ToY, 4.5, 1e-12)
	wantLines(t, page.data("outlook_total")[:3],
		"measure,exporter,importer,year,actual,q05,q25,q50,q75,q95",
		"value,World,World,2001,160,,,,,", "value,World,World,2004,2250,,,,,")
	wantLines(t, panelTitles(page.figure("outlook_economies")), "Denmark", "Finland")
	wantLines(t, page.points(page.figure("outlook_corridors").chart.Panels[0], "Actual"),
		"2001,0.05", "2002,0.06", "2003,0.2", "2004,1.2")

	link := page.listing("outlook-pairs").Rows[0][5]
	wantText(t, link.From+","+link.To, "DNK,FIN")
	wantCount(t, "columns of totals, which have no corridor", len(page.listing("outlook-totals").Columns), 5)
}

func TestAMoveIsAsSureAsItsRangesAllow(t *testing.T) {
	for actual, want := range map[float64]string{
		9:  "is very likely to rise",
		10: "is likely to rise",
		20: "could rise or fall",
		40: "could rise or fall",
		50: "is likely to fall",
		51: "is very likely to fall",
	} {
		wantText(t, prospectOf(results.Outlook{Actual: actual, Q05: 10, Q25: 20, Q75: 40, Q95: 50}), want)
	}
	for ratio, want := range map[float64]string{1.006: "1% above", 1.004: "near", 0.996: "near", 0.994: "1% below"} {
		wantText(t, againstLevel(ratio), want)
	}
}

func TestTheGrowthOfATinyTotalIsNoFinding(t *testing.T) {
	r := &report{}
	for imports, want := range map[float64]string{9: "exports of Norway", 11: "imports of the Netherlands"} {
		testkit.Contains(t, r.strongestProspect([]results.Outlook{
			{Exporter: "NOR", Importer: results.World, Actual: 100, Q50: 110},
			{Exporter: results.World, Importer: "NLD", Actual: imports, Q50: 2 * imports},
		}), want)
	}
	testkit.Contains(t, r.strongestProspect([]results.Outlook{{Actual: 100, Q50: 100.4}}), "no large total")
	testkit.Contains(t, sharesTitle([]forecastRange{{q95: 0.0004}}, 2009), "None of these")
	testkit.Contains(t, sharesTitle([]forecastRange{{q95: 0.0006}}, 2009), "ranges by up to 0.1")
}

func TestBlocsThatShareAMemberAreNotCompared(t *testing.T) {
	page := newFixture().withOutlook().show(t)
	between := page.figure("outlook_between_blocs")
	wantLines(t, panelTitles(between), "North to Alps")
	wantText(t, between.Title,
		"The share of North's exports that went to Alps fell from 50.0% to 25.0% between 2001 and 2004")
	wantText(t, page.figure("outlook_within_blocs").Title,
		"Between 2001 and 2004, the share of exports kept among members rose in North")
	testkit.Contains(t, page.text("blocs"), "all 2 shares below moved", "no clear shift by 2006")
}

func TestABlocMovesFromAPercentagePoint(t *testing.T) {
	r := &report{}
	for before, want := range map[float64]string{
		0.489: "rose in the G7", 0.491: "barely moved", 0.509: "barely moved", 0.511: "fell in the G7",
	} {
		shifts := []blocShift{{Outlook: results.Outlook{Exporter: "G7", Actual: 0.5}, before: before}}
		testkit.Contains(t, r.inwardTitle(shifts), want)
		if strings.HasPrefix(r.blocShiftTitle(shifts), "None") != (want == "barely moved") {
			t.Errorf("from %v: %s", before, r.blocShiftTitle(shifts))
		}
	}
	for actual, want := range map[float64]string{0.19: "a clear", 0.2: "no clear", 0.4: "no clear", 0.41: "a clear"} {
		testkit.Contains(t, blocProspects([]results.Outlook{{Actual: actual, Q05: 0.2, Q95: 0.4}}), want)
	}
}

func TestAnEventsCorridorIsDrawnAgainstTheFanFromBefore(t *testing.T) {
	page := newFixture().withOutlook().show(t)
	f := page.figure("event_1")
	wantText(t, f.Title,
		"The share of Denmark's exports that went to Finland in 2003 lay below the range forecast from 2002")
	wantLines(t, page.points(f.chart.Panels[0], "Actual")[1:3], "2002,1", "2003,0.666667")
	wantLines(t, page.points(f.chart.Panels[0], "Median"), "2002,1", "2003,0.9")
	wantLines(t, page.points(f.chart.Panels[0], "Outcome in 2003"), "2003,0.667")

	f = page.figure("event_1_departures")
	wantText(t, f.Title,
		"In 2003, 1 of 30 counted flows lay outside the range, where chance alone would give about 3")
	wantLines(t, page.points(f.chart.Panels[0], "90% range"), "0.8,0 to 0.95,0")
}

// wordsOf has all that a reader sees of a view, but for the drawings themselves.
func wordsOf(v *view) []string {
	var words []string
	for _, s := range v.Sections {
		words = append(words, s.Title, s.Short)
		for _, b := range s.Blocks {
			words = slices.Concat(words, []string{b.Heading, b.Text, b.Caution}, b.List)
			if b.Figure != nil {
				words = append(words, wordsOfFigure(b.Figure)...)
			}
			if b.Table != nil {
				cells := collect(slices.Concat(b.Table.Rows...), func(c cell) string { return c.Text })
				words = slices.Concat(words, []string{b.Table.Caption}, b.Table.Columns, cells)
			}
		}
	}
	return words
}

func wordsOfFigure(f *figure) []string {
	words := []string{f.Title, f.Caption, f.Alt}
	for _, panel := range f.chart.Panels {
		words = slices.Concat(words, []string{panel.Title, panel.X.Label, panel.Y.Label}, panel.Y.Names)
		for _, mark := range panel.Marks {
			words = append(words, mark.Name)
			for _, datum := range mark.Data {
				words = append(words, datum.Label, datum.Tip)
			}
		}
	}
	return words
}

func TestTheOutlookAndThePaperHaveNoInternalNameAndNoBareEconomy(t *testing.T) {
	f := fullFixture().withOutlook()
	f.countries[1].Name = "Netherlands"
	f.about.Notices = []pipeline.Notice{
		{Stage: "abc", Message: "No simulation reached stages.abc.p_value in rejection_degree and rejection_strength."},
	}
	set(f, results.ABCChosen{Model: "beta_gamma", Method: results.ABCForest, Parameter: "xi", Note: "a note"})
	set(f, results.ABCTrial{Centred: true})

	// A symbol in brackets follows its meaning, and a setting is named as one.
	explained := regexp.MustCompile(`\((alpha|beta|gamma|xi)\)|setting stages\.[\w.]+`)
	internal := regexp.MustCompile(`(?i)\w_\w|\p{Greek}|\b(alpha|beta|gamma|xi|q\d\d|KS|PIT|ABC|HHI)\b`)
	bare := regexp.MustCompile(`\b(of|from|for|in) Netherlands|(^|[^e] )Netherlands'`)
	page := f.show(t)
	for _, id := range []string{"outlook", "paper"} {
		for _, words := range wordsOf(find(t, page.Views, id, func(v *view) string { return v.ID })) {
			if internal.MatchString(explained.ReplaceAllString(words, "")) || bare.MatchString(words) {
				t.Errorf("in the view %s: %s", id, words)
			}
		}
	}
}
