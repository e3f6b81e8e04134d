package reconcile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tradeurn/internal/data/results"
)

// filesListed is how many files a message names before it counts the rest, so that it stays a sentence.
const filesListed = 3

// findings gathers the rows of the table `checks`.
//
// A check's name is part of the interface: users filter the table by it, and list it in stages.ingest.fatal_checks.
type findings struct {
	checks []results.Check
}

// about is what a warning concerns. The zero value is the data as a whole.
type about struct {
	year    int    // 0 if no single year
	country string // an economy's code; empty if no single one
}

// warnf records something that may make the results wrong.
func (f *findings) warnf(check string, subject about, format string, args ...any) {
	f.checks = append(f.checks, results.Check{
		Severity: results.Warning,
		Check:    check,
		Year:     subject.year,
		Country:  subject.country,
		Message:  fmt.Sprintf(format, args...),
	})
}

// infof records something that was assumed or left out as a matter of course.
func (f *findings) infof(check, format string, args ...any) {
	f.checks = append(f.checks, results.Check{
		Severity: results.Info,
		Check:    check,
		Message:  fmt.Sprintf(format, args...),
	})
}

// sortedChecks returns the findings in the order of [Data.Checks]. Ties stay in the order in which they were found.
func (f *findings) sortedChecks() []results.Check {
	slices.SortStableFunc(f.checks, func(x, y results.Check) int {
		return cmp.Or(
			strings.Compare(y.Severity, x.Severity), // "warning" before "info"
			strings.Compare(x.Check, y.Check),
			cmp.Compare(y.Year, x.Year),
		)
	})
	return f.checks
}
