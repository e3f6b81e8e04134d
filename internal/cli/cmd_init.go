package cli

import (
	"cmp"
	"context"

	"tradeurn/config"
	"tradeurn/internal/sys/atomicfile"
	"tradeurn/internal/sys/fault"
)

func runInit(_ context.Context, inv *invocation) error {
	path := cmp.Or(inv.fileArgument(), "pipeline.yaml")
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
