package reports

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/sys/phrase"
)

// tradeLimits bound the page, in rows of each kind.
type tradeLimits struct {
	exact       int // flows and totals, up to which all digits are kept
	flows       int // flows and totals
	fewestYears int // rather than hold fewer, the page leaves out small flows
	forecasts   int // a row is one year of one measure
	bothReports int // of the latest years; forecasts take some of this room
	longReports int // flows that have both reports of earlier years too
}

// pageLimits hold the whole IMF panel and its outlook, and keep any panel's trade below about 5 MB.
var pageLimits = tradeLimits{
	exact:       100_000,
	flows:       1_000_000,
	fewestYears: 10,
	forecasts:   300_000,
	bothReports: 160_000,
	longReports: 500,
}

// latestWithin returns as many of the latest years as have at most that many rows, but no fewer than the fewest.
func latestWithin(years []int, most, fewest int, rowsOf func(year int) int) []int {
	rows := 0
	for k, year := range slices.Backward(years) {
		rows += rowsOf(year)
		if rows > most && len(years)-k > fewest {
			return years[k+1:]
		}
	}
	return years
}

// rowsOf counts a year's flows, and two totals for each economy that trades.
func (p *tradePacker) rowsOf(year int) int { return len(p.panel.In(year)) + 2*len(p.panel.Nodes(year)) }

func (p *tradePacker) notef(format string, args ...any) {
	p.packed.Notes = append(p.packed.Notes, fmt.Sprintf(format, args...))
}

func (p *tradePacker) chooseYears() {
	var complete []int
	for _, row := range p.years {
		if row.Complete {
			complete = append(complete, row.Year)
		}
	}
	p.packed.Years = latestWithin(complete, p.limits.flows, p.limits.fewestYears, p.rowsOf)
	if len(p.packed.Years) < len(complete) {
		p.notef("To stay small, this view starts in %d. The table flows goes back to %d.",
			p.packed.Years[0], complete[0])
	}
}

// chooseFlows judges a flow by its share, so that small economies keep their main partners too.
func (p *tradePacker) chooseFlows() {
	rows, flows := 0, 0
	for _, year := range p.packed.Years {
		rows += p.rowsOf(year)
		flows += len(p.panel.In(year))
	}
	p.isExact = rows <= p.limits.exact
	if !p.isExact {
		p.notef("Before %d, this page holds each flow to between three and five digits, so a share, a balance or a "+
			"group's sum can differ from the tables in its last digits.", p.lastYear)
	}
	if flows <= p.limits.flows {
		return
	}
	weights := make([]float64, 0, flows)
	for _, year := range p.packed.Years {
		totals := p.totals[year]
		for _, flow := range p.panel.In(year) {
			weights = append(weights, totals.weight(int(flow.Exporter), int(flow.Importer), flow.Value))
		}
	}
	p.leastShare = leastKept(weights, p.limits.flows)
	p.packed.Thinned = true
	p.notef("To stay small, this view leaves out flows below %s%% of both sides' trade, and shows them as unknown. "+
		"Totals and groups' sums include them, and the table flows has them all.", phrase.Number(100*p.leastShare))
}

// leastKept returns the least bound that no more than the most sizes reach. There must be more, and it sorts them.
func leastKept(sizes []float64, most int) float64 {
	slices.Sort(sizes)
	return math.Nextafter(sizes[len(sizes)-most-1], math.Inf(1))
}
