package ranking

import (
	"math"

	"tradeurn/internal/stat/kernel"
)

// PositiveQuantiles returns the quantiles of the positive values, as [Quantile] defines them, at three levels that do
// not descend. They are NaN if no value is positive. scratch is as the dst of [kernel.Gather].
func (s *Sorter) PositiveQuantiles(values, scratch []float64, levels [3]float64) [3]float64 {
	leastPositive, largest := kernel.Extremes(values)
	if largest == 0 {
		return [3]float64{math.NaN(), math.NaN(), math.NaN()}
	}
	all := kernel.Range{Low: leastPositive, High: largest}
	positive := scratch[:kernel.Gather(scratch, values, &[3]kernel.Range{all, all, all})]

	b, zeros := s.setKeys(positive, leastPositive, largest)
	return s.quantiles(positive, b, zeros, levels)
}
