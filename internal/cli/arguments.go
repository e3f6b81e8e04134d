package cli

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"tradeurn/config"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// loadSettings takes the command's arguments as inputs, after those of --input.
func (inv *invocation) loadSettings() (config.Settings, error) {
	for _, word := range inv.arguments {
		if err := inv.checkInputArgument(word); err != nil {
			return config.Settings{}, err
		}
	}
	if inv.sources.File == "" && exists(settings.FileName) && exists(settings.OtherFileName) {
		inv.console.Insist(settings.OtherFileName + " is ignored, since there is a " + settings.FileName +
			" too; remove one, or choose with --config")
	}
	inv.sources.Input = append(inv.sources.Input, inv.arguments...)
	return config.Load(inv.sources)
}

// checkInputArgument refuses an argument that was not meant as data. A missing file is left to the stage ingest.
func (inv *invocation) checkInputArgument(word string) error {
	extension := strings.ToLower(filepath.Ext(word))
	key, _, isAssignment := strings.Cut(word, "=")
	switch {
	case word == "":
		return fault.Usagef("an argument is empty; name a file, or leave it out")
	case extension == ".yaml" || extension == ".yml":
		return fault.Usagef("%s is not trade data; to take settings from it, write --config %s", word, word)
	case exists(word) || word == settings.DemoInput || word == settings.IMFInput:
		return nil
	case isAssignment && !strings.ContainsAny(key, `/\`) && !isGlob(word): // the value may be a secret
		return fault.Usagef("there is no file %s=…; a setting needs --set before it", key)
	case isGlob(word) || strings.ContainsAny(word, `./\[`):
		return nil
	default:
		return fault.Usagef("there is no command or file %q; %s", word, inv.adviseOnWord(word))
	}
}

func isGlob(word string) bool { return strings.ContainsAny(word, "*?") }

// adviseOnWord says what a word may have been meant as.
func (inv *invocation) adviseOnWord(word string) string {
	commands := slices.Sorted(maps.Keys(commandsByName(inv.node.Root())))
	near := phrase.Near(word, append(commands, settings.DemoInput, settings.IMFInput))
	switch {
	case slices.Contains(commands, word):
		return "a command comes before the files, and there is only one"
	case slices.Contains(stageNames(), word):
		return "did you mean --stages " + word + "? Several stages have commas between them"
	case len(near) > 0:
		return phrase.DidYouMean(near)
	default:
		return "name a file or a folder, or use one of " + strings.Join(commands, ", ")
	}
}
