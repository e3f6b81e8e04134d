package walk

import (
	"slices"
	"testing"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// plainDraw inverts a row's distribution function.
func plainDraw(shares []float64, uniform float64) int {
	for j, share := range shares {
		uniform -= share
		if uniform < 0 {
			return j
		}
	}
	return len(shares) - 1
}

// plainReinforcement is the paper's formula, written out directly on the shares w.
func plainReinforcement(s Reinforcement, w network.Matrix, i, j int) float64 {
	sum := s.Alpha[i]
	for k := range w.N {
		withI := w.At(i, k) + w.At(k, i)
		withJ := w.At(j, k) + w.At(k, j)
		sum += s.Beta[i][j]*withJ + s.Gamma[i][j]*withI*withJ
	}
	return sum
}

// The same random numbers drive the walker and the plain formula.
func TestEveryStepFollowsTheFormula(t *testing.T) {
	const n, root, steps = 37, 5, 3000
	stream := sampling.NewStream(1)
	start := randomMatrix(n, stream, 0, 2)
	s := Reinforcement{
		Alpha: randomMatrix(n, stream, 0.5, 3).Row(0),
		Beta:  randomMatrix(n, stream, -1, 0.5).Rows(),
		Gamma: randomMatrix(n, stream, -3, 9).Rows(),
	}
	clear(s.Gamma[3]) // so that one node takes the way for β alone
	got := network.NewMatrix(n)
	testkit.OK(t, new(Walker).Run(t.Context(), got, start, s, root, steps, sampling.NewStream(2)))

	want := start.Clone()
	sameStream := sampling.NewStream(2)
	i, clamped := root, 0
	for range steps {
		shares := want.Shares()
		j := plainDraw(shares.Row(i), sameStream.Uniform())
		added := plainReinforcement(s, shares, i, j)
		if added < 0 {
			clamped++
		}
		want.Row(i)[j] += max(added, 0)
		i = j
	}

	for c, weight := range want.Cells {
		testkit.Near(t, "weight", got.Cells[c], weight, 1e-11)
	}
	if clamped == 0 {
		t.Error("no step was clamped")
	}
}

// Node 1 has an inflow of 1, and no outflow, even if its urn was full in the walk before.
func TestAnEmptyUrnHasNoShares(t *testing.T) {
	start := network.FromRows([][]float64{{0, 4}, {0, 0}})
	s := Reinforcement{Alpha: []float64{1, 1}, Beta: Constant(2, 10)}
	final := network.NewMatrix(2)
	var walker Walker
	testkit.OK(t, walker.Run(t.Context(), final, network.FromRows(Constant(2, 1)), s, 0, 1, sampling.NewStream(1)))
	testkit.OK(t, walker.Run(t.Context(), final, start, s, 0, 1, sampling.NewStream(1)))
	testkit.Near(t, "weight", final.At(0, 1), 4+1+10, 0)
}

func TestAnExportersCoefficientIsThatOfAllItsLinks(t *testing.T) {
	const n = 5
	stream := sampling.NewStream(1)
	start := randomMatrix(n, stream, 0, 2)
	byLink := Reinforcement{Alpha: slices.Repeat([]float64{1}, n)}
	byExporter := byLink
	for i := range n {
		beta := stream.Normal()
		gamma := stream.Uniform()
		byLink.Beta = append(byLink.Beta, Constant(n, beta)[i])
		byLink.Gamma = append(byLink.Gamma, Constant(n, gamma)[i])
		byExporter.ExporterBeta = append(byExporter.ExporterBeta, beta)
		byExporter.ExporterGamma = append(byExporter.ExporterGamma, gamma)
	}
	got := network.NewMatrix(n)
	want := network.NewMatrix(n)
	testkit.OK(t, new(Walker).Run(t.Context(), got, start, byExporter, 0, 200, sampling.NewStream(2)))
	testkit.OK(t, new(Walker).Run(t.Context(), want, start, byLink, 0, 200, sampling.NewStream(2)))
	if !slices.Equal(got.Cells, want.Cells) {
		t.Errorf("got %v, want %v", got.Cells, want.Cells)
	}
}
