package stages

import (
	"cmp"
	"context"
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/settings"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/urn/dirichlet"
	"tradeurn/pipeline"
)

// The paper's starting years.
const paperYearA, paperYearB = 1988, 1991

type scenarios struct {
	settings.Scenarios
	Samples int    `json:"samples"`
	Start   string `json:"start"`
	Seed    uint64 `json:"seed"`
}

func scenariosStage(s settings.Settings) pipeline.Stage {
	c := scenarios{s.Stages.Scenarios, s.Stages.Forecast.Samples, s.Stages.Forecast.Start, s.Seed}
	return pipeline.Stage{
		Name: "scenarios", Disabled: !c.Enabled, Needs: []string{"ingest", "estimate"}, Reads: readsPanelAnd("reinforcement"), Settings: c, Run: withData(c.run),
		Check: yearsExist("scenarios", map[string]settings.Year{"year_a": c.YearA, "year_b": c.YearB}),
	}
}

func (c scenarios) years(d data) (a, b int, err error) {
	if c.YearA == settings.Auto && c.YearB == settings.Auto && d.Has(paperYearA) && d.Has(paperYearB) {
		return paperYearA, paperYearB, nil
	}
	b, errB := d.year("scenarios.year_b", c.YearB, max(d.last, d.Years[min(1, len(d.Years)-1)]))
	earlier, _ := slices.BinarySearch(d.Years, b-(paperYearB-paperYearA)+1)
	a, errA := d.year("scenarios.year_a", c.YearA, d.Years[max(earlier-1, 0)])
	if err = cmp.Or(errA, errB); err == nil && a == b {
		err = fault.Usagef("stages.scenarios.year_a and year_b both come to %d; name two years", a)
	}
	return a, b, err
}

func (c scenarios) run(ctx context.Context, job *pipeline.Job, d data) error {
	fit, fitErr := loadFitted(job.Input)
	yearA, yearB, err := c.years(d)
	if err = cmp.Or(fitErr, err); err != nil {
		return err
	}
	years, nodes := [2]int{yearA, yearB}, d.Nodes(yearA, yearB)
	codes, rows := d.codes(nodes), make([][]results.Scenario, len(nodes))
	starts := [2]dirichlet.Start{dirichlet.NewStart(d.Matrix(yearA, nodes), c.Start == "flows"), dirichlet.NewStart(d.Matrix(yearB, nodes), c.Start == "flows")}
	err = job.Pool("scenarios").Each(ctx, len(nodes), func(i int) error {
		if !starts[0].Exports(i) || !starts[1].Exports(i) {
			return nil
		}
		var limits [2]dirichlet.Limit
		var simulated, exact [2][]float64
		for k, start := range starts {
			limits[k] = start.Limit(i, fit.s(codes[i]))
			sim, err := limits[k].Simulate(ctx, c.Samples, sampling.NewStream(c.Seed, "scenario", codes[i], years[k]))
			if err != nil {
				return err
			}
			simulated[k], exact[k] = sim.Mean, limits[k].Thresholded(limits[k].Mean)
		}
		order := ranking.Descending(starts[0].Shares.Row(i))
		rows[i] = []results.Scenario{{
			Country: codes[i], YearA: yearA, YearB: yearB,
			KS: simplex.KolmogorovSmirnov(simulated[0], simulated[1], order), KSExact: simplex.KolmogorovSmirnov(exact[0], exact[1], order),
			KSError: math.Hypot(limits[0].CumulativeError(order, c.Samples), limits[1].CumulativeError(order, c.Samples)),
			TV:      simplex.TotalVariation(simulated[0], simulated[1]), TVExact: simplex.TotalVariation(exact[0], exact[1]), TVError: dirichlet.TVError(c.Samples, limits[:]...),
		}}
		return nil
	})
	if job.Tables = []table.Table{table.From(rows...)}; err == nil && job.Tables[0].NumRows() == 0 {
		job.Noticef("No economy exports in both %d and %d, so there are no scenarios; choose other years under stages.scenarios.", yearA, yearB)
	}
	return err
}
