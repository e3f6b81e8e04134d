package reports

import (
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
)

// outlookRow has a range from half of the figure to twice it.
func outlookRow(kind, level, route string, year int, actual float64) results.Outlook {
	exporter, importer, _ := strings.Cut(route, " ")
	return results.Outlook{
		Measure:  kind,
		Level:    level,
		Exporter: exporter,
		Importer: importer,
		Origin:   2004,
		Year:     year,
		Actual:   actual,
		Q05:      actual / 2,
		Q50:      actual * 1.1,
		Q95:      actual * 2,
	}
}

func TestTheOutlookShowsItsLastYearAndItsRecord(t *testing.T) {
	f := newFixture()
	set(f,
		outlookRow(results.Value, results.GroupLevel, "World World", 2005, 1),
		outlookRow(results.Value, results.GroupLevel, "World World", 2006, 2250),
		outlookRow(results.Value, results.PairLevel, "CHE DNK", 2005, 1),
		outlookRow(results.Value, results.PairLevel, "CHE DNK", 2006, 180),
		outlookRow(results.Value, results.PairLevel, "DNK FIN", 2006, 1200),
		outlookRow(results.ImportShare, results.PairLevel, "CHE DNK", 2006, 0.4),
		outlookRow(results.ExportShare, results.GroupLevel, "USA Europe", 2006, 0.1), // a group may have any name
	)
	own := results.BacktestOutlook{Measure: results.Value, Level: results.PairLevel, Horizon: 2, Origins: 30}
	own.FirstOrigin, own.LastOrigin = 1971, 2000
	rival := own
	own.Model = results.Calibrated
	own.Score, own.PointScore, own.Coverage90 = 0.75, 0.95, 0.8
	rival.Model, rival.Score = results.BootstrapYears, 0.7
	set(f, own, rival)
	f.about.Notices = []pipeline.Notice{{Stage: "outlook", Message: "Beware."}}

	page := f.show(t)
	const headline = "Total trade was $2.25 billion in 2004; for 2006 the median is $2.48 billion"
	testkit.Contains(t, strings.Join(page.card("findings").Lines, " "), headline,
		"A simple rival did better in 1 of the outlook's 1 test.")
	testkit.Contains(t, page.text("outlook"), headline, "Caution: Beware.")
	testkit.Contains(t, page.text("track-record"), "2 years ahead from 1971–2000",
		"continuous ranked probability score")
	wantText(t, page.rows("record-misses")[1], "Pairs' values in the outlook | 2 | "+
		"The ranges held too seldom (80.0%). "+
		"A simple rival did better (error 7% larger against “Resampled past years”).")
	testkit.Contains(t, strings.Join(page.rows("outlook-pairs"), "\n"),
		"In 2004 | Median for 2006 | 90% range | Corridor\n"+
			"Denmark | Finland | $1.20 billion | $1.32 billion | $600 million to $2.40 billion | Over time\n"+
			"Switzerland | Denmark | $180 million | $198 million | $90.0 million to $360 million")
	testkit.Contains(t, page.rows("outlook-suppliers")[1], "Switzerland | Denmark | 40.0% | 44.0% | 20.0% to 80.0%")
	testkit.Contains(t, page.rows("outlook-groups")[1], "USA | Europe")
	testkit.Contains(t, page.rows("outlook-record")[1], "2 | 0.950 | 0.750 | Resampled past years | 0.700 | 80.0%")
}

func TestAnEventListsItsDeparturesByRank(t *testing.T) {
	years := results.EventYears{Name: "Ban", Before: 2002, After: 2004}
	row := func(role, route string, rank int, beyond float64) results.Event {
		e := results.Event{EventYears: years, Measure: results.ExportShare, Role: role}
		e.Exporter, e.Importer, _ = strings.Cut(route, " ")
		e.Q05, e.Q95 = 0.2, 0.4
		e.AtBefore, e.Actual = 0.3, 0.1
		e.Rank, e.Beyond = rank, beyond
		return e
	}
	f := newFixture()
	set(f,
		row(results.CorridorRole, "DNK FIN", 2, -5),
		row(results.MarketRole, "DNK CHE", 0, 0),
		row(results.WorldwideRole, "CHE FIN", 1, -9),
	)
	count := results.EventSummary{EventYears: years, Measure: results.ExportShare, Role: results.WorldwideRole}
	count.Flows, count.Departures, count.ByChance = 6, 2, 0.6
	set(f, count)

	page := f.show(t)
	text := page.text("events")
	testkit.Contains(t, text, "not what caused it", "Ban, 2002 to 2004",
		"Denmark's exports that went to Finland",
		"2 of 6 export shares fell outside the range; chance alone would give fewer than one on average.")
	if strings.Contains(text, results.MarketRole) {
		t.Errorf("a market within its range is listed as a departure:%s", text)
	}
	testkit.Contains(t, strings.Join(page.rows("event-1-pairs"), "\n"),
		"Switzerland | Finland | Export share | 30.0% | 10.0% | 20.0% to 40.0% | below | Over time\nDenmark | Finland")
}
