package probability

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/special"
)

// The tails' logarithms are differences of terms as large as a row's balls, counted in reinforcements.
const (
	// mostTailBalls is a round bound, at which about six digits are left.
	mostTailBalls = 1e8
	// leastTailShape is a round bound, which keeps the log odds of a share, of the order of 1 / shape, finite.
	leastTailShape = 1e-100
)

// checkTailRange refuses row i if its tails would lose their digits. balls is its total weight over s.
func checkTailRange(i int, shapes []float64, balls float64) error {
	if balls > mostTailBalls {
		problem := "lies in a row that weighs %.3g times s; tails are exact only up to %g times s, " +
			"so check that s is in the unit of the weights"
		return CellError{From: i, To: floats.MaxIdx(shapes), Problem: fmt.Sprintf(problem, balls, mostTailBalls)}
	}
	j := slices.IndexFunc(shapes, func(shape float64) bool { return shape > 0 && shape < leastTailShape })
	if j >= 0 {
		problem := fmt.Sprintf("starts below %g times s, too little for exact tails; write 0", leastTailShape)
		return CellError{From: i, To: j, Problem: problem}
	}
	return nil
}

// LogShareTail is the probability that in the limit every share of row i reaches its threshold:
//
//	P(w̃ᵢⱼ ≥ ξⱼ for all j),  with w̃ᵢ ~ Dirichlet(w⁰ᵢ/sᵢ).
//
// A threshold of 0 sets no condition. Rows are independent, so their logarithms add. The error is a CellError.
func (u Urns) LogShareTail(i int, thresholds []float64) (float64, error) {
	shapes := u.shapes(i)
	b := box{totalShape: floats.Sum(shapes)}
	freeShape := 0.0 // the total less the others could cancel
	for j, threshold := range thresholds {
		switch {
		case threshold == 0:
			freeShape += shapes[j]
		case shapes[j] == 0:
			return logZero, nil
		default:
			b.addAt(threshold, shapes[j], true)
		}
	}

	switch {
	case b.kept == 0, b.kept == 1 && freeShape == 0: // no condition, or one on a share that is 1
		return 0, nil
	case fillsRow(floats.Sum(thresholds)):
		return logZero, nil
	}
	if err := checkTailRange(i, shapes, b.totalShape); err != nil {
		return 0, err
	}
	if b.kept == 1 {
		return special.Beta{A: b.groups[0].shape, B: freeShape}.LogSurvival(b.groups[0].threshold), nil
	}
	return min(b.logProbByInversion(), 0), nil
}
