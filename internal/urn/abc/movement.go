package abc

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/ranking"
)

// These are added before a logarithm is taken, to keep it finite. They are round numbers.
const (
	leastCommon = 1e-12 // for a pair without a common partner
	// leastDistance is for an exporter that the walk never visited. A far smaller one would have the spread of the
	// logarithms count such exporters, and say little of the others.
	leastDistance = 1e-3
)

// turnoverName names the mean over the exporters of the part of their trade that changed partner.
const turnoverName = "turnover"

// thirdNames are the suffixes of the summaries of each third of the economies, from the largest hubs down.
var thirdNames = [...]string{"_large", "_middle", "_small"}

// baseline is the starting network, against which a final one is measured. The paper's summaries alone say little
// about the reinforcement, whose whole effect is to move the network from its start.
type baseline struct {
	start  network.Matrix // the urns' weights, positive off the diagonal
	shares network.Matrix // w̃, the same as shares of their rows

	logSize    []float64              // ln of each urn's weight
	hub        []float64              // Σₖ (w̃ⱼₖ + w̃ₖⱼ) for each j: what β multiplies
	common     network.Matrix         // Σₖ (w̃ᵢₖ + w̃ₖᵢ)(w̃ⱼₖ + w̃ₖⱼ) for each i and j: what γ multiplies
	logHub     []float64              // ln hub
	logCommon  network.Matrix         // ln common
	regressors [][]float64            // see explanations
	pulls      []pulls                // for each exporter
	thirds     [len(thirdNames)][]int // the economies, by falling logHub
}

func newBaseline(start network.Matrix) baseline {
	n := start.N
	b := baseline{
		start:     start,
		shares:    start.Shares(),
		logSize:   make([]float64, n),
		hub:       make([]float64, n),
		common:    network.NewMatrix(n),
		logHub:    make([]float64, n),
		logCommon: network.NewMatrix(n),
	}

	symmetric := b.shares.Symmetric()
	for i := range n {
		b.logSize[i] = math.Log(floats.Sum(start.Row(i)))
		b.hub[i] = floats.Sum(symmetric.Row(i))
		b.logHub[i] = math.Log(b.hub[i])
		for j := range n {
			common := kernel.Dot(symmetric.Row(i), symmetric.Row(j))
			b.common.Row(i)[j] = common
			b.logCommon.Row(i)[j] = math.Log(common + leastCommon)
		}
	}
	for i := range n {
		b.pulls = append(b.pulls, newPulls(b.shares.Row(i), b.hub, b.common.Row(i)))
	}

	b.regressors = b.explanations()

	for rank, i := range ranking.Descending(b.logHub) {
		third := len(b.thirds) * rank / n
		b.thirds[third] = append(b.thirds[third], i)
	}
	return b
}

// explanations returns an orthonormal basis of what makes exporters move by different lengths at the same α: a
// constant, and the logarithms of each urn's weight, of the shares that it receives, and of what γ multiplies there.
func (b baseline) explanations() [][]float64 {
	n := b.shares.N
	logInflow := make([]float64, n)
	logCommon := make([]float64, n)
	for i, inflow := range network.DegreesOf(b.shares).InStrength {
		logInflow[i] = math.Log(inflow)
		logCommon[i] = math.Log(kernel.Dot(b.shares.Row(i), b.common.Row(i)) + leastCommon)
	}
	basis := [][]float64{slices.Repeat([]float64{1}, n), slices.Clone(b.logSize), logInflow, logCommon}
	for k, v := range basis {
		orthonormalise(v, basis[:k]...)
	}
	return basis
}

// typicalTerms returns what β and γ multiply on a first step, on average over the exporters.
func (b baseline) typicalTerms() (hub, common float64) {
	n := float64(b.shares.N)
	for i := range b.shares.N {
		hub += kernel.Dot(b.shares.Row(i), b.hub) / n
		common += kernel.Dot(b.shares.Row(i), b.common.Row(i)) / n
	}
	return hub, max(common, leastCommon)
}

// distancesBetween returns the total variation distance ½ Σⱼ |aᵢⱼ − bᵢⱼ| for each row of two networks of shares:
// the part of that exporter's trade that changed partner.
func distancesBetween(a, b network.Matrix) []float64 {
	distances := make([]float64, a.N)
	for i := range distances {
		distances[i] = floats.Distance(a.Row(i), b.Row(i), 1) / 2
	}
	return distances
}

// movement says, for each exporter i, how far its shares went from the start and in which direction.
// With Δᵢⱼ the change in a share:
type movement struct {
	distance     []float64   // ½ Σⱼ |Δᵢⱼ|
	logDistance  []float64   // its logarithm, which tells of α
	towardHubs   []float64   // Σⱼ Δᵢⱼ logHubⱼ, which tells of β
	towardCommon []float64   // Σⱼ Δᵢⱼ logCommonᵢⱼ, which tells of γ
	alignments   []alignment // which tell β from γ
}

func (b baseline) movementTo(shares network.Matrix) movement {
	n := shares.N
	m := movement{
		distance:     make([]float64, n),
		logDistance:  make([]float64, n),
		towardHubs:   make([]float64, n),
		towardCommon: make([]float64, n),
		alignments:   make([]alignment, n),
	}
	change := make([]float64, n)
	for i := range n {
		m.distance[i] = kernel.Gaps(change, shares.Row(i), b.shares.Row(i)) / 2
		m.logDistance[i] = math.Log(m.distance[i] + leastDistance)
		m.towardHubs[i] = kernel.Dot(change, b.logHub)
		m.towardCommon[i] = kernel.Dot(change, b.logCommon.Row(i))
		m.alignments[i] = b.pulls[i].alignmentOf(shares.Row(i), change)
	}
	return m
}

// addDistances adds how far the exporters moved, and then the movement of each third of them.
func (s *Summary) addDistances(m movement, b baseline) {
	turnover := stat.Mean(m.distance, nil)
	s.add(turnoverName, turnover)
	s.add("moved_sd", stat.PopStdDev(m.logDistance, nil))
	s.add("moved_by_size", descriptive.Correlation(m.logDistance, b.logSize))

	s.add("moved_unexplained", b.unexplainedSD(m.alignments))

	// A heavy urn moves less at the same α, and a hub is visited more. What is left once the weight is regressed out,
	// among economies that are about equally hubs, shows how much α differs between them.
	unexplained := residuals(b.logSize, m.logDistance)
	for k, third := range b.thirds {
		suffix := thirdNames[k]
		s.add("relative_turnover"+suffix, meanAmong(m.distance, third)/turnover)
		s.add("moved_sd"+suffix, stat.PopStdDev(among(unexplained, third), nil))
		s.add("toward_hubs"+suffix, meanAmong(m.towardHubs, third))
		s.add("toward_common_partners"+suffix, meanAmong(m.towardCommon, third))
	}
}

// unexplainedSD returns the standard deviation of ln of the moves' lengths, less their regression on the explanations.
// Under α alone, a short move's length is about √visits · αᵢ / weight, so what is left tells of the spread.
func (b baseline) unexplainedSD(moves []alignment) float64 {
	left := make([]float64, len(moves))
	for i, move := range moves {
		left[i] = math.Log(move.length)
	}
	for _, regressor := range b.regressors {
		floats.AddScaled(left, -floats.Dot(left, regressor), regressor)
	}
	sd := stat.PopStdDev(left, nil)
	if sd < boundTolerance {
		return 0 // with so few economies the regression is exact
	}
	return sd
}

// addDirections adds where the exporters moved to, on average over all of them.
func (s *Summary) addDirections(m movement) {
	s.add("toward_hubs", stat.Mean(m.towardHubs, nil))
	s.add("toward_common_partners", stat.Mean(m.towardCommon, nil))
	s.addAlignments(m.alignments)
}

// addGroupMovement adds each group's mean movement, without which a forest could not tell the groups' parameters apart.
func (s *Summary) addGroupMovement(m movement, groups []group) {
	for _, g := range groups {
		suffix := "[" + g.name + "]"
		s.add(turnoverName+suffix, meanAmong(m.distance, g.members))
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
