package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"tradeurn/config"
	"tradeurn/internal/cli/console"
	"tradeurn/pipeline"
)

// invocation is a parsed command line, and where its output goes.
type invocation struct {
	command   command
	arguments []string       // those after the command's name
	node      *cobra.Command // the command as cobra has it, with its flags
	stdout    io.Writer
	stderr    io.Writer
	console   *console.Console

	// The flags' values.
	sources   config.Sources
	stages    []string
	workers   int // 0 is every core
	force     bool
	dryRun    bool
	quiet     bool
	logFormat string
}

// The values of --log-format.
const (
	textFormat = "text"
	jsonFormat = "json"
)

// openConsole follows the flags as far as they have been parsed.
func (inv *invocation) openConsole() {
	if inv.console == nil {
		inv.console = console.New(inv.stderr, inv.logFormat == jsonFormat, inv.quiet)
	}
}

// env lets a stage download and write.
func (inv *invocation) env() pipeline.Env {
	return pipeline.Env{
		Workers:  cmp.Or(inv.workers, runtime.GOMAXPROCS(0)),
		Log:      inv.console.Log,
		Progress: inv.console.Progress,
	}
}

// watched makes each stage show that it is at work, also while it finds its files.
func (inv *invocation) watched(all []pipeline.Stage) []pipeline.Stage {
	for i, s := range all {
		all[i].Run = func(ctx context.Context, job *pipeline.Job) error {
			stop := inv.console.Watch(s.Name)
			defer stop()
			return s.Run(ctx, job)
		}
		if s.Sources == nil {
			continue
		}
		all[i].Sources = func(ctx context.Context, env pipeline.Env) ([]pipeline.Source, error) {
			stop := inv.console.Watch(s.Name)
			defer stop()
			return s.Sources(ctx, env)
		}
	}
	return all
}

// fileArgument returns the file that the command is about: its argument, or else --config. It is empty without either.
func (inv *invocation) fileArgument() string {
	if len(inv.arguments) > 0 && inv.arguments[0] != "" {
		return inv.arguments[0]
	}
	return inv.sources.File
}

// print writes a command's result to stdout: the lines, or the value as JSON.
func (inv *invocation) print(value any, lines ...string) error {
	if inv.logFormat == jsonFormat {
		return json.NewEncoder(inv.stdout).Encode(value)
	}
	_, err := fmt.Fprintln(inv.stdout, console.Printable(strings.Join(lines, "\n")))
	return err
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
