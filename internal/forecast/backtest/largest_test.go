package backtest

import (
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

func TestTheLargestFlowsAreThoseOfMostValueAtTheOrigin(t *testing.T) {
	// Economies 0 and 1 are tiny, so the others' 110 flows are larger. Of those, the ten to economy 0 are least. The
	// shares of economies 0, 1 and 11 move in the target year, and so 10 of the largest flows do.
	p := tabulate(strings.Fields("A B C D E F G H I J K L"), 2005, func(year, i, j int) float64 {
		switch {
		case year == 2005 && j == 2 && (i < 2 || i == 11):
			return 1e6
		case i < 2:
			return 1
		case j == 0:
			return 10
		default:
			return 100
		}
	})
	result, _ := runAndWatch(t, p, Plan{Origins: map[int][]int{2004: {1}}, Samples: 20, GridMax: 200}, 1)
	got := result.Records(1)[Persistence].Largest
	testkit.Within(t, "flows", float64(got.Flows), 100, 0)
	testkit.Near(t, "coverage", got.Coverage90, 0.9, 1e-12)

	// Economy 11 had 100 of 1010 in each of ten markets. The scores are means over the 12 exporters.
	const before, total = 100.0 / 1010, 1e6 + 910
	testkit.Near(t, "error", got.MedianError, (1e6/total-before+9*(before-100/total))/12, 1e-12)
	testkit.Near(t, "against no change", got.PointScore, 1, 1e-12)
}
