package stages_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"tradeurn/config"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
	"tradeurn/stages"
)

// The comparison itself is tested in internal/data/changes. These tests are of what the stage hands to it.

// tablesToCompare returns the tables of a run on some rows, with an invented s and an invented fact of 2020.
func tablesToCompare(t *testing.T, s, density float64, rows ...string) []table.Table {
	t.Helper()
	return append(mustExecute(t, folder(t, "a.csv", plainTableOf(rows...)), nil).tables,
		table.From([]results.Reinforcement{{Scope: results.Global, SMLE: s}}),
		table.From([]results.Fact{{Year: 2020, Metric: "density", Value: density}}))
}

// runChangesJob runs the stage. With no previous tables, there is no previous run.
func runChangesJob(t *testing.T, previous table.Source, now []table.Table) (*pipeline.Job, []results.Change) {
	t.Helper()
	all := stages.All(config.Settings{})
	stage := all[slices.IndexFunc(all, func(stage pipeline.Stage) bool { return stage.Name == "changes" })]
	job := &pipeline.Job{Input: table.Of(now...), Previous: previous}
	if previous != nil {
		job.PreviousRun = "yesterday"
	}
	testkit.OK(t, stage.Run(t.Context(), job))
	rows, err := table.Load[results.Change](table.Of(job.Tables...))
	testkit.OK(t, err)
	return job, rows
}

func TestChangesComparesEachTableWithThePreviousRuns(t *testing.T) {
	before := tablesToCompare(t, 10, 0.1, "2019,DEU,CAN,1", "2020,DEU,CAN,2")
	now := tablesToCompare(t, 20, 0.2, "2018,DEU,CAN,4", "2019,DEU,CAN,3", "2020,DEU,CAN,2")
	job, rows := runChangesJob(t, table.Of(before...), now)

	var got []string
	for _, row := range rows {
		got = append(got, fmt.Sprint(row.Kind, " since ", row.PreviousRun, ": ", row.Before, " to ", row.After))
	}
	want := []string{
		"year_added since yesterday: NaN to 4",
		"year_revised since yesterday: 1 to 3",
		"flow_revised since yesterday: 1 to 3",
		"s since yesterday: 10 to 20",
		"fact since yesterday: 0.1 to 0.2",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
	if !slices.Equal(job.Summary, []string{"Added since the last run: 2018", "Revised since the last run: 2019"}) {
		t.Errorf("the summary is %q", job.Summary)
	}
}

func TestChangesComparesEachRunsOwnLastYear(t *testing.T) {
	before := tablesToCompare(t, 10, 0.1, "2019,DEU,CAN,1")
	now := tablesToCompare(t, 10, 0.1, "2019,DEU,CAN,1", "2020,DEU,FRA,1")
	_, rows := runChangesJob(t, table.Of(before...), now)
	if last := rows[len(rows)-1]; last.Kind != results.ShareMoved || last.FromYear != 2019 || last.Year != 2020 {
		t.Errorf("got %+v", rows)
	}
}

func TestChangesComparesOnlyRunsOnTheSameKindOfData(t *testing.T) {
	unmarked := tablesToCompare(t, 10, 0.1, "2020,DEU,CAN,2")
	var synthetic []table.Table
	for _, made := range unmarked {
		synthetic = append(synthetic, made.Marked(results.SyntheticMark))
	}
	for name, c := range map[string]struct {
		previous table.Source
		now      []table.Table
		want     string
	}{
		"no previous run":      {nil, unmarked, results.FirstRun},
		"one without a panel":  {table.Of(), unmarked, results.FirstRun},
		"real after synthetic": {table.Of(synthetic...), unmarked, results.FirstRun},
		"synthetic after real": {table.Of(unmarked...), synthetic, results.FirstRun},
		"both real":            {table.Of(unmarked...), unmarked, results.NoChange},
		"both synthetic":       {table.Of(synthetic...), synthetic, results.NoChange},
	} {
		job, rows := runChangesJob(t, c.previous, c.now)
		if len(rows) != 1 || rows[0].Kind != c.want || len(job.Notices)+len(job.Summary) > 0 {
			t.Errorf("%s gave %+v, %q and %q", name, rows, job.Notices, job.Summary)
		}
	}
}

func TestChangesOutlivesADamagedPreviousRun(t *testing.T) {
	tables := tablesToCompare(t, 10, 0.1, "2020,DEU,CAN,2")
	for _, damaged := range []string{"years", "flows", "countries", "reinforcement", "facts"} {
		previous := func(name string) (table.Table, error) {
			if name == damaged {
				return table.Table{}, errors.New("bad " + name)
			}
			return table.Of(tables...)(name)
		}
		job, rows := runChangesJob(t, previous, tables)
		if len(rows) != 1 || rows[0].Kind != results.FirstRun {
			t.Errorf("damaged %s gave %+v", damaged, rows)
		}
		testkit.Contains(t, fmt.Sprint(job.Notices), "The previous run cannot be read", "bad "+damaged)
	}
}
