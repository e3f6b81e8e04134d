package abc

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/urn/walk"
)

// The search for the pace. Its answer only centres wide priors, so these round numbers need not make it exact.
const (
	paceReach    = 1000 // it looks this factor above and below the estimated s
	paceHalvings = 7    // which leaves an error of about 5%
	paceUrns     = 200  // each trial has enough walks to see this many urns
)

// keepsUpFactor is how far each quartile of the exporters' movement in a walk may lie from the data's, either way, for
// the walk to have moved as the data did. It is a convention of ours.
const keepsUpFactor = 1.5

// pace is the α at which a walk moves the shares as far as the data did.
type pace struct {
	alpha float64
	// keepsUp says that this holds for exporters of every kind, and not only for those that the walk often visits.
	keepsUp bool
}

// findPace bisects in ln α, around an estimate of s, with no spread and the paper's walk at its median length.
// Exporters count by the shares that they receive, since that walk comes to them about that often, and no α
// moves an urn that is never visited. The walks do not depend on the run's seed.
func (e *Experiment) findPace(ctx context.Context, m Model, shares network.Matrix, s float64) (pace, error) {
	visits := network.DegreesOf(e.baseline.shares).InStrength
	wanted := distancesBetween(e.baseline.shares, shares)

	var found pace
	low, high := s/paceReach, s*paceReach
	for range paceHalvings {
		found.alpha = math.Sqrt(low * high)
		trials, err := e.tryPace(ctx, m, found.alpha)
		if err != nil {
			return pace{}, err
		}
		var means []float64
		for _, distances := range trials {
			means = append(means, stat.Mean(distances, visits))
		}
		found.keepsUp = haveLikeQuartiles(slices.Concat(trials...), wanted)
		if stat.Mean(means, nil) < stat.Mean(wanted, visits) {
			low = found.alpha
		} else {
			high = found.alpha
		}
	}
	return found, nil
}

func haveLikeQuartiles(a, b []float64) bool {
	for _, p := range []float64{0.25, 0.5, 0.75} {
		x := quantile(a, p)
		y := quantile(b, p)
		if max(x, y) > keepsUpFactor*min(x, y)+leastDistance {
			return false
		}
	}
	return true
}

// tryPace returns how far each exporter moves, in each of a few walks.
func (e *Experiment) tryPace(ctx context.Context, m Model, alpha float64) ([][]float64, error) {
	n := e.baseline.start.N
	s := walk.Reinforcement{Alpha: make([]float64, n)}
	for i := range n {
		s.Alpha[i] = alpha * e.centre(m, Alpha, i)
	}
	middle := e.courseAt([]float64{0.5, 0})
	c := walk.Course{Root: e.root, Steps: middle.steps}
	final := network.NewMatrix(n)

	trials := make([][]float64, (paceUrns+n-1)/n)
	for k := range trials {
		stream := sampling.NewStream(0, "abc", "pace", k)
		if err := e.walks.Run(ctx, final, s, c, stream); err != nil {
			return nil, err
		}
		trials[k] = distancesBetween(e.baseline.shares, final.Shares())
	}
	return trials, nil
}
