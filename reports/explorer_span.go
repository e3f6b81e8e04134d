package reports

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/results"
)

// briefSpan is how many years a brief looks back, as the windows of turnover do.
const briefSpan = 10

// leadingRatio is how many times its exports an economy's imports must be, for a brief to speak of them first, as of
// an importer of crude oil. It is a round number.
const leadingRatio = 10

// briefEnd is the last year that an economy's brief tells of. For a former state with later flows under its name,
// which the checks warn of, it is the state's last year: a few stray shipments must not pass for its trade.
func (r *report) briefEnd(node int) int {
	area := countries.ByCode(r.panel.Codes[node])
	if area == nil || area.Last == 0 || area.Last >= r.lastYear {
		return r.lastYear
	}
	isLate := func(c results.Check) bool {
		return c.Check == "lifetime" && c.Country == area.Code && c.Year > area.Last
	}
	trades := func(year int) bool { return r.tradeOfNode(year, node) > 0 }
	if slices.ContainsFunc(r.checks, isLate) && slices.ContainsFunc(r.panel.UpTo(area.Last).Years, trades) {
		return area.Last
	}
	return r.lastYear
}

// briefTrades returns an economy's exports and imports up to briefEnd, each if any year has them whole. Exports lead,
// unless its imports are known for longer or are far larger.
func (r *report) briefTrades(node int) []ownTrade {
	end := r.briefEnd(node)
	var trades []ownTrade
	for _, t := range r.ownTrades(node) {
		t.years = where(t.years, func(year int) bool { return year <= end })
		if len(t.years) == 0 {
			continue
		}
		t.now = t.years[len(t.years)-1]
		after, _ := slices.BinarySearch(t.years, t.now-briefSpan+1)
		t.then = t.years[max(after-1, 0)]
		trades = append(trades, t)
	}
	if len(trades) == 2 && importsLead(trades[0], trades[1]) {
		slices.Reverse(trades)
	}
	return trades
}

func importsLead(exports, imports ownTrade) bool {
	if exports.now != imports.now {
		return imports.now > exports.now
	}
	return imports.total(imports.now) >= leadingRatio*exports.total(exports.now)
}

// gapLines says why a brief lacks a direction or the latest years. It tells trade that is not seen whole from trade
// that is not there.
func (r *report) gapLines(node int, trades []ownTrade) []string {
	named := r.named(r.panel.Codes[node])
	end := r.briefEnd(node)
	var lines []string
	if end < r.lastYear {
		lines = append(lines, fmt.Sprintf("This brief ends with %d, the last year of %s as a state. "+
			"It leaves out the later flows that the data has under that name.", end, named))
	}
	for _, d := range []direction{r.outward, r.inward} {
		lacking := "no " + d.noun
		if !d.rows.SeesExports(end, node) {
			lacking = "no full account of the " + d.noun
		}
		k := slices.IndexFunc(trades, func(t ownTrade) bool { return t.noun == d.noun })
		if k < 0 {
			lines = append(lines, fmt.Sprintf("The data has %s of %s in any year up to %d.", lacking, named, end))
		} else if trades[k].now < end {
			lines = append(lines, fmt.Sprintf("The data has %s of %s after %d.", lacking, named, trades[k].now))
		}
	}
	return lines
}

// tradeHeadline says how an economy's trade in one direction has moved.
func (r *report) tradeHeadline(t ownTrade) string {
	subject := fmt.Sprintf("The %s of %s", t.noun, r.named(r.panel.Codes[t.node]))
	if t.then == t.now {
		return fmt.Sprintf("%s were %s in %d", subject, r.measure.Amount(t.total(t.now)), t.now)
	}
	from := r.measure.Amount(t.total(t.then))
	if from == r.measure.Amount(t.total(t.now)) {
		return fmt.Sprintf("%s were %s in both %d and %d", subject, from, t.then, t.now)
	}
	moved := movement(t.total(t.then), t.total(t.now), r.measure.Amount)
	return fmt.Sprintf("%s %s between %d and %d", subject, moved, t.then, t.now)
}
