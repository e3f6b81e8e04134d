package reports

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// urnSection opens the view of the paper. It is empty if none of the paper's analyses was run.
func (r *report) urnSection() *section {
	s := &section{ID: "urn", Title: "The paper in brief", Short: "In brief"}
	claims := newListing("paper-claims", "What the paper claims, and what this data shows",
		"The paper's claim", "In this data")
	for _, claim := range []struct{ made, found string }{
		{"One number, s, sums up how strongly trade feeds on itself.", r.foundOfS()},
		{"Exporters differ widely in their s.", r.foundOfOwnS()},
		{"Letting the urns run on forecasts the network of trade.", r.foundOfPaperForecast()},
		{"Forecasts from two starting years show the effect of what happened between them.", r.foundOfScenarios()},
		{"Richer urns can give the network its shape.", r.foundOfModels()},
	} {
		if claim.found != "" {
			claims.add(text(claim.made), text(claim.found))
		}
	}
	if len(claims.Rows) == 0 {
		return s
	}

	s.text("Peluso, Mira, Muliere and Lomi picture each exporter as an urn of balls, with one colour for each " +
		"market, filled in proportion to its exports. A deal draws a ball, and puts it back with s more of that " +
		"colour. So a market that wins a deal is likelier to win the next: success breeds success.")
	s.text("The number s is called the reinforcement. With a small s, the markets' shares stay near where they " +
		"began. With a large s, a few early deals can take them far away. It is an amount of trade, so the same s " +
		"moves a small exporter more than a large one.")
	s.table(claims)
	return s
}

func (r *report) foundOfS() string {
	if len(r.estimates) == 0 {
		return ""
	}
	global := r.globalEstimate()
	if !global.Estimated() {
		return noEstimateText(global)
	}
	found := fmt.Sprintf("From %d to %d, s is %s.", global.PriorYear, global.TargetYear, r.measure.Amount(global.SMLE))
	others := where(r.sensitivity, func(row results.Sensitivity) bool { return defined(row.SMLE) })
	others = descending(others, func(row results.Sensitivity) float64 { return row.SMLE })
	if len(others) > 1 && phrase.Number(others[0].SMLE) != phrase.Number(others[len(others)-1].SMLE) {
		found += fmt.Sprintf(" With missing flows treated in other ways, it runs from %s to %s.",
			r.measure.Amount(others[len(others)-1].SMLE), r.measure.Amount(others[0].SMLE))
	}
	return paragraph(found, r.flatPriorsWarning())
}

func (r *report) foundOfOwnS() string {
	ranked := where(r.rankedEstimates(), func(e results.Reinforcement) bool { return !e.FlatPrior })
	if len(ranked) < 2 {
		return ""
	}
	largest, smallest := ranked[0], ranked[len(ranked)-1]
	return paragraph(fmt.Sprintf("It runs from %s for %s to %s for %s.",
		r.measure.Amount(smallest.SMLE), r.named(smallest.Country),
		r.measure.Amount(largest.SMLE), r.named(largest.Country)), r.sizeLink().Sentence())
}

func (r *report) foundOfPaperForecast() string {
	isPapers := func(c results.ForecastCountry) bool { return c.Model == results.Paper }
	if !slices.ContainsFunc(r.forecastCountries, isPapers) {
		return ""
	}
	const found = "On average that forecast only repeats today's shares, whatever s is."
	for _, row := range r.record {
		if row.Model == results.Paper && defined(row.Score) && defined(row.Coverage90) {
			return fmt.Sprintf("%s Tested %s, its 90%% ranges held %s of the time.",
				found, ahead(row.Horizon), phrase.Percent(row.Coverage90))
		}
	}
	return found
}

func (r *report) foundOfScenarios() string {
	if len(r.scenarios) == 0 {
		return ""
	}
	return fmt.Sprintf("The gap between the forecasts from %d and %d shows how far shares moved, and not why.",
		r.scenarios[0].YearA, r.scenarios[0].YearB)
}

func (r *report) foundOfModels() string {
	if len(r.abcModels) == 0 {
		return ""
	}
	found := r.explainedTitle() + "."
	failed := where(r.abcModels, func(m results.ABCModel) bool { return m.JointCheck == results.ABCJointFails })
	if len(failed) > 0 {
		found += " Taken together, the facts rule out " + howManyOf(len(failed), len(r.abcModels), "model") + "."
	}
	return found
}
