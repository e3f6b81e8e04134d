package stages

import (
	"context"

	"tradeurn/internal/data/results"
	"tradeurn/internal/forecast/summary"
	"tradeurn/internal/settings"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/urn/dirichlet"
	"tradeurn/pipeline"
)

// forecast is the stage that forecasts every exporter's shares from one year: in the limit, as the paper does, and at
// each horizon with the calibrated model. Its fields are all the settings that its results depend on.
type forecast struct {
	settings.Forecast
	Seed uint64 `json:"seed"`
}

func forecastStage(s settings.Settings) pipeline.Stage {
	f := forecast{Forecast: s.Stages.Forecast, Seed: s.Seed}
	return pipeline.Stage{
		Name:     "forecast",
		Disabled: !f.Enabled,
		Needs:    []string{"ingest", "estimate"},
		Reads:    readsPanelAnd("reinforcement"),
		Settings: f,
		Run:      withData(f.run),
		Check:    checkWithS(f.check),
	}
}

// check takes an auto year for the last, since the estimate's target year is not among its settings.
func (f forecast) check(d data) error {
	year, err := d.year("forecast.year", f.Year, d.last)
	if err != nil {
		return err
	}
	return checkPairs(d, year, d.Nodes(year))
}

// forecastOrigin is the year from which the forecasts set out.
type forecastOrigin struct {
	data
	year  int
	nodes []int    // the economies with a flow in that year
	codes []string // theirs
}

// exports reports whether nodes[i] has a row to forecast.
func (o forecastOrigin) exports(i int) bool {
	return len(o.ExportsOf(o.year, o.nodes[i])) > 0
}

func (f forecast) run(ctx context.Context, job *pipeline.Job, d data) error {
	fit, err := loadFitted(job.Input)
	if err != nil {
		return err
	}
	year, err := d.year("forecast.year", f.Year, fit.global.TargetYear)
	if err != nil {
		return err
	}
	nodes := d.Nodes(year)
	if err := checkPairs(d, year, nodes); err != nil {
		return err
	}
	origin := forecastOrigin{data: d, year: year, nodes: nodes, codes: d.codes(nodes)}
	if err := f.checkMemory(origin); err != nil {
		return err
	}
	rows := newForecastRows(origin, 1+len(f.Horizons))

	// The fit has stretches on one worker, which the paper's forecast fills. Only the first gives notices, and only
	// the second adds rows, so they need no lock.
	var models []horizonModel
	fitCalibrated := func() (err error) {
		models, err = f.fitCalibrated(ctx, job, origin)
		return err
	}
	addPaper := func() error {
		return f.addPaper(ctx, job, fit, rows)
	}
	if err := job.Pool("").Together(ctx, fitCalibrated, addPaper); err != nil {
		return err
	}

	if err := f.addCalibrated(ctx, job, models, rows); err != nil {
		return err
	}
	job.Tables = rows.tables()
	return nil
}

// addPaper adds the paper's forecast, with each exporter's own s.
func (f forecast) addPaper(ctx context.Context, job *pipeline.Job, fit fitted, rows *forecastRows) error {
	origin := rows.origin
	fromFlows := f.Start == settings.StartFromFlows
	start := dirichlet.NewStart(origin.Matrix(origin.year, origin.nodes), fromFlows)
	run := results.ForecastRun{
		Model:     results.Paper,
		Origin:    origin.year,
		Samples:   f.Samples,
		Start:     f.Start,
		Threshold: start.Threshold,
	}
	return rows.addRun(ctx, job.Pool("the paper's forecast"), run, func(i int) (summary.Exporter, error) {
		code := origin.codes[i]
		stream := sampling.NewStream(f.Seed, results.Paper, code, origin.year)
		return summary.OfLimit(ctx, start, i, fit.s(code, fromFlows), f.Samples, stream)
	})
}
