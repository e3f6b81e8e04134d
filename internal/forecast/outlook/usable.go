package outlook

import (
	"maps"
	"slices"

	"tradeurn/internal/data/panel"
)

// UsableOrigins lists the years from which [Backtest] can score a horizon, in ascending order.
func UsableOrigins(p *panel.Panel, horizon int) []int {
	all := Plan{Horizons: []int{horizon}, Origins: len(p.Years)}
	return slices.Sorted(maps.Keys(all.origins(p)))
}
