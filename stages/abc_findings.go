package stages

import (
	"fmt"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/internal/urn/abc"
	"tradeurn/pipeline"
)

// How many items a sentence lists before it counts the rest.
const (
	abcSummariesListed  = 4
	abcParametersListed = 6
)

// warnOfABC gives notice of what makes the findings as a whole doubtful.
func (in inference) warnOfABC(job *pipeline.Job, findings abc.Findings) {
	if findings.Misfit() {
		advice := ""
		if in.fixesTrial() {
			advice = " The settings fix the priors or the walk's length; with stages.abc.priors and " +
				"steps_per_economy at auto, they follow the data."
		}
		job.Noticef("The data lies outside everything simulated in %d of %d summaries. "+
			"No model describes it, so the posteriors and the model choice only say what comes closest.%s",
			len(findings.Outside()), len(findings.Ranges), advice)
	}

	var methods []string
	for _, method := range findings.MethodsAcceptingNothing() {
		methods = append(methods, abcMethodNames[method])
	}
	if len(methods) > 0 {
		job.Noticef("No simulation reached stages.abc.p_value in %s; "+
			"lower it, or set it to 0 to keep the closest ones.", phrase.List(methods, len(methods)))
	}
}

// sumUpABC says which model comes closest, how much that means, and what no model does.
func sumUpABC(job *pipeline.Job, t trial, findings abc.Findings) {
	chosen := findings.Choice.Chosen
	job.Summaryf("Closest extended model, %d to %d: %s", t.startYear, t.targetYear, choiceInWords(findings.Choice))
	job.Summaryf("The model %s %s", chosen, fitInWords(findings.Tally(chosen), findings.Fits[chosen]))

	if vague := abc.LikePrior(findings.OfChosen); len(vague) > 0 {
		job.Summaryf("The data says little about %s in that model", phrase.List(vague, abcParametersListed))
	}
	if disputed := abc.Disputed(findings.OfChosen); len(disputed) > 0 {
		job.Summaryf("The methods disagree about %s in that model", phrase.List(disputed, abcParametersListed))
	}

	outside := findings.Outside()
	for k, r := range outside {
		if k == abcSummariesListed {
			job.Summaryf("The table abc_summaries has %d more of that kind", len(outside)-k)
			break
		}
		job.Summaryf("Beyond every extended model: %s", abcSummaryRow(r).Finding())
	}
}

func choiceInWords(choice abc.Choice) string {
	var contenders []string
	for _, m := range choice.Contenders() {
		contenders = append(contenders, m.String())
	}
	switch {
	case choice.Decided():
		return choice.Chosen.String()
	case len(contenders) > 1:
		return "undecided between " + phrase.List(contenders, len(contenders))
	default:
		return fmt.Sprintf("undecided; %s leads, but is at least as likely wrong as right", choice.Chosen)
	}
}

func fitInWords(tally [abc.Verdicts]int, fit abc.Fit) string {
	checked := tally[abc.Missed] + tally[abc.Inherited] + tally[abc.Unfitted] + tally[abc.Explained]
	words := fmt.Sprintf("explains %d of %s beyond the starting network and the unfitted prior, and misses %d",
		tally[abc.Explained], phrase.Count(checked, "stylized fact"), tally[abc.Missed])
	switch jointCheckOf(fit) {
	case results.ABCJointFails:
		return words + "; it fails the joint check"
	case results.ABCJointPasses:
		return words + "; it passes the joint check"
	default:
		return words
	}
}
