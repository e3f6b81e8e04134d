package reports

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/verdict"
	"tradeurn/reports/internal/chart"
)

// The years drawn before an event and after it. They were chosen by eye.
const (
	yearsBeforeEvent = 10
	yearsAfterEvent  = 4
)

// eventFan has no 50% range, which the table of events lacks.
var eventFan = fanStyle{past: "Actual", median: "Median", outer: "90% range", colour: chart.Blue}

// eventFigure draws the leading corridor in each measure, and then the others in the leading one. It is nil if no
// corridor has a forecast.
func (r *report) eventFigure(name string, story verdict.Story) *figure {
	lead, _ := story.Lead()
	forecast := where(story.Rows, func(row results.Event) bool {
		return row.Role == results.CorridorRole && defined(row.Q50) && row.Gap != results.AbsentBefore
	})
	isLeading := func(row results.Event) bool { return row.Exporter == lead.Exporter && row.Importer == lead.Importer }
	others := where(forecast, func(row results.Event) bool { return !isLeading(row) && row.Measure == lead.Measure })
	rows := first(slices.Concat(where(forecast, isLeading), others), fanPanels)
	if len(rows) == 0 {
		return nil
	}

	grid := r.newFanGrid()
	for _, row := range rows {
		series := seriesOfEvent(row)
		step := outlookStep{year: row.After, q05: row.Q05, q25: math.NaN(), q50: row.Q50, q75: math.NaN(), q95: row.Q95}
		grid.add(r.seriesTitle(series), outlookFan{
			outlookSeries: series,
			past:          r.pastOf(series, row.Before-yearsBeforeEvent, row.After+yearsAfterEvent),
			origin:        yearlyValue{year: row.Before, value: row.AtBefore},
			steps:         []outlookStep{step},
			style:         eventFan,
		})
		outcome := chart.Mark{Name: fmt.Sprintf("Outcome in %d", row.After), Color: chart.Vermilion, Size: 3}
		if row.Gap == "" {
			at := chart.Datum{X: float64(row.After), Y: row.Actual / grid.divisor}
			at.Tip = verdict.Position(row) + " the range"
			outcome.Data = []chart.Datum{at}
		}
		panel := &grid.panels[len(grid.panels)-1]
		panel.Marks = append(panel.Marks, outcome)
	}
	return grid.figure(figure{
		Name:  name,
		Title: r.eventTitle(lead),
		Caption: fmt.Sprintf("The fan knows nothing after %d. Its range is for %d, and its edges are drawn straight.",
			story.Before, story.After),
		Alt: "The corridor's history against the fan from before the event. " + r.words().Comparison(lead),
	})
}

func (r *report) eventTitle(lead results.Event) string {
	subject := r.words().Subject(lead.Measure, lead.Exporter, lead.Importer)
	if lead.Gap != "" {
		return fmt.Sprintf("%s cannot be judged: %s", subject, verdict.Position(lead))
	}
	return fmt.Sprintf("%s in %d lay %s the range forecast from %d",
		subject, lead.After, verdict.Position(lead), lead.Before)
}

// departuresFigure takes rows in the measure of the count, the largest departure first. It is nil without any.
func (r *report) departuresFigure(name string, count results.EventSummary, rows []results.Event) *figure {
	if len(rows) == 0 {
		return nil
	}
	axis := chart.Axis{Label: shareLabel(count.Measure), Percent: true, Include: []float64{0}}
	divisor := 1.0
	if count.Measure == results.Value {
		scale := r.fanScale(max(rows[0].Actual, rows[0].Q95))
		axis = chart.Axis{Label: capitalised(scale.Words), Include: []float64{0}}
		divisor = scale.Divisor
	}

	var ranges []forecastRange
	data := newDataset("measure", "exporter", "importer", "at_before", "q05", "q50", "q95", "actual")
	for _, row := range rows {
		ranges = append(ranges, forecastRange{
			name:     r.seriesTitle(seriesOfEvent(row)),
			q05:      row.Q05 / divisor,
			q50:      row.Q50 / divisor,
			q95:      row.Q95 / divisor,
			observed: row.Actual / divisor,
		})
		data.add(row.Measure, r.sideName(row.Exporter), r.sideName(row.Importer),
			row.AtBefore, row.Q05, row.Q50, row.Q95, row.Actual)
	}
	r.addUnitWhere(&data, func(row []any) bool { return row[0] == results.Value })

	outcome := chart.Mark{Name: fmt.Sprintf("Outcome in %d", count.After), Color: chart.Vermilion, Size: 3.2}
	drawn := rangesChart(ranges, outcome, axis)
	if count.Measure == results.Value {
		drawn = r.withAmountTips(drawn, divisor)
	}
	return &figure{
		Name:  name,
		Title: departuresTitle(count),
		Caption: fmt.Sprintf("The departures that involve most trade, each against its range as forecast from %d. "+
			"They were picked for lying outside it, so some would look like this in any period. "+
			"The count in the title leaves out flows that were tiny at the start.", count.Before),
		Alt:   "Outcomes against forecast ranges for the largest departures. The table below has the same flows.",
		chart: drawn,
		data:  data,
	}
}

func departuresTitle(count results.EventSummary) string {
	return fmt.Sprintf("In %d, %s lay outside the range, where chance alone would give %s",
		count.After, howManyOf(count.Departures, count.Flows, "counted flow"), verdict.ByChance(count.ByChance))
}
