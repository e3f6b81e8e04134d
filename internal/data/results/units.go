package results

import (
	"tradeurn/internal/data/measure"
	"tradeurn/internal/data/table"
)

// InMeasure gives a table of this package's rows the units of a panel's measure. Their tags name those of dollars.
func InMeasure(t table.Table, m measure.Measure) table.Table {
	return t.ReplacingInUnits(measure.Dollars.Unit(), m.Unit())
}

// MeasureOf returns what a run's flows count, which is their unit. Flows without one are US dollars.
func MeasureOf(source table.Source) (measure.Measure, error) {
	flows, err := source(Flow{}.TableName())
	return measure.OfUnit(flows.Unit("value")), err
}
