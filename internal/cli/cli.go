// Package cli is the command line: commands, flags, signals and exit codes. Each command has a file, cmd_<name>.go.
//
//   - console writes logs and progress to the terminal.
//   - networkfile reads the YAML description of a network that `prob` and `simulate` take, and answers it.
//   - show filters result tables, and prints them as text or CSV.
//
// This folder is the top of the program. It may import any package, and only cmd/ imports it.
package cli

import (
	"context"
	"io"
	"os"

	"tradeurn/config"
	"tradeurn/internal/sys/parallel"
)

// Main runs the command that the process's arguments name, and exits with its code.
func Main() {
	abortOnCrash()
	ctx := cancelledBySignals()
	if os.Getenv("GOGC") == "" {
		go limitGarbage()
	}
	os.Exit(run(ctx, os.Args[1:], os.Environ(), os.Stdout, os.Stderr))
}

// run is the whole program apart from the process, so that tests can call it. It returns the exit code.
func run(ctx context.Context, args, environment []string, stdout, stderr io.Writer) int {
	inv := &invocation{stdout: stdout, stderr: stderr, sources: config.Sources{Environment: environment}}
	err := parallel.Guard(func() error { return inv.execute(ctx, args) })
	if err == nil {
		return exitOK
	}
	if ctx.Err() != nil {
		err = context.Cause(ctx) // whatever failed, it failed because of the signal
	}
	code := exitCode(err)
	inv.openConsole()
	inv.console.Log.Error(err.Error(), "exit_code", code)
	return code
}
