package cli

import (
	"context"
	"fmt"
	"strings"
)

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
