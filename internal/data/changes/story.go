package changes

import (
	"fmt"
	"slices"
	"strings"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/verdict"
	"tradeurn/internal/sys/phrase"
)

// Story puts the stage's tables into words, so that the terminal and the report say the same.
// A method that has nothing to say returns "" or no lines.
type Story struct {
	Words   verdict.Words    // how the reader knows economies and amounts
	Changes []results.Change // the table changes
	Past    Hindsight        // the tables changes_scores and changes_outcomes
}

// Of returns the changes of some kinds, in the table's order.
func (s Story) Of(kinds ...string) []results.Change {
	var rows []results.Change
	for _, row := range s.Changes {
		if slices.Contains(kinds, row.Kind) {
			rows = append(rows, row)
		}
	}
	return rows
}

// Years returns the changes that concern a whole year, the earliest first.
func (s Story) Years() []results.Change {
	return s.Of(results.YearAdded, results.YearRemoved, results.YearRevised, results.YearChanged)
}

// Revised is the [Story.Verb] for what a publisher did.
const Revised = "revised"

// Verb says what became of flows that differ: "revised" only if nothing but the files can have made them differ.
func (s Story) Verb() string {
	hasOtherCause := func(row results.Change) bool {
		return row.Kind == results.YearChanged || row.Cause != results.ByFiles && row.Cause != ""
	}
	if slices.ContainsFunc(s.Years(), hasOtherCause) {
		return "changed"
	}
	return Revised
}

// Summary gives the lines for the terminal.
func (s Story) Summary() []string {
	var lines []string
	add := func(label, text string) {
		if text != "" {
			lines = append(lines, label+text)
		}
	}
	addYears := func(verb string, kinds ...string) {
		if years, _ := yearsAndFlows(s.Of(kinds...)); len(years) > 0 {
			add(capitalised(verb)+" since the last run: ", phrase.Years(years))
		}
	}
	addYears("added", results.YearAdded)
	addYears("removed", results.YearRemoved)
	addYears(s.Verb(), results.YearRevised, results.YearChanged)
	add("Settings changed since the last run: ", s.Settings())
	if s.Verb() != Revised {
		add("", s.WhyFlowsDiffer())
	}
	add("", s.WhySDiffers())
	if newest, exists := s.Newest(); exists {
		add("", strings.Join(s.Totals(newest), " "))
		add("", strings.Join(s.Record(newest), " "))
		add("", s.LargestMiss(newest))
	}
	return lines
}

// YearLines has a sentence each for the years that came, went and differ.
func (s Story) YearLines() []string {
	var lines []string
	if years := YearsOf(s.Changes, results.YearAdded); len(years) > 0 {
		lines = append(lines, fmt.Sprintf("Added: %s.", phrase.Years(years)))
	}
	if years := YearsOf(s.Changes, results.YearRemoved); len(years) > 0 {
		lines = append(lines, fmt.Sprintf("Removed: %s.", phrase.Years(years)))
	}
	if years, flows := yearsAndFlows(s.Of(results.YearRevised, results.YearChanged)); len(years) > 0 {
		lines = append(lines,
			fmt.Sprintf("%s: %s of %s.", capitalised(s.Verb()), phrase.Count(flows, "flow"), phrase.Years(years)))
	}
	return lines
}

func yearsAndFlows(rows []results.Change) (years []int, flows int) {
	for _, row := range rows {
		years = append(years, row.Year)
		flows += row.Count
	}
	return years, flows
}

// capitalised takes English words.
func capitalised(words string) string { return strings.ToUpper(words[:1]) + words[1:] }

// Settings lists the changed settings with both values, first those that bear on the flows or on s.
func (s Story) Settings() string {
	var causal, others []string
	for _, row := range s.Of(results.SettingChanged) {
		item := fmt.Sprintf("%s from %s to %s", row.Name, row.BeforeText, row.AfterText)
		if row.Cause != "" {
			causal = append(causal, item)
		} else {
			others = append(others, item)
		}
	}
	return phrase.Series(slices.Concat(causal, others), s.Words.Most)
}

// WhyFlowsDiffer says where the differences in years and flows come from.
func (s Story) WhyFlowsDiffer() string {
	years := s.Years()
	if len(years) == 0 {
		return ""
	}
	return s.why("The differences in the flows come", years[0].Cause)
}

// WhySDiffers is empty if s differs only for the reasons that the flows do.
func (s Story) WhySDiffers() string {
	return s.whyElse("The change in s comes", s.Of(results.SMoved))
}

// WhyFactsDiffer is the same for the measures of the network, and the shares.
func (s Story) WhyFactsDiffer() string {
	return s.whyElse("The changes in the last year's measures come", s.Of(results.FactMoved, results.ShareMoved))
}

func (s Story) whyElse(subject string, rows []results.Change) string {
	years := s.Years()
	if len(rows) == 0 || len(years) > 0 && years[0].Cause == rows[0].Cause {
		return ""
	}
	return s.why(subject, rows[0].Cause)
}

// why completes a subject and its verb with the causes. It is empty if none is known.
func (s Story) why(subject, cause string) string {
	if cause == "" {
		return ""
	}
	var sources []string
	for name := range strings.SplitSeq(cause, results.CauseSeparator) {
		sources = append(sources, s.causeInWords(name))
	}
	sentence := subject + " from " + strings.Join(sources, ", or from ")
	if len(sources) > 1 {
		sentence += ": these changed together, so their effects cannot be told apart"
	}
	if len(s.Of(results.FileAdded, results.FileRemoved, results.FileChanged)) == 0 && cause != results.ByFiles {
		sentence += ". No input file's content changed"
	}
	return sentence + "."
}

func (s Story) causeInWords(cause string) string {
	switch cause {
	case results.ByFiles:
		return "the input files"
	case results.ByFileNames:
		return "the input files' names or order"
	case results.ByProgram:
		return "another version of the program"
	}
	var keys []string
	for _, row := range s.Of(results.SettingChanged) {
		if row.Cause == cause {
			keys = append(keys, row.Name)
		}
	}
	if len(keys) == 1 {
		return "the setting " + keys[0]
	}
	return "the settings " + phrase.List(keys, s.Words.Most)
}
