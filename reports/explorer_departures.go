package reports

import (
	"fmt"
	"math"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/verdict"
	"tradeurn/internal/sys/phrase"
)

// exploredTopic is the flows that left their forecast ranges: in the last year, or in an event.
type exploredTopic struct {
	Title string         `json:"title"` // its heading
	Among string         `json:"among"` // what the list is, to follow "among"
	IsAll bool           `json:"isAll"` // the list has every flow that left its range
	Flows []exploredFlow `json:"flows"` // the largest departure first
}

type exploredFlow struct {
	From string `json:"from"` // the exporter: an economy's code, a group's name or World
	To   string `json:"to"`   // the importer, likewise
	Text string `json:"text"` // how it lay against its range, in sentences
}

func (r *report) exploredSurprises() *exploredTopic {
	if len(r.surprises) == 0 {
		return nil
	}
	lead := r.surprises[0]
	topic := &exploredTopic{
		Title: surprisesTitle(lead.Year),
		Among: fmt.Sprintf("the %s of %d", phrase.Count(len(r.surprises), "largest surprise"), lead.Year),
		IsAll: lead.Outside == len(r.surprises),
	}
	for _, s := range r.surprises {
		side := "above"
		if s.Beyond < 0 {
			side = "below"
		}
		line := fmt.Sprintf("At %s, it was %s %s its range.",
			r.measure.Amount(s.Value), r.measure.Amount(math.Abs(s.Beyond)), side)
		topic.Flows = append(topic.Flows, exploredFlow{From: s.Exporter, To: s.Importer, Text: line})
	}
	return topic
}

func (r *report) exploredEvents() []exploredTopic {
	topics := []exploredTopic{} // not null, for the script
	for _, story := range verdict.Stories(r.events, r.eventCounts) {
		topics = append(topics, exploredTopic{
			Title: "Event: " + story.Title(),
			Among: "the largest departures of this event",
			Flows: r.departedFlows(story),
		})
	}
	return topics
}

// departedFlows names each flow once, in the measure in which it departed most. Shares come before values, since a
// boom or a slump moves all values at once.
func (r *report) departedFlows(story verdict.Story) []exploredFlow {
	rows := descending(where(story.Rows, verdict.Departs), func(e results.Event) float64 { return math.Abs(e.Beyond) })
	shares := where(rows, func(e results.Event) bool { return e.Measure != results.Value })
	values := where(rows, func(e results.Event) bool { return e.Measure == results.Value })

	flows := []exploredFlow{}
	isNamed := map[[2]string]bool{}
	for _, row := range append(shares, values...) {
		pair := [2]string{row.Exporter, row.Importer}
		if !isNamed[pair] {
			isNamed[pair] = true
			flows = append(flows, exploredFlow{From: row.Exporter, To: row.Importer, Text: r.words().Comparison(row)})
		}
	}
	return flows
}
