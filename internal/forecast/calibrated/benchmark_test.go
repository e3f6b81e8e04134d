package calibrated

import (
	"math"
	"testing"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

// BenchmarkOrigins fits and forecasts at ten origins and two horizons, on a panel about as large as the IMF's.
func BenchmarkOrigins(b *testing.B) {
	const nodes, firstOrigin, lastOrigin = 200, 26, 35
	stream := sampling.NewStream(1)
	p := inventPanel(nodes, lastOrigin, func(_, i, j int) float64 {
		size := float64((7*i+13*j)%29) / 3
		if stream.Uniform() > size/5 {
			return 0
		}
		return math.Exp(size + stream.Normal()/(1+size/3))
	})
	horizons := []int{1, 5}
	for b.Loop() {
		learner := NewLearner(p, firstOrigin, horizons)
		for origin := firstOrigin; origin <= lastOrigin; origin++ {
			models, err := learner.Fit(b.Context(), origin, horizons, parallel.Pool{Workers: 1})
			testkit.OK(b, err)
			for _, model := range models {
				for exporter := range nodes {
					model.Row(exporter)
				}
			}
		}
	}
}
