package console

import (
	"strings"
	"testing"
)

func TestALineHasItsLevelAndStage(t *testing.T) {
	var out strings.Builder
	log := New(&out, false, false).Log
	log.Debug("hidden")
	log.With("stage", "facts").With("year", 2000).Info("done")
	log.Warn("odd", "stage", "abc")
	log.Error("failed", "exit_code", 3)
	wrote(t, &out, "facts: done\nwarning: abc: odd\nerror: failed\n")
}

func TestPrintableKeepsTextAndLayout(t *testing.T) {
	got := Printable("Côte\td'Ivoire\n\x1b[2J\r\u009b")
	if want := "Côte\td'Ivoire\n�[2J��"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
