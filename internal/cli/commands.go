package cli

import (
	"context"
	"slices"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// command is one verb of the command line.
type command struct {
	name      string
	arguments string   // as help shows them, a word for each
	purpose   string   // its line in help
	flags     []string // those that it takes besides commonFlags
	run       func(context.Context, *invocation) error
}

const defaultCommand = "run"

var (
	commonFlags  = []string{"quiet", "log-format", "help", "version"}
	settingFlags = []string{"config", "input", "output", "set", "workers"}
)

// commands lists them in the order of help. A variable would form an initialisation cycle with runHelp.
func commands() []command {
	return []command{
		{
			name:    defaultCommand,
			purpose: "run the pipeline (the default)",
			flags:   append([]string{"stages", "force", "dry-run"}, settingFlags...),
			run:     runPipeline,
		},
		{
			name:      "init",
			arguments: "[FILE]",
			purpose:   "write a commented configuration, by default pipeline.yaml",
			flags:     []string{"config", "force"},
			run:       runInit,
		},
		{
			name:    "check",
			purpose: "validate the configuration and the data, and list the data checks",
			flags:   settingFlags,
			run:     runCheck,
		},
		{
			name:      "prob",
			arguments: "FILE",
			purpose:   "answer questions about a small network exactly; see examples/worked_example.yaml",
			flags:     []string{"config", "set"},
			run:       runProb,
		},
		{
			name:      "simulate",
			arguments: "FILE",
			purpose:   "walk on a network, and write it as Parquet and GraphML; see examples/walk.yaml",
			flags:     []string{"config", "output", "set", "workers"},
			run:       runSimulate,
		},
		{name: "version", purpose: "print the version", run: runVersion},
		{name: "help", purpose: "print this text", run: runHelp},
	}
}

func findCommand(name string) (command, error) {
	byName := map[string]command{}
	for _, c := range commands() {
		byName[c.name] = c
	}
	found, known := byName[name]
	if !known {
		return command{}, fault.Usagef(
			"there is no command %q; %s. Each data file needs an --input of its own, and a glob needs quotes",
			name, phrase.Suggest(name, byName))
	}
	return found, nil
}

func (c command) takes(flag string) bool {
	return slices.Contains(commonFlags, flag) || slices.Contains(c.flags, flag)
}
