package cli

import (
	"context"
	"fmt"
	"strings"
)

func probCommand() command {
	return command{
		name:      "prob",
		arguments: "FILE",
		purpose:   "Answer questions about a small network of urns exactly",
		details: `In the model each exporter is an urn, with balls of one colour for each partner. A sale draws a ball,
and adds more of its colour, so a partner once chosen is likelier to be chosen again. This command
gives exact probabilities, such as that of a path from one economy to another. FILE is YAML that
describes the network and the questions; docs/urns.md explains it.`,
		examples: "  tradeurn prob examples/worked_example.yaml",
		flags:    []string{"config", "set"},
		run:      runProb,
	}
}

func runProb(ctx context.Context, inv *invocation) error {
	file, _, err := inv.loadNetwork(ctx)
	if err != nil {
		return err
	}
	answers, err := file.Answers(ctx)
	if err != nil {
		return err
	}

	var lines []string
	for i, answer := range answers {
		if i == 0 || answer.Query != answers[i-1].Query {
			lines = append(lines, answer.Query) // the heading of its answers
		}
		line := fmt.Sprintf("  %-46s %s  %s", answer.Quantity, answer.Text(), answer.Note)
		lines = append(lines, strings.TrimRight(line, " "))
	}
	return inv.print(answers, lines...)
}
