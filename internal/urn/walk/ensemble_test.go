package walk

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// byLinks spells out an exporter's coefficients for each of its links.
func byLinks(s Reinforcement) Reinforcement {
	n := len(s.Alpha)
	spelt := Reinforcement{Alpha: s.Alpha}
	for i := range n {
		spelt.Beta = append(spelt.Beta, Constant(n, coefficient(nil, s.ExporterBeta, i, 0))[i])
		spelt.Gamma = append(spelt.Gamma, Constant(n, coefficient(nil, s.ExporterGamma, i, 0))[i])
	}
	return spelt
}

// outcomeOf names the final weights of a walk on three nodes.
func outcomeOf(weights network.Matrix) (outcome [9]int) {
	for c, weight := range weights.Cells {
		outcome[c] = int(weight*37 + 0.123)
	}
	return outcome
}

// addOutcomes follows every way that a course can go, by the paper's formula, and adds its chance to its outcome's.
func addOutcomes(law map[[9]int]float64, weights network.Matrix, s Reinforcement, c Course, chance float64) {
	if chance == 0 {
		return
	}
	if c.Steps == 0 {
		law[outcomeOf(weights)] += chance
		return
	}
	shares := weights.Shares()
	for j, share := range shares.Row(c.Root) {
		after := weights.Clone()
		after.Row(c.Root)[j] += max(plainReinforcement(s, shares, c.Root, j), 0)
		for next := range weights.N {
			goesOn := c.Restart / float64(weights.N)
			if next == j {
				goesOn += 1 - c.Restart
			}
			addOutcomes(law, after, s, Course{Root: next, Steps: c.Steps - 1, Restart: c.Restart}, chance*share*goesOn)
		}
	}
}

func TestAnEnsembleHasTheExactLaw(t *testing.T) {
	const walks = 20000
	start := network.FromRows([][]float64{{0, 2, 1}, {1, 0, 3}, {2, 0, 0}})
	alpha, beta := []float64{3, 5, 0}, []float64{1, -2, 2}
	ensemble := NewEnsemble(start)
	for k, s := range []Reinforcement{
		{Alpha: alpha},
		{Alpha: alpha, ExporterBeta: beta},
		{Alpha: alpha, ExporterBeta: beta, ExporterGamma: []float64{4, 2, 0}},
	} {
		for _, c := range []Course{{Root: 1, Steps: 5}, {Steps: 3, Restart: 0.6}} {
			law := map[[9]int]float64{}
			addOutcomes(law, start, byLinks(s), c, 1)
			counts := map[[9]int]float64{}
			stream := sampling.NewStream(1)
			final := network.NewMatrix(3)
			for range walks {
				testkit.OK(t, ensemble.Run(t.Context(), final, s, c, stream))
				counts[outcomeOf(final)]++
			}

			pearson := -float64(walks)
			for outcome, count := range counts {
				pearson += count * count / (walks * law[outcome]) // infinite for an impossible outcome
			}
			if limit := (distuv.ChiSquared{K: float64(len(law) - 1)}).Quantile(0.9999); pearson > limit {
				t.Errorf("reinforcement %d, %+v: χ² is %g, above %g", k, c, pearson, limit)
			}
		}
	}
}

// The same dice drive the ensemble and the plain formula, on trees of one, two and three levels, in extreme units.
func TestEveryStepOfAnEnsembleFollowsTheFormula(t *testing.T) {
	for n, unit := range map[int]float64{7: 1e-60, 37: 1, 70: 1e60} {
		stream := sampling.NewStream(1)
		start := randomMatrix(n, stream, -unit, 2*unit)
		for c, weight := range start.Cells {
			start.Cells[c] = max(weight, 0)
		}
		s := Reinforcement{
			Alpha:         randomMatrix(n, stream, unit, 3*unit).Row(0),
			ExporterBeta:  randomMatrix(n, stream, -unit, unit).Row(1),
			ExporterGamma: randomMatrix(n, stream, 0, 9*unit).Row(2),
		}
		c := Course{Root: 5, Steps: 700, Restart: 0.3}
		got := network.NewMatrix(n)
		testkit.OK(t, NewEnsemble(start).Run(t.Context(), got, s, c, sampling.NewStream(2)))

		want := start.Clone()
		spelt := byLinks(s)
		d := newDice(sampling.NewStream(2), n, c.Restart)
		testkit.OK(t, d.inBlocks(t.Context(), c, func(i, steps int) int {
			for step := range steps {
				shares := want.Shares()
				j := plainDraw(shares.Row(i), d.uniform(step))
				want.Row(i)[j] += max(plainReinforcement(spelt, shares, i, j), 0)
				i = d.after(step, j)
			}
			return i
		}))
		for cell, weight := range want.Cells {
			testkit.Within(t, fmt.Sprint(n, " nodes, cell ", cell), got.Cells[cell], weight, 1e-5*(weight+unit))
		}
	}
}

func TestAliasTablesHoldTheShares(t *testing.T) {
	const n = 23
	start := randomMatrix(n, sampling.NewStream(1), 0, 1)
	for range 3 {
		floats.Mul(start.Cells, start.Cells)
	}
	got := network.NewMatrix(n)
	for cell, entry := range NewEnsemble(start).aliases() {
		own := float64(entry&^colourMask) * 0x1p-63
		got.Cells[cell] += own / n
		got.Row(cell / n)[entry&colourMask] += (1 - own) / n
	}
	for cell, share := range start.Shares().Cells {
		testkit.Within(t, "share", got.Cells[cell], share, min(share, 1e-14)+1e-15*min(1e30*share, 1))
	}
}

func TestAnEnsembleLeavesOddWalksToAWalker(t *testing.T) {
	ring := network.FromRows([][]float64{{0, 1}, {1, 0}})
	final := network.NewMatrix(2)
	huge := Reinforcement{Alpha: []float64{1e100, 1e100}, ExporterBeta: []float64{1e100, 1e100}}
	testkit.OK(t, NewEnsemble(ring).Run(t.Context(), final, huge, Course{Steps: 3}, sampling.NewStream(1)))
	testkit.Near(t, "weight", final.At(0, 1), 6e100, 1e-12)

	s := Reinforcement{Alpha: []float64{1, 1}}
	deadEnd := NewEnsemble(network.FromRows([][]float64{{0, 1}, {0, 0}}))
	if err := deadEnd.Run(t.Context(), final, s, Course{Steps: 2}, sampling.NewStream(1)); !errors.Is(err, ErrDeadEnd) {
		t.Errorf("got %v", err)
	}
}

func TestAnInterruptionStopsAnEnsemble(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	ring := network.FromRows([][]float64{{0, 1}, {1, 0}})
	s := Reinforcement{Alpha: []float64{1, 1}}
	err := NewEnsemble(ring).Run(ctx, ring.Clone(), s, Course{Steps: 2}, sampling.NewStream(1))
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkEnsemble(b *testing.B) {
	const n, steps = 209, 60_000
	stream := sampling.NewStream(1)
	ensemble := NewEnsemble(randomMatrix(n, stream, 0, 2))
	final := network.NewMatrix(n)
	ones := slices.Repeat([]float64{1}, n)
	for name, s := range map[string]Reinforcement{
		"alpha": {Alpha: ones},
		"beta":  {Alpha: ones, ExporterBeta: ones},
		"gamma": {Alpha: ones, ExporterBeta: ones, ExporterGamma: ones},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				testkit.OK(b, ensemble.Run(b.Context(), final, s, Course{Steps: steps}, stream))
			}
			b.ReportMetric(float64(b.N)*steps/b.Elapsed().Seconds(), "steps/s")
		})
	}
}
