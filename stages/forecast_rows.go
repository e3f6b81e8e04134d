package stages

import (
	"context"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/forecast/summary"
	"tradeurn/internal/sys/parallel"
)

// forecastRows collects the rows of the forecast's three tables. A run is one model at one horizon.
type forecastRows struct {
	origin    forecastOrigin
	shares    table.Builder[results.Forecast]
	countries []results.ForecastCountry
	runs      []results.ForecastRun
}

// newForecastRows makes room for a number of runs.
func newForecastRows(origin forecastOrigin, runs int) *forecastRows {
	sharesPerRun := len(origin.Exporters(origin.year)) * (len(origin.nodes) - 1)
	return &forecastRows{origin: origin, shares: table.NewBuilder[results.Forecast](runs * sharesPerRun)}
}

func (rows *forecastRows) tables() []table.Table {
	return []table.Table{rows.shares.Table(), table.From(rows.countries), table.From(rows.runs)}
}

// forecastSharesAtOnce bounds the summaries that wait to go into the table, to about 40 MB. A panel of up to 724
// economies is one batch.
const forecastSharesAtOnce = 1 << 19

// addRun forecasts every exporter, on the pool, and adds their rows in the order of the origin's nodes.
// forecastOne is given an index into those.
func (rows *forecastRows) addRun(
	ctx context.Context, pool parallel.Pool, run results.ForecastRun, forecastOne func(i int) (summary.Exporter, error),
) error {
	rows.runs = append(rows.runs, run)

	n := len(rows.origin.nodes)
	batchSize := max(forecastSharesAtOnce/n, pool.Workers)
	shares := make([]results.Forecast, 0, n)
	for first := 0; first < n; first += batchSize {
		batchPool := pool
		if pool.Progress != nil {
			batchPool.Progress = func(done, _ int) { pool.Progress(first+done, n) }
		}
		batch, err := parallel.Map(ctx, batchPool, min(batchSize, n-first), func(k int) (summary.Exporter, error) {
			if !rows.origin.exports(first + k) {
				return summary.Exporter{}, nil
			}
			return forecastOne(first + k)
		})
		if err != nil {
			return err
		}

		for k, exporter := range batch {
			i := first + k
			if rows.origin.exports(i) {
				shares = appendForecastShares(shares[:0], run, rows.origin.codes, i, exporter.Shares)
				rows.shares.Append(shares)
				rows.countries = append(rows.countries, forecastCountryRow(run, rows.origin.codes[i], exporter))
			}
		}
	}
	return nil
}

// appendForecastShares appends a row for each of exporter i's shares but its own.
func appendForecastShares(
	dst []results.Forecast, run results.ForecastRun, codes []string, i int, shares []summary.Share,
) []results.Forecast {
	for j, share := range shares {
		if j == i {
			continue
		}
		dst = append(dst, results.Forecast{
			Model:         run.Model,
			Horizon:       run.Horizon,
			Exporter:      codes[i],
			Importer:      codes[j],
			Actual:        share.Actual,
			Mean:          share.Mean,
			MeanSimulated: share.MeanSimulated,
			MCError:       share.MCError,
			Q05:           share.Quantiles.Q05,
			Q50:           share.Quantiles.Q50,
			Q95:           share.Quantiles.Q95,
			PLink:         share.PLink,
			SD:            share.SD,
			PChange:       share.PChange(),
		})
	}
	return dst
}

func forecastCountryRow(run results.ForecastRun, code string, e summary.Exporter) results.ForecastCountry {
	return results.ForecastCountry{
		Model:   run.Model,
		Horizon: run.Horizon,
		Country: code,

		PartnersActual:    e.ActualPartners,
		PartnersSimulated: int(e.Partners.Simulated),
		PartnersExact:     e.Partners.Exact,
		PartnersError:     e.Partners.MCError,

		KS:      e.KS.Simulated,
		KSExact: e.KS.Exact,
		KSError: e.KS.MCError,
		TV:      e.TV.Simulated,
		TVExact: e.TV.Exact,
		TVError: e.TV.MCError,

		DrawPartners:      e.DrawPartners.Simulated,
		DrawPartnersExact: e.DrawPartners.Exact,
		DrawPartnersError: e.DrawPartners.MCError,
		PartnersQ05:       int(e.PartnersQuantiles.Q05),
		PartnersQ50:       int(e.PartnersQuantiles.Q50),
		PartnersQ95:       int(e.PartnersQuantiles.Q95),

		HHIActual: e.ActualHerfindahl,
		HHI:       e.Herfindahl.Simulated,
		HHIExact:  e.Herfindahl.Exact,
		HHIError:  e.Herfindahl.MCError,
		HHIQ05:    e.HerfindahlQuantiles.Q05,
		HHIQ50:    e.HerfindahlQuantiles.Q50,
		HHIQ95:    e.HerfindahlQuantiles.Q95,
	}
}
