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

	"golang.org/x/term"
)

// Console owns the error stream. It may be used from several goroutines at once.
type Console struct {
	// Log writes to the stream, and first takes the progress bar off the line.
	Log *slog.Logger

	out      io.Writer
	insisted *slog.Logger // like Log, but it shows warnings on a quiet console too
	terminal bool         // whether progress is a bar, and not lines in the log
	columns  func() int   // the terminal's width at this moment

	mutex    sync.Mutex // guards the fields below, and keeps plain lines and the bar apart on out
	activity activity
	barShown bool // whether the cursor stands at the start of a bar
}

// New returns a console that writes plain lines, or JSON. A quiet one shows only errors.
func New(out io.Writer, json, quiet bool) *Console {
	c := &Console{
		out:      out,
		terminal: !json && !quiet && canRedraw(out),
		columns:  func() int { return Columns(out) },
	}
	logger := func(level slog.Level) *slog.Logger {
		if json {
			return slog.New(slog.NewJSONHandler(out, &slog.HandlerOptions{Level: level}))
		}
		return slog.New(plainHandler{console: c, level: level})
	}
	c.insisted = logger(slog.LevelInfo)
	c.Log = c.insisted
	if quiet {
		c.Log = logger(slog.LevelError)
	}
	return c
}

// Insist logs a warning that even a quiet console shows.
func (c *Console) Insist(warning string) {
	c.insisted.Warn(warning)
}

// usualColumns is the width of a terminal that does not tell its own.
const usualColumns = 80

// Columns returns the width of the terminal that out leads to, or else the usual one.
func Columns(out io.Writer) int {
	file, isFile := out.(*os.File)
	if !isFile {
		return usualColumns
	}
	columns, _, err := term.GetSize(int(file.Fd()))
	if err != nil || columns < 1 {
		return usualColumns
	}
	return columns
}

// canRedraw says whether out is a terminal that can erase a line.
func canRedraw(out io.Writer) bool {
	file, isFile := out.(*os.File)
	return isFile && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}
