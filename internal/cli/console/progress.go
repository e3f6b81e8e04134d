package console

import (
	"fmt"
	"sync"
	"time"
)

const (
	// barInterval is how often a bar is redrawn at most. Work that ends sooner shows none.
	barInterval = 100 * time.Millisecond
	// lineInterval is the least time between lines of progress, which stay in the log.
	lineInterval = 10 * time.Second
	// lineBackoff spaces the lines further as a stage goes on, by this part of its time so far, so that an hour takes
	// some twenty-five.
	lineBackoff = 4
	// pulse is how often a stage's clock moves while nothing else does.
	pulse = time.Second

	// eraseBar is a carriage return, and the ANSI sequence that erases to the end of the screen. The cursor waits at
	// the bar's start, so that also erases a bar which a narrowed window has wrapped.
	eraseBar = "\r\x1b[J"
)

// activity is what is being worked on.
type activity struct {
	stage       string    // empty outside one
	began       time.Time // the stage, or else the first task
	task        string    // the last that reported; empty between tasks
	done, total int       // the parts of that task
	shown       time.Time // when progress was last shown, or else began
}

// Watch shows that a stage is at work, and for how long, also while no task reports. It ends with the call of stop.
func (c *Console) Watch(stage string) (stop func()) {
	c.begin(stage)
	stopped := make(chan struct{})
	var watcher sync.WaitGroup
	watcher.Go(func() {
		ticks := time.Tick(pulse)
		for {
			select {
			case <-stopped:
				return
			case <-ticks:
				c.update(func(*activity) {})
			}
		}
	})
	return func() {
		close(stopped)
		watcher.Wait()
		c.begin("")
	}
}

func (c *Console) begin(stage string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.clearBar()
	c.activity = activity{stage: stage, began: time.Now(), shown: time.Now()}
}

// Progress redraws a bar on a terminal, and elsewhere logs a line now and then. The bar goes when done reaches total.
func (c *Console) Progress(task string, done, total int) {
	c.update(func(a *activity) {
		if a.stage == "" && a.task == "" {
			*a = activity{began: time.Now(), shown: time.Now()}
		}
		a.task, a.done, a.total = task, done, total
		if done >= total {
			a.task = ""
		}
	})
}

// update changes the activity, and shows it if that is due.
func (c *Console) update(change func(*activity)) {
	c.mutex.Lock()
	change(&c.activity)
	now := c.activity
	isIdle := now.stage == "" && now.task == ""
	isDue := !isIdle && time.Since(now.shown) >= c.interval()
	if isDue {
		c.activity.shown = time.Now()
	}
	if isDue || isIdle {
		c.clearBar()
	}
	if isDue && c.terminal {
		fmt.Fprint(c.out, now.bar(c.columns())+"\r")
		c.barShown = true
	}
	c.mutex.Unlock() // before logging, which takes it again

	if isDue && !c.terminal {
		c.logProgress(now)
	}
}

// interval is the time from one showing to the next. The caller holds the mutex.
func (c *Console) interval() time.Duration {
	if c.terminal {
		return barInterval
	}
	return max(lineInterval, c.activity.shown.Sub(c.activity.began)/lineBackoff)
}

func (c *Console) logProgress(a activity) {
	log := c.Log
	if a.stage != "" {
		log = log.With(stageKey, a.stage)
	}
	if a.task == "" {
		log.Info("still working after " + a.elapsed())
		return
	}
	log.Info(fmt.Sprintf("%s: %d of %d", a.task, a.done, a.total))
}

func (a activity) elapsed() string {
	return fmt.Sprintf("%d s", int(time.Since(a.began).Seconds()))
}

// clearBar erases the bar, if one is shown. The caller holds the mutex.
func (c *Console) clearBar() {
	if c.barShown {
		fmt.Fprint(c.out, eraseBar)
		c.barShown = false
	}
}
