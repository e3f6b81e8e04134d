package stages

import (
	"cmp"
	"context"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/settings"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/urn/dirichlet"
	"tradeurn/pipeline"
)

// The starting years of the scenarios in the paper's Section 3.
const (
	paperYearA = 1988
	paperYearB = 1991
)

// scenarios is the stage that runs the paper's forecast from two years, and compares each exporter's two.
// Its fields are all the settings that its results depend on.
type scenarios struct {
	settings.Scenarios
	Samples int    `json:"samples"` // the forecast's: draws for each exporter and year
	Start   string `json:"start"`   // the forecast's: whether the urns hold "shares" or "flows"
	Seed    uint64 `json:"seed"`    // the run's
}

func scenariosStage(s settings.Settings) pipeline.Stage {
	c := scenarios{
		Scenarios: s.Stages.Scenarios,
		Samples:   s.Stages.Forecast.Samples,
		Start:     s.Stages.Forecast.Start,
		Seed:      s.Seed,
	}
	return pipeline.Stage{
		Name:     "scenarios",
		Disabled: !c.Enabled,
		Needs:    []string{"ingest", "estimate"},
		Reads:    readsPanelAnd("reinforcement"),
		Settings: c,
		Check:    checkWithS(c.check),
		Run:      withData(c.run),
	}
}

func (c scenarios) check(d data) error {
	yearA, yearB, err := c.years(d)
	if err != nil {
		return err
	}
	return checkScenarioPairs(d, yearA, yearB)
}

func checkScenarioPairs(d data, yearA, yearB int) error {
	nodes := d.Nodes(yearA, yearB)
	return cmp.Or(checkPairs(d, yearA, nodes), checkPairs(d, yearB, nodes))
}

func (c scenarios) run(ctx context.Context, job *pipeline.Job, d data) error {
	fit, err := loadFitted(job.Input)
	if err != nil {
		return err
	}
	yearA, yearB, err := c.years(d)
	if err != nil {
		return err
	}
	if err := checkScenarioPairs(d, yearA, yearB); err != nil {
		return err
	}
	rows, err := c.compare(ctx, job, d, fit, yearA, yearB)
	if err != nil {
		return err
	}

	job.Tables = []table.Table{table.From(rows)}
	if len(rows) == 0 {
		job.Noticef("No economy exports in both %d and %d, so there are no scenarios; "+
			"choose other years under stages.scenarios.", yearA, yearB)
	}
	return nil
}

// years resolves the two starting years. If both are auto they are the paper's, where the data has those. Otherwise
// an auto year_b is the last complete year, and an auto year_a lies as far before year_b as the paper's does.
func (c scenarios) years(d data) (yearA, yearB int, err error) {
	bothAuto := c.YearA == settings.Auto && c.YearB == settings.Auto
	if bothAuto && d.Has(paperYearA) && d.Has(paperYearB) {
		return paperYearA, paperYearB, nil
	}

	yearA, err = d.year("scenarios.year_a", c.YearA, 0)
	if err != nil {
		return 0, 0, err
	}
	secondYear := d.Years[min(1, len(d.Years)-1)] // leaves the first for year_a, even if only that one is complete
	yearB, err = d.year("scenarios.year_b", c.YearB, max(d.last, secondYear))
	if err != nil {
		return 0, 0, err
	}
	if c.YearA == settings.Auto {
		yearA = latestYearUpTo(d.Years, yearB-(paperYearB-paperYearA))
	}

	if yearA == yearB {
		return 0, 0, fault.Usagef("stages.scenarios.year_a and year_b both come to %d; name two years", yearA)
	}
	return yearA, yearB, nil
}

// latestYearUpTo returns the last of the sorted years that is not after the limit, or else the first.
func latestYearUpTo(years []int, limit int) int {
	firstAfter, _ := slices.BinarySearch(years, limit+1)
	return years[max(firstAfter-1, 0)]
}

// compare returns a row for each economy that exports in both years. Its partners are the nodes of either year.
func (c scenarios) compare(
	ctx context.Context, job *pipeline.Job, d data, fit fitted, yearA, yearB int,
) ([]results.Scenario, error) {
	nodes := d.Nodes(yearA, yearB)
	codes := d.codes(nodes)
	fromFlows := c.Start == settings.StartFromFlows
	startA := dirichlet.NewStart(d.Matrix(yearA, nodes), fromFlows)
	startB := dirichlet.NewStart(d.Matrix(yearB, nodes), fromFlows)

	rows, err := parallel.Map(ctx, job.Pool("scenarios"), len(nodes), func(i int) ([]results.Scenario, error) {
		if !startA.Exports(i) || !startB.Exports(i) {
			return nil, nil
		}
		code := codes[i]
		a := dirichlet.Scenario{Start: startA, Stream: sampling.NewStream(c.Seed, "scenario", code, yearA)}
		b := dirichlet.Scenario{Start: startB, Stream: sampling.NewStream(c.Seed, "scenario", code, yearB)}
		comparison, err := dirichlet.CompareScenarios(ctx, a, b, i, fit.s(code, fromFlows), c.Samples)
		if err != nil {
			return nil, err
		}
		return []results.Scenario{{
			Country: code,
			YearA:   yearA,
			YearB:   yearB,
			KS:      comparison.KS.Simulated,
			KSExact: comparison.KS.Exact,
			KSError: comparison.KS.Noise,
			TV:      comparison.TV.Simulated,
			TVExact: comparison.TV.Exact,
			TVError: comparison.TV.Noise,

			KSActual:  comparison.KS.Actual,
			TVActual:  comparison.TV.Actual,
			KSFloored: comparison.KS.Floored,
			TVFloored: comparison.TV.Floored,
		}}, nil
	})
	return slices.Concat(rows...), err
}
