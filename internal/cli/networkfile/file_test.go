package networkfile

import (
	"path/filepath"
	"slices"
	"testing"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

// triangle starts a file with the network of the paper's worked example.
const triangle = "weights: [[0, 2, 1], [1, 0, 2], [2, 1, 0]]\n"

func load(t *testing.T, content string, assignments ...string) (*File, error) {
	t.Helper()
	return Load(testkit.WriteFile(t, t.TempDir(), "net.yaml", content), assignments)
}

func mustLoad(t *testing.T, content string, assignments ...string) *File {
	t.Helper()
	file, err := load(t, content, assignments...)
	testkit.OK(t, err)
	return file
}

// wantMistake checks that an error is the user's, and holds the parts.
func wantMistake(t *testing.T, err error, parts ...string) {
	t.Helper()
	if fault.KindOf(err) != fault.Usage {
		t.Errorf("got %v, want a usage error with %q", err, parts)
		return
	}
	testkit.Contains(t, err.Error(), parts...)
}

func TestDefaultsAndAssignments(t *testing.T) {
	file := mustLoad(t, triangle+"steps: 5\nthreshold: 6/13")
	if file.Walks != 1 || file.Seed != 1 || file.Steps != 5 || file.Threshold != 6.0/13 {
		t.Errorf("got %+v", file)
	}

	file = mustLoad(t, triangle+"steps: 5\nseed: 3", "steps=6", "s=1,2,3", "threshold= 1 / 4", "steps=7")
	if file.Steps != 7 || file.Seed != 3 || file.Threshold != 0.25 || !slices.Equal(file.S, []float64{1, 2, 3}) {
		t.Errorf("got %+v", file)
	}
}

func TestInputsAreRelativeToTheFile(t *testing.T) {
	file := mustLoad(t, "data: {input: [trade/a.csv, /data/b.csv, demo]}")
	want := []string{filepath.Join(filepath.Dir(file.Path), "trade", "a.csv"), "/data/b.csv", "demo"}
	if !slices.Equal(file.Data.Input, want) {
		t.Errorf("got %q", file.Data.Input)
	}
}

func TestMistakesInOneKey(t *testing.T) {
	const notAFraction = "it must be a number or a fraction from 0 to 1"
	cases := []struct{ content, want string }{
		{triangle + "rot: v1", "net.yaml:2: unknown key rot"},
		{"threshold: 3/2", notAFraction},
		{"threshold: -1/2", notAFraction},
		{"threshold: 0/0", notAFraction},
		{"threshold: a/2", notAFraction},
		{"threshold: 1/b", notAFraction},
		{"s: 1/2", `s is "1/2"; it must be a number from`},
		{"queries: [{name: a}]", "queries.kind is missing"},
		{"queries: [{kind: odds}]", `queries.kind is "odds"; it must be one of finite, truncated, density`},
		{"weights: [[0, 1]", "check the indentation"},
	}
	for _, c := range cases {
		_, err := load(t, c.content, "steps=5")
		wantMistake(t, err, "net.yaml", c.want)
	}

	_, err := load(t, triangle, "walks=0", "steps=5")
	wantMistake(t, err, `--set walks=0: walks is "0"`)
	_, err = load(t, triangle, "s=[1")
	wantMistake(t, err, "close every bracket")
	_, err = Load(filepath.Join(t.TempDir(), "absent.yaml"), nil)
	wantMistake(t, err, "cannot read")
}
