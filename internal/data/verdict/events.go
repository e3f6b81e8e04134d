package verdict

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// NotItsCause is what every event must be read with.
const NotItsCause = "A figure outside its range shows a departure from the past, not what caused it."

// Story is one event's rows, in the order of their tables.
type Story struct {
	results.EventYears
	Rows   []results.Event        // of the table events
	Counts []results.EventSummary // of the table event_summary
}

// Stories splits the two tables by event.
func Stories(rows []results.Event, counts []results.EventSummary) []Story {
	var stories []Story
	storyOf := func(event results.EventYears) *Story {
		k := slices.IndexFunc(stories, func(s Story) bool { return s.EventYears == event })
		if k < 0 {
			k = len(stories)
			stories = append(stories, Story{EventYears: event})
		}
		return &stories[k]
	}
	for _, count := range counts {
		story := storyOf(count.EventYears)
		story.Counts = append(story.Counts, count)
	}
	for _, row := range rows {
		story := storyOf(row.EventYears)
		story.Rows = append(story.Rows, row)
	}
	return stories
}

// Title is the event's name with its years, unless the name is those.
func (s Story) Title() string {
	years := fmt.Sprintf("%d to %d", s.Before, s.After)
	if s.Name == years {
		return years
	}
	return s.Name + ", " + years
}

// leadingMeasures are in the order in which they speak for an event. Shares come first, since a boom or a slump moves
// all values at once.
var leadingMeasures = []string{results.ExportShare, results.ImportShare, results.Value}

// Lead returns the row that speaks for the event's corridors: the first in the leading measure, which has the largest
// departure if any has one. It reports false if no corridor has a row.
func (s Story) Lead() (results.Event, bool) {
	for _, kind := range leadingMeasures {
		for _, row := range s.Rows {
			if row.Role == results.CorridorRole && row.Measure == kind {
				return row, true
			}
		}
	}
	return results.Event{}, false
}

// Worldwide returns the count of all pairs in the leading measure. It reports false if none was judged.
func (s Story) Worldwide() (results.EventSummary, bool) {
	for _, kind := range leadingMeasures {
		for _, count := range s.Counts {
			if count.Role == results.WorldwideRole && count.Measure == kind && count.Flows > 0 {
				return count, true
			}
		}
	}
	return results.EventSummary{}, false
}

// Departs reports whether a figure was judged, and lay outside its range.
func Departs(row results.Event) bool { return math.Abs(row.Beyond) > 0 }

// Position says in a few words where a figure lay, or why that is not known.
func Position(row results.Event) string {
	switch {
	case row.Gap == results.AbsentBefore:
		return fmt.Sprintf("no trade in %d to forecast from", row.Before)
	case row.Gap == results.AbsentAfter:
		return fmt.Sprintf("one side has no trade at all in %d", row.After)
	case row.Gap != "":
		return fmt.Sprintf("not seen whole in %d", row.After)
	case row.Beyond < 0:
		return "below"
	case row.Beyond > 0:
		return "above"
	default:
		return "within"
	}
}

// Event sums up a story: its corridor, and its departures beside those of chance.
func (w Words) Event(s Story) string {
	var sentences []string
	if lead, hasLead := s.Lead(); hasLead {
		sentences = append(sentences, w.Comparison(lead))
	}
	if count, isCounted := s.Worldwide(); isCounted {
		sentences = append(sentences, AgainstChance(count))
	} else {
		sentences = append(sentences, "No pair of economies could be set against its range.")
	}
	return strings.Join(sentences, " ")
}

// Comparison words one row.
func (w Words) Comparison(row results.Event) string {
	subject := w.Subject(row.Measure, row.Exporter, row.Importer)
	if row.Gap != "" {
		return fmt.Sprintf("%s is not judged: %s.", subject, Position(row))
	}
	actual := w.Figure(row.Measure, row.Actual)
	position := Position(row)
	readsAsEnd := actual == w.Figure(row.Measure, row.Q05) || actual == w.Figure(row.Measure, row.Q95)
	if Departs(row) && readsAsEnd {
		position = "just " + position
	}
	return fmt.Sprintf("%s was %s in %d and %s in %d, %s its 90%% range of %s.",
		subject, w.Figure(row.Measure, row.AtBefore), row.Before, actual, row.After,
		position, w.Range(row.Measure, row.Q05, row.Q95))
}

// AgainstChance sets a count of departures beside what chance gives.
func AgainstChance(n results.EventSummary) string {
	among := map[string]string{
		results.MarketRole:    "Among the exporters' other markets",
		results.SupplierRole:  "Among the importers' other suppliers",
		results.WorldwideRole: "Among all pairs",
	}[n.Role]
	return fmt.Sprintf("%s, %s of %s fell outside the range; chance alone would give %s.",
		among, phrase.Whole(n.Departures), phrase.Count(n.Flows, strings.ReplaceAll(n.Measure, "_", " ")),
		ByChance(n.ByChance))
}

// ByChance words a count that chance gives on average.
func ByChance(count float64) string {
	if count < 1 {
		return "fewer than one on average"
	}
	return "about " + phrase.Fixed(count, 0)
}
