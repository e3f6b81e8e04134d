package verdict

import (
	"math"
	"strings"
	"testing"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

var inTonnes = Words{Measure: measure.Quantity("tonnes"), Name: strings.ToUpper, Model: strings.ToUpper, Most: 2}

func TestTotalsAreTheWorldsOrElseTheLargestSeen(t *testing.T) {
	total := func(exporter, importer string, year int, actual float64) results.Outlook {
		row := results.Outlook{Measure: results.Value, Level: results.EconomyLevel, Origin: 2020, Year: year}
		row.Exporter, row.Importer, row.Actual = exporter, importer, actual
		row.Q05, row.Q50, row.Q95 = 0, 20, 30
		return row
	}
	rows := []results.Outlook{
		total("a", "World", 2021, 99), total("a", "World", 2022, 10), total("bs", "World", 2022, 15),
		total("a", "bs", 2022, 50), total("World", "a", 2022, 12),
	}
	const forecast = " tonnes in 2020; for 2022 the median is 20 tonnes, and the 90% range nothing to 30 tonnes."
	got := strings.ReplaceAll(inTonnes.Headline(Totals(rows)), ".0 ", " ")
	want := "The total of BS's exports was 15" + forecast + " The total of A's imports was 12" + forecast
	if got != want {
		t.Errorf("got %q", got)
	}
	if all := Totals(append(rows, total("World", "World", 2022, 1))); len(all) != 1 || all[0].Actual != 1 {
		t.Errorf("got %+v", all)
	}
}

// recordOf words the model's figures for groups' or pairs' values, beside rivals of which the best scores 0.8.
func recordOf(level string, origins int, point, crps, coverage float64) string {
	own := results.BacktestOutlook{Measure: results.Value, Level: level, Horizon: 1, Origins: origins}
	rival := func(model string, horizon int, crps float64) results.BacktestOutlook {
		row := own
		row.Model, row.Horizon, row.Score = model, horizon, crps
		return row
	}
	rows := []results.BacktestOutlook{rival("a", 1, 1), rival("b", 1, 0.8), rival("c", 1, 0.9), rival("d", 5, 0.1)}
	own.Model = results.Calibrated
	own.PointScore, own.Score, own.Coverage90 = point, crps, coverage
	return strings.Join(inTonnes.Record(OutlookRecords(append(rows, own))[0]), "\n")
}

func TestTheOutlooksRecordNamesEachShortcomingAndNoOther(t *testing.T) {
	const pair, group = results.PairLevel, results.GroupLevel
	const figures = "For pairs' values, by trade, the median's error was 0.95 times that of assuming no change. " +
		"The whole forecast (CRPS) scored 0.70, and the best simple rival, B, 0.80; lower is better. " +
		"Of the outcomes, 87.0% lay in their 90% range."
	if got := recordOf(pair, 30, 0.95, 0.7, 0.87); got != figures {
		t.Errorf("got %q", got)
	}
	for _, c := range []struct{ got, want string }{
		{recordOf(pair, 20, 1.004, 0.804, 0.93), ""},
		{recordOf(group, 30, 1, 0.7, 0.86), ""},
		{recordOf(group, 30, 1, 0.7, 0.94), ""},
		{recordOf(pair, 30, 1, 0.7, 0.869), "The 90% ranges held too seldom for pairs' values (86.9%)."},
		{recordOf(group, 30, 1, 0.7, 0.941),
			"The 90% ranges held more often than they should for groups' values (94.1%)."},
		{recordOf(pair, 30, 1.01, 0.7, 0.9),
			"The median was further off than no change for pairs' values (1.01 times)."},
		{recordOf(pair, 30, 1, 0.81, 0.9),
			"A simple rival did better for pairs' values (B scored 0.80, against 0.81)."},
		{recordOf(pair, 19, 1, 0.7, 0.9),
			"With 19 starting years, this rests on little: values rise and fall together."},
	} {
		if _, rest, _ := strings.Cut(c.got, "\n"); rest != c.want {
			t.Errorf("got %q, not %q", c.got, c.want)
		}
	}
	testkit.Contains(t, recordOf(pair, 30, math.NaN(), math.NaN(), 1), "Nothing changes")
}

func TestEveryKindOfRecordHasANameOfItsOwn(t *testing.T) {
	isTaken := map[string]bool{}
	for _, row := range []results.BacktestOutlook{
		{Measure: results.Value, Level: results.EconomyLevel, Side: results.ExportSide},
		{Measure: results.Value, Level: results.EconomyLevel, Side: results.ImportSide},
		{Measure: results.ImportShare, Level: results.EconomyLevel, Side: results.ExportSide},
		{Measure: results.ImportShare, Level: results.GroupLevel},
		{Measure: results.ImportShare, Level: results.PairLevel},
		{Measure: results.ExportShare, Level: results.PairLevel},
	} {
		kind := OutlookRecord{BacktestOutlook: row}.Kind()
		if isTaken[kind] {
			t.Errorf("%+v is also called %s", row, kind)
		}
		isTaken[kind] = true
	}
}

func TestAnEventIsToldByItsCorridorsShareAndItsCount(t *testing.T) {
	years := results.EventYears{Name: "Ban", Before: 2001, After: 2003}
	share := results.Event{EventYears: years, Measure: results.ImportShare, Role: results.CorridorRole}
	share.Exporter, share.Importer = "a", "b"
	share.AtBefore, share.Q05, share.Q95 = 0.25, 0.2, 0.3
	value := share
	value.Measure, value.Beyond = results.Value, 9
	count := results.EventSummary{EventYears: years, Measure: results.ImportShare, Role: results.WorldwideRole}
	count.Flows, count.Departures, count.ByChance = 1200, 150, 110.4

	const subject = "The share of B's imports that came from A "
	for _, c := range []struct {
		actual, beyond float64
		gap, want      string
	}{
		{0.1, -5, "", "was 25.0% in 2001 and 10.0% in 2003, below its 90% range of 20.0% to 30.0%."},
		{0.3001, 1, "", "was 25.0% in 2001 and 30.0% in 2003, just above its 90% range of 20.0% to 30.0%."},
		{0.2, 0, "", "was 25.0% in 2001 and 20.0% in 2003, within its 90% range of 20.0% to 30.0%."},
		{0, math.NaN(), results.AbsentAfter, "is not judged: one side has no trade at all in 2003."},
	} {
		share.Actual, share.Beyond, share.Gap = c.actual, c.beyond, c.gap
		story := Stories([]results.Event{value, share}, []results.EventSummary{count})[0]
		want := subject + c.want +
			" Among all pairs, 150 of 1,200 import shares fell outside the range; chance alone would give about 110."
		if got := inTonnes.Event(story); got != want || story.Title() != "Ban, 2001 to 2003" {
			t.Errorf("%s: %q", story.Title(), got)
		}
	}
}

func TestEconomiesAndGroupsTakeTheirArticle(t *testing.T) {
	w := Words{Name: func(side string) string { return side }}
	testkit.Contains(t, w.Subject(results.ExportShare, "United States", "G7"),
		"The share of the United States' exports that went to the G7")
	testkit.Contains(t, w.Subject(results.Value, "ASEAN", "Netherlands"), "Trade from ASEAN to the Netherlands")
}
