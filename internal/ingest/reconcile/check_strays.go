package reconcile

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// A stray year has far fewer flows than the years beside it, as when a row's year is mistyped. The thresholds are
// round figures.
const (
	// thinFirstFactor is how many times more flows the next year must have for a first year to be passed over.
	// Every share is measured from the first year, so it must be well covered.
	thinFirstFactor = 3
	// strayFactor is the same for a later year, which does less harm.
	strayFactor = 10
	// mostStrayFlows is how many flows a year may have and still be only a few mistyped rows.
	mostStrayFlows = 3
)

// checkStrays marks the stray years, and returns the others. It always leaves one.
func (a *assembly) checkStrays(years []results.Year) (kept []*results.Year) {
	for from := 0; from < len(years); {
		to := strayRunEnd(years, from)
		if to == from {
			kept = append(kept, &years[from])
			from++
			continue
		}
		for i := from; i < to; i++ {
			years[i].Stray = true
			years[i].Complete = false
			a.warnStray(years, i, from, to)
		}
		from = to
	}
	return kept
}

// strayRunEnd returns the end of the longest run of stray years that starts at from, or from if there is none.
func strayRunEnd(years []results.Year, from int) int {
	end, most := from, 0
	for to := from + 1; to <= len(years); to++ {
		most = max(most, years[to-1].Links)
		if to-from > mostIncompleteYears && most > mostStrayFlows { // a lasting change in coverage
			break
		}
		if isStrayRun(years[:from], years[from:to], years[to:]) {
			end = to
		}
	}
	return end
}

// isStrayRun compares a run of years with those on either side. Last years that follow on without a gap are left to
// checkLastYears: they are late reports.
func isStrayRun(before, run, after []results.Year) bool {
	beside := math.MaxInt // the fewer flows of the two sides
	isApart := true
	if len(before) > 0 {
		previous := before[len(before)-1]
		beside = previous.Links
		isApart = run[0].Year > previous.Year+1
	}
	switch {
	case len(after) > 0:
		beside = min(beside, after[0].Links)
		isApart = isApart && after[0].Year > run[len(run)-1].Year+1
	case len(before) == 0 || !isApart:
		return false
	}
	if beside < panel.FewestForJump && !isApart { // a small panel has thin years by chance
		return false
	}

	return !slices.ContainsFunc(run, func(y results.Year) bool {
		if len(before) == 0 || isApart && y.Links <= mostStrayFlows {
			return thinFirstFactor*y.Links > beside
		}
		return strayFactor*y.Links > beside
	})
}

// warnStray warns of year i, of the run of stray years from one index to before another.
func (a *assembly) warnStray(years []results.Year, i, from, to int) {
	y := years[i]
	beside := years[max(from-1, 0)]
	outcome := "So it is passed over; correct the year of its rows, or add the missing ones."
	if from == 0 {
		beside = years[to]
		outcome = fmt.Sprintf("So it is passed over, and `first` means %d; "+
			"name %d in stages.estimate.prior_year to use it anyway.", beside.Year, y.Year)
	}
	trade := amountIn(y.Total, y.Year, beside.Year) // of its own year alone, one mistyped row would be all
	a.warnf("incomplete_year", about{year: y.Year, trade: trade}, "%d has only %s, against %s in %d. %s",
		y.Year, phrase.Count(y.Links, "flow"), phrase.Whole(beside.Links), beside.Year, outcome)
}
