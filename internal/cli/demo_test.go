package cli

import (
	"os"
	"slices"
	"testing"

	"tradeurn/internal/testkit"
)

// withRealResults makes the working directory one with results of a.csv in out, and no settings.
func withRealResults(t *testing.T) project {
	p := project{t, t.TempDir()}
	t.Chdir(p.dir)
	testkit.WriteFile(t, ".", "a.csv", nordicFlows)
	succeed(t, "a.csv", "--stages", "ingest", "--set", "stages.ingest.settle_seconds=0")
	return p
}

func refusesTheDemo(t *testing.T, when string) {
	t.Helper()
	for _, flag := range []string{"--quiet", "--dry-run", "--force"} {
		r := invoke(t, flag, "--stages", "ingest")
		testkit.Contains(t, r.stderr, "--input demo")
		if r.code != 2 {
			t.Fatalf("%s, %s exited with %d", when, flag, r.code)
		}
	}
}

func TestTheDemoDoesNotReplaceRealResults(t *testing.T) {
	p := withRealResults(t)
	before := p.latest().Run
	refusesTheDemo(t, "without settings")
	succeed(t, "init")
	refusesTheDemo(t, "with the settings of init")
	if p.latest().Run != before {
		t.Error("latest has moved")
	}
	testkit.OK(t, os.Remove("out/latest"))
	refusesTheDemo(t, "without latest")
	testkit.WriteFile(t, "out/runs", before+"/manifest.json", "{}")
	refusesTheDemo(t, "with a damaged manifest")

	for _, flag := range []string{"--force", "--dry-run"} { // into a new folder, and over its own results
		testkit.Contains(t, succeed(t, flag, "--stages", "ingest", "-o", "other").stderr, "this is the demo")
	}
}

func TestTheDemoMayBeAskedForByName(t *testing.T) {
	withRealResults(t)
	dryRun := []string{"--dry-run", "--stages", "ingest"}
	for _, name := range [][]string{
		{"demo"}, {"-i", "demo"}, {"--set", "stages.ingest.input=demo"}, {"--set", "stages.ingest={input: [demo]}"},
	} {
		succeed(t, slices.Concat(dryRun, name)...)
	}
	for value, want := range map[string]int{"demo": 0, "": 2} {
		if r := invokeWith(t, []string{"TRADEURN_STAGES_INGEST_INPUT=" + value}, dryRun...); r.code != want {
			t.Errorf("the variable as %q exited with %d", value, r.code)
		}
	}
	succeed(t, "demo", "--stages", "ingest")
	refusesTheDemo(t, "with a real run behind the demo's")
}
