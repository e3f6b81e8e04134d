package console

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// These tests run on the clock of synctest, so their sleeps take no time.

func TestProgressIsABarOnATerminalAndLinesElsewhere(t *testing.T) {
	for terminal, want := range map[bool]string{
		true:  "draws [######------------------] 1/4\r\x1b[Kwarning: facts: odd �[2J\n",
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

func TestLinesComeEveryTwoSecondsOfATask(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		c := New(&out, false, false)
		for _, task := range []string{"draws", "trees"} {
			for done := 1; done <= 7; done++ {
				time.Sleep(time.Second)
				c.Progress(task, done, 7)
			}
		}
		wrote(t, &out, "draws: 3 of 7\ndraws: 5 of 7\ntrees: 3 of 7\ntrees: 5 of 7\n")
	})
}

func TestTheBarIsRedrawnInPlaceAndGoesAtTheEnd(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		c := New(&out, false, false)
		c.terminal = true
		for done := range 4 {
			c.Progress("draws", done, 3)
			time.Sleep(barInterval)
		}
		bars := "draws [########----------------] 1/3" + eraseLine + "draws [################--------] 2/3" + eraseLine
		wrote(t, &out, bars)

		c.Log.Info("done")
		wrote(t, &out, bars+"done\n")
	})
}
