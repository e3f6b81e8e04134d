package reconcile

import (
	"maps"
	"slices"

	"tradeurn/internal/data/countries"
)

// usage is a label of one source, with the years in which the source uses it.
type usage struct {
	*meaning
	source *source
	years  map[int]bool // for each year with an observation, whether one of them is positive
}

// usages returns the wanted labels among those that stand for a known economy, in the order of the sources.
// It reads every observation of a source that has one, so few should be wanted.
func (a *assembly) usages(meanings [][]meaning, wanted func(*source, *meaning) bool) []usage {
	var all []usage
	for i, s := range a.sources {
		years := make([]map[int]bool, len(meanings[i])) // nil for a label that is not wanted
		earlier := len(all)
		for k := range meanings[i] {
			m := &meanings[i][k]
			if m.isEconomy() && wanted(s, m) {
				years[k] = map[int]bool{}
				all = append(all, usage{meaning: m, source: s, years: years[k]})
			}
		}
		if len(all) > earlier {
			s.noteYears(years)
		}
	}
	return all
}

// noteYears fills in the years of the labels that have a map for them.
func (s *source) noteYears(ofLabel []map[int]bool) {
	for i := range s.Observations {
		o := &s.Observations[i]
		for _, label := range [...]int32{o.Reporter, o.Partner} {
			years := ofLabel[label]
			if years != nil && !years[int(o.Year)] {
				years[int(o.Year)] = o.Value > 0
			}
		}
	}
}

func (u usage) has(year int) bool {
	_, found := u.years[year]
	return found
}

// yearsIn returns the years of use within a span, in order.
func (u usage) yearsIn(span countries.Span) []int {
	return filter(slices.Sorted(maps.Keys(u.years)), span.Has)
}

// allYears is the span that is open at both ends.
var allYears = countries.Span{}
