package console

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"pgregory.net/rapid"
)

// These tests run on the clock of synctest, so their sleeps take no time.

func TestProgressIsABarOnATerminalAndLinesElsewhere(t *testing.T) {
	for terminal, want := range map[bool]string{
		true:  "draws [######------------------] 1/4\r\r\x1b[Jwarning: facts: odd �[2J\n",
		false: "draws: 1 of 4\nwarning: facts: odd �[2J\n",
	} {
		synctest.Test(t, func(t *testing.T) {
			var out strings.Builder
			c := New(&out, false, false)
			c.terminal = terminal
			c.Progress("draws", 0, 4)
			time.Sleep(time.Hour)
			c.Progress("draws", 1, 4)
			c.Log.With("stage", "facts").Warn("odd \x1b[2J")
			wrote(t, &out, want)
		})
	}
}

func TestALogShowsEveryLongStageAndIsNotFlooded(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		c := New(&out, false, false)
		stop := c.Watch("abc")
		time.Sleep(lineInterval + pulse/2)
		const hour = 3600
		for done := range hour {
			c.Progress([]string{"draws", "trees"}[done%2], done, hour) // two tasks side by side
			time.Sleep(time.Second)
		}
		stop()
		start := "abc: still working after 10 s\nabc: trees: 9 of 3600\n"
		if lines := strings.Count(out.String(), "\n"); !strings.HasPrefix(out.String(), start) || lines > 25 {
			t.Errorf("%d lines:\n%s", lines, &out)
		}
	})
}

func TestTheBarFollowsTheWindowAndGoesAtTheEnd(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		c := New(&out, false, false)
		c.terminal = true
		for done, columns := range []int{80, 80, 22, 80} {
			c.columns = func() int { return columns }
			c.Progress("draws", done, 3)
			time.Sleep(barInterval)
		}
		bars := "draws [########----------------] 1/3\r" + eraseBar + "draws [######---] 2/3\r" + eraseBar
		wrote(t, &out, bars)

		stop := c.Watch("abc")
		time.Sleep(pulse + barInterval)
		stop()
		c.Log.Info("done")
		wrote(t, &out, bars+"abc (1 s)\r"+eraseBar+"done\n")
	})
}

func TestABarNeverReachesTheLastColumn(t *testing.T) {
	widths := map[rune]int{'中': 2, '🚢': 2, '\u0301': 0, '�': 2} // and 1 for the rest
	rapid.Check(t, func(t *rapid.T) {
		a := activity{
			stage: rapid.SampledFrom([]string{"", "backtest_outlook"}).Draw(t, "stage"),
			task:  rapid.StringOfN(rapid.RuneFrom([]rune("a 中🚢\u0301\n\x1b")), 1, 60, -1).Draw(t, "task"),
			total: rapid.IntRange(1, 1e9).Draw(t, "total"),
			began: time.Now(),
		}
		a.done = rapid.IntRange(0, a.total-1).Draw(t, "done")
		columns := rapid.IntRange(1, 120).Draw(t, "columns")
		bar := a.bar(columns)
		used := 0
		for _, r := range bar {
			width, isOdd := widths[r]
			if !isOdd {
				width = 1
			}
			used += width
		}
		if used >= columns || strings.ContainsAny(bar, "\n\x1b") {
			t.Fatalf("%q takes %d of %d columns", bar, used, columns)
		}
	})
}
