package stages

import (
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/urn/abc"
)

var abcMethodNames = [abc.Methods]string{
	abc.Forest:              results.ABCForest,
	abc.RejectionByDegree:   results.ABCRejectionDegree,
	abc.RejectionByStrength: results.ABCRejectionStrength,
}

var abcVerdictNames = [abc.Verdicts]string{
	abc.Undefined: results.ABCUndefined,
	abc.Missed:    results.ABCMissed,
	abc.Inherited: results.ABCInherited,
	abc.Unfitted:  results.ABCUnfitted,
	abc.Explained: results.ABCExplained,
}

// abcTables lays out the findings of a study that estimated the parameters of the named model.
func abcTables(model string, t trial, findings abc.Findings) []table.Table {
	return []table.Table{
		table.From(abcPosteriorRows(model, findings.Estimates)),
		table.From(abcChosenRows(findings)),
		table.From(abcTrialRows(t, findings)),
		table.From(abcModelRows(findings.Choice, findings.Fits)),
		table.From(abcConfusionRows(findings.Choice)),
		table.From(abcImportanceRows(findings)),
		table.From(abcSummaryRows(findings.Ranges)),
		table.From(abcFactRows(findings.Facts)),
	}
}

func abcPosteriorRows(model string, estimates []abc.Estimate) []results.ABCPosterior {
	disputed := abc.Disputed(estimates)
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
			Disputed:    slices.Contains(disputed, estimate.Parameter.Name),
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
	case estimate.Posterior.OnBound():
		return "the posterior presses against a bound of its prior"
	default:
		return ""
	}
}

func abcChosenRows(findings abc.Findings) []results.ABCChosen {
	var rows []results.ABCChosen
	for _, row := range abcPosteriorRows(findings.Choice.Chosen.String(), findings.OfChosen) {
		rows = append(rows, results.ABCChosen(row))
	}
	return rows
}

func abcTrialRows(t trial, findings abc.Findings) []results.ABCTrial {
	return []results.ABCTrial{{
		StartYear:  t.startYear,
		TargetYear: t.targetYear,
		Economies:  len(t.codes),
		TradeShare: t.tradeShare,
		Turnover:   findings.Turnover,
		StepsLow:   int(t.Steps.Low),
		StepsHigh:  int(t.Steps.High),
		Restarts:   t.Restarts,
		Centred:    t.Centred[abc.Alpha],
	}}
}

func jointCheckOf(fit abc.Fit) string {
	switch {
	case !fit.Testable():
		return results.ABCJointUntested
	case fit.Rejected():
		return results.ABCJointFails
	default:
		return results.ABCJointPasses
	}
}

func abcModelRows(choice abc.Choice, fits [abc.Models]abc.Fit) []results.ABCModel {
	var rows []results.ABCModel
	for m := range abc.Models {
		row := results.ABCModel{
			Model:         m.String(),
			Votes:         choice.Candidates[m].Votes,
			Selected:      m == choice.Chosen,
			Probability:   math.NaN(),
			VoteShare:     choice.Candidates[m].VoteShare,
			OOBError:      choice.ErrorRate(m),
			ReplicateWins: choice.Candidates[m].Wins,
			Contender:     slices.Contains(choice.Contenders(), m),
			JointP:        fits[m].JointP,
			PriorJointP:   fits[m].PriorJointP,
			JointCheck:    jointCheckOf(fits[m]),
			Turnover:      fits[m].Turnover,
			Steps:         fits[m].Steps,
			Restart:       fits[m].Restart,
		}
		if row.Selected {
			row.Probability = choice.Probability
			row.Decided = choice.Decided()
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
		rows = append(rows, abcSummaryRow(r))
	}
	return rows
}

func abcSummaryRow(r abc.Range) results.ABCSummary {
	return results.ABCSummary{
		Summary:     r.Name,
		Observed:    r.Observed,
		Least:       r.Least,
		Most:        r.Most,
		Outside:     r.Outside(),
		Description: abc.InWords(r.Name),
	}
}

func abcFactRows(facts []abc.Fact) []results.ABCFact {
	var rows []results.ABCFact
	for _, fact := range facts {
		rows = append(rows, results.ABCFact{
			Model:      fact.Model.String(),
			Fact:       fact.Name,
			Observed:   fact.Observed,
			Q05:        fact.Fitted.Q05,
			Q50:        fact.Fitted.Q50,
			Q95:        fact.Fitted.Q95,
			Reproduced: fact.Reproduced(),
			Error:      fact.Fitted.Error,
			Start:      fact.Start,
			PriorQ05:   fact.Prior.Q05,
			PriorQ50:   fact.Prior.Q50,
			PriorQ95:   fact.Prior.Q95,
			PriorError: fact.Prior.Error,
			Verdict:    abcVerdictNames[fact.Verdict()],
		})
	}
	return rows
}
