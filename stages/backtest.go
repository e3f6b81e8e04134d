package stages

import (
	"context"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/backtest"
	"tradeurn/internal/settings"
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
	first, err := d.year("backtest.first_origin", b.FirstOrigin, backtest.AutoFirst)
	if err != nil {
		return err
	}
	last, err := d.year("backtest.last_origin", b.LastOrigin, d.last)
	if err != nil {
		return err
	}

	complete := d.UpTo(d.last) // an incomplete year is no outcome to judge by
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
			if record.Model == backtest.Calibrated {
				summariseBacktest(job, record)
			}
		}
	}
	rows.addSurprises(result.Surprises)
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

func summariseBacktest(job *pipeline.Job, record backtest.Record) {
	job.Summaryf("Backtest, %s ahead: %s of the no-change error; 90%% intervals held %s",
		phrase.Count(record.Horizon, "year"),
		phrase.Fixed(record.Overall.Score, 3),
		phrase.Percent(record.Overall.Coverage90))
}
