package cli

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"

	"tradeurn/internal/sys/fault"
)

// The exit codes are a contract with schedulers.
const (
	exitOK         = 0
	exitUnexpected = 1
	exitUsage      = 2
	exitInput      = 3
	exitRetry      = 75  // EX_TEMPFAIL of sysexits.h
	exitSignalBase = 128 // plus the signal's number, as shells report it
)

// grace is how long an interrupted run may take to unwind. Stopping at any moment is safe.
const grace = time.Second

// interruption is the cause of a context that a signal cancelled.
type interruption struct{ signal syscall.Signal }

func (i interruption) Error() string {
	return "stopped by a signal (" + i.signal.String() + "); the next run resumes from the finished stages"
}

// cancelledBySignals returns a context that SIGINT and SIGTERM cancel. The process exits after grace in any case.
func cancelledBySignals() context.Context {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		received, _ := (<-signals).(syscall.Signal)
		cause := interruption{signal: received}
		cancel(cause)
		time.Sleep(grace)
		os.Exit(exitCode(cause))
	}()
	return ctx
}

// exitCode classifies a failure.
func exitCode(err error) int {
	if stopped, bySignal := errors.AsType[interruption](err); bySignal {
		return exitSignalBase + int(stopped.signal)
	}
	switch fault.KindOf(err) {
	case fault.Usage:
		return exitUsage
	case fault.Input:
		return exitInput
	case fault.Retry:
		return exitRetry
	default:
		return exitUnexpected
	}
}
