package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// unfinishedWord leaves the cursor where a value or a comma may follow.
const unfinishedWord = cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace

// completeShow lets the shell complete the tables and the columns that the results really have.
func (inv *invocation) completeShow(node *cobra.Command) {
	node.ValidArgsFunction = inv.completeShowArgument
	for flag, complete := range map[string]cobra.CompletionFunc{
		"where":   inv.completeFilter,
		"columns": inv.completeColumns,
		"sort":    inv.completeColumns,
		"format":  cobra.FixedCompletions([]string{textFormat, csvFormat}, cobra.ShellCompDirectiveNoFileComp),
	} {
		_ = node.RegisterFlagCompletionFunc(flag, complete) // it fails only for a flag that does not exist
	}
}

func (inv *invocation) completeShowArgument(
	node *cobra.Command, given []string, typed string,
) ([]string, cobra.ShellCompDirective) {
	found, name, _, err := inv.findResults(given)
	if name != "" {
		return inv.completeFilter(node, given, typed)
	}
	var names []string
	if err == nil {
		names = startingWith(typed, found.Names())
	}
	if len(names) == 0 && len(given) == 0 {
		return nil, cobra.ShellCompDirectiveDefault // it may be a path
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

func (inv *invocation) completeFilter(
	_ *cobra.Command, given []string, typed string,
) ([]string, cobra.ShellCompDirective) {
	return startingWith(typed, inv.columnsBetween("", "=", given)), unfinishedWord
}

// completeColumns completes the last of a list, in which a name may follow a minus.
func (inv *invocation) completeColumns(
	_ *cobra.Command, given []string, typed string,
) ([]string, cobra.ShellCompDirective) {
	before := typed[:strings.LastIndexAny(typed, ",-")+1]
	return startingWith(typed, inv.columnsBetween(before, "", given)), unfinishedWord
}

// columnsBetween lists the columns of the table that the arguments name, each with a text on either side.
func (inv *invocation) columnsBetween(before, after string, arguments []string) []string {
	found, name, _, err := inv.findResults(arguments)
	if err != nil {
		return nil
	}
	var words []string
	for _, column := range found.Columns(name) {
		words = append(words, before+column+after)
	}
	return words
}

func startingWith(typed string, words []string) []string {
	return slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(word, typed) })
}
