package abc

import (
	"testing"

	"tradeurn/internal/testkit"
)

func TestPriorQuantiles(t *testing.T) {
	testkit.Near(t, "uniform", Prior{Low: -1, High: 3}.quantile(0.75), 2, 1e-15)
	testkit.Near(t, "log-uniform", Prior{Low: 2, High: 32, LogUniform: true}.quantile(0.75), 16, 1e-15)
}
