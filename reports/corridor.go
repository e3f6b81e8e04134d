package reports

import (
	"cmp"
	"maps"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/verdict"
)

// corridors is what the view of a corridor needs besides the packed trade.
type corridors struct {
	Suggested  [][2]string     `json:"suggested"`  // the codes of two sides each; the view opens on the first
	Events     []corridorEvent `json:"events"`     // in the order of their table
	Caveat     string          `json:"caveat"`     // on what a departure shows
	LeastShare float64         `json:"leastShare"` // of a side's trade, from which a pair has a forecast
}

// corridorEvent is a row of the table events. Its figures are written out, so that they agree with the event's own.
type corridorEvent struct {
	Title    string `json:"title"`    // the event's name and years
	Years    [2]int `json:"years"`    // its first and its second
	Exporter string `json:"exporter"` // a side's code
	Importer string `json:"importer"` // likewise
	Measure  string `json:"measure"`  // one of the forecastMeasures
	Before   string `json:"before"`   // the figure in the event's first year
	After    string `json:"after"`    // and in its second
	Range    string `json:"range"`    // the 90% range for the second
	Position string `json:"position"` // where the figure lay against that, or why that is not known
}

// pairsSuggested keeps the suggested links to a line or two.
const pairsSuggested = 3

func (r *report) corridorSection() *section {
	s := &section{ID: "corridor"}
	s.widget("corridor", corridors{
		Suggested:  r.suggestedCorridors(),
		Events:     r.corridorEvents(),
		Caveat:     verdict.NotItsCause,
		LeastShare: leastShareForecast,
	})
	return s
}

// suggestedCorridors shows each kind: the largest pairs, and the first economy's trade with a group and the world.
func (r *report) suggestedCorridors() [][2]string {
	suggested := r.largestPairs()
	home := suggested[0][0]
	sums := where(r.directory.Flows(r.panel, r.lastYear), func(sum results.GroupFlow) bool {
		return sum.Exporter == home || sum.Importer == home
	})
	sums = descending(sums, func(sum results.GroupFlow) float64 { return sum.Value })
	for _, sum := range sums {
		other := sum.Importer
		if other == home {
			other = sum.Exporter
		}
		if r.isBlocWithout(other, home) {
			suggested = append(suggested, [2]string{home, other})
			break
		}
	}
	if len(sums) > 0 {
		suggested = append(suggested, [2]string{home, results.World})
	}
	return suggested
}

// isBlocWithout reports whether a name is that of a group which is no region, and which an economy is not in.
func (r *report) isBlocWithout(name, code string) bool {
	if slices.ContainsFunc(r.countries, func(c results.Country) bool { return c.Region == name }) {
		return false
	}
	for _, set := range r.directory.Groups {
		if set.Name == name {
			return !slices.Contains(set.Nodes, r.nodes[code])
		}
	}
	return false
}

// largestPairs gives the last year's, by their trade both ways. Those of the economy that the page opens on come
// first. Within a pair that economy leads, or else one whose trade is seen whole, or else the one that trades more.
func (r *report) largestPairs() [][2]string {
	focus := r.focus()
	standing := make([]int, len(r.countries))
	for node, code := range r.panel.Codes {
		switch {
		case code == focus:
			standing[node] = 2
		case r.panel.SeesExports(r.lastYear, node) || r.panel.SeesImports(r.lastYear, node):
			standing[node] = 1
		}
	}
	totals := r.tradeTotalsOf(r.lastYear)
	size := func(node int) float64 { return totals.exports[node] + totals.imports[node] }
	bothWays := map[[2]int]float64{}
	for _, flow := range r.panel.In(r.lastYear) {
		a, b := int(flow.Exporter), int(flow.Importer)
		if cmp.Or(standing[a]-standing[b], cmp.Compare(size(a), size(b)), b-a) < 0 {
			a, b = b, a
		}
		bothWays[[2]int{a, b}] += flow.Value
	}
	ordered := slices.SortedFunc(maps.Keys(bothWays), func(a, b [2]int) int {
		return cmp.Or(standing[b[0]]-standing[a[0]], cmp.Compare(bothWays[b], bothWays[a]), a[0]-b[0], a[1]-b[1])
	})
	var pairs [][2]string
	for _, pair := range first(ordered, pairsSuggested) {
		pairs = append(pairs, [2]string{r.panel.Codes[pair[0]], r.panel.Codes[pair[1]]})
	}
	return pairs
}

// corridorEvents keeps the corridors and totals that an event names, and any other flow that departed.
func (r *report) corridorEvents() []corridorEvent {
	events := []corridorEvent{}
	for _, row := range r.events {
		if row.Role != results.CorridorRole && row.Role != results.TotalRole && !verdict.Departs(row) {
			continue
		}
		write := r.figureFormat(row.Measure)
		events = append(events, corridorEvent{
			Title:    verdict.Story{EventYears: row.EventYears}.Title(),
			Years:    [2]int{row.Before, row.After},
			Exporter: row.Exporter,
			Importer: row.Importer,
			Measure:  row.Measure,
			Before:   formatted(row.AtBefore, write).Text,
			After:    formatted(row.Actual, write).Text,
			Range:    interval(row.Q05, row.Q95, write).Text,
			Position: verdict.Position(row),
		})
	}
	return events
}
