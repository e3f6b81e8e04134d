package reports

import (
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

func TestOnlyTheClaimsThatWereTriedAreAnswered(t *testing.T) {
	testkit.Contains(t, strings.Join(fullFixture().show(t).rows("paper-claims"), "\n"),
		"From 2001 to 2004, s is $2.35 million. With missing flows treated in other ways, "+
			"it runs from $1.20 million to $3.71 million.",
		"It runs from $990,000 for Switzerland to $1.00 million for Denmark.",
		"only repeats today's shares",
		"from 2001 and 2003 shows how far shares moved",
		"Of 3 stylized facts, “Plus hubs” explains 1, and no model more. "+
			"Taken together, the facts rule out 1 of 2 models.")
	wantCount(t, "claims", len(newFixture().withScenarios().show(t).listing("paper-claims").Rows), 1)
}

func TestThePapersTitlesAndTipsFollowTheData(t *testing.T) {
	f := fullFixture()
	page := f.show(t)
	estimates := page.figure("s_by_country")
	wantText(t, estimates.Title,
		"Among the urns that start with trade, reinforcement is strongest for Denmark, with an s of $1.00 million")
	wantText(t, estimates.chart.Panels[0].Marks[2].Data[0].Tip,
		"Denmark: s is $1.00 million ($500,000 to $2.00 million)")
	wantText(t, page.figure("forecast_ks").chart.Panels[0].Marks[2].Data[0].Tip,
		"Denmark: 0.0400, against an exact 0.0020")
	wantText(t, page.figure("partner_change").Title,
		"The simulation changes the number of markets for all 3 exporters, and its exact mean for 1 of 3 exporters")

	edit(t, f, func(rows []results.ABCFact) { rows[3].Verdict = results.ABCUnfitted })
	edit(t, f, func(rows []results.Reinforcement) { rows[4].FlatPrior = false })
	page = f.show(t)
	wantText(t, page.figure("model_facts").Title, "Of 3 stylized facts, no model explains any")
	testkit.Contains(t, page.figure("s_by_country").Title, "Reinforcement is strongest for Finland")

	r := &report{}
	testkit.Contains(t, r.scenariosTitle([]distance{{exact: 0.00009}}, 1, 2), "no distance to speak of")
	testkit.Contains(t, r.scenariosTitle([]distance{{country: "USA", exact: 0.0001}}, 1, 2),
		"for the United States from 1 and 2 lie 0.0001 apart")
}
