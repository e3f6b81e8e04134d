package changes

import (
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
)

// yearView is one year of a panel by economies' codes, since another run numbers its nodes differently.
type yearView struct {
	panel            *panel.Panel
	year             int
	flows            map[[2]string]float64 // by exporter and importer
	exports, imports map[string]float64
}

func newYearView(p *panel.Panel, year int) yearView {
	v := yearView{
		panel:   p,
		year:    year,
		flows:   map[[2]string]float64{},
		exports: map[string]float64{},
		imports: map[string]float64{},
	}
	for _, flow := range p.In(year) {
		exporter, importer := p.Codes[flow.Exporter], p.Codes[flow.Importer]
		v.flows[[2]string{exporter, importer}] = flow.Value
		v.exports[exporter] += flow.Value
		v.imports[importer] += flow.Value
	}
	return v
}

// seesExports reports whether an economy has exports, and all are observed. One without any has not reported.
func (v yearView) seesExports(code string) bool {
	node, _ := slices.BinarySearch(v.panel.Codes, code)
	return v.exports[code] > 0 && v.panel.SeesExports(v.year, node)
}

func (v yearView) seesImports(code string) bool {
	node, _ := slices.BinarySearch(v.panel.Codes, code)
	return v.imports[code] > 0 && v.panel.SeesImports(v.year, node)
}

// shows reports whether the year has the outcome of a pair's figure, by the rule of the outlook's own outcomes.
func (v yearView) shows(row results.Outlook) bool {
	isSilent := v.exports[row.Exporter] == 0 && v.panel.SeesAll(v.year)
	asExport := v.seesExports(row.Exporter)
	asImport := v.seesImports(row.Importer) && !isSilent
	switch row.Measure {
	case results.ExportShare:
		return asExport
	case results.ImportShare:
		return asImport
	default:
		return asExport || asImport
	}
}

func (v yearView) flow(row results.Outlook) float64 {
	return v.flows[[2]string{row.Exporter, row.Importer}]
}

// whole returns the trade that a pair's figure is a share of, or 1 for a value.
func (v yearView) whole(row results.Outlook) float64 {
	switch row.Measure {
	case results.ExportShare:
		return v.exports[row.Exporter]
	case results.ImportShare:
		return v.imports[row.Importer]
	default:
		return 1
	}
}

// total returns trade of which one side or both are the World, and whether all of it is observed.
func (v yearView) total(exporter, importer string) (value float64, seen bool) {
	switch {
	case exporter != results.World:
		return v.exports[exporter], v.seesExports(exporter)
	case importer != results.World:
		return v.imports[importer], v.seesImports(importer)
	default:
		return panel.Total(v.panel.In(v.year)), v.panel.SeesAll(v.year)
	}
}
