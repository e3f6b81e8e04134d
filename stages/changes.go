package stages

import (
	"cmp"
	"context"

	"tradeurn/internal/data/changes"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/pipeline"
)

// changesStage compares the run with the previous one.
func changesStage() pipeline.Stage {
	return pipeline.Stage{
		Name:      "changes",
		Needs:     []string{"ingest"},
		Uses:      []string{"facts", "estimate"},
		Reads:     readsPanelAnd("facts", "reinforcement"),
		LooksBack: true,
		Run:       withData(runChanges),
	}
}

// comparison is the rows of the stage's tables.
type comparison struct {
	changes []results.Change
	past    changes.Hindsight
}

func runChanges(_ context.Context, job *pipeline.Job, now data) error {
	found, err := compareWithPreviousRun(job, now)
	if err != nil {
		// Failing would leave the damaged run as the previous one, for every later run to fail on.
		job.Noticef("The previous run cannot be read (%v), so nothing is compared with it.", err)
	}
	if found.changes == nil {
		found.changes = changes.FirstRun()
	}
	job.Tables = []table.Table{
		table.From(found.changes),
		table.From(found.past.Scores),
		table.From(found.past.Figures),
	}
	story := changes.Story{Words: terminalWords(now), Changes: found.changes, Past: found.past}
	job.Summary = story.Summary()
	return nil
}

// compareWithPreviousRun returns no rows if there is no run to compare with.
func compareWithPreviousRun(job *pipeline.Job, now data) (comparison, error) {
	isComparable, err := hasComparableRun(job)
	if err != nil || !isComparable {
		return comparison{}, err
	}
	before, err := loadData(job.Previous)
	if err != nil {
		return comparison{}, err
	}
	if before.measure != now.measure {
		job.Noticef("The previous run is in %s and this one in %s, so nothing is compared.",
			before.measure.Noun(), now.measure.Noun())
		return comparison{}, nil
	}

	previous, err := loadCompared(job.Previous, before, job.PreviousProvenance)
	if err != nil {
		return comparison{}, err
	}
	current, err := loadCompared(job.Input, now, job.Provenance)
	if err != nil {
		return comparison{}, err
	}
	past, err := changes.ScoreForecasts(job.PreviousRun, previous, current, job.Previous)
	if err != nil {
		job.Noticef("The previous run's forecast is not scored: %v.", err)
	}
	return comparison{changes: changes.Between(job.PreviousRun, previous, current), past: past}, nil
}

// loadCompared gathers what is compared of one run. A table that it lacks has no rows.
func loadCompared(source table.Source, d data, from pipeline.Provenance) (changes.Run, error) {
	estimates, errEstimates := table.Load[results.Reinforcement](source)
	facts, errFacts := table.Load[results.Fact](source)
	years, errYears := table.Load[results.Year](source)
	run := changes.Run{
		Panel:     d.stored,
		LastYear:  d.last,
		Estimates: estimates,
		Facts:     facts,
		MadeFrom:  changes.Provenance{Version: from.Version, Build: from.Build, Settings: from.Settings},
	}
	for _, year := range years {
		if year.Complete {
			run.Complete = append(run.Complete, year.Year)
		}
	}
	for _, file := range from.Sources {
		run.MadeFrom.Files = append(run.MadeFrom.Files, changes.File{Name: file.Name, SHA256: file.SHA256})
	}
	return run, cmp.Or(errEstimates, errFacts, errYears)
}

// hasComparableRun reports whether there is a previous run with a panel, and both panels are real or both synthetic.
func hasComparableRun(job *pipeline.Job) (bool, error) {
	if job.PreviousRun == "" {
		return false, nil
	}
	name := results.Year{}.TableName()
	before, err := job.Previous(name)
	if err != nil {
		return false, err
	}
	now, err := job.Input(name)
	if err != nil {
		return false, err
	}
	if before.Record == nil {
		return false, nil
	}
	return results.IsSynthetic(before) == results.IsSynthetic(now), nil
}
