package stages

import (
	"math"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/urn/abc"
)

var abcMethodNames = [abc.Methods]string{
	abc.Forest:              results.ABCForest,
	abc.RejectionByDegree:   results.ABCRejectionDegree,
	abc.RejectionByStrength: results.ABCRejectionStrength,
}

// abcTables lays out the findings of a study that estimated the parameters of the named model.
func abcTables(model string, findings abc.Findings) []table.Table {
	return []table.Table{
		table.From(abcPosteriorRows(model, findings.Estimates)),
		table.From(abcModelRows(findings.Choice)),
		table.From(abcConfusionRows(findings.Choice)),
		table.From(abcImportanceRows(findings)),
		table.From(abcSummaryRows(findings.Ranges)),
		table.From(abcFactRows(findings.Facts)),
	}
}

func abcPosteriorRows(model string, estimates []abc.Estimate) []results.ABCPosterior {
	var rows []results.ABCPosterior
	for _, estimate := range estimates {
		rows = append(rows, results.ABCPosterior{
			Method:      abcMethodNames[estimate.Method],
			Parameter:   estimate.Parameter.Name,
			Mean:        estimate.Posterior.Mean,
			Q05:         estimate.Posterior.Q05,
			Q50:         estimate.Posterior.Q50,
			Q95:         estimate.Posterior.Q95,
			Model:       model,
			PriorLow:    estimate.Parameter.Prior.Low,
			PriorHigh:   estimate.Parameter.Prior.High,
			WidthRatio:  estimate.Posterior.Width,
			Simulations: estimate.Simulations,
			OOBError:    estimate.Validation.Error,
			OOBCoverage: estimate.Validation.Coverage,
			OOBWidth:    estimate.Validation.Width,
			Note:        abcPosteriorNote(estimate),
		})
	}
	return rows
}

func abcPosteriorNote(estimate abc.Estimate) string {
	switch {
	case estimate.Simulations == 0:
		return "no simulation was accepted"
	case estimate.Posterior.LikePrior():
		return "the posterior is little more than its prior"
	default:
		return ""
	}
}

func abcModelRows(choice abc.Choice) []results.ABCModel {
	var rows []results.ABCModel
	for m := range abc.Models {
		row := results.ABCModel{
			Model:       m.String(),
			Votes:       choice.Candidates[m].Votes,
			Selected:    m == choice.Chosen,
			Probability: math.NaN(),
			VoteShare:   choice.Candidates[m].VoteShare,
			OOBError:    choice.ErrorRate(m),
		}
		if row.Selected {
			row.Probability = choice.Probability
		}
		rows = append(rows, row)
	}
	return rows
}

func abcConfusionRows(choice abc.Choice) []results.ABCConfusion {
	var rows []results.ABCConfusion
	for truth := range abc.Models {
		for chosen := range abc.Models {
			rows = append(rows, results.ABCConfusion{
				TrueModel:   truth.String(),
				ChosenModel: chosen.String(),
				Count:       choice.Candidates[truth].TakenFor[chosen],
			})
		}
	}
	return rows
}

func abcImportanceRows(findings abc.Findings) []results.ABCImportance {
	var rows []results.ABCImportance
	add := func(target string, ranked []abc.Importance) {
		for _, importance := range ranked {
			rows = append(rows, results.ABCImportance{
				Target:     target,
				Summary:    importance.Summary,
				Importance: importance.Share,
			})
		}
	}
	for _, estimate := range findings.Estimates {
		add(estimate.Parameter.Name, estimate.Importance)
	}
	add(results.ABCChoiceTarget, findings.Choice.Importance)
	return rows
}

func abcSummaryRows(ranges []abc.Range) []results.ABCSummary {
	var rows []results.ABCSummary
	for _, r := range ranges {
		rows = append(rows, results.ABCSummary{
			Summary:  r.Name,
			Observed: r.Observed,
			Least:    r.Least,
			Most:     r.Most,
			Outside:  r.Outside(),
		})
	}
	return rows
}

func abcFactRows(facts []abc.Fact) []results.ABCFact {
	var rows []results.ABCFact
	for _, fact := range facts {
		rows = append(rows, results.ABCFact{
			Model:      fact.Model.String(),
			Fact:       fact.Name,
			Observed:   fact.Observed,
			Q05:        fact.Q05,
			Q50:        fact.Q50,
			Q95:        fact.Q95,
			Reproduced: fact.Reproduced(),
		})
	}
	return rows
}
