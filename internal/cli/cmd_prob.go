package cli

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"tradeurn/internal/cli/networkfile"
	"tradeurn/internal/sys/fault"
)

func (inv *invocation) networkFile() (*networkfile.File, error) {
	path := cmp.Or(append(inv.arguments, inv.sources.File)...)
	if path == "" {
		return nil, fault.Usagef("%s needs a YAML file that describes a network; see --help", inv.command.name)
	}
	return networkfile.Load(path, inv.sources.Set)
}

func runProb(ctx context.Context, inv *invocation) error {
	file, err := inv.networkFile()
	if err != nil {
		return err
	}
	if _, err := inv.fillFromData(ctx, file); err != nil {
		return err
	}
	answers, err := file.Answers(ctx)
	if err != nil {
		return err
	}
	var lines []string
	for i, a := range answers {
		if i == 0 || a.Query != answers[i-1].Query {
			lines = append(lines, a.Query)
		}
		lines = append(lines, strings.TrimRight(fmt.Sprintf("  %-46s %s  %s", a.Quantity, a.Text(), a.Note), " "))
	}
	return inv.print(answers, lines...)
}
