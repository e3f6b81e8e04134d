package cli

import (
	"io"
	"strings"

	"github.com/spf13/pflag"

	"tradeurn/config"
	"tradeurn/internal/cli/console"
	"tradeurn/internal/sys/fault"
)

// parse always returns an invocation with a console, so that its error can be shown.
func parse(args, environment []string, stdout, stderr io.Writer) (*invocation, error) {
	inv := &invocation{
		flags:   pflag.NewFlagSet("tradeurn", pflag.ContinueOnError),
		stdout:  stdout,
		sources: config.Sources{Environment: environment},
	}
	inv.defineFlags()
	err := inv.flags.Parse(args)
	inv.console = console.New(stderr, inv.logFormat == jsonFormat, inv.quiet)
	if err != nil {
		return inv, fault.Usagef("%w; see --help", err)
	}

	// These two flags stand for their commands, whatever else is given.
	for _, name := range []string{"help", "version"} {
		if inv.flags.Changed(name) {
			inv.command, err = findCommand(name)
			return inv, err
		}
	}

	name := defaultCommand
	if words := inv.flags.Args(); len(words) > 0 {
		name, inv.arguments = words[0], words[1:]
	}
	inv.command, err = findCommand(name)
	if err != nil {
		return inv, err
	}
	for i, stage := range inv.stages {
		inv.stages[i] = strings.TrimSpace(stage)
	}
	return inv, inv.validate()
}

// defineFlags lists them in the order of help. A word in backquotes names the flag's value there.
func (inv *invocation) defineFlags() {
	f := inv.flags
	f.SortFlags = false
	f.SetOutput(io.Discard)
	f.StringVar(&inv.sources.File, "config", "",
		"read settings from `FILE` (default ./pipeline.yaml, else the built-in ones)")
	f.StringArrayVar(&inv.sources.Input, "input", nil, "a `PATH`: file, folder or glob; or demo, or imf; repeatable")
	f.StringVar(&inv.sources.Output, "output", "", "write into `DIR` (default out)")
	f.StringSliceVar(&inv.stages, "stages", nil, "run only these stages, as in `a,b`, and what they need")
	f.StringArrayVar(&inv.sources.Set, "set", nil, "override a setting, as `KEY=VALUE`; repeatable")
	f.IntVar(&inv.workers, "workers", 0, "use `N` cores (default all); results do not depend on it")
	f.BoolVar(&inv.force, "force", false, "ignore the cache; with init, replace the file")
	f.BoolVar(&inv.dryRun, "dry-run", false, "say which stages would run and why, and write nothing")
	f.BoolVarP(&inv.quiet, "quiet", "q", false, "print only on failure")
	f.StringVar(&inv.logFormat, "log-format", textFormat, "`FORMAT` of logs and the summary: text or json")
	f.BoolP("help", "h", false, "print this text")
	f.Bool("version", false, "print the version")
}

func (inv *invocation) validate() error {
	if err := inv.validateGivenFlags(); err != nil {
		return err
	}
	mostArguments := len(strings.Fields(inv.command.arguments))
	switch {
	case len(inv.arguments) > mostArguments:
		return fault.Usagef("unexpected argument %q; see --help", inv.arguments[len(inv.arguments)-1])
	case inv.logFormat != textFormat && inv.logFormat != jsonFormat:
		return fault.Usagef("--log-format is %q; it must be text or json", inv.logFormat)
	case inv.flags.Changed("workers") && inv.workers < 1:
		return fault.Usagef("--workers is %d; it must be at least 1", inv.workers)
	}
	return nil
}

// validateGivenFlags refuses an empty value, which is usually a script's unset variable and would mean the default.
func (inv *invocation) validateGivenFlags() error {
	var err error
	inv.flags.Visit(func(flag *pflag.Flag) {
		value := flag.Value.String()
		switch {
		case !inv.command.takes(flag.Name):
			err = fault.Usagef("--%s does not apply to the command %s; see --help", flag.Name, inv.command.name)
		case value == "" || value == "[]":
			err = fault.Usagef("--%s is empty; give it a value", flag.Name)
		}
	})
	return err
}
