package stages

import (
	"cmp"
	"math"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/fault"
)

// fitted is the estimate of s, as later stages use it.
type fitted struct {
	global    results.Reinforcement
	byCountry map[string]float64 // each exporter's best s on the grid, by its code
}

// errNoS is the fault of a stage that needs s, where the estimate could only measure the turnover of imports.
var errNoS = fault.Unfitf("it needs an economy's exports in full in two years, which the data does not show")

// checkWithS makes the Check of a stage that needs s from a function of the panel.
func checkWithS(check func(data) error) func(table.Source) error {
	return func(source table.Source) error {
		d, err := loadData(source)
		if err != nil {
			return err
		}
		if len(d.Years) < 2 {
			return errNoS
		}
		return check(d)
	}
}

func loadFitted(source table.Source) (fitted, error) {
	rows, err := table.Load[results.Reinforcement](source)
	if err != nil {
		return fitted{}, err
	}
	if len(rows) == 0 {
		return fitted{}, errNoS
	}
	fit := fitted{byCountry: map[string]float64{}}
	for _, row := range rows {
		if row.Scope == results.Global {
			fit.global = row
		} else if !math.IsNaN(row.SGrid) {
			fit.byCountry[row.Country] = row.SGrid
		}
	}
	return fit, nil
}

// s returns an exporter's grid estimate, or else the global one. For urns of flows it is in their unit. For urns of
// shares, which have none, it is the number of the grid's steps, as the paper's is a number of millions.
func (f fitted) s(code string, fromFlows bool) float64 {
	s := cmp.Or(f.byCountry[code], f.global.SGrid)
	if fromFlows {
		return s
	}
	return math.Round(s / f.global.Step())
}
