package probability

import (
	"context"
	"fmt"
	"math"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
)

func linksOf(row []float64) []bool {
	links := make([]bool, len(row))
	for j, cell := range row {
		links[j] = cell > 0
	}
	return links
}

var errRare = fmt.Errorf("a row is %w exactly at so high a threshold, and too unlikely to estimate; use a threshold below 0.9 / nodes", ErrTooLarge)

// Directed is the probability that the limit, truncated at the threshold, has exactly these links.
func (u Urns) Directed(ctx context.Context, links network.Matrix, threshold float64, stream *sampling.Stream) (total Estimate, err error) {
	for i := 0; i < links.N && ctx.Err() == nil; i++ {
		row := Row(u.shapes(i), linksOf(links.Row(i)), threshold, stream)
		if math.IsInf(row.Log, -1) && row.Error == 0 {
			return row, nil
		}
		total = Estimate{total.Log + row.Log, math.Hypot(total.Error, row.Error)}
	}
	if math.IsInf(total.Error, 1) {
		return total, errRare
	}
	return total, ctx.Err()
}

const (
	mostExactLinks     = 12 // 3¹² orientations
	orientationSamples = 4000
	fewestEffective    = 50
)

// orientations sums over the ways in which each undirected link can be one or both of its directed ones.
type orientations struct {
	Urns
	threshold float64
	stream    *sampling.Stream
	pairs     [][2]int
	links     [][]byte
	rows      []map[string]Estimate
	worst     float64 // the largest error of a row
}

// The three ways, as bits: i → j, j → i.
var ways = [3][2]byte{{1, 0}, {0, 1}, {1, 1}}

func (o *orientations) prepare(links network.Matrix) error {
	for i := range links.N {
		o.links, o.rows = append(o.links, make([]byte, links.N)), append(o.rows, map[string]Estimate{})
		o.links[i][i] = byte(descriptive.Indicator(links.At(i, i) > 0))
		for j := range i {
			if (links.At(i, j) > 0) != (links.At(j, i) > 0) {
				return CellError{i, j, "differs from its mirror image; an undirected network is symmetric"}
			} else if links.At(i, j) > 0 {
				o.pairs = append(o.pairs, [2]int{i, j})
			}
		}
	}
	return nil
}

func (o *orientations) set(pair, way int) {
	i, j := o.pairs[pair][0], o.pairs[pair][1]
	o.links[i][j], o.links[j][i] = ways[way][0], ways[way][1]
}

func (o *orientations) probability() (sum float64) {
	for i, links := range o.links {
		row, known := o.rows[i][string(links)]
		if !known {
			set := make([]bool, len(links))
			for j, link := range links {
				set[j] = link > 0
			}
			row = Row(o.shapes(i), set, o.threshold, o.stream)
			if o.rows[i][string(links)] = row; !math.IsInf(row.Error, 1) { // a row too rare to be hit adds next to nothing
				o.worst = max(o.worst, row.Error)
			} else {
				o.worst = max(o.worst, math.SmallestNonzeroFloat64)
			}
		}
		sum += row.Log
	}
	return sum
}

// Undirected is the probability that exactly these pairs are linked in at least one direction. It is a sum of
// 3^links terms: exact when small, and otherwise estimated by importance sampling.
func (u Urns) Undirected(ctx context.Context, links network.Matrix, threshold float64, stream *sampling.Stream) (total Estimate, err error) {
	o := &orientations{Urns: u, threshold: threshold, stream: stream}
	if err := o.prepare(links); err != nil {
		return total, err
	}
	if len(o.pairs) <= mostExactLinks {
		total = o.enumerate(ctx)
	} else if total, err = o.sample(ctx, orientationSamples); err != nil {
		return total, err
	}
	if o.worst > 0 && math.IsInf(total.Log, -1) {
		return total, errRare
	}
	total.Error = math.Hypot(total.Error, o.worst*math.Sqrt(float64(links.N)))
	return total, ctx.Err()
}

func (o *orientations) enumerate(ctx context.Context) Estimate {
	sum := impossible
	for code := 0; code < int(math.Pow(3, float64(len(o.pairs)))) && ctx.Err() == nil; code++ {
		for pair, rest := 0, code; pair < len(o.pairs); pair, rest = pair+1, rest/3 {
			o.set(pair, rest%3)
		}
		sum = logAdd(sum, o.probability())
	}
	return Estimate{Log: sum}
}

// proposal gives each pair's ways the chances that they would have if a row's links were independent.
func (o *orientations) proposal() (chances [][3]float64, possible bool) {
	for _, pair := range o.pairs {
		forth, back := -math.Expm1(o.Removal(pair[0], pair[1], o.threshold)), -math.Expm1(o.Removal(pair[1], pair[0], o.threshold))
		const guard = 0.002 // keeps unlikely ways in play
		own := [3]float64{forth * (1 - back + guard), (1 - forth + guard) * back, forth * back}
		if simplex.Normalise(own[:]) == 0 {
			return nil, false
		}
		chances = append(chances, own)
	}
	return chances, true
}

func (o *orientations) sample(ctx context.Context, samples int) (Estimate, error) {
	chances, possible := o.proposal()
	if !possible {
		return Estimate{Log: impossible}, nil
	}
	sum, squares := impossible, impossible
	for k := 0; k < samples && ctx.Err() == nil; k++ {
		logChance := 0.0
		for pair, own := range chances {
			u := o.stream.Uniform()
			way := int(descriptive.Indicator(u >= own[0]) + descriptive.Indicator(u >= own[0]+own[1] && own[2] > 0))
			o.set(pair, way)
			logChance += math.Log(own[way])
		}
		weight := o.probability() - logChance
		sum, squares = logAdd(sum, weight), logAdd(squares, 2*weight)
	}
	effective := math.Exp(2*sum - squares)
	if !(effective >= fewestEffective) && ctx.Err() == nil {
		return Estimate{}, fmt.Errorf("the sum over %d links is %w, and a few terms dominate its estimate; ask for the directed network", len(o.pairs), ErrTooLarge)
	}
	return Estimate{sum - math.Log(float64(samples)), math.Sqrt(max(1/effective-1/float64(samples), 1e-30))}, nil
}
