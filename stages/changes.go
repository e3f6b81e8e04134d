package stages

import (
	"context"

	"tradeurn/internal/data/changes"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/phrase"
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

func runChanges(_ context.Context, job *pipeline.Job, now data) error {
	rows, err := compareWithPreviousRun(job, now)
	if err != nil {
		// Failing would leave the damaged run as the previous one, for every later run to fail on.
		job.Noticef("The previous run cannot be read (%v), so nothing is compared with it.", err)
		rows = changes.FirstRun()
	}
	job.Tables = []table.Table{table.From(rows)}

	if added := changes.YearsOf(rows, results.YearAdded); len(added) > 0 {
		job.Summaryf("Added since the last run: %s", phrase.Years(added))
	}
	if revised := changes.YearsOf(rows, results.YearRevised); len(revised) > 0 {
		job.Summaryf("Revised since the last run: %s", phrase.Years(revised))
	}
	return nil
}

func compareWithPreviousRun(job *pipeline.Job, now data) ([]results.Change, error) {
	isComparable, err := hasComparableRun(job)
	if err != nil {
		return nil, err
	}
	if !isComparable {
		return changes.FirstRun(), nil
	}

	before, err := loadData(job.Previous)
	if err != nil {
		return nil, err
	}
	if before.measure != now.measure {
		job.Noticef("The previous run is in %s and this one in %s, so nothing is compared.",
			before.measure.Noun(), now.measure.Noun())
		return changes.FirstRun(), nil
	}
	previous := changes.Run{Panel: before.stored, LastYear: before.last}
	current := changes.Run{Panel: now.stored, LastYear: now.last}
	previous.Estimates, current.Estimates, err = loadFromBothRuns[results.Reinforcement](job)
	if err != nil {
		return nil, err
	}
	previous.Facts, current.Facts, err = loadFromBothRuns[results.Fact](job)
	if err != nil {
		return nil, err
	}
	return changes.Between(job.PreviousRun, previous, current), nil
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

// loadFromBothRuns returns a table's rows in the previous run and in this one. A run that lacks it has no rows.
func loadFromBothRuns[T table.Row](job *pipeline.Job) (before, now []T, err error) {
	before, err = table.Load[T](job.Previous)
	if err != nil {
		return nil, nil, err
	}
	now, err = table.Load[T](job.Input)
	if err != nil {
		return nil, nil, err
	}
	return before, now, nil
}
