// Package console writes logs and progress to a terminal, a file or a log collector.
package console

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"os"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	"golang.org/x/term"
)

const (
	barWidth     = 24
	barInterval  = 100 * time.Millisecond
	lineInterval = 2 * time.Second
)

// Console owns the error stream.
type Console struct {
	Log *slog.Logger

	out      io.Writer
	terminal bool

	mutex    sync.Mutex
	task     string
	reported time.Time
	barShown bool
}

// New returns a console. A quiet one shows only errors.
func New(out io.Writer, json, quiet bool) *Console {
	c, level := &Console{out: out}, slog.LevelInfo
	if quiet {
		level = slog.LevelError
	}
	if json {
		c.Log = slog.New(slog.NewJSONHandler(out, &slog.HandlerOptions{Level: level}))
		return c
	}
	file, isFile := out.(*os.File)
	c.terminal = isFile && !quiet && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
	c.Log = slog.New(plain{console: c, level: level})
	return c
}

// Progress redraws a bar on a terminal, and elsewhere logs a line now and then.
func (c *Console) Progress(task string, done, total int) {
	c.mutex.Lock()
	if task != c.task {
		c.task, c.reported = task, time.Now()
	}
	interval := lineInterval
	if c.terminal {
		interval = barInterval
	}
	due := time.Since(c.reported) >= interval && done < total
	if due {
		c.reported = time.Now()
	}
	if due || done == total {
		c.clearBar()
	}
	if due && c.terminal {
		filled := barWidth * done / total
		fmt.Fprintf(c.out, "%s [%s%s] %d/%d", task, strings.Repeat("#", filled), strings.Repeat("-", barWidth-filled), done, total)
		c.barShown = true
	}
	c.mutex.Unlock()
	if due && !c.terminal {
		c.Log.Info(fmt.Sprintf("%s: %d of %d", task, done, total))
	}
}

func (c *Console) clearBar() {
	if c.barShown {
		fmt.Fprint(c.out, "\r\x1b[K")
		c.barShown = false
	}
}

// Printable replaces control characters, so that a label from a file cannot command the terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// plain writes "level: stage: message".
type plain struct {
	console *Console
	level   slog.Level
	attrs   []slog.Attr
}

func (p plain) Enabled(_ context.Context, level slog.Level) bool { return level >= p.level }
func (p plain) WithGroup(string) slog.Handler                    { return p }

func (p plain) WithAttrs(attrs []slog.Attr) slog.Handler {
	p.attrs = slices.Concat(p.attrs, attrs)
	return p
}

func (p plain) Handle(_ context.Context, record slog.Record) error {
	prefix := map[slog.Level]string{slog.LevelWarn: "warning: ", slog.LevelError: "error: "}[record.Level]
	record.AddAttrs(p.attrs...)
	record.Attrs(func(attr slog.Attr) bool {
		if attr.Key == "stage" {
			prefix += attr.Value.String() + ": "
		}
		return true
	})
	p.console.mutex.Lock()
	defer p.console.mutex.Unlock()
	p.console.clearBar()
	_, err := fmt.Fprintln(p.console.out, prefix+Printable(record.Message))
	return err
}
