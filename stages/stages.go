// Package stages holds the steps of the analysis, one to a file. Each takes Arrow tables and gives
// Arrow tables; the mathematics is in internal/.
package stages

import (
	"context"
	"slices"
	"strconv"

	"tradeurn/internal/fault"
	"tradeurn/internal/panel"
	"tradeurn/internal/phrase"
	"tradeurn/internal/results"
	"tradeurn/internal/settings"
	"tradeurn/internal/stage"
	"tradeurn/internal/table"
)

// All returns every stage, each after those that it takes results from.
func All(s settings.Settings) []stage.Stage {
	all := []stage.Stage{
		ingestStage(s), factsStage(s), estimateStage(s), forecastStage(s), scenariosStage(s), backtestStage(s), abcStage(s), changesStage(), reportStage(s),
	}
	if s.Stages.Ingest.Synthetic() {
		for i := range all {
			all[i].Run = markingSynthetic(all[i].Run)
		}
	}
	return all
}

func markingSynthetic(run func(context.Context, *stage.Job) error) func(context.Context, *stage.Job) error {
	return func(ctx context.Context, job *stage.Job) error {
		err := run(ctx, job)
		for i, t := range job.Tables {
			job.Tables[i] = t.Marked(results.SyntheticMark)
		}
		return err
	}
}

// panelTables are what loadData reads.
var panelTables = []string{"flows", "countries", "years"}

func readsPanelAnd(tables ...string) []string { return slices.Concat(panelTables, tables) }

// data is the ingested panel.
type data struct {
	*panel.Panel
	last int // the last year that looks complete
}

func loadData(source table.Source) (data, error) {
	p, err := results.LoadPanel(source)
	if err != nil {
		return data{}, err
	}
	years, err := table.Load[results.Year](source)
	return data{p, results.LastComplete(years)}, err
}

// year resolves a setting. auto is what `auto` stands for.
func (d data) year(key string, setting settings.Year, auto int) (int, error) {
	switch setting {
	case settings.First:
		return d.Years[0], nil
	case settings.Last:
		return d.last, nil
	case settings.Auto:
		return auto, nil
	}
	year, err := strconv.Atoi(string(setting))
	if err != nil || !slices.Contains(d.Years, year) {
		return 0, fault.Usagef("stages.%s is %s, but the data has %s; name one of those, first or last", key, setting, phrase.Years(d.Years))
	}
	return year, nil
}

func (d data) codes(nodes []int) []string {
	codes := make([]string, len(nodes))
	for i, node := range nodes {
		codes[i] = d.Codes[node]
	}
	return codes
}

// withData makes a stage's Run from a function of the panel.
func withData(run func(context.Context, *stage.Job, data) error) func(context.Context, *stage.Job) error {
	return func(ctx context.Context, job *stage.Job) error {
		d, err := loadData(job.Input)
		if err != nil {
			return err
		}
		return run(ctx, job, d)
	}
}

// yearsExist makes a stage's Check from its settings that name years.
func yearsExist(stageName string, years map[string]settings.Year) func(table.Source) error {
	return func(source table.Source) error {
		rows, err := table.Load[results.Year](source)
		d := data{Panel: &panel.Panel{}}
		for _, row := range rows {
			d.Years = append(d.Years, row.Year)
		}
		for _, key := range phrase.SortedKeys(years) {
			if err == nil {
				_, err = d.year(stageName+"."+key, years[key], 0)
			}
		}
		return err
	}
}
