package stages

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/data/results"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/sys/phrase"
	"tradeurn/pipeline"
)

// mostDrawBytes bounds one worker's draws: running out of memory would kill the run without a word.
const mostDrawBytes = 4 << 30

// calibratedWorker holds one exporter's draws.
type calibratedWorker struct {
	ensemble.Draws
	calibrated.Simulator
}

func (f forecast) checkMemory(d data, year int) error {
	canFit := slices.ContainsFunc(f.Horizons, func(horizon int) bool { return calibrated.CanFit(d.Years, year, horizon) })
	if most := mostDrawBytes / 8 / len(d.Nodes(year)); canFit && f.Samples > most {
		return fault.Usagef("stages.forecast.samples is %d, but the calibrated model holds an exporter's draws in memory; use at most %d, or set stages.forecast.horizons to []", f.Samples, most)
	}
	return nil
}

// fit returns a model for each horizon that the data allows.
func (f forecast) fit(ctx context.Context, job *pipeline.Job, d data, year int) (horizons []int, models []*calibrated.Model, err error) {
	horizons = slices.DeleteFunc(slices.Clone(f.Horizons), func(horizon int) bool {
		if calibrated.CanFit(d.Years, year, horizon) {
			return false
		}
		job.Noticef("The calibrated forecast %s ahead is skipped: it needs at least %d years in a row up to %d.", phrase.Count(horizon, "year"), calibrated.FewestSteps+horizon, year)
		return true
	})
	if len(horizons) == 0 {
		return nil, nil, nil
	}
	since := year - calibrated.MostSteps - horizons[len(horizons)-1] + 1
	if jumps := slices.DeleteFunc(slices.Clone(d.Years), func(t int) bool { return t <= since || t > year || !d.CoverageJumps(t) }); len(jumps) > 0 {
		job.Noticef("Coverage jumps in %s, among the years that the calibrated model learns from. It takes such jumps for trade, so its forecasts can be far too wide or lopsided.", phrase.Years(jumps))
	}
	models, err = calibrated.NewLearner(d.Panel, year, horizons).Fit(ctx, year, horizons, parallel.Pool{Workers: job.Workers})
	return horizons, models, err
}

func (f forecast) calibrated(ctx context.Context, job *pipeline.Job, d data, year int, horizons []int, models []*calibrated.Model, rows *forecastRows) error {
	nodes := d.Nodes(year)
	codes, workers := d.codes(nodes), sync.Pool{New: func() any { return &calibratedWorker{Draws: ensemble.Draws{Summarise: true}} }}
	for k, horizon := range horizons {
		rows.runs = append(rows.runs, results.ForecastRun{Model: results.Calibrated, Horizon: horizon, Origin: year, Samples: f.Samples, Threshold: math.NaN()})
		err := rows.each(ctx, job, fmt.Sprint("the forecast for ", year+horizon), len(nodes), func(i int) (cells []results.Forecast, country results.ForecastCountry, err error) {
			if len(d.ExportsOf(year, nodes[i])) > 0 {
				w, row := workers.Get().(*calibratedWorker), models[k].Row(nodes[i])
				defer workers.Put(w)
				w.Draw(&w.Draws, row, f.Samples, sampling.NewStream(f.Seed, results.Calibrated, horizon, codes[i], year))
				cells, country = w.rows(codes, i, horizon, row.Actual)
			}
			return cells, country, nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// rows summarises the draws. The model has no closed form, so its means are the simulated ones.
func (w *calibratedWorker) rows(codes []string, i, horizon int, actual []float64) ([]results.Forecast, results.ForecastCountry) {
	root := math.Sqrt(float64(w.Samples))
	cells, means := make([]results.Forecast, 0, len(codes)-1), make([]float64, len(codes))
	for j, cell := range w.Summaries {
		if means[j] = cell.Mean; j != i {
			cells = append(cells, results.Forecast{
				Model: results.Calibrated, Horizon: horizon, Exporter: codes[i], Importer: codes[j], Actual: actual[j],
				Mean: cell.Mean, MeanSimulated: cell.Mean, SD: cell.SD, MCError: cell.SD / root,
				Q05: cell.Quantiles[0], Q50: cell.Quantiles[1], Q95: cell.Quantiles[2], PLink: cell.Positive, PChange: chanceOfChange(actual[j], cell.Positive),
			})
		}
	}
	partners, _ := w.Interval(w.Partners)
	herfindahl, _ := w.Interval(w.Herfindahl)
	partnersMean, partnersSD := stat.MeanStdDev(w.Partners, nil)
	herfindahlMean, herfindahlSD := stat.MeanStdDev(w.Herfindahl, nil)
	nan := math.NaN()
	return cells, results.ForecastCountry{
		Model: results.Calibrated, Horizon: horizon, Country: codes[i],
		PartnersActual: descriptive.CountPositive(actual), PartnersSimulated: int(math.Round(partnersMean)), PartnersExact: nan, PartnersError: partnersSD / root,
		KS: simplex.KolmogorovSmirnov(means, actual, ranking.Descending(actual)), TV: simplex.TotalVariation(means, actual), KSExact: nan, KSError: nan, TVExact: nan, TVError: nan,
		DrawPartners: partnersMean, DrawPartnersExact: nan, DrawPartnersError: partnersSD / root,
		PartnersQ05: int(partners[0]), PartnersQ50: int(math.Round(partners[1])), PartnersQ95: int(math.Ceil(partners[2])),
		HHIActual: floats.Dot(actual, actual), HHI: herfindahlMean, HHIExact: nan, HHIError: herfindahlSD / root,
		HHIQ05: herfindahl[0], HHIQ50: herfindahl[1], HHIQ95: herfindahl[2],
	}
}
