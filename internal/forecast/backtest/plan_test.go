package backtest

import (
	"slices"
	"testing"

	"tradeurn/internal/data/panel"
)

func yearsFrom(first, last int) []int {
	var years []int
	for year := first; year <= last; year++ {
		years = append(years, year)
	}
	return years
}

// steady has two economies and that many years, from 2000.
func steady(years int) *panel.Panel {
	return tabulate([]string{"A", "B"}, 1999+years, func(_, _, _ int) float64 { return 1 })
}

func TestUsableOriginsHaveAPastToFitAndAnOutcome(t *testing.T) {
	// Three steps of five years end in 2005, 2006 and 2007, and the last outcome is that of 2015.
	if got := UsableOrigins(steady(16), 5); !slices.Equal(got, yearsFrom(2007, 2010)) {
		t.Errorf("got %v", got)
	}
}

func TestYearsNeededAreJustEnough(t *testing.T) {
	for _, horizon := range []int{1, 2, 5} {
		enough := UsableOrigins(steady(YearsNeeded(horizon)), horizon)
		tooFew := UsableOrigins(steady(YearsNeeded(horizon)-1), horizon)
		if len(enough) != 1 || len(tooFew) != 0 {
			t.Errorf("at %d years: origins %v, and with a year less %v", horizon, enough, tooFew)
		}
	}
}

func TestChooseOrigins(t *testing.T) {
	usable := yearsFrom(1990, 2010)
	for _, c := range []struct {
		first, last int
		want        []int
	}{
		{AutoFirst, 2020, yearsFrom(2001, 2010)},
		{AutoFirst, 2005, yearsFrom(1996, 2005)},
		{AutoFirst, 1992, yearsFrom(1990, 1992)},
		{1992, 2008, yearsFrom(1992, 2008)},
		{2011, 2020, nil},
	} {
		if got := ChooseOrigins(usable, c.first, c.last); !slices.Equal(got, c.want) {
			t.Errorf("from %d to %d: got %v", c.first, c.last, got)
		}
	}
}

func TestSurprisesAreSoughtAtTheFirstHorizonThatReachesTheLastYear(t *testing.T) {
	gapped := steady(16)
	gapped.Years[15] = 2016 // so that 2015 is missing
	for _, c := range []struct {
		panel *panel.Panel
		want  int
	}{
		{steady(16), 1},
		{gapped, 5},
		{steady(4), 0},
	} {
		if got := SurpriseHorizon(c.panel, []int{1, 5}); got != c.want {
			t.Errorf("with the years %v: got %d, want %d", c.panel.Years, got, c.want)
		}
	}
}
