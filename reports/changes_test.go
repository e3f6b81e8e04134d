package reports

import (
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

func (f *fixture) withChanges() *fixture {
	moved := func(c results.Change) results.Change {
		c.FromYear = 2003
		c.Year = 2004
		return c
	}
	set(f,
		results.Change{Kind: results.YearRemoved, PreviousRun: "run-7", Year: 2000, Count: 2, Before: 90, After: nan},
		results.Change{Kind: results.YearRevised, Year: 2001, Count: 1, Before: 170, After: 160},
		results.Change{Kind: results.YearRevised, Year: 2002, Count: 3, Before: 200, After: 220},
		results.Change{Kind: results.YearAdded, Year: 2004, Count: 6, Before: nan, After: 2250},
		results.Change{Kind: results.FlowRevised, Year: 2001, Exporter: "SWE", Importer: "DNK", Before: 30, After: 20},
		moved(results.Change{Kind: results.SMoved, Before: 3.456, After: 2.346}),
		moved(results.Change{Kind: results.SMoved, Exporter: "FIN", Before: 1, After: 40}),
		moved(results.Change{Kind: results.FactMoved, Metric: "density", Before: 0.8, After: 0.5}),
		moved(results.Change{Kind: results.FactMoved, Metric: "total", Before: 520, After: 2250}),
		moved(results.Change{Kind: results.FactMoved, Metric: "novel", Before: 1, After: 2}),
		moved(results.Change{Kind: results.ShareMoved, Exporter: "DNK", Importer: "ISL", Before: 0, After: 0.15}),
		moved(results.Change{Kind: results.ShareMoved, Exporter: "CHE", Importer: "FIN", Before: 0.25, After: 0.1}),
	)
	return f
}

func TestChangesCardSaysWhichWayEachFigureMoved(t *testing.T) {
	c := newFixture().withChanges().show(t).card("changes")
	wantText(t, c.Link, "changes")
	wantLines(t, c.Lines,
		"Added: 2004.",
		"Removed: 2000.",
		"Revised: 4 flows of 2001–2002.",
		"The reinforcement s fell from 3.46 to 2.35.",
		"The last year's trade rose from $520 million to $2.25 billion.",
		"Largest shift: the share of Iceland in the exports of Denmark rose from 0.0% to 15.0%.")
}

func TestWithoutChangesThereIsNoSection(t *testing.T) {
	for kind, want := range map[string][]string{results.FirstRun: nil, results.NoChange: {sameResults}} {
		f := newFixture()
		set(f, results.Change{Kind: kind})
		r, err := load(f.source(), About{})
		testkit.OK(t, err)
		wantLines(t, r.changesCard().Lines, want...)
		wantText(t, r.changesCard().Link, "")
		if !r.changesSection().empty() {
			t.Errorf("%s has a section", kind)
		}
	}
}

func TestAChangedSettingIsNoRevision(t *testing.T) {
	f := newFixture()
	const key = "stages.ingest.mirror"
	const cause = results.BySettings
	set(f,
		results.Change{Kind: results.YearChanged, Year: 2001, Count: 1, Before: 170, After: 160, Cause: cause},
		results.Change{Kind: results.FlowChanged, Year: 2001, Exporter: "SWE", Importer: "DNK", Before: 10},
		results.Change{Kind: results.SettingChanged, Name: key, BeforeText: "all", AfterText: "none", Cause: cause},
	)
	page := f.show(t)
	wantLines(t, page.card("changes").Lines,
		"Changed: 1 flow of 2001.",
		"Settings changed: stages.ingest.mirror from all to none.",
		"The differences in the flows come from the setting stages.ingest.mirror. No input file's content changed.")
	wantLines(t, page.rows("changed-settings"), "Setting | Before | Now", key+" | all | none")
	wantLines(t, page.rows("changed-years")[1:], "2001 | changed | 1 | $170 million | $160 million")
	wantText(t, page.listing("changed-flows").Caption, "The largest changes in past values")
}

func TestTheLastRunsForecastIsSetAgainstItsOutcomes(t *testing.T) {
	f := newFixture().withChanges()
	set(f, results.PastScore{
		Source: "outlook", Measure: results.Value, Origin: 2003, Year: 2004,
		Outcomes: 4, Inside: 3, CoverageWeighted: 0.6, PointScore: 0.8,
	})
	miss := results.PastForecast{
		Role: results.PastMiss, Measure: results.Value, Exporter: "SWE", Importer: "DNK", Origin: 2003, Year: 2004,
		AtOrigin: 40, Q05: 30, Q50: 44, Q95: 50, Outcome: 20, Beyond: -10,
	}
	largest := miss
	largest.Role = results.PastLargest
	set(f, largest, miss)

	page := f.show(t)
	testkit.Contains(t, strings.Join(page.card("changes").Lines, " "), "held 3 of 4 flows (75.0%, or 60.0% by trade)")
	wantLines(t, page.rows("past-misses")[1:],
		"Sweden | Denmark | $40.0 million | $30.0 million to $50.0 million | $20.0 million | −$10.0 million")
	wantLines(t, page.rows("past-scores")[1:], "Flows, by the outlook | 2003 | 2004 | 4 | 75.0% | 60.0% | 0.80")
	drawn := page.figure("last_forecast")
	wantText(t, drawn.Title, "The last run's ranges for 2004 missed the largest flow")
	testkit.Near(t, "the outcome's change", drawn.chart.Panels[0].Marks[2].Data[0].X, -0.5, 1e-12)
}

func TestChangesAreListedBeforeThenNow(t *testing.T) {
	page := newFixture().withChanges().show(t)
	testkit.Contains(t, page.text("changes"), "This run is compared with run run-7.")
	wantLines(t, page.rows("changed-years"),
		"Year | Change | Flows | Total before | Total now",
		"2004 | added | 6 | – | $2.25 billion",
		"2002 | revised | 3 | $200 million | $220 million",
		"2001 | revised | 1 | $170 million | $160 million",
		"2000 | removed | 2 | $90.0 million | –")
	wantLines(t, page.rows("changed-measures"),
		"Measure | Year before | Before | Year now | Now",
		"s, all exporters | 2003 | 3.456 | 2004 | 2.346",
		"s, Finland | 2003 | 1.000 | 2004 | 40.00",
		"Density | 2003 | 80.0% | 2004 | 50.0%",
		"Total trade | 2003 | $520 million | 2004 | $2.25 billion",
		"novel | 2003 | 1.00 | 2004 | 2.00")
	wantLines(t, page.rows("changed-shares"),
		"Exporter | Market | Before (2003) | Now (2004)",
		"Denmark | Iceland | 0.0% | 15.0%",
		"Switzerland | Finland | 25.0% | 10.0%")
	wantLines(t, page.rows("changed-flows"),
		"Exporter | Market | Year | Change | Before | Now",
		"Sweden | Denmark | 2001 | −$10.0 million | $30.0 million | $20.0 million")
}
