package cli

import (
	"context"
	"slices"

	"github.com/spf13/cobra"
)

// command is one verb of the command line.
type command struct {
	name      string
	arguments string   // as help shows them, a word for each; "..." stands for any number
	purpose   string   // its line in the list of commands
	details   string   // the paragraphs of its own help
	examples  string   // lines that its help shows, each indented by two spaces
	flags     []string // the shared flags that it takes besides commonFlags
	run       func(context.Context, *invocation) error

	// define, if not nil, adds flags of the command's own, and what the shell completes.
	define func(*invocation, *cobra.Command)
}

var (
	commonFlags  = []string{"quiet", "log-format", "help", "version"}
	settingFlags = []string{"config", "input", "output", "set", "workers"}
)

// commands lists them in the order of help. Each is made anew, so it may hold the values of its own flags.
func commands() []command {
	return []command{
		runCommand(),
		checkCommand(),
		showCommand(),
		initCommand(),
		probCommand(),
		simulateCommand(),
		versionCommand(),
		completionCommand(),
		helpCommand(),
	}
}

func (c command) takes(flag string) bool {
	return slices.Contains(commonFlags, flag) || slices.Contains(c.flags, flag)
}
