package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"tradeurn/config"
	"tradeurn/internal/cli/console"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
	"tradeurn/pipeline"
)

type command struct {
	name, arguments, purpose string
	flags                    []string // besides the common ones
	run                      func(context.Context, *invocation) error
}

var (
	commonFlags  = []string{"quiet", "log-format", "help", "version"}
	settingFlags = []string{"config", "input", "output", "set", "workers"}
)

func commands() []command {
	return []command{
		{"run", "", "run the pipeline (the default)", append([]string{"stages", "force", "dry-run"}, settingFlags...), runPipeline},
		{"init", "[FILE]", "write a commented configuration, by default pipeline.yaml", []string{"config", "force"}, runInit},
		{"check", "", "validate the configuration and the data, and list the data checks", settingFlags, runCheck},
		{"prob", "FILE", "answer questions about a small network exactly; see examples/worked_example.yaml", []string{"config", "set"}, runProb},
		{"simulate", "FILE", "walk on a network, and write it as Parquet and GraphML; see examples/walk.yaml", []string{"config", "output", "set", "workers"}, runSimulate},
		{"version", "", "print the version", nil, runVersion},
		{"help", "", "print this text", nil, runHelp},
	}
}

// invocation is a parsed command line.
type invocation struct {
	command   command
	arguments []string
	flags     *pflag.FlagSet
	stdout    io.Writer
	console   *console.Console

	sources              config.Sources
	stages               []string
	workers              int
	force, dryRun, quiet bool
	logFormat            string
}

func (inv *invocation) define() {
	f := inv.flags
	f.SortFlags = false
	f.SetOutput(io.Discard)
	f.StringVar(&inv.sources.File, "config", "", "read settings from `FILE` (default ./pipeline.yaml, else the built-in ones)")
	f.StringArrayVar(&inv.sources.Input, "input", nil, "a `PATH`: file, folder or glob; or demo, or imf; repeatable")
	f.StringVar(&inv.sources.Output, "output", "", "write into `DIR` (default out)")
	f.StringSliceVar(&inv.stages, "stages", nil, "run only these stages, as in `a,b`, and what they need")
	f.StringArrayVar(&inv.sources.Set, "set", nil, "override a setting, as `KEY=VALUE`; repeatable")
	f.IntVar(&inv.workers, "workers", 0, "use `N` cores (default all); results do not depend on it")
	f.BoolVar(&inv.force, "force", false, "ignore the cache; with init, replace the file")
	f.BoolVar(&inv.dryRun, "dry-run", false, "say which stages would run and why, and write nothing")
	f.BoolVarP(&inv.quiet, "quiet", "q", false, "print only on failure")
	f.StringVar(&inv.logFormat, "log-format", "text", "`FORMAT` of logs and the summary: text or json")
	f.BoolP("help", "h", false, "print this text")
	f.Bool("version", false, "print the version")
}

// parse always returns an invocation with a console, so that its error can be shown.
func parse(args, environment []string, stdout, stderr io.Writer) (*invocation, error) {
	inv := &invocation{flags: pflag.NewFlagSet("tradeurn", pflag.ContinueOnError), stdout: stdout, sources: config.Sources{Environment: environment}}
	inv.define()
	err := inv.flags.Parse(args)
	inv.console = console.New(stderr, inv.logFormat == "json", inv.quiet)
	if err != nil {
		return inv, fault.Usagef("%w; see --help", err)
	}
	name := "run"
	if inv.arguments = inv.flags.Args(); len(inv.arguments) > 0 {
		name, inv.arguments = inv.arguments[0], inv.arguments[1:]
	}
	byName := map[string]command{}
	for _, c := range commands() {
		byName[c.name] = c
	}
	for _, flag := range []string{"help", "version"} {
		if inv.flags.Changed(flag) {
			inv.command = byName[flag]
			return inv, nil
		}
	}
	var known bool
	if inv.command, known = byName[name]; !known {
		return inv, fault.Usagef("there is no command %q; %s. Each data file needs an --input of its own, and a glob needs quotes", name, phrase.Suggest(name, byName))
	}
	return inv, inv.validate()
}

func (inv *invocation) validate() (err error) {
	inv.flags.Visit(func(flag *pflag.Flag) {
		if !slices.Contains(commonFlags, flag.Name) && !slices.Contains(inv.command.flags, flag.Name) {
			err = fault.Usagef("--%s does not apply to the command %s; see --help", flag.Name, inv.command.name)
		} else if value := flag.Value.String(); value == "" || value == "[]" {
			err = fault.Usagef("--%s is empty; give it a value", flag.Name)
		}
	})
	for i, name := range inv.stages {
		inv.stages[i] = strings.TrimSpace(name)
	}
	switch {
	case err != nil:
		return err
	case len(inv.arguments) > len(strings.Fields(inv.command.arguments)):
		return fault.Usagef("unexpected argument %q; see --help", inv.arguments[len(inv.arguments)-1])
	case inv.logFormat != "text" && inv.logFormat != "json":
		return fault.Usagef("--log-format is %q; it must be text or json", inv.logFormat)
	case inv.flags.Changed("workers") && inv.workers < 1:
		return fault.Usagef("--workers is %d; it must be at least 1", inv.workers)
	}
	return nil
}

func (inv *invocation) env(readOnly bool) pipeline.Env {
	env := pipeline.Env{Workers: inv.workers, Log: inv.console.Log, Progress: inv.console.Progress, ReadOnly: readOnly}
	if env.Workers == 0 {
		env.Workers = runtime.GOMAXPROCS(0)
	}
	return env
}

// print writes a command's result to stdout: the lines, or the value as JSON.
func (inv *invocation) print(value any, lines ...string) error {
	if inv.logFormat == "json" {
		return json.NewEncoder(inv.stdout).Encode(value)
	}
	_, err := fmt.Fprintln(inv.stdout, console.Printable(strings.Join(lines, "\n")))
	return err
}

func runHelp(_ context.Context, inv *invocation) error {
	var text strings.Builder
	text.WriteString("tradeurn measures the world trade network, fits the reinforced urn model and forecasts.\n\nUsage: tradeurn [command] [flags]\n\nCommands:\n")
	for _, c := range commands() {
		fmt.Fprintf(&text, "  %-16s%s\n", c.name+" "+c.arguments, c.purpose)
	}
	fmt.Fprintf(&text, "\nFlags:\n%s\nExit codes: 0 done or nothing to do, 1 unexpected, 2 usage or configuration, 3 bad input data,\n75 try again later, 130 and 143 interrupted.\n", inv.flags.FlagUsages())
	_, err := io.WriteString(inv.stdout, text.String())
	return err
}
