package console

import (
	"strings"
	"testing"
	"time"
)

func TestProgressIsABarOnATerminalAndLinesElsewhere(t *testing.T) {
	for terminal, want := range map[bool]string{
		true:  "draws [######------------------] 1/4\r\x1b[Kwarning: facts: odd �[2J\n",
		false: "draws: 1 of 4\nwarning: facts: odd �[2J\n",
	} {
		var out strings.Builder
		c := New(&out, false, false)
		c.terminal, c.task, c.reported = terminal, "draws", time.Now().Add(-time.Hour)
		c.Progress("draws", 1, 4)
		c.Log.With("stage", "facts").Warn("odd \x1b[2J")
		if out.String() != want {
			t.Errorf("got %q, want %q", out.String(), want)
		}
	}
}
