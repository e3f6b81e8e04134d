package reports

import (
	"fmt"
	"math"

	"tradeurn/internal/data/results"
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
	return c
}

func (r *report) surpriseLine(s results.Surprise) string {
	side := "above"
	if s.Beyond < 0 {
		side = "below"
	}
	return fmt.Sprintf("%s was %s. That is %s %s its forecast range.",
		r.flowName(s.Exporter, s.Importer), r.measure.Amount(s.Value), r.measure.Amount(math.Abs(s.Beyond)), side)
}

func (r *report) addSurprises(s *section) {
	if len(r.surprises) == 0 {
		return
	}
	year, origin := r.surprises[0].Year, r.surprises[0].Origin

	s.heading(surprisesTitle(year))
	s.textf("These flows fell outside the 90%% range that the model would have given at the end of %d. "+
		"One in ten should; these are the ones that missed by most%s.", origin, r.ifMoney(" money", ""))
	s.figure(r.surprisesFigure(year))
	s.table(r.surprisesListing(year, origin))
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
		l.add(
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
