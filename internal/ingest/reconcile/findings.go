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
	stakes []*stake // one for each check
}

// about is what a finding concerns. The zero value is the data as a whole.
type about struct {
	year    int    // 0 if no single year
	country string // an economy's code; empty if no single one
	trade   *stake // nil if it cannot be put in figures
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
	f.stakes = append(f.stakes, subject.trade)
}

// infof records something that was assumed or left out as a matter of course. Its trade may be nil.
func (f *findings) infof(check string, trade *stake, format string, args ...any) {
	f.checks = append(f.checks, results.Check{
		Severity: results.Info,
		Check:    check,
		Message:  fmt.Sprintf(format, args...),
	})
	f.stakes = append(f.stakes, trade)
}

// checkRows returns the findings with their trade, in the order of [Data.Checks].
func (f *findings) checkRows(years []results.Year) []results.Check {
	rows := slices.Clone(f.checks)
	for i := range rows {
		rows[i].Value, rows[i].Share = f.stakes[i].figures(years)
	}
	SortChecks(rows)
	return rows
}

// SortChecks puts findings in the order of [Data.Checks]. Ties stay in the order in which they were found.
func SortChecks(checks []results.Check) {
	slices.SortStableFunc(checks, func(x, y results.Check) int {
		return cmp.Or(
			strings.Compare(y.Severity, x.Severity), // "warning" before "info"
			strings.Compare(x.Check, y.Check),
			cmp.Compare(y.Year, x.Year),
		)
	})
}
