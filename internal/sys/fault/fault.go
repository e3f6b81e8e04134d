// Package fault classifies expected failures, so that one switch can turn them into exit codes.
package fault

import (
	"errors"
	"fmt"
)

// Kind says who can mend a failure.
type Kind int

// The kinds of failure.
const (
	Unexpected Kind = iota // a bug or a failing machine
	Usage                  // the command line or the configuration
	Input                  // the data
	Retry                  // nobody: a later attempt may succeed
)

type classified struct {
	kind Kind
	err  error
}

func (c classified) Error() string { return c.err.Error() }
func (c classified) Unwrap() error { return c.err }

// Usagef reports a mistake in the command line or the configuration.
func Usagef(format string, args ...any) error { return classified{Usage, fmt.Errorf(format, args...)} }

// Inputf reports bad data.
func Inputf(format string, args ...any) error { return classified{Input, fmt.Errorf(format, args...)} }

// Retryf reports a failure that may pass by itself.
func Retryf(format string, args ...any) error { return classified{Retry, fmt.Errorf(format, args...)} }

// KindOf returns the outermost classification of err.
func KindOf(err error) Kind {
	var c classified
	if errors.As(err, &c) {
		return c.kind
	}
	return Unexpected
}
