package stages

import (
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/verdict"
	"tradeurn/internal/forecast/events"
)

var (
	roleNames = [...]string{
		events.Corridor:  results.CorridorRole,
		events.Total:     results.TotalRole,
		events.Market:    results.MarketRole,
		events.Supplier:  results.SupplierRole,
		events.Worldwide: results.WorldwideRole,
	}
	gapNames = [...]string{
		events.NoGap:        "",
		events.AbsentBefore: results.AbsentBefore,
		events.AbsentAfter:  results.AbsentAfter,
		events.UnseenAfter:  results.UnseenAfter,
	}
)

// story turns an event's findings into its rows of both tables.
func (e namedEvent) story(findings events.Findings) verdict.Story {
	story := verdict.Story{EventYears: results.EventYears{Name: e.name, Before: e.Before, After: e.After}}
	for _, c := range findings.Comparisons {
		story.Rows = append(story.Rows, results.Event{
			EventYears: story.EventYears,
			Measure:    c.Measure.String(),
			Exporter:   c.Exporter,
			Importer:   c.Importer,
			AtBefore:   c.AtBefore,
			Q05:        c.Q05,
			Q50:        c.Q50,
			Q95:        c.Q95,
			Actual:     c.Actual,
			Percentile: c.Percentile,
			Role:       roleNames[c.Role],
			Beyond:     c.Beyond,
			Rank:       c.Rank,
			Gap:        gapNames[c.Gap],
		})
	}
	for _, n := range findings.Counts {
		story.Counts = append(story.Counts, results.EventSummary{
			EventYears: story.EventYears,
			Measure:    n.Measure.String(),
			Role:       roleNames[n.Role],
			Flows:      n.Flows,
			Departures: n.Departures,
			Below:      n.Below,
			ByChance:   n.ByChance,
			Unjudged:   n.Unjudged,
		})
	}
	return story
}
