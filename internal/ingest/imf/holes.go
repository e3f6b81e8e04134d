package imf

import (
	"encoding/json"
	"maps"
	"os"
	"slices"
	"time"

	"tradeurn/internal/data/countries"
)

// A hole may be for good, as for a reporter whose figures begin late. These round figures keep that cheap.
const (
	// eagerRuns is how many runs in a row ask for the same holes: a week of nightly ones.
	eagerRuns = 7
	// lazyInterval is the time between askings after that.
	lazyInterval = 7 * 24 * time.Hour
)

// holes are the reporters and years for which the service answered a whole request with nothing. A reporter that is
// absent from a reply with others' figures is no hole: many economies report nothing.
type holes struct {
	// Reporters holds each year's codes, sorted.
	Reporters map[int][]string `json:"reporters"`
	// Runs is how many runs have asked again since the last hole was found.
	Runs int `json:"runs"`
	// Asked is when the last of those began.
	Asked time.Time `json:"asked,omitzero"`
}

func noHoles() *holes { return &holes{Reporters: map[int][]string{}} }

// readHoles returns nil if the file is missing or damaged.
func readHoles(path string) *holes {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil
	}
	h := &holes{}
	err = json.Unmarshal(data, h)
	if err != nil || h.Reporters == nil {
		return nil
	}
	return h
}

// unrecorded returns those of a year's reporters that existed then, and are not among its holes.
func (h *holes) unrecorded(year int, reporters []string) []string {
	return slices.DeleteFunc(slices.Clone(reporters), func(code string) bool {
		return !existed(code, year) || slices.Contains(h.Reporters[year], code)
	})
}

// existed is true of a code that the table of countries does not know.
func existed(code string, year int) bool {
	area := countries.IMF.Lookup(code)
	return area == nil || year >= area.First && (area.Last == 0 || year <= area.Last)
}

// expects reports whether an empty reply to the query would be no news.
func (h *holes) expects(q query) bool {
	return !slices.ContainsFunc(q.years(), func(year int) bool { return len(h.unrecorded(year, q.reporters)) > 0 })
}

// add records that nothing came for some reporters in a year.
func (h *holes) add(year int, reporters []string) {
	found := h.unrecorded(year, reporters)
	if len(found) == 0 {
		return
	}
	h.Reporters[year] = slices.Sorted(slices.Values(append(found, h.Reporters[year]...)))
	h.Runs = 0
}

// remove records that a query was answered.
func (h *holes) remove(q query) {
	for _, year := range q.years() {
		h.Reporters[year] = slices.DeleteFunc(slices.Clone(h.Reporters[year]), func(code string) bool {
			return slices.Contains(q.reporters, code)
		})
		if len(h.Reporters[year]) == 0 {
			delete(h.Reporters, year)
		}
	}
}

// yearsFrom lists the years with holes, from the given one on.
func (h *holes) yearsFrom(first int) []int {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(h.Reporters)), func(year int) bool { return year < first })
}

// queries covers the holes of ascending years with one query for each window of them.
func (h *holes) queries(years []int) []query {
	var queries []query
	for _, w := range windowsOf(years) {
		var reporters []string
		for _, year := range w.years() {
			reporters = append(reporters, h.Reporters[year]...)
		}
		slices.Sort(reporters)
		queries = append(queries, query{window: w, reporters: slices.Compact(reporters)})
	}
	return queries
}

// areDue reports whether a run should ask for the holes.
func (h *holes) areDue(now time.Time) bool {
	age := now.Sub(h.Asked) // negative if the clock was put back
	return h.Runs < eagerRuns || age >= lazyInterval || age < 0
}

// inferHoles stands in for a record that the store lacks: it takes each batch without any figure in a year for a hole.
// Asking for those again then tells which are.
func (s *store) inferHoles(firstYear, batchSize int) *holes {
	h := noHoles()
	stored := s.years()
	if len(stored) == 0 {
		return h
	}
	for year := firstYear; year <= slices.Max(stored); year++ {
		values, _ := s.readYear(year)
		present := map[string]bool{}
		for k := range values {
			present[k.reporter] = true
		}
		for batch := range slices.Chunk(s.Reporters, batchSize) {
			if !slices.ContainsFunc(batch, func(code string) bool { return present[code] }) {
				h.add(year, batch)
			}
		}
	}
	return h
}
