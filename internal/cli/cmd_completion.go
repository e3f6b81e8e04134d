package cli

import (
	"context"

	"github.com/spf13/cobra"

	"tradeurn/internal/sys/fault"
)

func completionCommand() command {
	return command{
		name:      "completion",
		arguments: "SHELL",
		purpose:   "Let the Tab key complete commands, flags, stages and settings",
		details: `Prints a script that lets the Tab key complete commands, flags, stages and settings. SHELL is bash,
zsh, fish or powershell. Put your shell's line below into its start-up file. bash also needs the
package bash-completion.`,
		examples: `  source <(tradeurn completion bash)                                in ~/.bashrc
  source <(tradeurn completion zsh)                                 in ~/.zshrc, after compinit
  tradeurn completion fish | source                                 in config.fish
  tradeurn completion powershell | Out-String | Invoke-Expression   in $PROFILE`,
		run: runCompletion,
		define: func(_ *invocation, node *cobra.Command) {
			node.ValidArgs = []string{"bash", "zsh", "fish", "powershell"}
		},
	}
}

func runCompletion(_ context.Context, inv *invocation) error {
	root := inv.node.Root()
	switch inv.node.Flags().Arg(0) {
	case "bash":
		return root.GenBashCompletionV2(inv.stdout, true)
	case "zsh":
		return root.GenZshCompletion(inv.stdout)
	case "fish":
		return root.GenFishCompletion(inv.stdout, true)
	case "powershell":
		return root.GenPowerShellCompletionWithDesc(inv.stdout)
	default:
		return fault.Usagef("name your shell: bash, zsh, fish or powershell, as in tradeurn completion bash")
	}
}
