package stages

import (
	"cmp"
	"context"
	"math"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/sys/phrase"
	"tradeurn/pipeline"
)

const changesListed = 20

var trackedFacts = []string{
	"countries", "links", "total", "density", "top10_trade_lost", "path_length", "clustering", "clustering_weighted", "assortativity",
	"out_degree_skewness", "out_strength_skewness",
}

func changesStage() pipeline.Stage {
	return pipeline.Stage{
		Name: "changes", Needs: []string{"ingest"}, Uses: []string{"facts", "estimate"}, Reads: readsPanelAnd("facts", "reinforcement"),
		LooksBack: true, Run: withData(runChanges),
	}
}

func runChanges(_ context.Context, job *pipeline.Job, now data) error {
	rows, err := compareRuns(job, now)
	if err != nil {
		job.Noticef("The previous run cannot be read (%v), so nothing is compared with it.", err)
	}
	if rows == nil {
		rows = []results.Change{{Kind: results.FirstRun, Before: math.NaN(), After: math.NaN()}}
	}
	job.Tables = []table.Table{table.From(rows)}
	var added, revised []int
	for _, row := range rows {
		switch row.Kind {
		case results.YearAdded:
			added = append(added, row.Year)
		case results.YearRevised:
			revised = append(revised, row.Year)
		}
	}
	if len(added) > 0 {
		job.Summaryf("Added since the last run: %s", phrase.Years(added))
	}
	if len(revised) > 0 {
		job.Summaryf("Revised since the last run: %s", phrase.Years(revised))
	}
	return nil
}

// compareRuns returns nil if there is no earlier run on the same kind of data.
func compareRuns(job *pipeline.Job, now data) ([]results.Change, error) {
	if job.PreviousRun == "" {
		return nil, nil
	}
	yearsBefore, errBefore := job.Previous("years")
	yearsNow, errNow := job.Input("years")
	if err := cmp.Or(errBefore, errNow); err != nil || yearsBefore.Record == nil || (yearsBefore.Named(results.SyntheticMark) == nil) != (yearsNow.Named(results.SyntheticMark) == nil) {
		return nil, err
	}
	before, err := loadData(job.Previous)
	if err != nil {
		return nil, err
	}
	s, sErr := movedS(job)
	facts, factsErr := movedFacts(job, before.last, now.last)
	if err := cmp.Or(sErr, factsErr); err != nil {
		return nil, err
	}
	rows := slices.Concat(changedYears(before, now), s, facts, shiftedShares(before, now))
	if len(rows) == 0 {
		rows = []results.Change{{Kind: results.NoChange, Before: math.NaN(), After: math.NaN()}}
	}
	for i := range rows {
		rows[i].PreviousRun = job.PreviousRun
	}
	return rows, nil
}

func changedYears(before, now data) []results.Change {
	var rows []results.Change
	largest := ranking.Top[results.Change]{Limit: changesListed}
	for _, year := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(before.Years, now.Years)))) {
		row := results.Change{Kind: results.YearRevised, Year: year, Before: panel.Total(before.In(year)), After: panel.Total(now.In(year))}
		switch {
		case !before.Has(year):
			row.Kind, row.Count, row.Before = results.YearAdded, len(now.In(year)), math.NaN()
		case !now.Has(year):
			row.Kind, row.Count, row.After = results.YearRemoved, len(before.In(year)), math.NaN()
		case slices.Equal(before.Codes, now.Codes) && slices.Equal(before.In(year), now.In(year)):
		default:
			panel.Compare(before.Panel, year, now.Panel, year, func(d panel.Difference) {
				if panel.Differs(d.Before, d.After) {
					row.Count++
					largest.Add(math.Abs(d.After-d.Before), results.Change{Kind: results.FlowRevised, Year: year, Exporter: d.Exporter, Importer: d.Importer, Before: d.Before, After: d.After})
				}
			})
		}
		if row.Count > 0 {
			rows = append(rows, row)
		}
	}
	return append(rows, largest.Items...)
}

// movedS gives the global s, then the countries whose s moved most in proportion.
func movedS(job *pipeline.Job) ([]results.Change, error) {
	before, errBefore := table.Load[results.Reinforcement](job.Previous)
	now, errNow := table.Load[results.Reinforcement](job.Input)
	earlier := map[string]results.Reinforcement{}
	for _, row := range before {
		earlier[row.Country] = row
	}
	moved := ranking.Top[results.Change]{Limit: 1 + changesListed/2}
	for _, row := range now {
		if old, known := earlier[row.Country]; known && panel.Differs(old.SMLE, row.SMLE) && !math.IsNaN(old.SMLE+row.SMLE) {
			size := math.Abs(math.Log(row.SMLE / old.SMLE))
			if row.Scope == results.Global {
				size = math.Inf(1)
			}
			moved.Add(size, results.Change{Kind: results.SMoved, Year: row.TargetYear, FromYear: old.TargetYear, Metric: "s_mle", Exporter: row.Country, Before: old.SMLE, After: row.SMLE})
		}
	}
	return moved.Items, cmp.Or(errBefore, errNow)
}

func movedFacts(job *pipeline.Job, yearBefore, yearNow int) ([]results.Change, error) {
	before, errBefore := table.Load[results.Fact](job.Previous)
	now, errNow := table.Load[results.Fact](job.Input)
	var rows []results.Change
	for _, metric := range trackedFacts {
		i := slices.IndexFunc(before, func(f results.Fact) bool { return f.Year == yearBefore && f.Metric == metric })
		j := slices.IndexFunc(now, func(f results.Fact) bool { return f.Year == yearNow && f.Metric == metric })
		if i >= 0 && j >= 0 && panel.Differs(before[i].Value, now[j].Value) {
			rows = append(rows, results.Change{Kind: results.FactMoved, Year: yearNow, FromYear: yearBefore, Metric: metric, Before: before[i].Value, After: now[j].Value})
		}
	}
	return rows, cmp.Or(errBefore, errNow)
}

// shiftedShares compares the two runs' last years. Shifts are ranked by the money that they stand for,
// or the list would hold only the smallest exporters.
func shiftedShares(before, now data) []results.Change {
	largest := ranking.Top[results.Change]{Limit: changesListed}
	panel.Compare(before.Panel, before.last, now.Panel, now.last, func(d panel.Difference) {
		if was, is := d.Before/d.TotalBefore, d.After/d.TotalAfter; d.TotalBefore > 0 && d.TotalAfter > 0 && panel.Differs(was, is) {
			largest.Add(math.Abs(is-was)*d.TotalAfter, results.Change{
				Kind: results.ShareMoved, Year: now.last, FromYear: before.last, Exporter: d.Exporter, Importer: d.Importer, Before: was, After: is,
			})
		}
	})
	return largest.Items
}
