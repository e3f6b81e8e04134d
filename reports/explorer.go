package reports

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// explorer is the data that assets/script/country.js draws from. Sentences are made here, so that the script only lays
// them out.
type explorer struct {
	Synthetic bool              `json:"synthetic"` // the data is invented
	Years     []int             `json:"years"`     // those drawn, ascending
	Origin    int               `json:"origin"`    // the year that the forecasts set out from
	First     string            `json:"first"`     // the code of the economy shown at the start
	Countries []exploredCountry `json:"countries"` // by name
}

type exploredCountry struct {
	Code      string            `json:"code"`                // as in the result tables
	Name      string            `json:"name"`                // as in the result tables
	Source    string            `json:"source,omitempty"`    // its label in the input, if another, for the search
	Lines     []string          `json:"lines"`               // sentences about it
	Partners  []exploredPartner `json:"partners,omitempty"`  // its main markets, the largest first
	Suppliers []exploredPartner `json:"suppliers,omitempty"` // likewise, of its imports
	Opening   []string          `json:"opening,omitempty"`   // the markets most likely to open, with their chances
	Closing   []string          `json:"closing,omitempty"`   // and to close
}

type exploredPartner struct {
	Name   string     `json:"name"`           // of the market or the supplier
	Safe   string     `json:"safe,omitempty"` // the name for a spreadsheet, if that differs
	Shares []*float64 `json:"shares"`         // in each of the Years; null unless its trade is seen whole
	Fan    []fanPoint `json:"fan,omitempty"`  // the forecast at each horizon
}

// fanPoint is the forecast of a share for one year.
type fanPoint struct {
	year          int
	q05, q50, q95 float64 // its quantiles
}

// MarshalJSON writes an array, as the script expects, which also spares the page a key for each number.
func (p fanPoint) MarshalJSON() ([]byte, error) {
	return json.Marshal([]float64{float64(p.year), p.q05, p.q50, p.q95})
}

const (
	// mostExplorerShares bounds the page's size, in each direction: with many economies, only the latest years are
	// drawn.
	mostExplorerShares = 200_000
	// fewestExplorerYears are drawn however many economies there are, so that a line still shows a trend.
	fewestExplorerYears = 10
)

// roundShare keeps six decimals, which is more than the explorer shows. More would only lengthen the page.
// A share between 0 and 1 stays between them.
func roundShare(share float64) float64 {
	const steps = 1e6
	rounded := math.Round(share * steps)
	if share > 0 && panel.Differs(share, 1) {
		rounded = min(max(rounded, 1), steps-1)
	}
	return rounded / steps
}

// explorerSection is empty if no economy's trade is seen whole.
func (r *report) explorerSection() *section {
	s := &section{ID: "explorer", Title: "Country explorer", Short: "Countries"}
	if !slices.Contains(r.explored, true) {
		return s
	}
	if slices.Contains(r.explored, false) {
		s.text("It offers only the economies whose whole exports or imports the data has.")
	}
	s.widget("explorer", r.explorer())
	return s
}

// exploredNodes says of each node whether the explorer offers it.
func (r *report) exploredNodes() []bool {
	explored := slices.Repeat([]bool{len(r.panel.Partial) == 0}, len(r.countries))
	if len(r.panel.Partial) > 0 {
		exporters, importers := r.panel.WhollySeen(r.panel.UpTo(r.lastYear).Years...)
		for _, node := range slices.Concat(exporters, importers) {
			explored[node] = true
		}
	}
	return explored
}

func (r *report) explorer() explorer {
	e := explorer{Synthetic: r.synthetic, Origin: r.origin()}
	var nodes []int
	for node, isExplored := range r.explored {
		if isExplored {
			nodes = append(nodes, node)
		}
	}
	if len(nodes) == 0 {
		return e
	}
	e.Years = explorerYears(r.panel.UpTo(r.lastYear).Years, len(nodes))
	e.First = r.panel.Codes[r.largestOf(nodes)]

	lines := r.countryLines()
	for _, node := range nodes {
		e.Countries = append(e.Countries, r.exploreCountry(node, e.Years, lines[r.panel.Codes[node]]))
	}
	slices.SortStableFunc(e.Countries, func(a, b exploredCountry) int { return strings.Compare(a.Name, b.Name) })
	return e
}

// explorerYears returns the latest of the years, as many as the page has room for.
func explorerYears(years []int, economies int) []int {
	room := max(mostExplorerShares/partnersShown/economies, fewestExplorerYears)
	return years[max(len(years)-room, 0):]
}

// largestOf returns the node with most exports in the last complete year, and of equal ones that with most imports.
func (r *report) largestOf(nodes []int) int {
	for _, d := range []direction{r.inward, r.outward} {
		nodes = descending(nodes, func(node int) float64 { return panel.Total(d.flows(r.lastYear, node)) })
	}
	return nodes[0]
}

func (r *report) exploreCountry(node int, years []int, lines []string) exploredCountry {
	country := r.countries[node]
	c := exploredCountry{Code: country.Code, Name: country.Name, Lines: lines}
	if country.SourceCode != country.Code && country.SourceCode != country.Name {
		c.Source = country.SourceCode
	}
	for _, partner := range r.exploredMarkets(node, years) {
		market := r.explorePartner(r.outward, node, partner, years)
		market.Fan = r.fanOf(node, partner)
		c.Partners = append(c.Partners, market)
	}
	for _, partner := range r.inward.latestPartners(node, years) {
		c.Suppliers = append(c.Suppliers, r.explorePartner(r.inward, node, partner, years))
	}
	if forecast := r.forecasts[country.Code]; forecast != nil {
		c.Opening = r.chanceLines(forecast.opening.Items)
		c.Closing = r.chanceLines(forecast.closing.Items)
	}
	return c
}

// exploredMarkets returns an economy's main markets at the forecasts' origin. For one that had no exports then, such
// as a former state, it returns those of the latest of the years in which it had any.
func (r *report) exploredMarkets(node int, years []int) []int {
	if partners := r.mainPartners(node, r.origin()); len(partners) > 0 {
		return partners
	}
	return r.outward.latestPartners(node, years)
}

func (r *report) explorePartner(d direction, node, partner int, years []int) exploredPartner {
	p := exploredPartner{Name: r.nodeName(partner)}
	if safe := escapeFormulas(p.Name); safe != p.Name {
		p.Safe = safe
	}
	p.Shares = make([]*float64, len(years))
	for k, year := range years {
		if flows := d.flows(year, node); len(flows) > 0 {
			p.Shares[k] = new(roundShare(shareOf(partner, flows)))
		}
	}
	return p
}

// fanOf returns the forecasts of a market's share, if there are any.
func (r *report) fanOf(exporter, importer int) []fanPoint {
	forecast := r.forecasts[r.panel.Codes[exporter]]
	if forecast == nil {
		return nil
	}
	var fan []fanPoint
	for _, f := range forecast.sharesOf(r.panel.Codes[importer]) {
		fan = append(fan, fanPoint{
			year: r.origin() + f.Horizon,
			q05:  roundShare(f.Q05),
			q50:  roundShare(f.Q50),
			q95:  roundShare(f.Q95),
		})
	}
	return fan
}

func (r *report) chanceLines(links []results.Forecast) []string {
	var lines []string
	for _, link := range links {
		lines = append(lines, fmt.Sprintf("%s: %s by %d",
			r.name(link.Importer), phrase.Percent(link.PChange), r.origin()+link.Horizon))
	}
	return lines
}

// countryLines returns the sentences about each economy, by its code.
func (r *report) countryLines() map[string][]string {
	lines := map[string][]string{}
	for node, code := range r.panel.Codes {
		lines[code] = []string{r.totalLine(r.outward, node), r.totalLine(r.inward, node)}
	}

	ranked := r.rankedEstimates()
	for i, e := range ranked {
		lines[e.Country] = append(lines[e.Country], estimateLines(e, i+1, len(ranked))...)
	}

	for _, record := range r.recordByCountry {
		if record.Model == results.Calibrated && defined(record.PointScore) {
			lines[record.Country] = append(lines[record.Country], ownRecordLine(record))
		}
	}
	return lines
}

func estimateLines(e results.Reinforcement, rank, among int) []string {
	place := ""
	if among > 1 {
		place = fmt.Sprintf(", rank %d of %d", rank, among)
	}
	lines := []string{fmt.Sprintf("Reinforcement s: %s (interval %s)%s.",
		phrase.Number(e.SMLE), interval(e.SLow, e.SHigh, phrase.Number).Text, place)}
	if e.FlatPrior {
		lines = append(lines, fmt.Sprintf("The data has no exports of it in %d, so that s says little.", e.PriorYear))
	}
	return lines
}

// ownRecordLine compares the median with no change, since that is one point against another.
func ownRecordLine(record results.BacktestCountry) string {
	return fmt.Sprintf(
		"Its own record, %s, over %s: 90%% ranges held %s, and the median's error was %s times that of no change.",
		ahead(record.Horizon), phrase.Count(record.Origins, "test"),
		phrase.Percent(record.Coverage90), phrase.Fixed(record.PointScore, 2))
}
