package pipeline

import (
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

func TestDryRunExplainsAndWritesNothing(t *testing.T) {
	y := newToy(t)
	y.options.Env.ReadOnly = true
	testkit.Contains(t, y.expect("dry_run", "").Summary[2], "show: would run: it has no earlier result")
	if !isMissing(y.options.Output) {
		t.Error("a dry run made the output folder")
	}
	y.options.Env.ReadOnly = false
	y.expect("published", "read shout show")
	before := y.snapshot()
	y.options.Env.ReadOnly = true
	y.input, y.suffix = "bye", "?"
	testkit.Contains(t, strings.Join(y.expect("dry_run", "").Summary, "\n"),
		"read: would run: in.txt changed",
		"shout: would run: setting suffix",
		"show: would run if the results of read change")
	if y.snapshot() != before {
		t.Error("a dry run changed the folder")
	}
}
