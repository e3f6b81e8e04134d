// Package console writes logs and progress to a terminal, a file or a log collector.
//
// A terminal gets plain lines and a progress bar. A file gets the same lines, with a line of progress now and then in
// place of the bar. A collector gets all of those as JSON.
package console

import (
	"io"
	"log/slog"
	"os"
	"sync"
	"time"

	"golang.org/x/term"
)

// Console owns the error stream. It may be used from several goroutines at once.
type Console struct {
	// Log writes to the stream, and first takes the progress bar off the line.
	Log *slog.Logger

	out      io.Writer
	terminal bool // whether progress is a bar, and not lines in the log

	mutex    sync.Mutex // guards the fields below, and keeps plain lines and the bar apart on out
	task     string     // the last one that reported progress
	reported time.Time  // when that task began, or its progress was last shown
	barShown bool       // whether the cursor stands at the end of a bar
}

// New returns a console that writes plain lines, or JSON. A quiet one shows only errors.
func New(out io.Writer, json, quiet bool) *Console {
	level := slog.LevelInfo
	if quiet {
		level = slog.LevelError
	}
	c := &Console{out: out}
	if json {
		c.Log = slog.New(slog.NewJSONHandler(out, &slog.HandlerOptions{Level: level}))
		return c
	}
	c.terminal = !quiet && canRedraw(out)
	c.Log = slog.New(plainHandler{console: c, level: level})
	return c
}

// canRedraw says whether out is a terminal that can erase a line.
func canRedraw(out io.Writer) bool {
	file, isFile := out.(*os.File)
	return isFile && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}
