package reports

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// explorer is the data that the page's script draws from. Sentences are made here, so that the script only lays them out.
type explorer struct {
	Synthetic bool              `json:"synthetic"`
	Years     []int             `json:"years"`
	Origin    int               `json:"origin"`
	First     string            `json:"first"` // the country shown at the start
	Countries []exploredCountry `json:"countries"`
}

type exploredCountry struct {
	Code     string            `json:"code"`
	Name     string            `json:"name"`
	Source   string            `json:"source,omitempty"`
	Lines    []string          `json:"lines"`
	Partners []exploredPartner `json:"partners,omitempty"`
	Opening  []string          `json:"opening,omitempty"`
	Closing  []string          `json:"closing,omitempty"`
}

type exploredPartner struct {
	Name   string       `json:"name"`
	Safe   string       `json:"safe,omitempty"` // the name for a spreadsheet, if that differs
	Shares []*float64   `json:"shares"`         // for each year; null where the exporter has no exports
	Fan    [][4]float64 `json:"fan,omitempty"`  // year, q05, q50, q95
}

// explorerPoints bounds the page's size: with many economies, fewer years are shown.
const explorerPoints = 200_000

func rounded(share float64) float64 { return math.Round(share*1e6) / 1e6 }

func (r *report) explorerSection() *section {
	return &section{ID: "explorer", Title: "Country explorer", Short: "Countries", Blocks: []block{{Explorer: true}}}
}

func (r *report) explorer() explorer {
	years := r.panel.UpTo(r.last).Years
	e := explorer{Synthetic: r.synthetic, Years: years[max(len(years)-max(explorerPoints/partnersShown/len(r.countries), 10), 0):], Origin: r.origin()}
	lines, largest := r.countryLines(), -1.0
	for node, country := range r.countries {
		c := exploredCountry{Code: country.Code, Name: country.Name, Lines: lines[country.Code]}
		if country.SourceCode != country.Code && country.SourceCode != country.Name {
			c.Source = country.SourceCode
		}
		if exports := r.exports(country.Code, r.last); exports > largest {
			e.First, largest = country.Code, exports
		}
		year := r.origin()
		for k := len(e.Years) - 1; k >= 0 && r.exports(country.Code, year) == 0; k-- {
			year = e.Years[k]
		}
		for _, partner := range r.mainPartners(node, year) {
			c.Partners = append(c.Partners, r.explorePartner(node, partner, e.Years))
		}
		if own := r.forecasts[country.Code]; own != nil {
			c.Opening, c.Closing = r.chances(own.opening.Items), r.chances(own.closing.Items)
		}
		e.Countries = append(e.Countries, c)
	}
	slices.SortStableFunc(e.Countries, func(a, b exploredCountry) int { return strings.Compare(a.Name, b.Name) })
	return e
}

func (r *report) chances(links []results.Forecast) (lines []string) {
	for _, link := range links {
		lines = append(lines, fmt.Sprintf("%s: %s by %d", r.name(link.Importer), phrase.Percent(link.PChange), r.origin()+link.Horizon))
	}
	return lines
}

func (r *report) explorePartner(node, partner int, years []int) exploredPartner {
	exporter, importer := r.panel.Codes[node], r.panel.Codes[partner]
	p := exploredPartner{Name: r.name(importer), Shares: make([]*float64, len(years))}
	if safe := asText(p.Name); safe != p.Name {
		p.Safe = safe
	}
	for k, year := range years {
		if flows := r.panel.ExportsOf(year, node); len(flows) > 0 {
			p.Shares[k] = new(float64)
			if i := slices.IndexFunc(flows, func(f panel.Flow) bool { return int(f.Importer) == partner }); i >= 0 {
				*p.Shares[k] = rounded(flows[i].Value / panel.Total(flows))
			}
		}
	}
	if own := r.forecasts[exporter]; own != nil {
		for _, f := range where(own.cells, func(f results.Forecast) bool { return f.Importer == importer }) {
			p.Fan = append(p.Fan, [4]float64{float64(r.origin() + f.Horizon), rounded(f.Q05), rounded(f.Q50), rounded(f.Q95)})
		}
	}
	return p
}

func (r *report) countryLines() map[string][]string {
	lines := map[string][]string{}
	addf := func(code, format string, args ...any) {
		lines[code] = append(lines[code], fmt.Sprintf(format, args...))
	}
	for node, code := range r.panel.Codes {
		if flows := r.panel.ExportsOf(r.last, node); len(flows) > 0 {
			addf(code, "Exports in %d: %s, to %s.", r.last, phrase.Money(panel.Total(flows)), phrase.Count(len(flows), "market"))
		} else {
			addf(code, "The data has no exports of it in %d.", r.last)
		}
	}
	ranked := r.rankedEstimates()
	for i, e := range ranked {
		addf(e.Country, "Reinforcement s: %s (interval %s), rank %d of %d.", phrase.Number(e.SMLE), interval(e.SLow, e.SHigh, phrase.Number).Text, i+1, len(ranked))
		if e.FlatPrior {
			addf(e.Country, "It had no exports in %d, so that s says little.", e.PriorYear)
		}
	}
	for _, b := range where(r.recordByCountry, func(b results.BacktestCountry) bool { return b.Model == results.Calibrated && defined(b.Score) }) {
		addf(b.Country, "Its own record, %s, over %s: 90%% ranges held %s, and the error was %s times that of no change.", ahead(b.Horizon), phrase.Count(b.Origins, "test"), phrase.Percent(b.Coverage90), phrase.Fixed(b.Score, 2))
	}
	return lines
}
