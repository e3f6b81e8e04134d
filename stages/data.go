package stages

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
	"tradeurn/pipeline"
)

// panelTables are what loadData reads.
var panelTables = []string{"flows", "countries", "years", "observed"}

func readsPanelAnd(tables ...string) []string {
	return slices.Concat(panelTables, tables)
}

// data is the ingested panel. Its stray years are set aside, so Years[0] is the year that `first` means.
type data struct {
	// Panel has only the rows that are wholly observed, which alone are an exporter's shares.
	*panel.Panel
	all     *panel.Panel    // with every row
	stored  *panel.Panel    // with the stray years too
	last    int             // the last year that looks complete, among those with a whole row if any has one
	measure measure.Measure // what the flows count

	economies []results.Country // for their names
}

// inPapersUnit reports whether the flows are in millions of US dollars, as the paper's grid and cut-off presume.
func (d data) inPapersUnit() bool { return d.measure == measure.Dollars }

func loadData(source table.Source) (data, error) {
	flows, err := results.LoadPanel(source)
	if err != nil {
		return data{}, err
	}
	years, err := table.Load[results.Year](source)
	if err != nil {
		return data{}, err
	}
	counted, err := results.MeasureOf(source)
	if err != nil {
		return data{}, err
	}
	economies, err := table.Load[results.Country](source)
	if err != nil {
		return data{}, err
	}
	whole := results.WithoutStrays(flows.WholeRows(), years)
	withWholeRows := slices.DeleteFunc(slices.Clone(years), func(y results.Year) bool { return !whole.Has(y.Year) })
	return data{
		Panel:   whole,
		all:     results.WithoutStrays(flows, years),
		stored:  flows,
		last:    cmp.Or(results.LastComplete(withWholeRows), results.LastComplete(years)),
		measure: counted,

		economies: economies,
	}, nil
}

// errNoWholeRow is why a stage that needs exporters' shares cannot run on one economy's imports.
var errNoWholeRow = fault.Unfitf("it needs an economy's whole exports, and the data has none")

// mayBeStray are the settings that may name a stray year. They take one year's flows, and need no history up to it.
var mayBeStray = []string{"estimate.prior_year", "scenarios.year_a", "scenarios.year_b"}

// year resolves the setting stages.<key>. auto is the year that `auto` stands for.
func (d data) year(key string, setting settings.Year, auto int) (int, error) {
	if len(d.Years) == 0 {
		return 0, errNoWholeRow
	}
	switch setting {
	case settings.First:
		return d.Years[0], nil
	case settings.Last:
		return d.last, nil
	case settings.Auto:
		return auto, nil
	}
	year, err := strconv.Atoi(string(setting))
	isAllowedStray := d.In(year) != nil && slices.Contains(mayBeStray, key)
	if err != nil || !d.Has(year) && !isAllowedStray {
		return 0, fault.Usagef("stages.%s is %s, but the data has %s; name one of those, first or last",
			key, setting, phrase.Years(d.Years))
	}
	return year, nil
}

// codes returns the economies' codes, in the order of the nodes.
func (d data) codes(nodes []int) []string {
	codes := make([]string, len(nodes))
	for i, node := range nodes {
		codes[i] = d.Codes[node]
	}
	return codes
}

// withData makes a stage's Run from a function of the panel. The tables that it makes get the panel's unit.
func withData(run func(context.Context, *pipeline.Job, data) error) runFunc {
	return func(ctx context.Context, job *pipeline.Job) error {
		d, err := loadData(job.Input)
		if err != nil {
			return err
		}
		err = run(ctx, job, d)
		giveUnits(job, d.measure)
		return err
	}
}

// giveUnits names the measure in the units of the job's tables.
func giveUnits(job *pipeline.Job, counted measure.Measure) {
	for i, made := range job.Tables {
		job.Tables[i] = results.InMeasure(made, counted)
	}
}

// yearsExist makes a stage's Check from its settings that name years, by their keys.
func yearsExist(stageName string, years map[string]settings.Year) func(table.Source) error {
	return func(source table.Source) error {
		d, err := loadYears(source)
		if err != nil {
			return err
		}
		for _, key := range slices.Sorted(maps.Keys(years)) {
			if _, err := d.year(stageName+"."+key, years[key], 0); err != nil {
				return err
			}
		}
		return nil
	}
}

// loadYears is loadData for the years alone, which spares reading the flows.
func loadYears(source table.Source) (data, error) {
	rows, err := table.Load[results.Year](source)
	if err != nil {
		return data{}, err
	}
	hasWholeRow := map[int]bool{} // a run that was stored without the table has no year here
	err = table.Scan(source, func(o *results.Observed) { hasWholeRow[o.Year] = hasWholeRow[o.Year] || o.Exports })
	if err != nil {
		return data{}, err
	}
	years := &panel.Panel{}
	for _, row := range rows {
		if has, isKnown := hasWholeRow[row.Year]; has || !isKnown {
			years.Years = append(years.Years, row.Year)
			years.Flows = append(years.Flows, []panel.Flow{})
		}
	}
	return data{Panel: results.WithoutStrays(years, rows)}, nil
}
