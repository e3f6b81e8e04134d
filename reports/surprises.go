package reports

import (
	"fmt"
	"math"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/verdict"
	"tradeurn/internal/sys/phrase"
)

// surprisesOnCard is how many surprises the first screen has room for.
const surprisesOnCard = 3

func surprisesTitle(year int) string { return fmt.Sprintf("Surprises of %d", year) }

func (r *report) surprisesCard() card {
	if len(r.surprises) == 0 {
		return card{}
	}
	c := card{
		Title:    surprisesTitle(r.surprises[0].Year),
		Class:    "surprises",
		Link:     "surprises",
		LinkText: "All surprises",
	}
	for _, surprise := range first(r.surprises, surprisesOnCard) {
		c.add(r.surpriseLine(surprise))
	}
	c.add(surprisesAgainstChance(r.surprises[0]))
	return c
}

// surprisesAgainstChance sets their number, which every row holds, beside what chance gives.
func surprisesAgainstChance(s results.Surprise) string {
	if s.Outside == 0 { // an older release's table
		return ""
	}
	their := "their ranges"
	if s.Outside == 1 {
		their = "its range"
	}
	return fmt.Sprintf("In all, %s fell outside %s; chance alone would give %s.",
		phrase.Count(s.Outside, "flow"), their, verdict.ByChance(s.OutsideByChance))
}

func sideOfRange(s results.Surprise) string {
	if s.Beyond < 0 {
		return "below"
	}
	return "above"
}

func (r *report) surpriseLine(s results.Surprise) string {
	return fmt.Sprintf("Trade from %s was %s. That is %s %s its forecast range.", r.flowNamed(s.Exporter, s.Importer),
		r.measure.Amount(s.Value), r.measure.Amount(math.Abs(s.Beyond)), sideOfRange(s))
}

// largestSurpriseTitle needs a surprise.
func (r *report) largestSurpriseTitle() string {
	s := r.surprises[0]
	return fmt.Sprintf("The largest surprise of %d was trade from %s, %s %s its range",
		s.Year, r.flowNamed(s.Exporter, s.Importer), r.measure.Amount(math.Abs(s.Beyond)), sideOfRange(s))
}

func (r *report) surprisesSection() *section {
	s := &section{ID: "year-surprises", Short: "Surprises"}
	if len(r.surprises) == 0 {
		return s
	}
	year, origin := r.surprises[0].Year, r.surprises[0].Origin

	s.Title = surprisesTitle(year)
	s.text(paragraph(
		fmt.Sprintf("A surprise is a flow whose share of its exporter's sales lay outside its 90%% range, "+
			"as forecast from the years up to %d.", origin),
		surprisesAgainstChance(r.surprises[0]),
		fmt.Sprintf("The list begins with the one that missed by most%s.", r.ifMoney(" money", "")),
		"A market without any trade then was forecast to buy nothing.",
	))
	s.figure(r.surprisesFigure(year))
	s.table(r.surprisesListing(year, origin))
	return s
}

func (r *report) surprisesListing(year, origin int) *listing {
	l := newListing("surprises", r.withUnit("The flows furthest outside their range"),
		"Exporter",
		"Market",
		"Beyond the range",
		"Value",
		fmt.Sprintf("Share in %d", year),
		"Forecast range",
		fmt.Sprintf("Share in %d", origin),
	)
	for _, s := range r.surprises {
		l.addFlow(s.Exporter, s.Importer,
			r.country(s.Exporter),
			r.country(s.Importer),
			r.amount(s.Beyond),
			r.amount(s.Value),
			percent(s.Share),
			interval(s.Q05, s.Q95, phrase.Percent),
			percent(s.Before),
		)
	}
	return l
}
