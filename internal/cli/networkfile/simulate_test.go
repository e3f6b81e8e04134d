package networkfile

import (
	"path/filepath"
	"reflect"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

var oneWorker = parallel.Pool{Workers: 1}

func mustSimulate(t *testing.T, file *File, pool parallel.Pool) [][]results.WalkLink {
	t.Helper()
	walks, err := file.Simulate(t.Context(), pool)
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

func TestWalksThatAreRefused(t *testing.T) {
	const fiveNodes = "weights: [[1,1,1,1,1], [1,1,1,1,1], [1,1,1,1,1], [1,1,1,1,1], [1,1,1,1,1]]\n"
	cases := []struct{ content, want string }{
		{triangle, "steps is missing"},
		{triangle + "beta: [1, 2]\ngamma: [1, 2]", "beta has 2 rows"},
		{triangle + "gamma: [1, 2, 3]", "gamma: the row of v1 has 1 numbers"},
		{"weights: [[0, 1], [0, 0]]\nsteps: 5", "the walk can reach v2, whose row of weights is empty"},
		{fiveNodes + "steps: 1\nwalks: 800001", "on 25 links make too large a table; use at most 800000 walks"},
	}
	for _, c := range cases {
		_, err := mustLoad(t, c.content).Simulate(t.Context(), oneWorker)
		wantMistake(t, err, c.want)
	}
}
