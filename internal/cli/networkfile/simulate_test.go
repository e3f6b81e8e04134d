package networkfile

import (
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

var oneWorker = parallel.Pool{Workers: 1}

func mustSimulate(t *testing.T, file *File, pool parallel.Pool) [][]results.WalkLink {
	t.Helper()
	simulation, err := file.Simulation()
	testkit.OK(t, err)
	var walks [][]results.WalkLink
	err = simulation.Run(t.Context(), pool, func(links []results.WalkLink) error {
		walks = append(walks, links)
		return nil
	})
	testkit.OK(t, err)
	return walks
}

// The one step must go from b to a, whose shares out and in sum to 2.25. Their one common partner, c, gives
// (0 + 0.75) · (0.5 + 0.25). So it adds 2 + 4 · 2.25 + 16 · 0.5625 = 20.
func TestOneStepWorkedByHand(t *testing.T) {
	file := mustLoad(t, `
nodes: [a, b, c]
weights: [[0, 1, 1], [2, 0, 0], [1, 3, 0]]
root: b
steps: 1
alpha: [1, 2, 3]
beta: [[0, 0, 0], [4, 0, 0], [0, 0, 0]]
gamma: 16
threshold: 0.5`)
	want := [][]results.WalkLink{{
		{Walk: 1, Exporter: "a", Importer: "b", Start: 1, Weight: 1, Share: 0.5, Kept: true},
		{Walk: 1, Exporter: "a", Importer: "c", Start: 1, Weight: 1, Share: 0.5, Kept: true},
		{Walk: 1, Exporter: "b", Importer: "a", Start: 2, Weight: 22, Share: 1, Traversals: 1, Kept: true},
		{Walk: 1, Exporter: "c", Importer: "a", Start: 1, Weight: 1, Share: 0.25},
		{Walk: 1, Exporter: "c", Importer: "b", Start: 3, Weight: 3, Share: 0.75, Kept: true},
	}}
	got := mustSimulate(t, file, oneWorker)
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestWalksDependOnTheSeedAndNotOnTheWorkers(t *testing.T) {
	path := filepath.Join(testkit.ModuleRoot(t), "examples", "walk.yaml")
	file, err := Load(path, []string{"walks=3", "steps=500"})
	testkit.OK(t, err)

	walks := mustSimulate(t, file, oneWorker)
	if len(walks) != 3 || walks[2][0].Walk != 3 || walks[0][0].Weight == walks[1][0].Weight {
		t.Errorf("want three different walks, got %+v", walks)
	}
	if !reflect.DeepEqual(walks, mustSimulate(t, file, parallel.Pool{Workers: 3})) {
		t.Error("three workers walk differently")
	}
	file.Seed++
	if reflect.DeepEqual(walks, mustSimulate(t, file, oneWorker)) {
		t.Error("another seed walks alike")
	}
}

// fullNetwork links each of n nodes to all.
func fullNetwork(n int) string {
	return "weights: [&row [" + strings.Repeat("1,", n) + "]" + strings.Repeat(", *row", n-1) + "]\n"
}

func TestWalksArePassedOnBeforeAllHaveRun(t *testing.T) {
	simulation, err := mustLoad(t, fullNetwork(100)+"steps: 1\nwalks: 120").Simulation()
	testkit.OK(t, err)
	run, visited := 0, 0
	pool := parallel.Pool{Progress: func(done, _ int) { run = done }}
	err = simulation.Run(t.Context(), pool, func(links []results.WalkLink) error {
		visited++
		if links[0].Walk != visited || run < visited || run-visited >= 50 {
			t.Errorf("visit %d is to walk %d, after %d have run", visited, links[0].Walk, run)
		}
		return nil
	})
	if err != nil || visited != 120 {
		t.Errorf("%d walks, %v", visited, err)
	}
}

func TestQueriesThatWouldNotFitAreRefused(t *testing.T) {
	network := strings.Replace(fullNetwork(301), "[", "&all [", 1) + "threshold: 0.001\n"
	for queries, want := range map[string]string{
		"[{kind: undirected, weights: *all}]": "at most 300 nodes",
		"[&q {kind: removal}, *q, *q]":        "query 3 (removal) brings the answers to more than 250,000",
	} {
		_, err := mustLoad(t, network+"queries: "+queries).Answers(t.Context())
		wantMistake(t, err, want)
	}
}

func TestWalksThatAreRefused(t *testing.T) {
	cases := []struct{ content, want string }{
		{triangle, "steps is missing"},
		{triangle + "beta: [1, 2]\ngamma: [1, 2]", "beta has 2 rows"},
		{triangle + "gamma: [1, 2, 3]", "gamma: the row of v1 has 1 numbers"},
		{"weights: [[0, 1], [0, 0]]\nsteps: 5", "the walk can reach v2, whose row of weights is empty"},
		{fullNetwork(20) + "steps: 1\nwalks: 250001", "on 400 links make too large a table; use at most 250000 walks"},
		{"weights: [" + strings.Repeat("1,", 1001) + "]", "use at most 1000 nodes"},
		{"weights: [[1]]\nnodes: " + strings.Repeat("x", 201), "more than 200 bytes"},
	}
	for _, c := range cases {
		_, err := mustLoad(t, c.content).Simulation()
		wantMistake(t, err, c.want)
	}
}
