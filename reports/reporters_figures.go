package reports

import (
	"fmt"
	"image/color"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

// lineColours tell the lines of one panel apart. There is one for each of the partnersShown.
var lineColours = [partnersShown]color.Color{
	chart.Blue, chart.Vermilion, chart.Green, chart.Orange, chart.Purple, chart.Sky,
}

// ownTotalsFigure draws one economy's exports and imports. It is nil if neither has two years.
func (r *report) ownTotalsFigure(id string, trades []ownTrade) *figure {
	if !slices.ContainsFunc(trades, func(t ownTrade) bool { return len(t.years) > 1 }) {
		return nil
	}
	scale := r.measure.ScaleFor(trades[0].total(trades[0].now))
	lines := chart.Panel{X: chart.Axis{Years: true}, Y: chart.Axis{Label: scale.Words, Include: []float64{0}}}
	data := newDataset("year", "direction", "value")
	nouns := trades[0].noun
	for i, t := range trades {
		line := chart.Mark{Kind: chart.Line, Name: capitalised(t.noun), Color: lineColours[i]}
		for _, year := range t.years {
			line.Data = append(line.Data, chart.Datum{X: float64(year), Y: t.total(year) / scale.Divisor})
			data.add(year, t.noun, t.total(year))
		}
		lines.Marks = append(lines.Marks, line)
		if i > 0 {
			nouns += " and " + t.noun
		}
	}
	r.addUnit(&data)

	caption := "Each is the sum over the partners in the data."
	if len(trades) == 1 {
		caption = "This is the sum over the partners in the data."
	}
	name := r.nodeNamed(trades[0].node)
	return &figure{
		Name:    id + "_totals",
		Title:   r.ownTotalsTitle(trades[0]),
		Caption: paragraph(caption, r.freightNote(trades)),
		Alt:     fmt.Sprintf("Line chart of the %s of %s.", nouns, name),
		chart:   chart.Chart{Panels: []chart.Panel{lines}, Height: 170},
		data:    data,
	}
}

func (r *report) ownTotalsTitle(t ownTrade) string {
	subject := fmt.Sprintf("the %s of %s", t.noun, r.nodeNamed(t.node))
	if len(t.years) == 1 {
		return fmt.Sprintf("In %d, %s were %s", t.now, subject, r.measure.Amount(t.total(t.now)))
	}
	return fmt.Sprintf("Between %d and %d, %s %s",
		t.years[0], t.now, subject, movement(t.total(t.years[0]), t.total(t.now), r.measure.Amount))
}

// freightNote says why an economy's imports may be less than those that it publishes.
func (r *report) freightNote(trades []ownTrade) string {
	t := trades[len(trades)-1]
	isOwnFigure := slices.ContainsFunc(t.flows(t.now, t.node), func(f panel.Flow) bool { return f.Mirror })
	if t.noun != r.inward.noun || !isOwnFigure || !r.measure.IsMoney() {
		return ""
	}
	return "Imports are taken without insurance and freight, so they are below any published with them."
}

// ownSharesFigure follows the shares of the main partners. It is nil with only one year.
func (r *report) ownSharesFigure(id string, t ownTrade) *figure {
	if len(t.years) == 1 {
		return nil
	}
	lines := chart.Panel{X: chart.Axis{Years: true}, Y: chart.Axis{Percent: true, Include: []float64{0}}}
	data := newDataset("year", t.partner, "share")
	for i, partner := range t.mainPartners(t.node, t.now, partnersShown) {
		line := chart.Mark{Kind: chart.Line, Name: r.nodeName(partner), Color: lineColours[i]}
		for _, year := range t.years {
			share := t.share(partner, year)
			line.Data = append(line.Data, chart.Datum{X: float64(year), Y: share})
			data.add(year, line.Name, share)
		}
		lines.Marks = append(lines.Marks, line)
	}

	name := r.nodeNamed(t.node)
	largest := t.mainPartners(t.node, t.now, 1)[0]
	return &figure{
		Name: id + "_" + t.noun,
		Title: fmt.Sprintf("In %d, the largest %s of %s was %s, with %s of its %s",
			t.now, t.partner, name, r.nodeNamed(largest), phrase.Percent(t.share(largest, t.now)), t.noun),
		Caption: fmt.Sprintf("Each line is one of the largest %ss of %d.", t.partner, t.now),
		Alt:     fmt.Sprintf("Line chart of the shares of the main %ss of %s, to %d.", t.partner, name, t.now),
		chart:   chart.Chart{Panels: []chart.Panel{lines}, Height: 170},
		data:    data,
	}
}
