package summary

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/simplex"
)

// OfDraws sums up a model without a closed form, from draws that were measured with Summarise set.
//
// Nothing is exact, and the means are the simulated ones. Any positive share is a link. The mean row then has nearly
// every link, so Partners is the mean number in a single draw, rounded.
func OfDraws(draws *ensemble.Draws, actual []float64) Exporter {
	e := startingFrom(actual)
	meanRow := make([]float64, len(actual))
	for j, cell := range draws.Summaries {
		meanRow[j] = cell.Mean
		e.Shares[j] = Share{
			Actual:        actual[j],
			Mean:          cell.Mean,
			MeanSimulated: cell.Mean,
			MCError:       standardError(cell.SD, draws.Samples),
			SD:            cell.SD,
			Quantiles:     cell.Quantiles,
			PLink:         cell.Positive,
		}
	}
	e.KS = onlySimulated(simplex.KolmogorovSmirnov(meanRow, actual, ranking.Descending(actual)))
	e.TV = onlySimulated(simplex.TotalVariation(meanRow, actual))

	e.DrawPartners = meanOf(draws.Partners)
	e.Partners = e.DrawPartners
	e.Partners.Simulated = math.Round(e.DrawPartners.Simulated)
	partners, _ := draws.Interval(draws.Partners)
	e.PartnersQuantiles = roundedOutward(partners)

	e.Herfindahl = meanOf(draws.Herfindahl)
	e.HerfindahlQuantiles, _ = draws.Interval(draws.Herfindahl)
	return e
}

func onlySimulated(value float64) Figure {
	return Figure{Simulated: value, Exact: math.NaN(), MCError: math.NaN()}
}

func meanOf(draws []float64) Figure {
	mean, sd := stat.MeanStdDev(draws, nil)
	return Figure{Simulated: mean, Exact: math.NaN(), MCError: standardError(sd, len(draws))}
}

// roundedOutward makes whole numbers of quantiles that fell between two counts, without narrowing the interval.
func roundedOutward(q ranking.Quantiles) ranking.Quantiles {
	return ranking.Quantiles{Q05: math.Floor(q.Q05), Q50: math.Round(q.Q50), Q95: math.Ceil(q.Q95)}
}
