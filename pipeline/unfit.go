package pipeline

import (
	"fmt"
	"slices"
	"strings"

	"tradeurn/internal/sys/fault"
)

// A stage is unfit if the data is sound but too little for it, as one year is for a fit. The run then goes on without
// it, and without the stages that need it. Only if it was asked for by name does the run fail.

// unfitResult is that of a stage which cannot run: no output, and a notice that says why.
func unfitResult(stage, why string) *result {
	notice := Notice{Stage: stage, Message: fmt.Sprintf("The stage %s is skipped: %s.", stage, why)}
	return &result{entry: entry{Unfit: why, Notices: []Notice{notice}}}
}

func whyUnfit(err error) string { return strings.TrimSuffix(err.Error(), ".") }

// unfitNeed returns a stage that s needs and that was skipped, or "".
func unfitNeed(s Stage, entries map[string]*entry) string {
	for _, need := range s.Needs {
		if made := entries[need]; made != nil && made.Unfit != "" {
			return need
		}
	}
	return ""
}

// isDemanded reports whether a stage was asked for by name, or is needed by one that was.
func (r *run) isDemanded(name string) bool {
	if slices.Contains(r.Only, name) {
		return true
	}
	return slices.ContainsFunc(r.stages, func(s Stage) bool {
		return slices.Contains(s.Needs, name) && r.isDemanded(s.Name)
	})
}

// checkFit fails for a stage that was skipped although it is demanded.
func (r *run) checkFit(name string, made entry) error {
	if made.Unfit == "" || !r.isDemanded(name) {
		return nil
	}
	return fault.Inputf("%s. Without --stages, the run goes on without it", made.Unfit)
}
