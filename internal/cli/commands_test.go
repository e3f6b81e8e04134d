package cli

import (
	"testing"

	"tradeurn/internal/testkit"
)

func TestInitCheckAndVersion(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "init")
	if r := invoke(t, "init"); r.code != 2 || !exists("pipeline.yaml") {
		t.Errorf("a second init exited with %d", r.code)
	}
	testkit.WriteFile(t, ".", "a.csv", flows(economies, 2000, 2001)+"2001,USA,SUN,5\n")
	check := []string{"check", "--input", "a.csv", "--set", "stages.ingest.settle_seconds=0"}
	testkit.Contains(t, succeed(t, check...).stdout, "warning: lifetime: The Soviet Union", "taken as millions")
	if r := invoke(t, append(check, "--set", "stages.ingest.fatal_checks=all")...); r.code != 3 || exists("out") {
		t.Errorf("a fatal check exited with %d", r.code)
	}
	testkit.Contains(t, succeed(t, "version").stdout, "tradeurn 0.")
	testkit.Contains(t, succeed(t, "--help").stdout, "--dry-run", "75 try again later")
}
