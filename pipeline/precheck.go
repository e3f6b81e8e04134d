package pipeline

import (
	"context"
	"fmt"
	"slices"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
)

// checkLaterStages tries their settings against the first stage's tables, so that a mistake in the last stage's does
// not wait for all the others. Any other failure is left to the stage, which knows more when its turn comes.
func (r *run) checkLaterStages(ctx context.Context) error {
	first := r.finished[r.stages[0].Name]
	tables := func(name string) (Table, error) { return first.table(ctx, name) }
	isUnfit := map[string]bool{r.stages[0].Name: first.Unfit != ""}
	for _, s := range r.stages[1:] {
		isUnfit[s.Name] = slices.ContainsFunc(s.Needs, func(need string) bool { return isUnfit[need] })
		if s.Check == nil || isUnfit[s.Name] {
			continue
		}
		err := parallel.Guard(func() error { return s.Check(tables) })
		isUnfit[s.Name] = fault.IsUnfit(err)
		if err != nil && fault.KindOf(err) == fault.Usage {
			return fmt.Errorf("%s: %w", s.Name, err)
		}
	}
	return nil
}
