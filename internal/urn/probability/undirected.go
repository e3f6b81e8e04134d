package probability

import (
	"context"
	"fmt"
	"math"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
)

// These are round numbers, which weigh time against accuracy.
const (
	// mostExactPairs is the largest number of undirected links whose sum is taken in full: 3¹² = 531,441 terms.
	mostExactPairs = 12
	// orientationSamples is how many terms of a larger sum are drawn.
	orientationSamples = 4000
	// proposalGuard is added to the chance that a link is removed, to keep unlikely orientations in play.
	proposalGuard = 0.002
)

// Undirected is the probability that in the limit, truncated at the threshold, exactly these pairs are linked in at
// least one direction (the paper's Section 2, equation 6). links is positive for a linked pair; a cell that differs
// from its mirror image in that is a CellError.
//
// Each link stands for one of its directions or both, so this is a sum of 3^links terms of equation 5. It is exact when
// small or 0, and otherwise estimated by importance sampling. Where that fails, the error wraps ErrTooLarge.
func (u Urns) Undirected(
	ctx context.Context, links network.Matrix, threshold float64, stream *sampling.Stream,
) (Estimate, error) {
	sum, err := newOrientationSum(u, links, threshold, stream)
	if err != nil {
		return Estimate{}, err
	}
	if !sum.possible() {
		return Estimate{LogProb: logZero}, nil
	}

	var total Estimate
	if len(sum.pairs) <= mostExactPairs {
		total = sum.enumerate(ctx)
	} else {
		total, err = sum.sample(ctx)
		if err != nil {
			return Estimate{}, err
		}
	}

	if sum.worstRowError > 0 && total.LogProb == logZero {
		return Estimate{}, errRareRow
	}
	rowsError := sum.worstRowError * math.Sqrt(float64(links.N)) // as if each row of a term were the worst
	total.RelativeError = math.Hypot(total.RelativeError, rowsError)
	return total, ctx.Err()
}

// pair is an undirected link between the nodes i and j.
type pair struct{ i, j int }

// orientation is the directed links that stand behind a pair.
type orientation int

const (
	forward  orientation = iota // i → j only
	backward                    // j → i only
	bothWays
	orientations // how many there are
)

// orientationSum is the sum of equation 6. It holds one term at a time.
type orientationSum struct {
	urns      Urns
	threshold float64
	stream    *sampling.Stream
	pairs     []pair

	directed      [][]byte              // the present term's links, as 0 or 1; bytes, so that a row can key a map
	knownRows     []map[string]Estimate // for each node, the probabilities of the rows that terms have had so far
	worstRowError float64               // the largest relative error among them; 0 while all are exact
}

func newOrientationSum(
	u Urns, links network.Matrix, threshold float64, stream *sampling.Stream,
) (*orientationSum, error) {
	o := &orientationSum{
		urns:      u,
		threshold: threshold,
		stream:    stream,
		directed:  make([][]byte, links.N),
		knownRows: make([]map[string]Estimate, links.N),
	}
	for i := range links.N {
		o.directed[i] = make([]byte, links.N)
		o.knownRows[i] = map[string]Estimate{}
		if links.At(i, i) > 0 { // a loop has one orientation
			o.directed[i][i] = 1
		}
		for j := range i {
			linked := links.At(i, j) > 0
			if linked != (links.At(j, i) > 0) {
				const problem = "differs from its mirror image; an undirected network is symmetric"
				return nil, CellError{From: i, To: j, Problem: problem}
			}
			if linked {
				o.pairs = append(o.pairs, pair{i: i, j: j})
			}
		}
	}
	return o, nil
}

// orient sets a pair's directed links in the present term.
func (o *orientationSum) orient(p pair, way orientation) {
	var forth, back byte
	if way != backward {
		forth = 1
	}
	if way != forward {
		back = 1
	}
	o.directed[p.i][p.j] = forth
	o.directed[p.j][p.i] = back
}

// logTerm returns equation 5 for the present term.
func (o *orientationSum) logTerm() float64 {
	logProb := 0.0
	for i, links := range o.directed {
		row, known := o.knownRows[i][string(links)]
		if !known {
			row = o.newRow(i)
		}
		logProb += row.LogProb
	}
	return logProb
}

// newRow computes and remembers the probability of node i's row in the present term.
func (o *orientationSum) newRow(i int) Estimate {
	links := o.directed[i]
	row := rowProbability(o.urns.shapes(i), positive(links), o.threshold, o.stream)
	o.knownRows[i][string(links)] = row

	rowError := row.RelativeError
	if row.neverHit() {
		rowError = math.SmallestNonzeroFloat64 // so rare a row adds next to nothing, but the sum is not exact
	}
	o.worstRowError = max(o.worstRowError, rowError)
	return row
}

// enumerate adds every term. The digits of a term's number, in base 3, are the orientations of its pairs.
func (o *orientationSum) enumerate(ctx context.Context) Estimate {
	const base = int(orientations)
	terms := int(math.Pow(float64(base), float64(len(o.pairs))))
	logSum := logZero
	for term := 0; term < terms && ctx.Err() == nil; term++ {
		digits := term
		for _, p := range o.pairs {
			o.orient(p, orientation(digits%base))
			digits /= base
		}
		logSum = logAdd(logSum, o.logTerm())
	}
	return Estimate{LogProb: logSum}
}

// sample estimates the sum, which must be possible, from drawn terms.
func (o *orientationSum) sample(ctx context.Context) (Estimate, error) {
	proposal := o.proposal()
	sum := newSampledSum()
	for k := 0; k < orientationSamples && ctx.Err() == nil; k++ {
		logChance := 0.0
		for p, chances := range proposal {
			way := chances.pick(o.stream.Uniform())
			o.orient(o.pairs[p], way)
			logChance += math.Log(chances[way])
		}
		sum.add(o.logTerm() - logChance)
	}

	estimate, trusted := sum.estimate()
	if !trusted && ctx.Err() == nil {
		return Estimate{}, fmt.Errorf("the sum over %d links is %w, and a few terms dominate its estimate; "+
			"ask for the directed network", len(o.pairs), ErrTooLarge)
	}
	return estimate, nil
}

// orientationChances is a distribution over a pair's orientations.
type orientationChances [orientations]float64

// pick turns a uniform draw into an orientation. Rounding cannot make it pick bothWays where that has no chance.
func (c orientationChances) pick(uniform float64) orientation {
	switch {
	case uniform >= c[forward]+c[backward] && c[bothWays] > 0:
		return bothWays
	case uniform >= c[forward]:
		return backward
	default:
		return forward
	}
}

// proposal gives each pair's orientations the chances that they would have if a row's links were independent.
func (o *orientationSum) proposal() []orientationChances {
	proposal := make([]orientationChances, len(o.pairs))
	for k, p := range o.pairs {
		logForth := marginal(o.urns.shapes(p.i), p.j).LogSurvival(o.threshold) // the chance that i → j is kept
		logBack := marginal(o.urns.shapes(p.j), p.i).LogSurvival(o.threshold)
		forth := math.Exp(logForth)
		back := math.Exp(logBack)
		logScale := max(logForth, logBack) // both may underflow
		proposal[k] = orientationChances{
			forward:  math.Exp(logForth-logScale) * (1 - back + proposalGuard),
			backward: (1 - forth + proposalGuard) * math.Exp(logBack-logScale),
			bothWays: math.Exp(logForth + logBack - logScale),
		}
		simplex.Normalise(proposal[k][:])
	}
	return proposal
}
