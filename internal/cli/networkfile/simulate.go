package networkfile

import (
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/data/results"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/urn/probability"
	"tradeurn/internal/urn/walk"
)

const (
	// mostRows is a round bound on the table of all walks, which keeps its file to a few gigabytes.
	mostRows = 100_000_000
	// cellsAtOnce bounds the walks that are held together, by their cells of n² each. A cell takes some 130 bytes.
	cellsAtOnce = 500_000
)

// Simulation is a file's walks, checked and ready to run.
type Simulation struct {
	file          *File
	urns          probability.Urns
	reinforcement walk.Reinforcement
	links         int // in a walk: those with a starting weight
}

// Simulation checks that the file's walks can be run.
func (f *File) Simulation() (*Simulation, error) {
	urns, err := f.urns()
	if err != nil {
		return nil, f.errorf("%v", err)
	}
	reinforcement, err := f.extendedReinforcement(urns.S)
	if err != nil {
		return nil, f.errorf("%v", err)
	}
	links := descriptive.CountPositive(urns.Weights.Cells)
	if err := f.checkWalks(urns, links); err != nil {
		return nil, f.errorf("%v", err)
	}
	return &Simulation{file: f, urns: urns, reinforcement: reinforcement, links: links}, nil
}

// Run passes each walk's links, the removed ones included, to visit, in the order of the walks. It holds only a few
// walks at a time.
func (s *Simulation) Run(ctx context.Context, pool parallel.Pool, visit func([]results.WalkLink) error) error {
	total := s.file.Walks
	atOnce := max(cellsAtOnce/len(s.urns.Weights.Cells), 1)
	for first := 0; first < total; first += atOnce {
		part := parallel.Pool{Workers: pool.Workers}
		if pool.Progress != nil {
			part.Progress = func(done, _ int) { pool.Progress(first+done, total) }
		}
		walks, err := parallel.Map(ctx, part, min(atOnce, total-first), func(k int) ([]results.WalkLink, error) {
			return s.runWalk(ctx, first+k)
		})
		if err != nil {
			return err
		}
		for _, links := range walks {
			if err := visit(links); err != nil {
				return err
			}
		}
	}
	return nil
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
func (f *File) checkWalks(urns probability.Urns, links int) error {
	if f.Steps == 0 {
		return errors.New("steps is missing; say how many steps to walk")
	}
	if err := f.checkTotals(); err != nil {
		return err
	}
	deadEnds := urns.DeadEnds()
	if len(deadEnds) > 0 {
		return fmt.Errorf("the walk can reach %s, whose row of weights is empty; give it a way on", f.names(deadEnds))
	}
	if links > mostRows/f.Walks {
		return fmt.Errorf("%d walks on %d links make too large a table; use at most %d walks",
			f.Walks, links, mostRows/links)
	}
	return nil
}

// leastTotal is a round bound on a row's total weight, whose inverse the walker needs to be finite.
const leastTotal = 1e-300

func (f *File) checkTotals() error {
	for i, row := range f.Weights {
		total := floats.Sum(row)
		if total > 0 && total < leastTotal {
			return fmt.Errorf("the weights of %s sum to less than %g; use a smaller unit", f.Nodes[i], leastTotal)
		}
	}
	return nil
}

// runWalk runs walk k, counted from 0, on a stream of its own.
func (s *Simulation) runWalk(ctx context.Context, k int) ([]results.WalkLink, error) {
	f, urns := s.file, s.urns
	n := urns.Weights.N
	walker := walk.Walker{Traversals: make([]int, n*n)}
	final := network.NewMatrix(n)
	stream := sampling.NewStream(f.Seed, "walk", k)
	if err := walker.Run(ctx, final, urns.Weights, s.reinforcement, urns.Root, f.Steps, stream); err != nil {
		return nil, err
	}

	links := make([]results.WalkLink, 0, s.links)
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
