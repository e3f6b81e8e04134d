package reports

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"tradeurn/internal/data/changes"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/data/verdict"
	"tradeurn/internal/sys/phrase"
)

const changesTitle = "Since the last run"

// changesOnCard is how many settings a sentence names. It only keeps the card short, and the section has them all.
const changesOnCard = 3

// loadChanges reads the tables of the stage changes.
func (r *report) loadChanges(source table.Source) error {
	return errors.Join(
		loadInto(&r.changes.Changes, source),
		loadInto(&r.changes.Past.Scores, source),
		loadInto(&r.changes.Past.Figures, source),
	)
}

// changesStory returns those tables with the page's words.
func (r *report) changesStory() changes.Story {
	story := r.changes
	story.Words = verdict.Words{Measure: r.measure, Name: r.named, Most: changesOnCard}
	return story
}

// hasChanges says whether there is a previous run, and this one differs from it in a result or in how it was made.
func (r *report) hasChanges() bool {
	return len(r.changes.Changes) > len(r.changes.Of(results.FirstRun, results.NoChange))
}

const sameResults = "The flows are the same, and so are the facts and estimates that both runs have."

// changesCard has no lines on a first run.
func (r *report) changesCard() card {
	story := r.changesStory()
	c := card{Title: changesTitle, Class: "changes", Lines: story.YearLines()}
	if r.hasChanges() {
		c.Link = "changes"
		c.LinkText = "All changes"
	}
	if len(story.Of(results.NoChange)) > 0 {
		c.add(sameResults)
	}
	if settings := story.Settings(); settings != "" {
		c.add("Settings changed: " + settings + ".")
	}
	if story.Verb() != changes.Revised {
		c.add(story.WhyFlowsDiffer())
	}
	if score, exists := story.Newest(); exists {
		c.add(paragraph(slices.Concat(story.Totals(score), story.Record(score))...))
	}
	for _, line := range r.changedResultLines(story) {
		c.add(line)
	}
	return c
}

// changedResultLines tells of the global s, the total and the largest shift of a share, each if it moved.
func (r *report) changedResultLines(story changes.Story) []string {
	var lines []string
	for _, s := range r.changes.Of(results.SMoved) {
		if s.Exporter == "" {
			moved := "The reinforcement s " + movement(s.Before, s.After, phrase.Number) + "."
			lines = append(lines, paragraph(moved, story.WhySDiffers()))
		}
	}
	for _, fact := range r.changes.Of(results.FactMoved) {
		if fact.Metric == metricTotal && r.panel.SeesAll(r.lastYear) {
			lines = append(lines, "The last year's trade "+movement(fact.Before, fact.After, r.measure.Amount)+".")
		}
	}
	if shifts := r.changes.Of(results.ShareMoved); len(shifts) > 0 {
		shift := shifts[0]
		lines = append(lines, fmt.Sprintf("Largest shift: the share of %s in the exports of %s %s.",
			r.named(shift.Importer), r.named(shift.Exporter), movement(shift.Before, shift.After, phrase.Percent)))
	}
	return append(lines, story.WhyFactsDiffer())
}

func (r *report) changesSection() *section {
	s := &section{ID: "changes", Title: changesTitle, Short: "Changes"}
	if !r.hasChanges() {
		return s
	}
	story := r.changesStory()
	compared := fmt.Sprintf("This run is compared with run %s.", story.Changes[0].PreviousRun)
	if len(story.Of(results.NoChange)) > 0 {
		compared = paragraph(compared, sameResults)
	}
	s.text(paragraph(compared, r.changedProgram(), story.WhyFlowsDiffer(), story.WhySDiffers(), story.WhyFactsDiffer()))
	s.table(r.changedSettingsListing())
	s.table(r.changedFilesListing())
	s.table(r.changedYearsListing())
	if score, exists := story.Newest(); exists {
		r.addPastForecast(s, story, score)
		if len(story.Of(results.SMoved, results.FactMoved, results.ShareMoved, results.FlowRevised)) > 0 {
			s.heading("What else moved")
		}
	}
	s.table(r.changedMeasuresListing())
	if shifts := r.changes.Of(results.ShareMoved); len(shifts) > 0 {
		s.table(r.changedSharesListing(shifts))
	}
	s.table(r.changedFlowsListing())
	return s
}

// changedProgram is empty if both runs were made by the same executable.
func (r *report) changedProgram() string {
	rows := r.changes.Of(results.ProgramChanged)
	if len(rows) == 0 {
		return ""
	}
	program := rows[0]
	if program.BeforeText == program.AfterText {
		return fmt.Sprintf("That was made by another build of the program's version %s.", program.BeforeText)
	}
	return fmt.Sprintf("That was made by version %s of the program, and this by version %s.",
		program.BeforeText, program.AfterText)
}

func (r *report) changedSettingsListing() *listing {
	l := newListing("changed-settings", "Settings that changed", "Setting", "Before", "Now")
	for _, c := range r.changes.Of(results.SettingChanged) {
		l.add(text(c.Name), text(c.BeforeText), text(c.AfterText))
	}
	return l
}

func (r *report) changedFilesListing() *listing {
	names := map[string]string{
		results.FileAdded:   "added",
		results.FileRemoved: "removed",
		results.FileChanged: "changed",
	}
	l := newListing("changed-files", "Input files that changed", "File", "Change")
	for _, c := range r.changes.Of(results.FileAdded, results.FileRemoved, results.FileChanged) {
		l.add(text(c.Name), text(names[c.Kind]))
	}
	return l
}

// changedYearsListing has the newest year first.
func (r *report) changedYearsListing() *listing {
	verb := r.changes.Verb()
	names := map[string]string{results.YearAdded: "added", results.YearRemoved: "removed"}
	l := newListing("changed-years", r.withUnit("Years added, removed or "+verb),
		"Year", "Change", "Flows", "Total before", "Total now")
	for _, c := range slices.Backward(r.changes.Years()) {
		name := cmp.Or(names[c.Kind], verb)
		l.add(yearCell(c.Year), text(name), whole(c.Count), r.amount(c.Before), r.amount(c.After))
	}
	return l
}

func (r *report) changedMeasuresListing() *listing {
	l := newListing("changed-measures", r.withUnit("The reinforcement, and the measures of the last year"),
		"Measure", "Year before", "Before", "Year now", "Now")
	add := func(title string, c results.Change, write numberFormat) {
		l.add(
			text(title),
			yearCell(c.FromYear),
			formatted(c.Before, write),
			yearCell(c.Year),
			formatted(c.After, write),
		)
	}

	for _, c := range r.changes.Of(results.SMoved) {
		whose := "all exporters"
		if c.Exporter != "" {
			whose = r.name(c.Exporter)
		}
		add("s, "+whose, c, writeS)
	}
	for _, c := range r.changes.Of(results.FactMoved) {
		m := r.styleOf(c.Metric)
		add(m.title, c, m.write)
	}
	return l
}

// changedSharesListing takes shifts that are all between the same two years.
func (r *report) changedSharesListing(shifts []results.Change) *listing {
	l := newListing("changed-shares", "The shifts in shares that stand for most "+r.ifMoney("money", "trade"),
		"Exporter", "Market", fmt.Sprintf("Before (%d)", shifts[0].FromYear), fmt.Sprintf("Now (%d)", shifts[0].Year))
	for _, c := range shifts {
		l.add(r.country(c.Exporter), r.country(c.Importer), percent(c.Before), percent(c.After))
	}
	return l
}

func (r *report) changedFlowsListing() *listing {
	caption := "The largest changes in past values"
	if r.changes.Verb() == changes.Revised {
		caption = "The largest revisions of past values"
	}
	l := newListing("changed-flows", r.withUnit(caption),
		"Exporter", "Market", "Year", "Change", "Before", "Now")
	for _, c := range r.changes.Of(results.FlowRevised, results.FlowChanged) {
		l.add(
			r.country(c.Exporter),
			r.country(c.Importer),
			yearCell(c.Year),
			r.amount(c.After-c.Before),
			r.amount(c.Before),
			r.amount(c.After),
		)
	}
	return l
}
