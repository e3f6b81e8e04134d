package summary

import (
	"context"
	"math"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/urn/dirichlet"
)

// OfLimit simulates the paper's forecast for node i, which must have exports, at the reinforcement s.
//
// The marginals are Beta, so all of a Share but its simulated mean is exact. As in the paper, a mean below the
// threshold ξ counts as 0, and Partners counts the shares of the mean row that remain. The draws are not kept, so the
// Herfindahl index has no quantiles.
func OfLimit(
	ctx context.Context, start dirichlet.Start, i int, s float64, samples int, stream *sampling.Stream,
) (Exporter, error) {
	limit := start.Limit(i, s)
	simulation, err := limit.Simulate(ctx, samples, stream)
	if err != nil {
		return Exporter{}, err
	}

	actual := start.Shares.Row(i)
	e := startingFrom(actual)
	for j, cell := range limit.Cells() {
		if j == i {
			continue
		}
		e.Shares[j] = Share{
			Actual:        actual[j],
			Mean:          limit.Mean[j],
			MeanSimulated: simulation.Mean[j],
			MCError:       standardError(cell.SD, samples),
			SD:            cell.SD,
			Quantiles:     ranking.Quantiles{Q05: cell.Q05, Q50: cell.Q50, Q95: cell.Q95},
			PLink:         cell.PLink,
		}
	}
	e.compareMeanRows(actual, limit, simulation, samples)
	e.describeSingleDraws(limit, simulation)
	return e, nil
}

// compareMeanRows sets the simulated mean row and the exact one against the actual row.
func (e *Exporter) compareMeanRows(
	actual []float64, limit dirichlet.Limit, simulation dirichlet.Simulation, samples int,
) {
	simulated := simulation.Mean
	exact := limit.Thresholded(limit.Mean)
	order := ranking.Descending(actual)

	e.Partners = Figure{
		Simulated: float64(descriptive.CountPositive(simulated)),
		Exact:     float64(descriptive.CountPositive(exact)),
		MCError:   simulation.PartnersError,
	}
	e.KS = Figure{
		Simulated: simplex.KolmogorovSmirnov(simulated, actual, order),
		Exact:     simplex.KolmogorovSmirnov(exact, actual, order),
		MCError:   limit.CumulativeError(order, samples),
	}
	e.TV = Figure{
		Simulated: simplex.TotalVariation(simulated, actual),
		Exact:     simplex.TotalVariation(exact, actual),
		MCError:   dirichlet.TVError(samples, limit),
	}
}

// describeSingleDraws needs the Shares: the exact mean number of links is the sum of their chances.
func (e *Exporter) describeSingleDraws(limit dirichlet.Limit, simulation dirichlet.Simulation) {
	partners := simulation.Partners
	e.DrawPartners.Simulated, e.DrawPartners.MCError = partners.MeanAndError()
	for _, share := range e.Shares {
		e.DrawPartners.Exact += share.PLink
	}
	e.PartnersQuantiles = ranking.Quantiles{
		Q05: float64(partners.Quantile(0.05)),
		Q50: float64(partners.Quantile(0.5)),
		Q95: float64(partners.Quantile(0.95)),
	}

	e.Herfindahl = Figure{
		Simulated: simulation.Herfindahl,
		Exact:     limit.Herfindahl(),
		MCError:   simulation.HerfindahlError,
	}
	e.HerfindahlQuantiles = ranking.Quantiles{Q05: math.NaN(), Q50: math.NaN(), Q95: math.NaN()}
}
