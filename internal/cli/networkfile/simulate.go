package networkfile

import (
	"context"
	"errors"
	"fmt"

	"tradeurn/internal/data/results"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/urn/probability"
	"tradeurn/internal/urn/walk"
)

// mostRows is a round bound on the table of all walks, which is held in memory.
const mostRows = 20_000_000

// Simulate runs the file's walks, and returns each one's links, the removed ones included.
func (f *File) Simulate(ctx context.Context, pool parallel.Pool) ([][]results.WalkLink, error) {
	urns, err := f.urns()
	if err != nil {
		return nil, f.errorf("%v", err)
	}
	reinforcement, err := f.extendedReinforcement(urns.S)
	if err != nil {
		return nil, f.errorf("%v", err)
	}
	if err := f.checkWalks(urns); err != nil {
		return nil, f.errorf("%v", err)
	}
	return parallel.Map(ctx, pool, f.Walks, func(k int) ([]results.WalkLink, error) {
		return f.runWalk(ctx, urns, reinforcement, k)
	})
}

func (f *File) extendedReinforcement(alpha []float64) (walk.Reinforcement, error) {
	beta, err := f.perPair("beta", f.Beta)
	if err != nil {
		return walk.Reinforcement{}, err
	}
	gamma, err := f.perPair("gamma", f.Gamma)
	if err != nil {
		return walk.Reinforcement{}, err
	}
	return walk.Reinforcement{Alpha: alpha, Beta: beta, Gamma: gamma}, nil
}

// checkWalks refuses walks that could get stuck, or whose table would not fit.
func (f *File) checkWalks(urns probability.Urns) error {
	if f.Steps == 0 {
		return errors.New("steps is missing; say how many steps to walk")
	}
	deadEnds := urns.DeadEnds()
	if len(deadEnds) > 0 {
		return fmt.Errorf("the walk can reach %s, whose row of weights is empty; give it a way on", f.names(deadEnds))
	}
	links := descriptive.CountPositive(urns.Weights.Cells)
	if links*f.Walks > mostRows {
		return fmt.Errorf("%d walks on %d links make too large a table; use at most %d walks",
			f.Walks, links, mostRows/links)
	}
	return nil
}

// runWalk runs walk k, counted from 0, on a stream of its own.
func (f *File) runWalk(
	ctx context.Context, urns probability.Urns, reinforcement walk.Reinforcement, k int,
) ([]results.WalkLink, error) {
	n := urns.Weights.N
	walker := walk.Walker{Traversals: make([]int, n*n)}
	final := network.NewMatrix(n)
	stream := sampling.NewStream(f.Seed, "walk", k)
	if err := walker.Run(ctx, final, urns.Weights, reinforcement, urns.Root, f.Steps, stream); err != nil {
		return nil, err
	}

	var links []results.WalkLink
	for c, share := range final.Shares().Cells {
		if share > 0 {
			links = append(links, results.WalkLink{
				Walk:       k + 1,
				Exporter:   f.Nodes[c/n],
				Importer:   f.Nodes[c%n],
				Start:      urns.Weights.Cells[c],
				Weight:     final.Cells[c],
				Share:      share,
				Traversals: walker.Traversals[c],
				Kept:       !walk.Below(share, f.Threshold),
			})
		}
	}
	return links, nil
}
