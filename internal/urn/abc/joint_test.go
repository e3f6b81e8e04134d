package abc

import (
	"slices"
	"testing"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// The first case is ordinary in each column, and off the line that most others lie on. By NumPy, only the last is
// farther. Neither a constant column nor a copy changes that.
func TestTheJointCheckSeesWhatNoFactDoesAlone(t *testing.T) {
	x := []float64{2, 1, 2, 3, 4, 5, 6, 7, 7}
	y := []float64{6, 1.5, 1.8, 3.3, 4.1, 4.6, 6.4, 7, 1}
	columns := [][]float64{slices.Repeat([]float64{0.1}, len(x)), slices.Clone(x), y, x}
	testkit.Near(t, "p", jointP(columns), 2.0/9, 0)
	testkit.Near(t, "p, if nothing varies", jointP([][]float64{{1, 1, 1}, {0, 0, 0}}), 1, 0)
}

func TestTheJointCheckRejectsATrueModelOnceInTwenty(t *testing.T) {
	const trials, cases = 2000, 20
	stream := sampling.NewStream(1)
	rejected := 0.0
	for range trials {
		columns := make([][]float64, 3)
		for range cases {
			skewed := stream.ExpFloat64()
			for k := range columns {
				columns[k] = append(columns[k], skewed+stream.Normal())
			}
		}
		rejected += descriptive.Indicator(Fit{JointP: jointP(columns)}.Rejected()) / trials
	}
	testkit.Within(t, "rejections", rejected, 0.05, 0.015)
}
