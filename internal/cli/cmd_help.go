package cli

import (
	"context"

	"github.com/spf13/cobra"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

func helpCommand() command {
	return command{
		name:      "help",
		arguments: "[COMMAND]",
		purpose:   "Explain a command, with examples",
		examples:  "  tradeurn help check",
		run:       runHelp,
		define:    func(_ *invocation, node *cobra.Command) { node.ValidArgsFunction = completeCommands },
	}
}

func runHelp(_ context.Context, inv *invocation) error {
	root := inv.node.Root()
	if len(inv.arguments) == 0 {
		return root.Help()
	}
	name := inv.arguments[0]
	byName := commandsByName(root)
	if byName[name] == nil {
		return fault.Usagef("there is no command %q; %s", name, phrase.Suggest(name, byName))
	}
	return byName[name].Help()
}

func completeCommands(node *cobra.Command, given []string, _ string) ([]string, cobra.ShellCompDirective) {
	var names []string
	for _, c := range commands() {
		if len(given) == 0 && c.name != node.Name() {
			names = append(names, cobra.CompletionWithDesc(c.name, c.purpose))
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
