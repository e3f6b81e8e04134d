package results

import (
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/table"
)

// Observed says whether the files show the whole of an economy's trade in a year. There is a row for each economy
// with a flow in that year.
type Observed struct {
	Year    int    `col:"year"`    // the calendar year
	Country string `col:"country"` // the economy's code
	Exports bool   `col:"exports"` // whether all its exports are seen
	Imports bool   `col:"imports"` // whether all its imports are
}

// TableName returns "observed".
func (Observed) TableName() string { return "observed" }

// ObservedTable lists what a panel sees whole, by year and economy.
func ObservedTable(p *panel.Panel) table.Table {
	var rows []Observed
	for _, year := range p.Years {
		for _, node := range p.Nodes(year) {
			rows = append(rows, Observed{
				Year:    year,
				Country: p.Codes[node],
				Exports: p.SeesExports(year, node),
				Imports: p.SeesImports(year, node),
			})
		}
	}
	return table.From(rows)
}

// loadPartial reverses ObservedTable. A run that was stored without the table is all whole.
func loadPartial(source table.Source, p *panel.Panel, nodeOf map[string]int32) error {
	return table.Scan(source, func(row *Observed) {
		partial := p.Partial[row.Year]
		if !row.Exports {
			partial.Exporters = append(partial.Exporters, int(nodeOf[row.Country]))
		}
		if !row.Imports {
			partial.Importers = append(partial.Importers, int(nodeOf[row.Country]))
		}
		p.SetPartial(row.Year, partial)
	})
}
