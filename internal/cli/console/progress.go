package console

import (
	"fmt"
	"strings"
	"time"
)

const (
	barWidth = 24 // in characters

	// Progress is shown at most this often, and not at all for a task that ends sooner. Lines stay in the log, so they
	// come more rarely.
	barInterval  = 100 * time.Millisecond
	lineInterval = 2 * time.Second

	// eraseLine is a carriage return, and the ANSI sequence that erases to the end of the line.
	eraseLine = "\r\x1b[K"
)

// Progress redraws a bar on a terminal, and elsewhere logs a line now and then. The bar goes when done reaches total.
func (c *Console) Progress(task string, done, total int) {
	c.mutex.Lock()
	if task != c.task {
		c.task = task
		c.reported = time.Now()
	}
	due := done < total && time.Since(c.reported) >= c.interval()
	if due {
		c.reported = time.Now()
	}
	if due || done == total {
		c.clearBar()
	}
	if due && c.terminal {
		c.drawBar(task, done, total)
	}
	c.mutex.Unlock() // before logging, which takes it again

	if due && !c.terminal {
		c.Log.Info(fmt.Sprintf("%s: %d of %d", task, done, total))
	}
}

func (c *Console) interval() time.Duration {
	if c.terminal {
		return barInterval
	}
	return lineInterval
}

// drawBar leaves the cursor on the bar's line. The caller holds the mutex.
func (c *Console) drawBar(task string, done, total int) {
	filled := barWidth * done / total
	bar := strings.Repeat("#", filled) + strings.Repeat("-", barWidth-filled)
	fmt.Fprintf(c.out, "%s [%s] %d/%d", task, bar, done, total)
	c.barShown = true
}

// clearBar erases the bar, if one is shown. The caller holds the mutex.
func (c *Console) clearBar() {
	if c.barShown {
		fmt.Fprint(c.out, eraseLine)
		c.barShown = false
	}
}
