package reports

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// graveChecks can change the main results. They come first where their trade cannot be put in figures.
var graveChecks = []string{"coverage_jump", "incomplete_year", "overlap", "products", "suspect_unit"}

// graveShare is the part of a year's trade from which any warning is grave. It is a round number.
const graveShare = 0.05

// warning is one matter that the checks found, once or in several years.
type warning struct {
	results.Check       // the finding that concerns most trade; of equal ones, the newest
	years         []int // ascending; empty if it concerns no single year
	findings      int   // how many it stands for
}

// rankedWarnings joins the findings of one check about one economy, or about whole years, and puts those first that
// concern most of their year's trade.
func rankedWarnings(checks []results.Check) []warning {
	type matter struct{ check, country, message string }
	places := map[matter]int{}
	var warnings []warning
	found := where(checks, func(c results.Check) bool { return c.Severity == results.Warning })
	for _, check := range descending(found, weightOf) {
		key := matter{check: check.Check, country: check.Country}
		if check.Country == "" && check.Year == 0 {
			key.message = check.Message // nothing says that two of these are about the same
		}
		place, known := places[key]
		if !known {
			place = len(warnings)
			places[key] = place
			warnings = append(warnings, warning{Check: check})
		}
		warnings[place].add(check)
	}
	return warnings
}

// weightOf is the share of trade that a finding concerns. A grave one that has no figure may concern all of it.
func weightOf(check results.Check) float64 {
	if !defined(check.Share) && slices.Contains(graveChecks, check.Check) {
		return 1
	}
	return check.Share
}

func (w *warning) add(check results.Check) {
	w.findings++
	place, known := slices.BinarySearch(w.years, check.Year)
	if check.Year != 0 && !known {
		w.years = slices.Insert(w.years, place, check.Year)
	}
}

func (w warning) grave() bool { return weightOf(w.Check) >= graveShare }

// line gives the weightiest finding, and the other years of the same.
func (w warning) line() string {
	others := where(w.years, func(year int) bool { return year != w.Year })
	switch {
	case len(others) > 0:
		return fmt.Sprintf("%s Likewise in %s.", w.Message, phrase.Years(others))
	case w.findings > 1:
		return fmt.Sprintf("%s (%s more like it.)", w.Message, phrase.Whole(w.findings-1))
	default:
		return w.Message
	}
}

func (w warning) yearsCell() cell {
	if len(w.years) == 0 {
		return undefinedCell()
	}
	latest := w.years[len(w.years)-1]
	if len(w.years) == 1 {
		return yearCell(latest)
	}
	return numeric(float64(latest), fmt.Sprintf("%d–%d", w.years[0], latest))
}

// restOfWarnings sums up those that the overview does not spell out.
func restOfWarnings(rest []warning) string {
	if len(rest) == 0 {
		return ""
	}
	var kinds []string
	largest := 0.0
	for _, w := range rest {
		largest = math.Max(largest, w.Share) // NaN if any has no figure
		if title := checkTitle(w.Check.Check); !slices.Contains(kinds, title) {
			kinds = append(kinds, title)
		}
	}
	sentence := fmt.Sprintf("%s: %s.", phrase.Count(len(rest), "more warning"), phrase.List(kinds, lesserKindsNamed))
	if !defined(largest) {
		return sentence
	}
	return fmt.Sprintf("%s The largest concerns %s of a year's trade.", sentence, phrase.Percent(largest))
}
