package reports

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/changes"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

// addPastForecast tells how the last run's forecast fared: in words for the newest year, and in a table for all.
func (r *report) addPastForecast(s *section, story changes.Story, score results.PastScore) {
	s.heading("How the last run's forecast fared")
	s.text(paragraph(slices.Concat(story.Totals(score), story.Record(score))...))
	s.text("An honest 90% range misses one time in ten. But flows move together, so one year can lie far from that " +
		"by chance: the record over many years says more.")
	s.figure(r.pastForecastFigure(score, story.Figures(score, results.PastLargest)))
	s.table(r.pastMissesListing(score, story.Figures(score, results.PastMiss)))
	s.table(pastScoresListing(story.Past.Scores))
}

// pastForecastFigure draws values as changes from the origin, so that flows of any size share one axis.
func (r *report) pastForecastFigure(score results.PastScore, largest []results.PastForecast) *figure {
	axis := chart.Axis{Label: "Share of the exporter's sales", Percent: true, Include: []float64{0}}
	if score.Measure == results.Value {
		axis.Label = fmt.Sprintf("Change from %d", score.Origin)
	}

	var rows []forecastRange
	inside := 0
	data := newDataset("exporter", "importer", "measure", "year", "at_origin", "q05", "q50", "q95", "outcome")
	for _, f := range largest {
		onAxis := func(x float64) float64 {
			if f.Measure == results.Value {
				return x/f.AtOrigin - 1
			}
			return x
		}
		rows = append(rows, forecastRange{
			name:     r.flowName(f.Exporter, f.Importer),
			q05:      onAxis(f.Q05),
			q50:      onAxis(f.Q50),
			q95:      onAxis(f.Q95),
			observed: onAxis(f.Outcome),
		})
		data.add(r.name(f.Exporter), r.name(f.Importer), f.Measure, f.Year, f.AtOrigin, f.Q05, f.Q50, f.Q95, f.Outcome)
		if f.Beyond == 0 {
			inside++
		}
	}
	r.addUnitWhere(&data, func([]any) bool { return score.Measure == results.Value })

	outcome := chart.Mark{Kind: chart.Rings, Name: fmt.Sprintf("Outcome in %d", score.Year), Color: chart.Ink, Size: 3}
	return &figure{
		Name:  "last_forecast",
		Title: fmt.Sprintf("The last run's ranges for %d %s", score.Year, heldOfLargest(inside, len(rows))),
		Caption: fmt.Sprintf("Each bar is the range that the last run gave, from the data up to %d. "+
			"The ring is what happened.", score.Origin),
		Alt:   "The largest flows' forecast ranges, each with its outcome. The download has the figures.",
		chart: rangesChart(rows, outcome, axis),
		data:  data,
	}
}

func heldOfLargest(inside, flows int) string {
	switch {
	case flows == 1 && inside == 1:
		return "held the largest flow"
	case flows == 1:
		return "missed the largest flow"
	case inside == 0:
		return fmt.Sprintf("held none of the %d largest flows", flows)
	case inside == flows:
		return fmt.Sprintf("held each of the %d largest flows", flows)
	default:
		return fmt.Sprintf("held %d of the %d largest flows", inside, flows)
	}
}

func (r *report) pastMissesListing(score results.PastScore, misses []results.PastForecast) *listing {
	caption := fmt.Sprintf("The largest misses of %d, by the trade outside the range", score.Year)
	write := r.measure.Brief
	if score.Measure != results.Value {
		caption += ": shares of the exporter's sales"
		write = phrase.Percent
	}
	l := newListing("past-misses", r.withUnit(caption),
		"Exporter", "Market", fmt.Sprintf("In %d", score.Origin), "90% range", "Outcome", "Outside by")
	for _, f := range misses {
		l.add(
			r.country(f.Exporter),
			r.country(f.Importer),
			formatted(f.AtOrigin, write),
			interval(f.Q05, f.Q95, write),
			formatted(f.Outcome, write),
			r.amount(f.Beyond),
		)
	}
	return l
}

func pastScoresListing(scores []results.PastScore) *listing {
	l := newListing("past-scores", "The last run's forecasts, against the years that have arrived; "+
		"an error below 1 beats assuming no change",
		"Forecast", "From", "For", "Outcomes", "In their 90% range", "By trade", "Error against no change")
	for _, score := range scores {
		maker := "the outlook"
		if score.Source == (results.Forecast{}).TableName() {
			maker = "the calibrated model"
		}
		l.add(
			text(capitalised(changes.Noun(score.Measure))+"s, by "+maker),
			yearCell(score.Origin),
			yearCell(score.Year),
			whole(score.Outcomes),
			percent(float64(score.Inside)/float64(score.Outcomes)),
			percent(score.CoverageWeighted),
			fixed(score.PointScore, 2),
		)
	}
	return l
}
