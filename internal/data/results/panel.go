package results

import (
	"errors"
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

	builder := table.NewBuilder[Flow](count)
	var rows []Flow // one year's at a time, since a row is several times the size of a flow
	for k, flows := range p.Flows {
		rows = rows[:0]
		for _, flow := range flows {
			origin := Reported
			if flow.Mirror {
				origin = Mirror
			}
			rows = append(rows, Flow{
				Year:     p.Years[k],
				Exporter: p.Codes[flow.Exporter],
				Importer: p.Codes[flow.Importer],
				Value:    flow.Value,
				Origin:   origin,
			})
		}
		builder.Append(rows)
	}
	return builder.Table()
}

// LoadPanel reverses FlowTable. It takes the codes from the table of countries, and relies on the order of both.
// Nearly every stage starts with it, so it reads the Arrow columns directly, without making rows.
func LoadPanel(source table.Source) (*panel.Panel, error) {
	countries, err := table.Load[Country](source)
	if err != nil {
		return nil, err
	}
	flowTable, err := source(Flow{}.TableName())
	if err != nil {
		return nil, fmt.Errorf("the table of flows cannot be read: %w", err)
	}
	if flowTable.Record == nil {
		return nil, errors.New("the table of flows is missing")
	}

	p := &panel.Panel{}
	nodeOf := make(map[string]int32, len(countries))
	for node, country := range countries {
		p.Codes = append(p.Codes, country.Code)
		nodeOf[country.Code] = int32(node)
	}

	flows := panelFlows(flowTable, nodeOf)
	years := flowTable.Named("year").(*array.Int32)
	yearStart := 0
	for i := range flows {
		endsYear := i+1 == len(flows) || years.Value(i+1) != years.Value(i)
		if endsYear {
			p.Years = append(p.Years, int(years.Value(i)))
			p.Flows = append(p.Flows, flows[yearStart:i+1])
			yearStart = i + 1
		}
	}
	if err := loadPartial(source, p, nodeOf); err != nil {
		return nil, err
	}
	return p, nil
}

// panelFlows returns the flows of all years, in the order of the table.
func panelFlows(flowTable table.Table, nodeOf map[string]int32) []panel.Flow {
	exporters := flowTable.Named("exporter").(*array.String)
	importers := flowTable.Named("importer").(*array.String)
	values := flowTable.Named("value").(*array.Float64)
	origins := flowTable.Named("origin").(*array.String)

	flows := make([]panel.Flow, flowTable.NumRows())
	var exporter int32 // its flows are adjacent, so it is looked up once for all of them
	for i := range flows {
		if i == 0 || exporters.Value(i) != exporters.Value(i-1) {
			exporter = nodeOf[exporters.Value(i)]
		}
		flows[i] = panel.Flow{
			Exporter: exporter,
			Importer: nodeOf[importers.Value(i)],
			Value:    values.Value(i),
			Mirror:   origins.Value(i) == Mirror,
		}
	}
	return flows
}
