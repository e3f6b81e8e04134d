package stages

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/settings"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/urn/dirichlet"
	"tradeurn/pipeline"
)

type forecast struct {
	settings.Forecast
	Seed uint64 `json:"seed"`
}

func forecastStage(s settings.Settings) pipeline.Stage {
	f := forecast{s.Stages.Forecast, s.Seed}
	return pipeline.Stage{
		Name: "forecast", Disabled: !f.Enabled, Needs: []string{"ingest", "estimate"}, Reads: readsPanelAnd("reinforcement"), Settings: f, Run: withData(f.run),
		Check: yearsExist("forecast", map[string]settings.Year{"year": f.Year}),
	}
}

// forecastRows collects the rows of all models.
type forecastRows struct {
	cells     table.Builder[results.Forecast]
	countries []results.ForecastCountry
	runs      []results.ForecastRun
}

// cellsAtOnce bounds the rows that wait to go into the table.
const cellsAtOnce = 1 << 19

// each adds the rows that build gives for each of n exporters.
func (rows *forecastRows) each(ctx context.Context, job *pipeline.Job, task string, n int, build func(i int) ([]results.Forecast, results.ForecastCountry, error)) error {
	batch := max(cellsAtOnce/n, job.Workers)
	for start := 0; start < n; start += batch {
		count, pool := min(batch, n-start), job.Pool(task)
		if report := pool.Progress; report != nil {
			pool.Progress = func(done, _ int) { report(start+done, n) }
		}
		cells, countries := make([][]results.Forecast, count), make([]results.ForecastCountry, count)
		if err := pool.Each(ctx, count, func(k int) (err error) {
			cells[k], countries[k], err = build(start + k)
			return err
		}); err != nil {
			return err
		}
		for k, own := range cells {
			if rows.cells.Append(own); own != nil {
				rows.countries = append(rows.countries, countries[k])
			}
		}
	}
	return nil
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
	if err := f.checkMemory(d, year); err != nil {
		return err
	}
	nodes := d.Nodes(year)
	exporters := slices.DeleteFunc(slices.Clone(nodes), func(node int) bool { return len(d.ExportsOf(year, node)) == 0 })
	rows := forecastRows{cells: table.NewBuilder[results.Forecast](len(exporters) * (len(nodes) - 1) * (1 + len(f.Horizons)))}
	var horizons []int
	var models []*calibrated.Model
	if err := job.Pool("").Together(ctx, func() (err error) {
		horizons, models, err = f.fit(ctx, job, d, year)
		return err
	}, func() error { return f.paper(ctx, job, d, year, fit, &rows) }); err != nil {
		return err
	}
	if err := f.calibrated(ctx, job, d, year, horizons, models, &rows); err != nil {
		return err
	}
	job.Tables = []table.Table{rows.cells.Table(), table.From(rows.countries), table.From(rows.runs)}
	return nil
}

func (f forecast) paper(ctx context.Context, job *pipeline.Job, d data, year int, fit fitted, rows *forecastRows) error {
	nodes := d.Nodes(year)
	codes, start := d.codes(nodes), dirichlet.NewStart(d.Matrix(year, nodes), f.Start == "flows")
	rows.runs = append(rows.runs, results.ForecastRun{Model: results.Paper, Origin: year, Samples: f.Samples, Start: f.Start, Threshold: start.Threshold})
	return rows.each(ctx, job, "the paper's forecast", len(nodes), func(i int) (cells []results.Forecast, country results.ForecastCountry, err error) {
		if !start.Exports(i) {
			return nil, country, nil
		}
		limit, actual := start.Limit(i, fit.s(codes[i])), start.Shares.Row(i)
		sim, err := limit.Simulate(ctx, f.Samples, sampling.NewStream(f.Seed, results.Paper, codes[i], year))
		if err != nil {
			return nil, country, err
		}
		country = f.paperCountry(codes[i], actual, limit, sim)
		cells = make([]results.Forecast, 0, len(codes)-1)
		for j, cell := range limit.Cells() {
			if j != i {
				country.DrawPartnersExact += cell.PLink
				cells = append(cells, results.Forecast{
					Model: results.Paper, Exporter: codes[i], Importer: codes[j], Actual: actual[j], Mean: limit.Mean[j],
					MeanSimulated: sim.Mean[j], MCError: cell.SD / math.Sqrt(float64(f.Samples)), SD: cell.SD,
					Q05: cell.Q05, Q50: cell.Q50, Q95: cell.Q95, PLink: cell.PLink, PChange: chanceOfChange(actual[j], cell.PLink),
				})
			}
		}
		return cells, country, nil
	})
}

// chanceOfChange is the chance that a link closes, or that a missing one opens.
func chanceOfChange(actual, pLink float64) float64 {
	if actual > 0 {
		return 1 - pLink
	}
	return pLink
}

func (f forecast) paperCountry(code string, actual []float64, limit dirichlet.Limit, sim dirichlet.Simulation) results.ForecastCountry {
	order, exact := ranking.Descending(actual), limit.Thresholded(limit.Mean)
	row := results.ForecastCountry{
		Model: results.Paper, Country: code,
		PartnersActual: descriptive.CountPositive(actual), PartnersSimulated: descriptive.CountPositive(sim.Mean),
		PartnersExact: float64(descriptive.CountPositive(exact)), PartnersError: sim.PartnersError,
		KS: simplex.KolmogorovSmirnov(sim.Mean, actual, order), KSExact: simplex.KolmogorovSmirnov(exact, actual, order), KSError: limit.CumulativeError(order, f.Samples),
		TV: simplex.TotalVariation(sim.Mean, actual), TVExact: simplex.TotalVariation(exact, actual), TVError: dirichlet.TVError(f.Samples, limit),
		PartnersQ05: sim.Partners.Quantile(0.05), PartnersQ50: sim.Partners.Quantile(0.5), PartnersQ95: sim.Partners.Quantile(0.95),
		HHIActual: floats.Dot(actual, actual), HHI: sim.Herfindahl, HHIExact: limit.Herfindahl(), HHIError: sim.HerfindahlError,
		HHIQ05: math.NaN(), HHIQ50: math.NaN(), HHIQ95: math.NaN(),
	}
	row.DrawPartners, row.DrawPartnersError = sim.Partners.MeanAndError()
	return row
}
