package reports

import (
	"fmt"

	"tradeurn/internal/sys/phrase"
)

// defaultTitle is that of the shipped configuration.
const defaultTitle = "World trade network"

// title does not let the default one stand over a single reporter's trade.
func (r *report) title() string {
	if reporters := r.reporters(); r.about.Title == defaultTitle && len(reporters) == 1 {
		return "The trade of " + r.named(r.panel.Codes[reporters[0]])
	}
	return r.about.Title
}

// subtitle gives the extent of the data, with any incomplete years, and its products.
func (r *report) subtitle() string {
	flows := 0
	for _, year := range r.years {
		flows += year.Links
	}
	extent := fmt.Sprintf("%s, %s: %s, in %s.", r.economiesInWords(),
		phrase.Years(r.panel.Years), phrase.Count(flows, "yearly flow"), r.measureInWords())
	return paragraph(extent, r.coverage().sentence(productsInSubtitle))
}

// economiesInWords does not let a few reporters' partners pass for economies whose trade is known.
func (r *report) economiesInWords() string {
	reporters := r.reporters()
	partners := phrase.Count(len(r.countries)-len(reporters), "partner")
	switch len(reporters) {
	case 0:
		return phrase.Count(len(r.countries), "economy")
	case 1:
		return r.nodeName(reporters[0]) + " and " + partners
	default:
		return phrase.Count(len(reporters), "reporter") + " and " + partners
	}
}

// overview is the first screen.
type overview struct {
	Flows     *figure      // the largest, on a map if they have places
	Largest   []listedFlow // beside it
	Headlines []headline   // below it
	Atlas     *atlas       // for every map of the page; nil if there is none
}

func (r *report) overview() overview {
	flows := r.largestFlows(r.lastYear, r.flowsFitAMap())
	return overview{
		Flows:     r.largestFlowsFigure(flows),
		Largest:   r.listedFlows(flows),
		Headlines: r.headlines(),
		Atlas:     r.atlas(),
	}
}

func (o overview) figures() []*figure {
	figures := []*figure{o.Flows}
	for _, h := range o.Headlines {
		figures = append(figures, h.Figure)
	}
	return figures
}

// cards follow the first screen. A card that sums up one section is in that section's file.
func (r *report) cards() []card {
	cards := []card{r.changesCard(), r.surprisesCard(), r.trustCard(), r.findingsCard()}
	return where(cards, func(c card) bool { return len(c.Lines) > 0 })
}

func (r *report) findingsCard() card {
	c := card{Title: "The findings in detail", Class: "findings"}
	c.add(r.forecastFinding())
	for i, record := range r.horizonRecords() {
		// One horizon is enough for good news, but a defeat at any is never left off the overview.
		if i == 0 || record.beaten() {
			c.add(record.verdict())
		}
	}
	c.add(r.outlookFinding())
	c.add(r.tradeFinding())
	c.Lines = append(c.Lines, r.reportersFindings()...)
	c.add(r.turnoverFinding())
	c.add(r.reinforcementFinding())
	return c
}

// tradeFinding is empty unless the whole network is seen, since the total would pass for the world's.
func (r *report) tradeFinding() string {
	if !r.panel.SeesAll(r.lastYear) {
		return ""
	}
	now := r.lastYearRow()
	finding := fmt.Sprintf("In %d, %s traded %s.",
		now.Year, phrase.Count(now.Economies, "economy"), r.measure.Amount(now.Total))
	if topTen := r.informativeFact(now.Year, metricTopTenTrade); defined(topTen) {
		finding += fmt.Sprintf(" %s of it involved one of the ten largest exporters.", phrase.Percent(topTen))
	}
	return finding
}
