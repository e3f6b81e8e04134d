package reports

import (
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/stat/ranking"
	"tradeurn/reports/internal/packing"
)

// twoReports is a row of the table both_reports, by nodes.
type twoReports struct {
	from, to                         int
	byExporter, byImporter, adjusted float64
}

// packBothReports keeps as many of the latest years as fit, and every year of the largest flows. A row has the
// exporter's figure, and the importer's as given and without freight.
func (p *tradePacker) packBothReports(source table.Source) error {
	byYear, err := p.bothReportsByYear(source)
	years := where(p.packed.Years, func(year int) bool { return len(byYear[year]) > 0 })
	const forecastsPerRow = 4 // with the IMF's outlook, that leaves three years
	room := p.limits.bothReports - p.packed.Forecasts.Rows/forecastsPerRow
	kept := latestWithin(years, room, 1, func(year int) int { return len(byYear[year]) })
	hasAllYears := map[int]bool{}
	if len(kept) < len(years) {
		p.packed.BothFrom = kept[0]
		largest := ranking.Top[int]{Limit: p.limits.longReports}
		for _, row := range byYear[years[len(years)-1]] {
			largest.Add(row.byExporter, p.key(row.from, row.to))
		}
		for _, key := range largest.Items {
			hasAllYears[key] = true
		}
	}

	reports := packing.NewTable(3)
	for _, year := range years {
		for _, row := range byYear[year] {
			key := p.key(row.from, row.to)
			if year >= p.packed.BothFrom || hasAllYears[key] {
				reports.Add(key, year, p.reportNumbers(year, row)...)
			}
		}
	}
	p.packed.BothReports = reports.Pack()
	return err
}

// bothReportsByYear has only the years and flows that the page holds.
func (p *tradePacker) bothReportsByYear(source table.Source) (map[int][]twoReports, error) {
	byYear := map[int][]twoReports{}
	err := table.Scan(source, func(row *results.BothReports) {
		totals, hasYear := p.totals[row.Year]
		from, hasExporter := p.nodes[row.Exporter]
		to, hasImporter := p.nodes[row.Importer]
		if hasYear && hasExporter && hasImporter && totals.weight(from, to, row.ByExporter) >= p.leastShare {
			byYear[row.Year] = append(byYear[row.Year], twoReports{
				from:       from,
				to:         to,
				byExporter: row.ByExporter,
				byImporter: row.ByImporter,
				adjusted:   row.ByImporterAdjusted,
			})
		}
	})
	return byYear, err
}

// reportNumbers gives 0 for the exporter's figure where it is the flow itself, as it is but for merged economies.
func (p *tradePacker) reportNumbers(year int, row twoReports) []packing.Number {
	digits := p.digitsOf(year, p.totals[year].weight(row.from, row.to, row.byExporter))
	var byExporter packing.Number
	if row.byExporter != valueOf(row.to, p.panel.ExportsOf(year, row.from)) {
		byExporter = packing.Round(row.byExporter, digits)
	}
	return []packing.Number{byExporter, packing.Round(row.byImporter, digits), packing.Round(row.adjusted, digits)}
}
