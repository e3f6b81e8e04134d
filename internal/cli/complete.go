package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tradeurn/config"
	"tradeurn/internal/settings"
	"tradeurn/stages"
)

// completeFlags tells the shell what the shared flags' values may be. cobra fails only for a flag that does not exist.
func completeFlags(node *cobra.Command) {
	formats := cobra.FixedCompletions([]string{textFormat, jsonFormat}, cobra.ShellCompDirectiveNoFileComp)
	_ = node.MarkFlagDirname("output")
	_ = node.MarkFlagFilename("config", "yaml", "yml")
	_ = node.RegisterFlagCompletionFunc("log-format", formats)
	_ = node.RegisterFlagCompletionFunc("workers", cobra.NoFileCompletions)
	_ = node.RegisterFlagCompletionFunc("stages", completeStages)
	_ = node.RegisterFlagCompletionFunc("set", completeSetting)
}

func stageNames() []string {
	var names []string
	for _, s := range stages.All(config.Settings{}) {
		names = append(names, s.Name)
	}
	return names
}

func completeStages(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	return completeList("", typed, stageNames()), cobra.ShellCompDirectiveNoFileComp
}

// completeList completes the last of some items that commas separate, and offers none twice.
func completeList(before, typed string, choices []string) []string {
	items := strings.Split(typed, ",")
	given, last := items[:len(items)-1], items[len(items)-1]
	var completions []string
	for _, choice := range choices {
		if strings.HasPrefix(choice, last) && !slices.Contains(given, choice) {
			completions = append(completions, before+strings.TrimSuffix(typed, last)+choice)
		}
	}
	return completions
}

// completeSetting completes a key one level at a time, and then the words that its value may be.
func completeSetting(node *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	if node.Name() == "prob" || node.Name() == "simulate" { // their keys are those of a network's file
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	name, value, hasValue := strings.Cut(typed, "=")
	var completions []string
	for _, key := range settings.Keys() {
		rest, fits := strings.CutPrefix(key.Name+"=", typed)
		switch {
		case hasValue && key.Name == name && key.Field.Tag.Get("path") != "":
			return nil, cobra.ShellCompDirectiveDefault
		case hasValue && key.Name == name:
			return completeList(name+"=", value, settings.Words(key)), cobra.ShellCompDirectiveNoFileComp
		case fits:
			completions = append(completions, typed+rest[:strings.IndexAny(rest, ".=")+1])
		}
	}
	return slices.Compact(completions), cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
}
