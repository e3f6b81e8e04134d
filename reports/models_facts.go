package reports

import (
	"fmt"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// verdictNames are the verdicts on a fact, for readers.
var verdictNames = map[string]string{
	results.ABCExplained: "Explained",
	results.ABCInherited: "The start is as close",
	results.ABCUnfitted:  "As close unfitted",
	results.ABCMissed:    "Missed",
	results.ABCUndefined: "Not defined in the data",
}

func (r *report) abcFactsOf(model string) []results.ABCFact {
	return where(r.abcFacts, func(f results.ABCFact) bool { return f.Model == model })
}

// factsVerdict names the facts that a fitted model explains and those that it misses, and gives its joint check.
func factsVerdict(m results.ABCModel, facts []results.ABCFact) string {
	var explained, missed []string
	checked := 0
	for _, fact := range facts {
		if fact.Verdict == results.ABCUndefined {
			continue
		}
		checked++
		if fact.Verdict == results.ABCExplained {
			explained = append(explained, factNames[fact.Fact])
		}
		if !fact.Reproduced {
			missed = append(missed, factNames[fact.Fact])
		}
	}
	verdict := fmt.Sprintf("Of %s, “%s” explains %s, and misses %s.",
		phrase.Count(checked, "fact"), urnNames[m.Model], countedAndNamed(explained), countedAndNamed(missed))

	switch m.JointCheck {
	case results.ABCJointFails:
		return fmt.Sprintf("%s Taken together, the facts are unlike its networks (p = %s).",
			verdict, phrase.Fixed(m.JointP, 3))
	case results.ABCJointPasses:
		return fmt.Sprintf("%s Taken together, the facts do not rule it out (p = %s).",
			verdict, phrase.Fixed(m.JointP, 3))
	default:
		return verdict
	}
}

func countedAndNamed(names []string) string {
	if len(names) == 0 {
		return "none"
	}
	return fmt.Sprintf("%d (%s)", len(names), phrase.List(names, len(names)))
}

// factsListing sets a model's facts beside both baselines.
func (r *report) factsListing(model string) *listing {
	l := newListing("abc-facts", fmt.Sprintf("The facts under “%s”, beside the two baselines", urnNames[model]),
		"Fact", "Observed", "Fitted, 90% range", "Starting network", "Unfitted, 90% range", "Verdict")
	for _, f := range r.abcFactsOf(model) {
		observed := significant(f.Observed, 3)
		if f.Verdict == results.ABCUndefined {
			observed = undefinedCell()
		}
		l.add(
			text(capitalised(factNames[f.Fact])),
			observed,
			interval(f.Q05, f.Q95, digits(3)),
			significant(f.Start, 3),
			interval(f.PriorQ05, f.PriorQ95, digits(3)),
			text(verdictNames[f.Verdict]),
		)
	}
	return l
}

// fitsListing has a row for each fitted model as a whole.
func (r *report) fitsListing() *listing {
	l := newListing("abc-fits", "Each fitted model as a whole",
		"Model", "Joint check, p", "The same, unfitted", "Exports that changed partner", "Steps for each economy")
	for _, m := range r.abcModels {
		if defined(m.JointP) {
			l.add(text(urnNames[m.Model]), fixed(m.JointP, 3), fixed(m.PriorJointP, 3), percent(m.Turnover),
				fixed(m.Steps, 0))
		}
	}
	return l
}

// addOutside reports what no model reached at any parameters.
func (r *report) addOutside(s *section) {
	var findings []string
	for _, summary := range r.abcSummaries {
		if summary.Outside && summary.Description != "" {
			findings = append(findings, capitalised(summary.Finding())+".")
		}
	}
	if len(findings) == 0 {
		return
	}
	s.heading("What no model does")
	s.textf("Networks were compared by %d measures. In %d, the data lies beyond all that were simulated:",
		len(r.abcSummaries), len(findings))
	s.list(findings)
}
