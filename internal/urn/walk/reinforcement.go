package walk

import (
	"slices"

	"tradeurn/internal/stat/kernel"
)

// Reinforcement is the number of balls that a step from i to j adds, by the formula of the paper's Section 4:
//
//	sᵢⱼ = αᵢ + βᵢⱼ Σₖ (w̃ⱼₖ + w̃ₖⱼ) + γᵢⱼ Σₖ (w̃ᵢₖ + w̃ₖᵢ)(w̃ⱼₖ + w̃ₖⱼ).
//
// The paper leaves two things open: here w̃ are the shares just before the step, and a negative sᵢⱼ adds nothing.
// All three parameters are in the unit of the weights. With α alone, this is the process of Section 2.
type Reinforcement struct {
	Alpha []float64   // αᵢ for each node
	Beta  [][]float64 // βᵢⱼ, or nil for 0; below 0, links to busy nodes gain less
	Gamma [][]float64 // γᵢⱼ, or nil for 0; above 0, links between nodes with common partners gain more

	// ExporterBeta and ExporterGamma hold a βᵢ or γᵢ for all of a node's links. Each counts only where Beta or Gamma is
	// nil, and saves a step the look-up in n² values.
	ExporterBeta, ExporterGamma []float64
}

// Constant returns a Beta or Gamma for n nodes with one value throughout. Its rows share memory.
func Constant(n int, value float64) [][]float64 {
	row := slices.Repeat([]float64{value}, n)
	return slices.Repeat([][]float64{row}, n)
}

// reinforcement returns sᵢⱼ, which may be negative. Its sums over all nodes are the main cost of a step,
// so each is taken only if its coefficient needs it.
func (w *Walker) reinforcement(s *Reinforcement, i, j int) float64 {
	beta := coefficient(s.Beta, s.ExporterBeta, i, j)
	gamma := coefficient(s.Gamma, s.ExporterGamma, i, j)

	var inflow, common float64 // Σₖ w̃ₖⱼ, and the sum beside γ
	switch {
	case gamma != 0:
		inflow, common = kernel.Overlap(w.node(i), w.node(j), w.inverses, w.inverses[i], w.inverses[j])
	case beta != 0:
		inflow = kernel.Dot(w.node(j)[w.width:], w.inverses)
	}
	outflow := w.totals[j] * w.inverses[j] // Σₖ w̃ⱼₖ: 1, or 0 for an empty urn
	return s.Alpha[i] + beta*(outflow+inflow) + gamma*common
}

func coefficient(byLink [][]float64, byExporter []float64, i, j int) float64 {
	switch {
	case byLink != nil:
		return byLink[i][j]
	case byExporter != nil:
		return byExporter[i]
	default:
		return 0
	}
}
