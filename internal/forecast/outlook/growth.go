package outlook

import (
	"math"

	"tradeurn/internal/data/panel"
)

// growthPast holds the logarithmic growth of totals, from each year of a panel to its next.
type growthPast struct {
	world            []float64
	exports, imports [][]float64 // by node and step, less the world's; NaN without trade
}

func measureGrowth(known *panel.Panel) growthPast {
	n := len(known.Codes)
	past := growthPast{exports: make([][]float64, n), imports: make([][]float64, n)}
	before := newSnapshot(known, known.Years[0])
	for _, year := range known.Years[1:] {
		after := newSnapshot(known, year)
		world := math.Log(after.sum(after.exports, nil) / before.sum(before.exports, nil))
		past.world = append(past.world, world)
		for i := range n {
			past.exports[i] = append(past.exports[i], math.Log(after.exports[i]/before.exports[i])-world)
			past.imports[i] = append(past.imports[i], math.Log(after.imports[i]/before.imports[i])-world)
		}
		before = after
	}
	return past
}

// shock is the distribution of a logarithmic growth.
type shock struct{ centre, scale float64 }

// growth is the forecast of totals at one horizon.
type growth struct {
	world            shock
	exports, imports []shock
}

func (p growthPast) forecast(horizon int) growth {
	g := growth{world: fitShock(p.world, horizon, 0.8)}
	for i := range p.exports {
		g.exports = append(g.exports, fitShock(p.exports[i], horizon, 0.25))
		g.imports = append(g.imports, fitShock(p.imports[i], horizon, 0))
	}
	return g
}

func fitShock(steps []float64, horizon int, trend float64) shock {
	const memory = 0.88
	var weight, sum, squares float64
	for _, x := range steps {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			continue
		}
		weight = memory*weight + 1
		sum = memory*sum + x
		squares = memory*squares + min(x*x, 1)
	}
	if weight == 0 {
		return shock{}
	}
	h := float64(horizon)
	return shock{centre: trend * h * sum / weight, scale: 0.85 * math.Sqrt(h*squares/weight)}
}
