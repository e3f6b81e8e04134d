package cli

import (
	"context"
	"fmt"
	"strings"
)

// helpText takes the commands and the flags.
const helpText = `tradeurn measures the world trade network, fits the reinforced urn model and forecasts.

Usage: tradeurn [command] [flags]

Commands:
%s
Flags:
%s
Exit codes: 0 done or nothing to do, 1 unexpected, 2 usage or configuration, 3 bad input data,
75 try again later, 130 and 143 interrupted.
`

func runHelp(_ context.Context, inv *invocation) error {
	var list strings.Builder
	for _, c := range commands() {
		fmt.Fprintf(&list, "  %-16s%s\n", c.name+" "+c.arguments, c.purpose)
	}
	_, err := fmt.Fprintf(inv.stdout, helpText, list.String(), inv.flags.FlagUsages())
	return err
}
