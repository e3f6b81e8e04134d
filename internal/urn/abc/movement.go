package abc

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/ranking"
)

// These are added before a logarithm is taken, to keep it finite. They are round numbers, and only meant to be small.
const (
	leastCommon   = 1e-12 // for a pair without a common partner
	leastDistance = 1e-9  // for an exporter that the walk never visited
)

// thirdNames are the suffixes of the summaries of each third of the economies, from the largest hubs down.
var thirdNames = [...]string{"_large", "_middle", "_small"}

// baseline is the starting network, against which a final one is measured. The paper's summaries alone say little
// about the reinforcement, whose whole effect is to move the network from its start.
type baseline struct {
	start  network.Matrix // the urns' weights, positive off the diagonal
	shares network.Matrix // w̃, the same as shares of their rows

	logSize   []float64              // ln of each urn's weight
	logHub    []float64              // ln Σₖ (w̃ⱼₖ + w̃ₖⱼ) for each j: what β multiplies
	logCommon network.Matrix         // ln Σₖ (w̃ᵢₖ + w̃ₖᵢ)(w̃ⱼₖ + w̃ₖⱼ) for each i and j: what γ multiplies
	thirds    [len(thirdNames)][]int // the economies, by falling logHub
}

func newBaseline(start network.Matrix) baseline {
	n := start.N
	b := baseline{
		start:     start,
		shares:    start.Shares(),
		logSize:   make([]float64, n),
		logHub:    make([]float64, n),
		logCommon: network.NewMatrix(n),
	}

	symmetric := b.shares.Symmetric()
	for i := range n {
		b.logSize[i] = math.Log(floats.Sum(start.Row(i)))
		b.logHub[i] = math.Log(floats.Sum(symmetric.Row(i)))
		for j := range n {
			common := kernel.Dot(symmetric.Row(i), symmetric.Row(j))
			b.logCommon.Row(i)[j] = math.Log(common + leastCommon)
		}
	}

	for rank, i := range ranking.Descending(b.logHub) {
		third := len(b.thirds) * rank / n
		b.thirds[third] = append(b.thirds[third], i)
	}
	return b
}

// movement says, for each exporter i, how far its shares went from the start and in which direction.
// With Δᵢⱼ the change in a share:
type movement struct {
	logDistance  []float64 // ln ½ Σⱼ |Δᵢⱼ|, which tells of α
	towardHubs   []float64 // Σⱼ Δᵢⱼ logHubⱼ, which tells of β
	towardCommon []float64 // Σⱼ Δᵢⱼ logCommonᵢⱼ, which tells of γ
}

func (b baseline) movementTo(shares network.Matrix) movement {
	n := shares.N
	m := movement{
		logDistance:  make([]float64, n),
		towardHubs:   make([]float64, n),
		towardCommon: make([]float64, n),
	}
	change := make([]float64, n)
	for i := range n {
		floats.SubTo(change, shares.Row(i), b.shares.Row(i))
		m.logDistance[i] = math.Log(floats.Norm(change, 1)/2 + leastDistance)
		m.towardHubs[i] = kernel.Dot(change, b.logHub)
		m.towardCommon[i] = kernel.Dot(change, b.logCommon.Row(i))
	}
	return m
}

// addDistances adds how far the exporters moved, and then the movement of each third of them.
func (s *Summary) addDistances(m movement, b baseline) {
	s.addMeanAndSD("moved", m.logDistance)
	s.add("moved_by_size", descriptive.Correlation(m.logDistance, b.logSize))

	// A heavy urn moves less at the same α, and a hub is visited more. What is left once the weight is regressed out,
	// among economies that are about equally hubs, shows how much α differs between them.
	unexplained := residuals(b.logSize, m.logDistance)
	for k, third := range b.thirds {
		suffix := thirdNames[k]
		s.add("moved"+suffix, meanAmong(m.logDistance, third))
		s.add("moved_sd"+suffix, stat.PopStdDev(among(unexplained, third), nil))
		s.add("toward_hubs"+suffix, meanAmong(m.towardHubs, third))
		s.add("toward_common_partners"+suffix, meanAmong(m.towardCommon, third))
	}
}

// addDirections adds where the exporters moved to, on average over all of them.
func (s *Summary) addDirections(m movement) {
	s.add("toward_hubs", stat.Mean(m.towardHubs, nil))
	s.add("toward_common_partners", stat.Mean(m.towardCommon, nil))
}

// addGroupMovement adds each group's mean movement, without which a forest could not tell the groups' parameters apart.
func (s *Summary) addGroupMovement(m movement, groups []group) {
	for _, g := range groups {
		suffix := "[" + g.name + "]"
		s.add("moved"+suffix, meanAmong(m.logDistance, g.members))
		s.add("toward_hubs"+suffix, meanAmong(m.towardHubs, g.members))
		s.add("toward_common_partners"+suffix, meanAmong(m.towardCommon, g.members))
	}
}

// residuals returns y less its least-squares line in x.
func residuals(x, y []float64) []float64 {
	intercept, slope := stat.LinearRegression(x, y, nil, false)
	left := floats.AddScaledTo(make([]float64, len(y)), y, -slope, x)
	floats.AddConst(-intercept, left)
	return left
}

// among returns the values of some nodes.
func among(values []float64, nodes []int) []float64 {
	chosen := make([]float64, len(nodes))
	for k, i := range nodes {
		chosen[k] = values[i]
	}
	return chosen
}

func meanAmong(values []float64, nodes []int) float64 {
	return stat.Mean(among(values, nodes), nil)
}
