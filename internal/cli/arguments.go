package cli

import (
	"strings"

	"tradeurn/config"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// loadSettings takes the command's arguments as further inputs.
func (inv *invocation) loadSettings() (config.Settings, error) {
	for _, word := range inv.arguments {
		if !exists(word) && word != "demo" && word != "imf" && !strings.ContainsAny(word, `./\*?[`) {
			return config.Settings{}, fault.Usagef("there is no command or file %q; %s",
				word, phrase.Suggest(word, commandsByName(inv.node.Root())))
		}
	}
	inv.sources.Input = append(inv.sources.Input, inv.arguments...)
	return config.Load(inv.sources)
}
