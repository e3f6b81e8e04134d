package stages

import (
	"context"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/verdict"
	"tradeurn/internal/forecast/backtest"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
	"tradeurn/pipeline"
)

// backtesting holds every setting that the backtest stage depends on.
type backtesting struct {
	settings.Backtest
	GridMax int    `json:"grid_max"` // the estimate's, since the paper's models are fitted as they are there
	Seed    uint64 `json:"seed"`     // the run's
}

// backtestStage forecasts from past years with every model, and scores the forecasts.
func backtestStage(s settings.Settings) pipeline.Stage {
	b := backtesting{
		Backtest: s.Stages.Backtest,
		GridMax:  s.Stages.Estimate.GridMax,
		Seed:     s.Seed,
	}
	years := map[string]settings.Year{"first_origin": b.FirstOrigin, "last_origin": b.LastOrigin}
	return pipeline.Stage{
		Name:     "backtest",
		Disabled: !b.Enabled,
		Needs:    []string{"ingest"},
		Reads:    panelTables,
		Settings: b,
		Check:    yearsExist("backtest", years),
		Run:      withData(b.run),
	}
}

func (b backtesting) run(ctx context.Context, job *pipeline.Job, d data) error {
	complete := d.UpTo(d.last) // an incomplete year is no outcome to judge by
	if len(complete.Years) == 0 {
		return fault.Unfitf("the data shows no economy's exports in full, so there are no shares to forecast")
	}
	first, err := d.year("backtest.first_origin", b.FirstOrigin, backtest.AutoFirst)
	if err != nil {
		return err
	}
	last, err := d.year("backtest.last_origin", b.LastOrigin, d.last)
	if err != nil {
		return err
	}

	plan := b.plan(job, complete, first, last)
	plan.ScaleGrid = !d.inPapersUnit()
	result, err := backtest.Run(ctx, complete, plan, job.Pool("backtest origins"))
	if err != nil {
		return err
	}

	rows := backtestRows{codes: d.Codes}
	for _, horizon := range b.Horizons {
		for _, record := range result.Records(horizon) {
			rows.addRecord(record)
		}
	}
	rows.addSurprises(result.Surprises, result.Outside)
	summariseBacktest(job, rows.summary)
	job.Tables = rows.tables()
	return nil
}

// plan takes the origins from first to last that the panel allows, and gives notice of those that it does not.
func (b backtesting) plan(job *pipeline.Job, p *panel.Panel, first, last int) backtest.Plan {
	plan := backtest.Plan{
		Origins:         map[int][]int{},
		SurpriseHorizon: backtest.SurpriseHorizon(p, b.Horizons),
		Samples:         b.Samples,
		Seed:            b.Seed,
		GridMax:         b.GridMax,
	}
	for _, horizon := range b.Horizons {
		ahead := phrase.Count(horizon, "year")
		usable := backtest.UsableOrigins(p, horizon)
		if len(usable) == 0 {
			job.Noticef("There is no backtest at %s: it needs at least %d years in a row.",
				ahead, backtest.YearsNeeded(horizon))
			continue
		}

		origins := backtest.ChooseOrigins(usable, first, last)
		beginsTooEarly := first != backtest.AutoFirst && first < usable[0]
		if len(origins) == 0 || beginsTooEarly {
			job.Noticef("At %s, only %s can be origins of the backtest; the others asked for are left out.",
				ahead, phrase.Years(usable))
		}
		for _, origin := range origins {
			plan.Origins[origin] = append(plan.Origins[origin], horizon)
		}
	}
	return plan
}

// summariseBacktest gives the calibrated model's record at each horizon, a figure to a line.
func summariseBacktest(job *pipeline.Job, summary []results.BacktestSummary) {
	hasFigures := false
	for _, row := range summary {
		if row.Model != results.Calibrated {
			continue
		}
		record := verdict.Record{BacktestSummary: row, Name: func(model string) string { return model }}
		for _, sentence := range record.Sentences() {
			job.Summaryf("Backtest, %s ahead: %s", phrase.Count(row.Horizon, "year"), sentence)
		}
		hasFigures = hasFigures || !record.NothingChanges()
	}
	if hasFigures {
		job.Summaryf("%s", verdict.RevisedData)
	}
}
