package reports

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// The first screen. Every word that judges a figure is chosen from that figure.

func (r *report) subtitle() string {
	flows := 0
	for _, year := range r.years {
		flows += year.Links
	}
	return fmt.Sprintf("%s, %s: %s, in current US dollars.", phrase.Count(len(r.countries), "economy"), phrase.Years(r.panel.Years), phrase.Count(flows, "yearly flow"))
}

func (r *report) cards() []card {
	return slices.DeleteFunc([]card{r.changesCard(), r.trustCard(), r.surprisesCard(), r.findingsCard()}, func(c card) bool { return len(c.Lines) == 0 })
}

func (r *report) yearRow(year int) results.Year { return r.years[slices.Index(r.panel.Years, year)] }

func (r *report) findingsCard() card {
	c, now := card{Title: "Main findings", Class: "findings"}, r.yearRow(r.last)
	if line := r.forecastHeadline(); line != "" {
		if len(r.noticesOf("forecast")) > 0 {
			line += " Mind the caution under Forecasts."
		}
		c.Lines = append(c.Lines, line)
	}
	for i, horizon := range r.recordHorizons() {
		if sentence, beaten := r.verdict(horizon); i == 0 || beaten {
			c.Lines = append(c.Lines, sentence)
		}
	}
	line := fmt.Sprintf("In %d, %s traded %s.", r.last, phrase.Count(now.Economies, "economy"), phrase.Money(now.Total))
	if lost := r.fact(r.last, "top10_trade_lost"); !math.IsNaN(lost) {
		line += fmt.Sprintf(" %s of it involved one of the ten largest exporters.", phrase.Percent(lost))
	}
	if c.Lines = append(c.Lines, line); len(r.estimates) > 0 {
		g := r.estimates[0]
		c.Lines = append(c.Lines, fmt.Sprintf("From %d to %d, trade moved as if each deal added %s to the pull of its route (the reinforcement s).", g.PriorYear, g.TargetYear, phrase.Money(g.SMLE)))
	}
	return c
}

func (r *report) surprisesCard() card {
	c := card{Class: "surprises", Link: "surprises", LinkText: "All surprises"}
	for _, s := range first(r.surprises, 3) {
		side := "above"
		if s.Beyond < 0 {
			side = "below"
		}
		c.Title = fmt.Sprintf("Surprises of %d", s.Year)
		c.Lines = append(c.Lines, fmt.Sprintf("%s was %s. That is %s %s its forecast range.", r.pair(s.Exporter, s.Importer), phrase.Money(s.Value), phrase.Money(math.Abs(s.Beyond)), side))
	}
	return c
}

func (r *report) trustCard() card {
	c := card{Title: "Can the data be trusted?", Class: "trust", Link: "checks", LinkText: "All checks"}
	var lesser []string
	for _, group := range r.warningGroups() {
		if name := group[0].Check; slices.Contains(graveChecks, name) && len(c.Lines) < 2 {
			line := group[0].Message
			if len(group) > 1 {
				line += fmt.Sprintf(" (%d more like it.)", len(group)-1)
			}
			c.Lines, c.Class = append(c.Lines, line), "trust grave"
		} else {
			lesser = append(lesser, fmt.Sprintf("%s (%s)", checkTitles[name], phrase.Whole(len(group))))
		}
	}
	switch {
	case r.synthetic:
		c.Lines = slices.Insert(c.Lines, 0, "No: it is invented, to show what the program does.")
	case len(c.Lines)+len(lesser) == 0:
		c.Lines = []string{"The data passes every check."}
	}
	if len(lesser) > 0 {
		c.Lines = append(c.Lines, "Warnings: "+phrase.List(lesser, 5)+".")
	}
	if now := r.yearRow(r.last); now.MirrorLinks > 0 {
		c.Lines = append(c.Lines, fmt.Sprintf("Of the %s of %d, partners' reports fill in %s.", phrase.Count(now.Links, "flow"), r.last, phrase.Whole(now.MirrorLinks)))
	}
	return c
}

func (r *report) changed(kind string) []results.Change {
	return where(r.changes, func(c results.Change) bool { return c.Kind == kind })
}

func (r *report) changesCard() card {
	c := card{Title: "Since the last run", Class: "changes"}
	switch {
	case len(r.changes) == 0:
		return c
	case r.changes[0].Kind == results.FirstRun:
		c.Lines = []string{"There is no earlier run on such data to compare with."}
		return c
	case r.changes[0].Kind == results.NoChange:
		c.Lines = []string{"The flows are the same, and so are the facts and estimates that both runs have."}
		return c
	}
	c.Link, c.LinkText = "changes", "All changes"
	for _, kind := range [][2]string{{results.YearAdded, "Added: %[1]s."}, {results.YearRemoved, "Removed: %[1]s."}, {results.YearRevised, "Revised: %[2]s of %[1]s."}} {
		var years []int
		count := 0
		for _, change := range r.changed(kind[0]) {
			years, count = append(years, change.Year), count+change.Count
		}
		if len(years) > 0 {
			c.Lines = append(c.Lines, fmt.Sprintf(kind[1], phrase.Years(years), phrase.Count(count, "flow")))
		}
	}
	if s := r.changed(results.SMoved); len(s) > 0 && s[0].Exporter == "" {
		c.Lines = append(c.Lines, "The reinforcement s "+movement(s[0].Before, s[0].After, phrase.Number)+".")
	}
	for _, fact := range where(r.changed(results.FactMoved), func(c results.Change) bool { return c.Metric == "total" }) {
		c.Lines = append(c.Lines, "The last year's trade "+movement(fact.Before, fact.After, phrase.Money)+".")
	}
	for _, shift := range first(r.changed(results.ShareMoved), 1) {
		c.Lines = append(c.Lines, fmt.Sprintf("Largest shift: the share of %s in the exports of %s %s.", r.name(shift.Importer), r.name(shift.Exporter), movement(shift.Before, shift.After, phrase.Percent)))
	}
	return c
}

// movement compares the figures as they are written, so it never says that 2.1 rose to 2.1.
func movement(before, after float64, write func(float64) string) string {
	switch {
	case write(before) == write(after):
		return "stayed near " + write(after)
	case after > before:
		return "rose from " + write(before) + " to " + write(after)
	case after < before:
		return "fell from " + write(before) + " to " + write(after)
	}
	return "went from " + write(before) + " to " + write(after)
}
