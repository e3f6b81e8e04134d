package console

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"unicode"
)

// stageKey is the one attribute that a plain line shows. The others are for JSON logs.
const stageKey = "stage"

// plainHandler is a [slog.Handler] that writes "level: stage: message" for people.
type plainHandler struct {
	console *Console
	level   slog.Level  // the lowest that is shown
	attrs   []slog.Attr // from Logger.With
}

func (h plainHandler) Enabled(_ context.Context, level slog.Level) bool { return level >= h.level }

func (h plainHandler) WithGroup(string) slog.Handler { return h }

func (h plainHandler) WithAttrs(attrs []slog.Attr) slog.Handler {
	h.attrs = slices.Concat(h.attrs, attrs)
	return h
}

func (h plainHandler) Handle(_ context.Context, record slog.Record) error {
	prefix := levelPrefix(record.Level)
	record.AddAttrs(h.attrs...)
	for attr := range record.Attrs {
		if attr.Key == stageKey {
			prefix += attr.Value.String() + ": "
		}
	}

	h.console.mutex.Lock()
	defer h.console.mutex.Unlock()
	h.console.clearBar()
	_, err := fmt.Fprintln(h.console.out, prefix+Printable(record.Message))
	return err
}

func levelPrefix(level slog.Level) string {
	switch level {
	case slog.LevelWarn:
		return "warning: "
	case slog.LevelError:
		return "error: "
	default:
		return ""
	}
}

// Printable replaces control characters, so that a label from a file cannot command the terminal.
// Line breaks and tabs stay.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
