package reports

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/sys/phrase"
)

// How much of the reporters' own trade the page shows. These are choices of layout: the view of countries has all.
const (
	reportersShown = 3
	partnersListed = 10
	// yearsCompared is how far back shares are compared. One year's change is mostly noise.
	yearsCompared = 5
	// leastShift is the change of a share below which a partner is not said to gain or lose: a tenth of a point, the
	// least that is written.
	leastShift = 0.001
)

// reporters returns the economies whose exports or imports the last complete year has whole, from the largest on.
// There are none if it has the whole network.
func (r *report) reporters() []int {
	if r.panel.SeesAll(r.lastYear) {
		return nil
	}
	trade := func(node int) float64 {
		return panel.Total(r.outward.flows(r.lastYear, node)) + panel.Total(r.inward.flows(r.lastYear, node))
	}
	return descending(where(r.panel.Nodes(r.lastYear), func(node int) bool { return trade(node) > 0 }), trade)
}

// ownTrade is one economy's whole trade in one direction.
type ownTrade struct {
	direction
	node      int
	years     []int // in which it is seen, up to the last complete one; at least one
	then, now int   // the years compared, which are the same if there is only one
}

// ownTrades returns an economy's exports and its imports, each if any year has them whole.
func (r *report) ownTrades(node int) []ownTrade {
	var trades []ownTrade
	for _, d := range []direction{r.outward, r.inward} {
		years := d.yearsWith(node, r.panel.UpTo(r.lastYear).Years)
		if len(years) == 0 {
			continue
		}
		now := years[len(years)-1]
		after, _ := slices.BinarySearch(years, now-yearsCompared+1)
		then := years[max(after-1, 0)]
		trades = append(trades, ownTrade{direction: d, node: node, years: years, then: then, now: now})
	}
	return trades
}

// mainOwnTrade is the largest reporter's exports, or else its imports. There is none if the whole network is seen.
func (r *report) mainOwnTrade() (t ownTrade, found bool) {
	reporters := r.reporters()
	if len(reporters) == 0 {
		return ownTrade{}, false
	}
	return r.ownTrades(reporters[0])[0], true
}

func (t ownTrade) total(year int) float64 { return panel.Total(t.flows(year, t.node)) }

func (t ownTrade) share(partner, year int) float64 { return shareOf(partner, t.flows(year, t.node)) }

func (t ownTrade) shift(partner int) float64 {
	return t.share(partner, t.now) - t.share(partner, t.then)
}

// movers returns the partners whose shares rose, from the largest rise on, and likewise those whose shares fell.
func (t ownTrade) movers() (gaining, losing []int) {
	shifts := make([]float64, len(t.rows.Codes))
	earlier := make([]float64, len(shifts))
	panel.SharesInto(shifts, t.flows(t.now, t.node))
	panel.SharesInto(earlier, t.flows(t.then, t.node))
	for partner := range shifts {
		shifts[partner] -= earlier[partner]
		switch {
		case shifts[partner] >= leastShift:
			gaining = append(gaining, partner)
		case shifts[partner] <= -leastShift:
			losing = append(losing, partner)
		}
	}
	size := func(partner int) float64 { return math.Abs(shifts[partner]) }
	return descending(gaining, size), descending(losing, size)
}

// reportersFindings takes the place of the world's total on the first screen.
func (r *report) reportersFindings() []string {
	var lines []string
	for _, node := range first(r.reporters(), 1) {
		for _, t := range r.ownTrades(node) {
			lines = append(lines, r.ownTradeLine(t))
		}
	}
	return lines
}

func (r *report) ownTradeLine(t ownTrade) string {
	largest := t.mainPartners(t.node, t.now, 1)[0]
	partners := len(t.flows(t.now, t.node))
	line := fmt.Sprintf("In %d, the %s of %s were %s, ",
		t.now, t.noun, r.nodeNamed(t.node), r.measure.Amount(t.total(t.now)))
	if partners == 1 {
		return line + fmt.Sprintf("all %s %s.", t.preposition, r.nodeNamed(largest))
	}
	return line + fmt.Sprintf("%s %s; the largest was %s, with %s.",
		t.preposition, phrase.Count(partners, t.partner), r.nodeNamed(largest), phrase.Percent(t.share(largest, t.now)))
}

// shiftLine says how the total moved, and who gained and lost most. It is empty with only one year.
func (r *report) shiftLine(t ownTrade) string {
	if t.then == t.now {
		return ""
	}
	total := fmt.Sprintf("Since %d they %s.", t.then, movement(t.total(t.then), t.total(t.now), r.measure.Amount))
	gaining, losing := t.movers()
	if len(gaining) == 0 && len(losing) == 0 {
		return paragraph(total, fmt.Sprintf("No %s's share moved by a tenth of a point.", t.partner))
	}
	most := func(verb string, partners []int) string {
		if len(partners) == 0 {
			return ""
		}
		partner := partners[0]
		return fmt.Sprintf("%s %s most: its share %s.", r.nodeOpening(partner), verb,
			movement(t.share(partner, t.then), t.share(partner, t.now), phrase.Percent))
	}
	return paragraph(total, most("gained", gaining), most("lost", losing))
}

func (r *report) reportersSection() *section {
	s := &section{ID: "reporters", Title: "The reporters' own trade", Short: "Reporters"}
	reporters := r.reporters()
	switch {
	case len(reporters) == 1:
		s.Title = "The trade of " + r.nodeNamed(reporters[0])
		s.Short = "Trade"
	case len(reporters) > reportersShown:
		s.textf("These are the largest %d of the %s whose exports or imports the data has whole. "+
			"The view of countries has them all.", reportersShown, phrase.Count(len(reporters), "economy"))
	}

	for i, node := range first(reporters, reportersShown) {
		id := fmt.Sprintf("reporter_%d", i+1) // a label may not be fit for a file's name
		trades := r.ownTrades(node)
		if len(reporters) > 1 {
			s.heading(r.nodeName(node))
		}
		s.figure(r.ownTotalsFigure(id, trades))
		for _, t := range trades {
			s.text(paragraph(r.ownTradeLine(t), r.shiftLine(t)))
			s.figure(r.ownSharesFigure(id, t))
			s.table(r.ownPartnersListing(id, t))
		}
	}
	return s
}

// moversListed is how many of the partners that gained most, and of those that lost most, are listed though small.
const moversListed = 3

// ownPartnersListing has the largest partners, and those whose shares moved most.
func (r *report) ownPartnersListing(id string, t ownTrade) *listing {
	gaining, losing := t.movers()
	partners := t.mainPartners(t.node, t.now, partnersListed)
	for _, mover := range slices.Concat(first(gaining, moversListed), first(losing, moversListed)) {
		if !slices.Contains(partners, mover) {
			partners = append(partners, mover)
		}
	}

	caption := fmt.Sprintf("The main %ss of %s", t.partner, r.nodeNamed(t.node))
	columns := []string{capitalised(t.partner), fmt.Sprintf("%s, %d", capitalised(t.noun), t.now), "Share"}
	if t.then != t.now {
		caption += ", and those that gained or lost most"
		columns = append(columns, fmt.Sprintf("Share in %d", t.then), "Change, points")
	}
	l := newListing(id+"_"+t.partner+"s", r.withUnit(caption), columns...)
	for _, partner := range descending(partners, func(partner int) float64 { return t.share(partner, t.now) }) {
		row := []cell{
			r.country(r.panel.Codes[partner]),
			r.amount(valueOf(partner, t.flows(t.now, t.node))),
			percent(t.share(partner, t.now)),
		}
		if t.then != t.now {
			row = append(row, percent(t.share(partner, t.then)), fixed(100*t.shift(partner), 1))
		}
		l.add(row...)
	}
	return l
}
