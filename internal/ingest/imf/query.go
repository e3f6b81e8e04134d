package imf

import (
	"fmt"
	"slices"

	"tradeurn/internal/sys/phrase"
)

// windowYears is how many years one request covers at most. It is a round figure that keeps a reply small. Each
// window is stored as it completes, so an interrupted download goes on where it stopped.
const windowYears = 10

// window is a run of years, with both ends included.
type window struct {
	first, last int
}

func (w window) years() []int {
	var years []int
	for year := w.first; year <= w.last; year++ {
		years = append(years, year)
	}
	return years
}

// windowsOf splits ascending years at their gaps, and into runs of at most windowYears.
func windowsOf(years []int) []window {
	var windows []window
	for _, year := range years {
		if len(windows) > 0 {
			open := &windows[len(windows)-1]
			if year == open.last+1 && year < open.first+windowYears {
				open.last = year
				continue
			}
		}
		windows = append(windows, window{first: year, last: year})
	}
	return windows
}

// query is what one request asks for.
type query struct {
	window
	reporters []string // sorted
}

// reportersListed is how many reporters a message names before it counts the rest, so that it stays one line.
const reportersListed = 5

func (q query) String() string {
	return fmt.Sprintf("%s in %s", phrase.List(q.reporters, reportersListed), phrase.Years(q.years()))
}

// halves splits the reporters, or else the years. It returns nil for one reporter in one year.
func (q query) halves() []query {
	low, high := q, q
	switch {
	case len(q.reporters) > 1:
		middle := len(q.reporters) / 2
		low.reporters = q.reporters[:middle]
		high.reporters = q.reporters[middle:]
	case q.last > q.first:
		low.last = (q.first + q.last) / 2
		high.first = low.last + 1
	default:
		return nil
	}
	return []query{low, high}
}

// batches splits a query into those of at most size reporters.
func (q query) batches(size int) []query {
	var batches []query
	for reporters := range slices.Chunk(q.reporters, size) {
		batches = append(batches, query{window: q.window, reporters: reporters})
	}
	return batches
}
