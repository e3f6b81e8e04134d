package stages

import (
	"context"
	"math"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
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
func turnoverWindows(d data) []sideWindow {
	var windows []sideWindow
	add := func(side string, rows *panel.Panel) {
		for _, window := range turnover.Windows(rows.UpTo(d.last).Years) {
			windows = append(windows, sideWindow{Window: window, side: side, rows: rows})
		}
	}
	add(results.ExportSide, d.Panel)
	add(results.ImportSide, d.all.Transposed().WholeRows())
	return windows
}

func turnoverRows(ctx context.Context, job *pipeline.Job, d data) ([]results.Turnover, error) {
	windows := turnoverWindows(d)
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
			row.SMLE = likelihoods[i].InteriorPeak()
			fitted = append(fitted, likelihoods[i])
		}
		rows = append(rows, row)
	}
	if len(rows) < 2 {
		return rows
	}
	world := w.row(turnover.Together(economies), len(economies))
	world.SMLE = dirichlet.Joint(fitted).InteriorPeak()
	return slices.Insert(rows, 0, world)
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
	if whose == "" {
		whose = phrase.Count(latest.Economies, "economy")
	}
	job.Summaryf("Turnover, %d to %d: %s of the %s of %s changed partner",
		latest.FromYear, latest.Year, phrase.Percent(latest.Turnover), latest.Side, whose)
}
