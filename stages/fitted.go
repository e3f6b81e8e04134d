package stages

import (
	"cmp"
	"math"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
)

// fitted is the estimate of s, as later stages use it.
type fitted struct {
	global    results.Reinforcement
	byCountry map[string]float64 // each exporter's best s on the grid, by its code
}

func loadFitted(source table.Source) (fitted, error) {
	rows, err := table.Load[results.Reinforcement](source)
	if err != nil {
		return fitted{}, err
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
