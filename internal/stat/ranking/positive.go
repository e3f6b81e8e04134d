package ranking

import (
	"math"

	"tradeurn/internal/stat/kernel"
)

// PositiveQuantiles returns the quantiles of the positive values, as [Quantile] defines them, at three levels that do
// not descend. They are NaN if no value is positive.
func (s *Sorter) PositiveQuantiles(values []float64, levels [3]float64) [3]float64 {
	leastPositive, largest := kernel.Extremes(values)
	if largest == 0 {
		return [3]float64{math.NaN(), math.NaN(), math.NaN()}
	}
	b, zeros := s.setKeys(values, leastPositive, largest)
	return s.quantiles(values, b, zeros, zeros, levels)
}
