package outlook

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/testkit"
)

func TestAChangeIsLikeForLike(t *testing.T) {
	// Node 2 starts to report, which is no growth. Node 0 doubles its exports, and turns from node 2 to node 1.
	values := [2][3][3]float64{{{0, 2, 2}, {4, 0, 0}}, {{0, 6, 2}, {4, 0, 0}, {50, 50, 0}}}
	c := changesOf(panelOf(3, 2, func(t, i, j int) float64 { return values[t][i][j] }))[0]
	testkit.Near(t, "world", c.world, math.Log(1.5), 1e-12)
	testkit.Near(t, "exports", c.exports[0], math.Log(2/1.5), 1e-12)
	testkit.Near(t, "demand", c.demand[1], math.Log(6.0/4), 1e-12)
	if !math.IsNaN(c.exports[2]) {
		t.Errorf("a newcomer grew by %g", c.exports[2])
	}
}

func TestTheWorldsShockByHand(t *testing.T) {
	// One year of 0.1: the drift is 0.8 × 0.1 / 2, the surprise 0.06, and σ² = (0.06² + 0.1²) / 2.
	changes := []change{{from: 0, to: 1, world: 0.1}}
	got := worldShock(changes, 2)
	testkit.Near(t, "centre", got.centre, 2*0.04+0.2*1.2*0.06, 1e-12)
	testkit.Near(t, "scale", got.scale, math.Sqrt(0.0068*(2+4.0/4)), 1e-12)

	jump := change{from: -1, to: 0, world: 2, isJump: true}
	if withJump := worldShock(append([]change{jump}, changes...), 2); withJump != got {
		t.Errorf("a jump in coverage gives %+v, want %+v", withJump, got)
	}
}

func TestTrendsAreLearntFromThePanel(t *testing.T) {
	centre := func(logLevel func(t int) float64) float64 {
		p := panelOf(4, 30, func(t, i, _ int) float64 { return []float64{1e3, math.Exp(logLevel(t))}[i%2] })
		return forecastGrowth(changesOf(p), 1).exports[1].centre
	}
	testkit.Near(t, "a steady rise goes on", centre(func(t int) float64 { return 0.05 * float64(t) }), 0.04, 0.15)
	if got := centre(func(t int) float64 { return 0.05 * float64(t%2) }); got >= 0 {
		t.Errorf("after a rise that is always undone, the centre is %g", got)
	}
}

func TestLoadingsFindEconomiesThatMoveTogether(t *testing.T) {
	// Nodes 1 and 2 move alike, node 3 against them, and node 4 at right angles to them. Node 5 moves with the world.
	p := panelOf(6, 41, func(t, i, _ int) float64 {
		wave := func(period float64) float64 { return 0.1 * math.Sin(2*math.Pi*float64(t)/period) }
		own := []float64{15, wave(4), wave(4), -wave(4), wave(10), wave(5)}
		return math.Exp(wave(5) + own[i])
	})
	shocks := forecastGrowth(changesOf(p), 1).exports
	for node, want := range map[int]float64{2: 0.8, 3: -0.8, 4: 0} {
		testkit.Within(t, "correlation", floats.Dot(shocks[1].loadings, shocks[node].loadings), want, 0.1)
	}
	testkit.Within(t, "loading on the world", shocks[5].loadings[0], 0.9, 0.05)
}
