package results

import (
	"errors"
	"fmt"
	"slices"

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
// Nearly every stage starts with it, so it reads the Arrow columns directly, without making rows, and the
// stages of a run share the flows.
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

	flows := table.Derived(flowTable, numbering(fmt.Sprintf("%q", p.Codes)), func() yearlyFlows {
		return byYear(flowTable, panelFlows(flowTable, nodeOf))
	})
	p.Years = slices.Clone(flows.years)
	p.Flows = slices.Clone(flows.flows)
	if err := loadPartial(source, p, nodeOf); err != nil {
		return nil, err
	}
	return p, nil
}

// numbering is the codes of the nodes, which is all that a panel's flows depend on besides their table.
type numbering string

// yearlyFlows are a panel's Years and Flows.
type yearlyFlows struct {
	years []int
	flows [][]panel.Flow
}

// byYear cuts the table's flows where its year changes.
func byYear(flowTable table.Table, flows []panel.Flow) yearlyFlows {
	var cut yearlyFlows
	years := flowTable.Named("year").(*array.Int32).Int32Values()
	start := 0
	for i, year := range years {
		end := i + 1
		if end == len(years) || years[end] != year {
			cut.years = append(cut.years, int(year))
			cut.flows = append(cut.flows, flows[start:end:end])
			start = end
		}
	}
	return cut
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
