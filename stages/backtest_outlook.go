package stages

import (
	"context"
	"slices"

	"tradeurn/internal/data/groups"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/data/verdict"
	"tradeurn/internal/forecast/backtest"
	"tradeurn/internal/forecast/outlook"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/phrase"
	"tradeurn/pipeline"
)

// outlookBacktest is the stage that scores the outlook from past years. The outlook needs it, so too little data
// leaves its table empty and never makes it unfit. Its fields are all the settings that its results depend on.
type outlookBacktest struct {
	settings.Backtest
	Seed uint64 `json:"seed"`
}

func backtestsOutlook(s settings.Settings) bool {
	return s.Stages.Backtest.Enabled && s.Stages.Outlook.Enabled
}

func backtestOutlookStage(s settings.Settings) pipeline.Stage {
	b := outlookBacktest{Backtest: s.Stages.Backtest, Seed: s.Seed}
	return pipeline.Stage{
		Name:     "backtest_outlook",
		Disabled: !backtestsOutlook(s),
		Needs:    []string{"ingest", "groups"},
		Reads:    readsPanelAnd("groups"),
		Settings: b,
		Check:    b.check,
		Run:      withData(b.run),
	}
}

func (b outlookBacktest) check(source table.Source) error {
	d, err := loadData(source)
	if err != nil {
		return err
	}
	_, _, err = b.origins(d)
	return err
}

func (b outlookBacktest) origins(d data) (first, last int, err error) {
	d = d.withAllRows()
	first, err = d.year("backtest.first_origin", b.FirstOrigin, backtest.AutoFirst)
	if err != nil {
		return 0, 0, err
	}
	last, err = d.year("backtest.last_origin", b.LastOrigin, d.last)
	return first, last, err
}

func (b outlookBacktest) run(ctx context.Context, job *pipeline.Job, d data) error {
	first, last, err := b.origins(d)
	if err != nil {
		return err
	}
	directory, err := groups.Load(job.Input)
	if err != nil {
		return err
	}

	var rows []results.BacktestOutlook
	for _, round := range b.rounds(job, d, first, last) {
		plan := outlook.Plan{Horizons: round.horizons, Origins: round.origins, Samples: b.samples(d), Seed: b.Seed}
		for _, group := range directory.Groups {
			plan.Groups = append(plan.Groups, group.Nodes)
		}
		scores, err := outlook.Backtest(ctx, round.panel, plan, job.Pool("origins of the outlook's backtest"))
		if err != nil {
			return err
		}
		for _, score := range scores {
			rows = append(rows, backtestOutlookRow(score))
		}
	}
	if len(rows) > 0 && b.samples(d) < b.Samples {
		job.Noticef("The outlook's backtest takes %s samples, since more would not fit in memory.",
			phrase.Whole(b.samples(d)))
	}

	job.Tables = []table.Table{table.From(rows)}
	for _, records := range verdict.OutlookRecords(rows) {
		ahead := phrase.Count(records[0].Horizon, "year")
		for _, line := range terminalWords(d).Record(records) {
			job.Summaryf("Outlook's backtest, %s ahead: %s", ahead, line)
		}
	}
	return nil
}

func (b outlookBacktest) samples(d data) int {
	return min(b.Samples, outlook.MostSamples(len(d.Codes)))
}

// scoringRound is some horizons that are scored from the latest usable origins of one panel.
type scoringRound struct {
	panel    *panel.Panel // up to the last outcome
	horizons []int
	origins  int // how many, at most
}

// rounds plans the origins from first to last, and gives notice of the horizons without any. With both left to auto,
// all horizons share one round, and so their fits.
func (b outlookBacktest) rounds(job *pipeline.Job, d data, first, last int) []scoringRound {
	if err := checkNetworkPairs(d, d.last); err != nil {
		job.Noticef("The outlook has no backtest: %v.", err)
		return nil
	}
	var rounds []scoringRound
	for _, horizon := range b.Horizons {
		ahead := phrase.Count(horizon, "year")
		usable := outlook.UsableOrigins(d.all.UpTo(d.last), horizon) // an incomplete year is no outcome to judge by
		if len(usable) == 0 {
			job.Noticef("The outlook has no backtest at %s: it needs at least %d years in a row.",
				ahead, backtest.YearsNeeded(horizon))
			continue
		}
		asked := slices.DeleteFunc(slices.Clone(usable), func(year int) bool { return year < first || year > last })
		if len(asked) == 0 || first != backtest.AutoFirst && first < usable[0] {
			job.Noticef("At %s, only %s can be origins of the outlook's backtest; the others asked for are left out.",
				ahead, phrase.Years(usable))
		}
		if len(asked) == 0 {
			continue
		}

		round := scoringRound{panel: d.all.UpTo(min(last+horizon, d.last)), origins: len(asked)}
		if first == backtest.AutoFirst {
			round.origins = outlook.DefaultOrigins
		}
		if len(rounds) == 0 || !rounds[len(rounds)-1].isLike(round) {
			rounds = append(rounds, round)
		}
		rounds[len(rounds)-1].horizons = append(rounds[len(rounds)-1].horizons, horizon)
	}
	return rounds
}

func (r scoringRound) isLike(other scoringRound) bool {
	return r.origins == other.origins && len(r.panel.Years) == len(other.panel.Years)
}

func backtestOutlookRow(s outlook.Score) results.BacktestOutlook {
	return results.BacktestOutlook{
		Measure:     s.Measure.String(),
		Level:       string(s.Level),
		Model:       s.Model,
		Horizon:     s.Horizon,
		Score:       s.Score,
		PointScore:  s.PointScore,
		Coverage90:  s.Coverage90,
		Side:        s.Side,
		Origins:     s.Origins,
		FirstOrigin: s.FirstOrigin,
		LastOrigin:  s.LastOrigin,
		Outcomes:    s.Outcomes,
	}
}
