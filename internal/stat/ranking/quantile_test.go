package ranking

import (
	"testing"
)

func TestQuantileIsDefinitionSix(t *testing.T) {
	// numpy.quantile([1, 2, 4, 8], p, method="weibull")
	for p, want := range map[float64]float64{0: 1, 0.05: 1, 0.25: 1.25, 0.5: 3, 0.7: 6, 0.95: 8, 1: 8} {
		if got := Quantile([]float64{1, 2, 4, 8}, p); got != want {
			t.Errorf("quantile %v is %v, want %v", p, got, want)
		}
	}
}
