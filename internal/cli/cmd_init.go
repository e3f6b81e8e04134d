package cli

import (
	"cmp"
	"context"

	"tradeurn/config"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/atomicfile"
	"tradeurn/internal/sys/fault"
)

func initCommand() command {
	return command{
		name:      "init",
		arguments: "[FILE]",
		purpose:   "Write a file of settings to edit, by default pipeline.yaml",
		details: `Writes every setting, with its default and a comment, into pipeline.yaml or FILE. Name your data
under "input" there; tradeurn alone then repeats the analysis whenever you run it in that folder.`,
		examples: `  tradeurn init
  tradeurn init oil.yaml   then: tradeurn --config oil.yaml`,
		flags: []string{"config", "force"},
		run:   runInit,
	}
}

func runInit(_ context.Context, inv *invocation) error {
	path := cmp.Or(inv.fileArgument(), settings.DefaultFile())
	if exists(path) && !inv.force {
		return fault.Usagef("%s exists; name another file, or use --force to replace it", path)
	}
	if err := atomicfile.Replace(path, []byte(config.Template())); err != nil {
		return fault.Usagef("cannot write %s: %w; check the path and its permissions", path, err)
	}
	if inv.quiet {
		return nil
	}
	return inv.print(map[string]string{"written": path}, "Wrote "+path)
}
