package cli

import "github.com/spf13/cobra"

// completeFlags tells the shell what the shared flags' values may be.
func (inv *invocation) completeFlags(node *cobra.Command) {
	_ = node.MarkFlagDirname("output") // it fails only for a flag that does not exist
}
