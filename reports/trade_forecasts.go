package reports

import (
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/reports/internal/packing"
)

// forecastMeasures are in the order of MEASURES in trade.js.
var forecastMeasures = []string{results.Value, results.ExportShare, results.ImportShare}

// leastShareForecast is the share of a side's trade from which the outlook has a pair. The forecast of export shares
// has every pair, and is cut likewise.
const leastShareForecast = 0.001

// quantilesKept are the median and the ends of the 90% range. The quartiles would add 0.7 MB to the IMF panel's page.
const quantilesKept = 3

// forecastRow is one year of one measure of a flow.
type forecastRow struct {
	flow, measure, year int
	quantiles           []packing.Number
}

func (p *tradePacker) packForecasts(source table.Source) error {
	rows, err := p.outlookRows(source)
	p.packed.Outlook = len(rows) > 0
	if err == nil && len(rows) == 0 {
		rows, err = p.calibratedRows(source)
	}
	forecasts := packing.NewTable(quantilesKept)
	for _, row := range p.largestForecasts(rows) {
		forecasts.Add(row.flow*len(forecastMeasures)+row.measure, row.year, row.quantiles...)
	}
	p.packed.Forecasts = forecasts.Pack()
	return err
}

func (p *tradePacker) outlookRows(source table.Source) ([]forecastRow, error) {
	var rows []forecastRow
	err := table.Scan(source, func(o *results.Outlook) {
		key, isKnown := p.keyOf(o.Exporter, o.Importer)
		measure := slices.Index(forecastMeasures, o.Measure)
		if isKnown && measure >= 0 {
			p.packed.Origin = o.Origin
			quantiles := p.quantilesOf(o.Measure, o.Q05, o.Q50, o.Q95)
			rows = append(rows, forecastRow{flow: key, measure: measure, year: o.Year, quantiles: quantiles})
		}
	})
	return rows, err
}

func (p *tradePacker) calibratedRows(source table.Source) ([]forecastRow, error) {
	var rows []forecastRow
	measure := slices.Index(forecastMeasures, results.ExportShare)
	err := table.Scan(source, func(f *results.Forecast) {
		key, isKnown := p.keyOf(f.Exporter, f.Importer)
		if isKnown && f.Model == results.Calibrated && f.Actual >= leastShareForecast {
			p.packed.Origin = p.origin()
			quantiles := p.quantilesOf(results.ExportShare, f.Q05, f.Q50, f.Q95)
			year := p.origin() + f.Horizon
			rows = append(rows, forecastRow{flow: key, measure: measure, year: year, quantiles: quantiles})
		}
	})
	return rows, err
}

// quantilesOf keeps the digits that are written. Nothing is computed from a quantile.
func (p *tradePacker) quantilesOf(measure string, quantiles ...float64) []packing.Number {
	const nearlyAll = 0.999 // above it, three digits cannot tell ">99.9%" from "100.0%"
	numbers := make([]packing.Number, len(quantiles))
	for k, x := range quantiles {
		switch {
		case measure == results.Value:
			numbers[k] = packing.Round(x, packing.FewestDigits)
		case x > nearlyAll:
			numbers[k] = packing.Round(x, packing.MostDigits)
		default:
			numbers[k] = packing.Round(awayFromTies(x), packing.FewestDigits)
		}
	}
	return numbers
}

// awayFromTies moves a share by less than one in its third digit, so that it is written alike after being rounded to
// three: 5.249% must not become 5.25%, and then 5.3%. It follows phrase.Percent's decimals.
func awayFromTies(share float64) float64 {
	const oneDecimalFrom, threeDigitsFrom = 0.00995, 0.1
	if !(share > 0) || share >= threeDigitsFrom {
		return share
	}
	written := 0.001
	if share < oneDecimalFrom {
		written = 0.0001
	}
	third := math.Pow10(int(math.Floor(math.Log10(share))) - 2)
	centre := float64(written * math.Round(share/written))
	reach := written/2 - third
	return min(max(share, centre-reach), centre+reach)
}

// largestForecasts leaves out those of the smallest flows, if there are too many.
func (p *tradePacker) largestForecasts(rows []forecastRow) []forecastRow {
	if len(rows) <= p.limits.forecasts {
		return rows
	}
	weights := map[int]float64{}
	totals := p.tradeTotalsOf(p.packed.Origin)
	for _, flow := range p.panel.In(p.packed.Origin) {
		from, to := int(flow.Exporter), int(flow.Importer)
		weights[p.key(from, to)] = totals.weight(from, to, flow.Value)
	}
	weightOf := func(row forecastRow) float64 {
		if max(row.flow/p.sides, row.flow%p.sides) == p.sides-1 {
			return math.MaxFloat64 // a total comes before all else
		}
		if max(row.flow/p.sides, row.flow%p.sides) >= len(p.countries) {
			return 1 // and a group's trade before any pair's
		}
		return weights[row.flow]
	}
	sizes := make([]float64, len(rows))
	for k, row := range rows {
		sizes[k] = weightOf(row)
	}
	least := leastKept(sizes, p.limits.forecasts)
	p.notef("To stay small, this view leaves out the forecasts of smaller flows. The result tables have them.")
	return where(rows, func(row forecastRow) bool { return weightOf(row) >= least })
}
