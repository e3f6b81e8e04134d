package reports

import (
	"math"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/internal/testkit"
)

func TestLabelsStayTextInASpreadsheet(t *testing.T) {
	d := dataset{columns: "name,value"}
	for _, name := range []string{"=1+1", " @SUM(A1)", "a;-2", "Guinea-Bissau", `"+x`} {
		d.add(name, -1.5)
	}
	d.add("none", math.NaN())
	got, err := d.csv(false)
	testkit.OK(t, err)
	if want := "\uFEFFname,value\n'=1+1,-1.5\n\" '@SUM(A1)\",-1.5\na;'-2,-1.5\nGuinea-Bissau,-1.5\n\"\"\"'+x\",-1.5\nnone,\n"; string(got) != want {
		t.Errorf("got %q", got)
	}
}

func TestSentencesFollowTheirFigures(t *testing.T) {
	verdict := func(ours, theirs float64) string {
		r := report{record: []results.BacktestSummary{
			{Model: results.Calibrated, Horizon: 1, Scores: results.Scores{CRPS: ours}}, {Model: results.Bootstrap, Horizon: 1, Scores: results.Scores{CRPS: theirs}},
		}}
		sentence, _ := r.verdict(1)
		return sentence
	}
	for _, pair := range [][2]string{
		{verdict(1, 2), "beat every baseline"}, {verdict(2, 1), "beaten on this data by the baseline “Resampled past changes”"}, {verdict(1, 1), "only tied"},
		{gainVerdict(results.BacktestSummary{Gain: 0.1, GainLow: 0.01, GainHigh: 0.2}), "more than chance"},
		{gainVerdict(results.BacktestSummary{Gain: 0.1, GainLow: -0.01, GainHigh: 0.2}), "could be chance"},
		{movement(2.101, 2.104, phrase.Number), "stayed near 2.10"}, {movement(3, 2, phrase.Number), "fell from 3.00 to 2.00"},
		{tailVerdict(0.05, -3, 0.01), "rejects the power law (p = 0.050). A log-normal fits better."}, {tailVerdict(0.5, -3, 0.4), "does not reject"},
	} {
		testkit.Contains(t, pair[0], pair[1])
	}
}
