// Package cli is the command line.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
)

// The exit codes are a contract with schedulers.
const (
	exitOK         = 0
	exitUnexpected = 1
	exitUsage      = 2
	exitInput      = 3
	exitRetry      = 75
	exitSignalBase = 128
)

// grace is how long an interrupted run may take to unwind. Stopping at any moment is safe.
const grace = time.Second

type interruption struct{ signal syscall.Signal }

func (i interruption) Error() string {
	return "stopped by a signal (" + i.signal.String() + "); the next run resumes from the finished stages"
}

// Main runs the program, and exits with its code.
func Main() {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		received, _ := (<-signals).(syscall.Signal)
		cancel(interruption{received})
		time.Sleep(grace)
		os.Exit(exitCode(interruption{received}))
	}()
	if os.Getenv("GOGC") == "" {
		go limitGarbage()
	}
	os.Exit(run(ctx, os.Args[1:], os.Environ(), os.Stdout, os.Stderr))
}

func run(ctx context.Context, args, environment []string, stdout, stderr io.Writer) int {
	inv, err := parse(args, environment, stdout, stderr)
	if err == nil {
		err = parallel.Guard(func() error { return inv.command.run(ctx, inv) })
	}
	if err != nil && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	code := exitCode(err)
	if err != nil {
		inv.console.Log.Error(fmt.Sprint(err), "exit_code", code)
	}
	return code
}

func exitCode(err error) int {
	if stopped, ok := errors.AsType[interruption](err); ok {
		return exitSignalBase + int(stopped.signal)
	}
	if err == nil {
		return exitOK
	}
	return map[fault.Kind]int{fault.Unexpected: exitUnexpected, fault.Usage: exitUsage, fault.Input: exitInput, fault.Retry: exitRetry}[fault.KindOf(err)]
}
