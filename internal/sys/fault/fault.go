// Package fault classifies expected failures, so that one switch can turn them into exit codes.
//
// Code that knows whose mistake a failure is makes its error with [Usagef], [Inputf] or [Retryf]. They take the
// arguments of fmt.Errorf, %w included, and add nothing to the message. Callers may wrap the error further, and
// [KindOf] still finds its kind.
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

// classified is an error with its kind.
type classified struct {
	kind Kind
	err  error
}

func (c classified) Error() string { return c.err.Error() }
func (c classified) Unwrap() error { return c.err }

// Usagef reports a mistake in the command line or the configuration.
func Usagef(format string, args ...any) error {
	return classified{kind: Usage, err: fmt.Errorf(format, args...)}
}

// Inputf reports bad data.
func Inputf(format string, args ...any) error {
	return classified{kind: Input, err: fmt.Errorf(format, args...)}
}

// Unfitf reports data that is sound, but too little for one stage, as a single year is for a fit. Its kind is Input.
// A run goes on without that stage, unless it was asked for by name.
func Unfitf(format string, args ...any) error {
	return classified{kind: Input, err: unfit{fmt.Errorf(format, args...)}}
}

type unfit struct{ error }

// IsUnfit reports whether an error comes from [Unfitf].
func IsUnfit(err error) bool {
	_, found := errors.AsType[unfit](err)
	return found
}

// Retryf reports a failure that may pass by itself.
func Retryf(format string, args ...any) error {
	return classified{kind: Retry, err: fmt.Errorf(format, args...)}
}

// KindOf returns the outermost classification of err, or Unexpected if it has none.
func KindOf(err error) Kind {
	if c, ok := errors.AsType[classified](err); ok {
		return c.kind
	}
	return Unexpected
}
