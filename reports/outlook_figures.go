package reports

import (
	"fmt"
	"math"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/verdict"
	"tradeurn/internal/sys/phrase"
)

// totalYearsBefore is how much of the past leads into the fan of total trade. It was chosen by eye.
const totalYearsBefore = 30

// totalOutlookFigure draws all trade or, where that is not seen, the largest exports and imports that are. It is nil
// without an outlook.
func (r *report) totalOutlookFigure() *figure {
	totals := verdict.Totals(r.outlook)
	if len(totals) == 0 {
		return nil
	}
	return r.fansOf(totals, totalYearsBefore).figure(figure{
		Name:  "outlook_total",
		Title: r.prospectTitle(totals[0]),
		Caption: "The outcome should lie in the dark part of the fan every second time, and in the whole fan " +
			"nine times out of ten. Amounts are in " + r.measureInWords() +
			r.ifDollars(", so they also rise and fall with prices.", "."),
		Alt: "The past, running on into a fan of forecasts. " + r.outlookHeadline(),
	})
}

// prospectTitle says where a value is heading, and how surely.
func (r *report) prospectTitle(row results.Outlook) string {
	subject := r.words().Subject(row.Measure, row.Exporter, row.Importer)
	title := fmt.Sprintf("%s %s by %d", subject, prospectOf(row), row.Year)
	if row.Actual <= 0 {
		return title
	}
	return fmt.Sprintf("%s; the median is %s its level of %d", title, againstLevel(row.Q50/row.Actual), row.Origin)
}

// prospectOf calls a move very likely if the whole 90% range lies on its side, and likely if the 50% range does.
func prospectOf(row results.Outlook) string {
	switch {
	case row.Q05 > row.Actual:
		return "is very likely to rise"
	case row.Q95 < row.Actual:
		return "is very likely to fall"
	case row.Q25 > row.Actual:
		return "is likely to rise"
	case row.Q75 < row.Actual:
		return "is likely to fall"
	case row.Q05 == row.Q95:
		return "is not forecast to change"
	default:
		return "could rise or fall"
	}
}

// percentChange turns a ratio into a change in whole percent.
func percentChange(ratio float64) float64 { return math.Round(100 * (ratio - 1)) }

// againstLevel writes a ratio as "22% above", to the whole percent.
func againstLevel(ratio float64) string {
	change := percentChange(ratio)
	switch {
	case change > 0:
		return phrase.Fixed(change, 0) + "% above"
	case change < 0:
		return phrase.Fixed(-change, 0) + "% below"
	default:
		return "near"
	}
}

func isEconomyTotal(row results.Outlook) bool {
	return row.Level == results.EconomyLevel && (row.Exporter == results.World || row.Importer == results.World)
}

func isPairOutlook(row results.Outlook) bool { return row.Level == results.PairLevel }

// economiesOutlookFigure has a panel for each of the economies that trade most. It is nil if there is only one, whom
// totalOutlookFigure shows.
func (r *report) economiesOutlookFigure() *figure {
	var codes []string
	totals := map[string][]results.Outlook{}
	trade := map[string]float64{}
	for _, row := range r.largestInValue(results.Value, isEconomyTotal) {
		code := row.Exporter
		if code == results.World {
			code = row.Importer
		}
		if totals[code] == nil {
			codes = append(codes, code)
		}
		totals[code] = append(totals[code], row)
		trade[code] += row.Actual
	}
	if len(codes) < 2 {
		return nil
	}
	codes = first(descending(codes, func(code string) float64 { return trade[code] }), fanPanels)

	grid := r.newFanGrid()
	var drawn []results.Outlook
	for _, code := range codes {
		var fans []outlookFan
		for _, row := range totals[code] {
			style := exportsFan
			if row.Exporter == results.World {
				style = importsFan
			}
			fans = append(fans, r.fanOfOutlook(row, fanYearsBefore, style))
		}
		grid.add(r.name(code), fans...)
		drawn = append(drawn, totals[code]...)
	}
	return grid.figure(figure{
		Name:  "outlook_economies",
		Title: fmt.Sprintf("Of these %d economies, %s", len(codes), r.strongestProspect(drawn)),
		Caption: "The economies with most trade, of those whose trade the data shows whole. Each has its own scale. " +
			"The title passes over totals of up to a tenth of the largest.",
		Alt: "The largest economies' exports and imports, running on into fans. The table below has the last year.",
	})
}

// leastOfLargest is the part of the largest total that another must reach for its growth to be a finding. It is a round
// number, which keeps out such as an oil state's imports of oil.
const leastOfLargest = 0.1

// strongestProspect names the economy's total whose median lies furthest above its level at the origin.
func (r *report) strongestProspect(totals []results.Outlook) string {
	largest := descending(totals, func(row results.Outlook) float64 { return row.Actual })[0].Actual
	totals = where(totals, func(row results.Outlook) bool { return row.Actual > leastOfLargest*largest })
	if len(totals) == 0 {
		return "none has trade to forecast from"
	}
	row := descending(totals, func(row results.Outlook) float64 { return row.Q50 / row.Actual })[0]
	if percentChange(row.Q50/row.Actual) <= 0 {
		return fmt.Sprintf("no large total has a median for %d above its level of %d", row.Year, row.Origin)
	}
	whose := "exports of " + r.named(row.Exporter)
	if row.Exporter == results.World {
		whose = "imports of " + r.named(row.Importer)
	}
	return fmt.Sprintf("the %s have the strongest median for %d: %s their level of %d",
		whose, row.Year, againstLevel(row.Q50/row.Actual), row.Origin)
}

// corridorsOutlookFigure is nil without a forecast for any pair.
func (r *report) corridorsOutlookFigure() *figure {
	pairs := r.largestInValue(results.Value, isPairOutlook)
	if len(pairs) == 0 {
		return nil
	}
	return r.fansOf(pairs, fanYearsBefore).figure(figure{
		Name:    "outlook_corridors",
		Title:   r.prospectTitle(pairs[0]),
		Caption: fmt.Sprintf("The largest flows that the data shows in %d, each on its own scale.", pairs[0].Origin),
		Alt:     "The largest flows, running on into fans of forecasts. The table below has the last year.",
	})
}
