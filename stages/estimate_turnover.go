package stages

import (
	"context"
	"math"
	"slices"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/data/turnover"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/sys/phrase"
	"tradeurn/internal/urn/dirichlet"
	"tradeurn/pipeline"
)

// sideWindow is one window of one side of trade.
type sideWindow struct {
	turnover.Window
	side string
	rows *panel.Panel // the whole rows of that side
}

// turnoverWindows lists the windows of exports, and then those of imports, among the complete years.
func turnoverWindows(source table.Source, d data) ([]sideWindow, error) {
	years, err := table.Load[results.Year](source)
	if err != nil {
		return nil, err
	}
	last := results.LastComplete(years) // imports may go on after the last year of whole exports

	var windows []sideWindow
	add := func(side string, rows *panel.Panel) {
		for _, window := range turnover.Windows(rows.UpTo(last).Years) {
			windows = append(windows, sideWindow{Window: window, side: side, rows: rows})
		}
	}
	add(results.ExportSide, d.Panel)
	add(results.ImportSide, d.all.Transposed().WholeRows())
	return windows, nil
}

func turnoverRows(ctx context.Context, job *pipeline.Job, windows []sideWindow) ([]results.Turnover, error) {
	measure := func(k int) ([]results.Turnover, error) { return windows[k].measure(), nil }
	rows, err := parallel.Map(ctx, job.Pool("measuring turnover"), len(windows), measure)
	return slices.Concat(rows...), err
}

// measure returns the world's row, if there are several economies, and then theirs.
func (w sideWindow) measure() []results.Turnover {
	economies := turnover.Of(w.rows, w.Window)
	nodes := w.rows.Nodes(w.To)
	moves := movesAmong(w.rows, nodes, w.From, w.To)
	likelihoods := moves.Rows(moves.SmallestFlows())

	var rows []results.Turnover
	var fitted []dirichlet.Likelihood
	for _, economy := range economies {
		row := w.row(economy.Measure, 1)
		row.Country = w.rows.Codes[economy.Node]
		i, _ := slices.BinarySearch(nodes, economy.Node)
		if !moves.HasFlatPrior(i) {
			row.SMLE = windowS(row, likelihoods[i])
			fitted = append(fitted, likelihoods[i])
		}
		rows = append(rows, row)
	}
	if len(rows) < 2 {
		return rows
	}
	world := w.row(turnover.Together(economies), len(economies))
	world.SMLE = windowS(world, dirichlet.Joint(fitted))
	return slices.Insert(rows, 0, world)
}

// windowS is NaN without turnover, where a peak could only come from the two years' floors.
func windowS(row results.Turnover, likelihood dirichlet.Likelihood) float64 {
	if row.Turnover == 0 {
		return math.NaN()
	}
	return likelihood.InteriorPeak()
}

func (w sideWindow) row(m turnover.Measure, economies int) results.Turnover {
	return results.Turnover{
		FromYear:  w.From,
		Year:      w.To,
		Side:      w.side,
		Turnover:  m.Turnover,
		Expected:  m.Expected,
		SMLE:      math.NaN(),
		Entry:     m.Entry,
		Size:      m.Size,
		Trade:     m.Trade,
		Economies: economies,
	}
}

// summariseTurnover gives the latest window of the first side that has one.
func summariseTurnover(job *pipeline.Job, rows []results.Turnover) {
	if len(rows) == 0 {
		return
	}
	latest := rows[0]
	for _, row := range rows {
		if row.Side == latest.Side && row.Year > latest.Year {
			latest = row
		}
	}
	whose := latest.Country
	if area := countries.ByCode(whose); area != nil {
		whose = area.Name
	}
	if whose == "" {
		whose = phrase.Count(latest.Economies, "economy")
	}
	job.Summaryf("Turnover, %d to %d: %s of the %s of %s changed partner",
		latest.FromYear, latest.Year, phrase.Percent(latest.Turnover), latest.Side, whose)
}
