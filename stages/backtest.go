package stages

import (
	"cmp"
	"context"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/forecast/backtest"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/forecast/scoring"
	"tradeurn/internal/settings"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/phrase"
	"tradeurn/pipeline"
)

const defaultOrigins = 10

var modelNames = [backtest.Models]string{
	backtest.Calibrated: results.Calibrated, backtest.Bootstrap: results.Bootstrap, backtest.Persistence: results.Persistence,
	backtest.Paper: results.Paper, backtest.PaperFlows: results.PaperFlows,
}

type backtesting struct {
	settings.Backtest
	GridMax int    `json:"grid_max"`
	Seed    uint64 `json:"seed"`
}

func backtestStage(s settings.Settings) pipeline.Stage {
	b := backtesting{s.Stages.Backtest, s.Stages.Estimate.GridMax, s.Seed}
	return pipeline.Stage{
		Name: "backtest", Disabled: !b.Enabled, Needs: []string{"ingest"}, Reads: panelTables, Settings: b, Run: withData(b.run),
		Check: yearsExist("backtest", map[string]settings.Year{"first_origin": b.FirstOrigin, "last_origin": b.LastOrigin}),
	}
}

func (b backtesting) plan(job *pipeline.Job, d data) (backtest.Plan, error) {
	first, firstErr := d.year("backtest.first_origin", b.FirstOrigin, 0)
	last, lastErr := d.year("backtest.last_origin", b.LastOrigin, d.last)
	if err := cmp.Or(firstErr, lastErr); err != nil {
		return backtest.Plan{}, err
	}
	plan := backtest.Plan{Origins: map[int][]int{}, Samples: b.Samples, Seed: b.Seed, GridMax: b.GridMax}
	for _, horizon := range b.Horizons {
		usable := backtest.UsableOrigins(d.UpTo(d.last), horizon)
		if plan.Surprise == 0 && slices.Contains(usable, d.last-horizon) {
			plan.Surprise = horizon
		}
		origins := slices.DeleteFunc(slices.Clone(usable), func(year int) bool { return year < first || year > last })
		if first == 0 {
			origins = origins[max(len(origins)-defaultOrigins, 0):]
		}
		for _, origin := range origins {
			plan.Origins[origin] = append(plan.Origins[origin], horizon)
		}
		switch {
		case len(usable) == 0:
			job.Noticef("There is no backtest at %s: it needs at least %d years in a row.", phrase.Count(horizon, "year"), calibrated.FewestSteps+2*horizon)
		case len(origins) == 0 || first != 0 && first < usable[0]:
			job.Noticef("At %s, only %s can be origins of the backtest; the others asked for are left out.", phrase.Count(horizon, "year"), phrase.Years(usable))
		}
	}
	return plan, nil
}

func (b backtesting) run(ctx context.Context, job *pipeline.Job, d data) error {
	plan, err := b.plan(job, d)
	if err != nil {
		return err
	}
	rounds, surprises, err := backtest.Run(ctx, d.UpTo(d.last), plan, job.Pool("backtest origins"))
	if err != nil {
		return err
	}
	var rows backtestRows
	for _, horizon := range b.Horizons {
		if own := slices.DeleteFunc(slices.Clone(rounds), func(r backtest.Round) bool { return r.Horizon != horizon }); len(own) > 0 {
			rows.add(own, d.Codes, b.Seed)
			ours := rows.summary[len(rows.summary)-backtest.Models+backtest.Calibrated]
			job.Summaryf("Backtest, %s ahead: %s of the no-change error; 90%% intervals held %s", phrase.Count(horizon, "year"), phrase.Fixed(ours.Score, 3), phrase.Percent(ours.Coverage90))
		}
	}
	var surprising []results.Surprise
	for i, s := range surprises {
		surprising = append(surprising, results.Surprise{
			Rank: i + 1, Year: d.last, Origin: d.last - plan.Surprise, Exporter: d.Codes[s.Exporter], Importer: d.Codes[s.Importer], Before: s.Before, Share: s.Outcome,
			Q05: s.Quantiles[0], Q50: s.Quantiles[1], Q95: s.Quantiles[2], Value: s.Outcome * s.Exports, Beyond: s.Beyond(),
		})
	}
	job.Tables = []table.Table{
		table.From(rows.origins), table.From(rows.summary), table.From(rows.countries), table.From(rows.sizes), table.From(rows.pit), table.From(surprising),
	}
	return nil
}

type backtestRows struct {
	origins   []results.Backtest
	summary   []results.BacktestSummary
	countries []results.BacktestCountry
	sizes     []results.BacktestSize
	pit       []results.BacktestPIT
}

// scoresOf takes errors from all the flows, and coverage from the covered ones.
func scoresOf(all, covered, noChange backtest.Sums, rows float64) results.Scores {
	return results.Scores{
		CRPS: all.CRPS / rows, Score: all.CRPS / noChange.CRPS, ScoreWeighted: all.WeightedCRPS / noChange.WeightedCRPS, MedianError: all.MedianError / rows,
		Coverage50: covered.Covered[0] / covered.Flows, Coverage80: covered.Covered[1] / covered.Flows, Coverage90: covered.Covered[2] / covered.Flows,
		Coverage90Weighted: covered.CoveredValue / covered.Value, Brier: all.Brier / all.Flows, Flows: int(all.Flows + 0.5),
	}
}

type tallies [backtest.Models]backtest.Tally

func (t *tallies) add(other *[backtest.Models]backtest.Tally, factor float64) {
	for model := range t {
		t[model].Add(&other[model], factor)
	}
}

func (t *tallies) scores(model int) results.Scores {
	return scoresOf(t[model].All(), t[model].Large(), t[backtest.Persistence].All(), t[model].Rows)
}

// add tabulates the rounds of one horizon.
func (rows *backtestRows) add(rounds []backtest.Round, codes []string, seed uint64) {
	horizon, forecasts := rounds[0].Horizon, 0
	for _, round := range rounds {
		forecasts += len(round.Exporters)
	}
	var overall tallies
	byOrigin, byCountry := make([]tallies, len(rounds)), make([]tallies, len(codes))
	for t, round := range rounds {
		for k, exporter := range round.Exporters {
			byOrigin[t].add(&round.Tallies[k], 1)
			byCountry[exporter].add(&round.Tallies[k], 1)
			overall.add(&round.Tallies[k], float64(forecasts)/float64(len(rounds)*len(round.Exporters))) // origins count alike
		}
	}
	for model, name := range modelNames {
		all := &overall[model]
		summary := results.BacktestSummary{
			Model: name, Horizon: horizon, FirstOrigin: rounds[0].Origin, LastOrigin: rounds[len(rounds)-1].Origin, Scores: overall.scores(model),
			Gain: 1 - all.All().CRPS/overall[backtest.Bootstrap].All().CRPS, PartnersCoverage: all.PartnersCovered / all.Rows, HHICoverage: all.HerfindahlCovered / all.Rows,
		}
		summary.GainLow, summary.GainHigh = backtest.GainInterval(rounds, model, len(codes), sampling.NewStream(seed, "gain", horizon))
		rows.summary = append(rows.summary, summary)
		for t, round := range rounds {
			rows.origins = append(rows.origins, results.Backtest{Model: name, Horizon: horizon, Origin: round.Origin, Scores: byOrigin[t].scores(model)})
		}
		for node, code := range codes {
			if origins := int(byCountry[node][model].Rows); origins > 0 {
				rows.countries = append(rows.countries, results.BacktestCountry{Model: name, Horizon: horizon, Country: code, Origins: origins, Scores: byCountry[node].scores(model)})
			}
		}
		for size, sums := range all.BySize {
			if sums.Flows > 0 {
				rows.sizes = append(rows.sizes, results.BacktestSize{
					Model: name, Horizon: horizon, Size: backtest.Sizes[size], Scores: scoresOf(sums, sums, overall[backtest.Persistence].BySize[size], all.Rows),
				})
			}
		}
		for bin, count := range all.PIT {
			rows.pit = append(rows.pit, results.BacktestPIT{
				Model: name, Horizon: horizon, Low: float64(bin) / scoring.PITBins, High: float64(bin+1) / scoring.PITBins, Share: count / all.Large().Flows,
			})
		}
	}
}
