package results

import (
	"fmt"

	"github.com/apache/arrow/go/v17/arrow/array"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/table"
)

// FlowTable lists a panel's flows by year, exporter and importer.
func FlowTable(p *panel.Panel) table.Table {
	count := 0
	for _, flows := range p.Flows {
		count += len(flows)
	}
	builder, rows := table.NewBuilder[Flow](count), []Flow(nil)
	for i, flows := range p.Flows {
		rows = rows[:0]
		for _, flow := range flows {
			row := Flow{p.Years[i], p.Codes[flow.Exporter], p.Codes[flow.Importer], flow.Value, Reported}
			if flow.Mirror {
				row.Origin = Mirror
			}
			rows = append(rows, row)
		}
		builder.Append(rows)
	}
	return builder.Table()
}

// LoadPanel reverses FlowTable, straight from the Arrow columns.
func LoadPanel(source table.Source) (*panel.Panel, error) {
	countries, err := table.Load[Country](source)
	if err != nil {
		return nil, err
	}
	flows, err := source(Flow{}.TableName())
	if err != nil || flows.Record == nil {
		return nil, fmt.Errorf("the table of flows cannot be read: %w", err)
	}
	p, nodes := &panel.Panel{}, map[string]int32{}
	for i, country := range countries {
		p.Codes, nodes[country.Code] = append(p.Codes, country.Code), int32(i)
	}
	years, values := flows.Named("year").(*array.Int32), flows.Named("value").(*array.Float64)
	exporters, importers, origins := flows.Named("exporter").(*array.String), flows.Named("importer").(*array.String), flows.Named("origin").(*array.String)
	all, start := make([]panel.Flow, flows.NumRows()), 0
	for i := range all {
		all[i] = panel.Flow{Importer: nodes[importers.Value(i)], Value: values.Value(i), Mirror: origins.Value(i) == Mirror}
		if i > 0 && exporters.Value(i) == exporters.Value(i-1) {
			all[i].Exporter = all[i-1].Exporter
		} else {
			all[i].Exporter = nodes[exporters.Value(i)]
		}
		if i+1 == len(all) || years.Value(i+1) != years.Value(i) {
			p.Years, p.Flows, start = append(p.Years, int(years.Value(i))), append(p.Flows, all[start:i+1]), i+1
		}
	}
	return p, nil
}
