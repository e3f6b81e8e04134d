package reports

import (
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

func TestWithoutChangesThereIsOnlyACard(t *testing.T) {
	for kind, want := range map[string]string{
		results.FirstRun: "There is no earlier run on such data to compare with.",
		results.NoChange: "The flows are the same, and so are the facts and estimates that both runs have.",
	} {
		f := newFixture()
		set(f, results.Change{Kind: kind})
		page := f.show(t)
		wantLines(t, page.card("changes").Lines, want)
		wantText(t, page.card("changes").Link, "")
		wantLines(t, sectionIDs(page), "explorer", "network", "checks", "method", "glossary")
	}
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
