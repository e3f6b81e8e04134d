package reports

import (
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

func turnoverRow(year int, country string, turnover, expected, trade float64) results.Turnover {
	return results.Turnover{
		FromYear:  year - 1,
		Year:      year,
		Side:      results.ExportSide,
		Country:   country,
		Turnover:  turnover,
		Expected:  expected,
		SMLE:      nan,
		Size:      trade / 2,
		Trade:     trade,
		Economies: 4,
	}
}

func TestTurnoverIsShownOverTimeAndAgainstSize(t *testing.T) {
	f := newFixture()
	rows := []results.Turnover{
		turnoverRow(2003, "", 0.3, nan, 900),
		turnoverRow(2003, "CHE", 0.9, 0.1, 900),
		turnoverRow(2004, "", 0.2, nan, 1000),
		turnoverRow(2004, "CHE", 0.1, 0.25, 300),
		turnoverRow(2004, "DNK", 0.22, 0.2, 600),
		turnoverRow(2004, "EST", 1, 0.5, 40),
		turnoverRow(2004, "FIN", 0, 0.4, 60),
	}
	rows[2].Entry = 0.012
	rows[4].SMLE = 7
	set(f, rows...)
	page := f.show(t)

	const finding = "From 2003 to 2004, 20.0% of the exports of 4 economies changed partner. " +
		"That is less than the 30.0% from 2002 to 2003."
	testkit.Contains(t, strings.Join(page.card("findings").Lines, "\n"), finding)
	testkit.Contains(t, page.text("turnover"), finding, "account for 1.2 percentage points.", "Caution: Changes in cov")
	wantLines(t, page.points(page.figure("turnover_trend").chart.Panels[0], "Turnover"), "2003,0.3", "2004,0.2")
	testkit.Contains(t, page.figure("turnover_size").Caption, "Among the 2 largest exporters, "+
		"the loosest for its size is Denmark (22.0%, against 20.0% expected) and "+
		"the stickiest for its size is Switzerland (10.0%, against 25.0% expected).")
	wantLines(t, page.rows("turnover-exports")[:3],
		"Exporter | Exports in 2004 | Turnover | Expected at its size | Difference, in points | "+
			"s, millions of US dollars",
		"Denmark | $600 million | 22.0% | 20.0% | 2.0 | 7.00",
		"Switzerland | $300 million | 10.0% | 25.0% | −15.0 | –")
}

func TestOneEconomysTurnoverIsItsOwn(t *testing.T) {
	f := newFixture()
	row := turnoverRow(2004, "DNK", 0.25, nan, 600)
	row.Side = results.ImportSide
	set(f, row)
	text := f.show(t).text("turnover")
	testkit.Contains(t, text, "\nFrom 2003 to 2004, 25.0% of the imports of Denmark changed partner.\n")
	lacks(t, text, "Figure:", "Table:")
}

func TestNoTurnoverIsSaidInWords(t *testing.T) {
	f := newFixture()
	set(f, turnoverRow(2003, "DNK", 0, nan, 600), turnoverRow(2004, "DNK", 0, nan, 600))
	text := f.show(t).text("turnover")
	testkit.Contains(t, text, "Nothing changes")
	lacks(t, text, "Figure:", "Caution:")
}

func TestTheTrendLooksOnlyAtPeriodsThatDoNotOverlapTheLast(t *testing.T) {
	for last, want := range map[float64]string{
		0.1:     "That is less than the 20.0% to 30.0% of the 2 periods of that length up to 2002.",
		0.19999: "That is within the 20.0% to 30.0% ",
		0.25:    "That is within the ",
		0.4:     "That is more than the ",
	} {
		var windows []results.Turnover
		for k, turnover := range []float64{0.3, 0.2, 0.9, last} {
			windows = append(windows, results.Turnover{FromYear: 1999 + k, Year: 2001 + k, Turnover: turnover})
		}
		testkit.Contains(t, turnoverTrend(windows), want)
		wantText(t, turnoverTrend(windows[2:]), "")
	}
}
