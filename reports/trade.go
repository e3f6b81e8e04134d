package reports

import (
	"slices"

	"tradeurn/internal/data/groups"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/reports/internal/packing"
)

// packedTrade lets the script show the trade between any two sides; trade.js reads it. A side goes by its place in
// site.Sides, and the key of a flow is exporter × sides + importer.
type packedTrade struct {
	Years  []int          `json:"years"`  // the complete ones that the page holds
	Sights []byte         `json:"sights"` // gzipped: by year and then side, the sum of the flags below
	Flows  packing.Packed `json:"flows"`  // between economies, and the sums that the script cannot make from those

	Origin    int            `json:"origin,omitempty"` // the year that the forecasts set out from
	Forecasts packing.Packed `json:"forecasts"`        // the quantiles, under a flow's key × 3 + its forecastMeasures
	Outlook   bool           `json:"outlook"`          // they are the outlook's, and not only the export shares

	BothReports packing.Packed `json:"bothReports"`        // as packBothReports has them
	BothFrom    int            `json:"bothFrom,omitempty"` // if set, only the largest flows have earlier years

	Thinned bool     `json:"thinned"` // small flows are left out, so a missing one need not be 0
	Notes   []string `json:"notes"`   // sentences on what is rounded or left out
}

// The flags of a side in a year.
const (
	wholeExportsFlag = 1 << iota
	wholeImportsFlag
	tradesFlag
)

// tradePacker holds what the parts of the packing share.
type tradePacker struct {
	*report
	limits tradeLimits
	places map[string]int // of each side's code
	sides  int
	packed packedTrade

	isExact    bool                // the panel is so small that every number keeps all its digits
	leastShare float64             // of either side's trade: smaller flows are left out
	totals     map[int]tradeTotals // by year of the page
}

// tradeTotals are one year's, by node.
type tradeTotals struct{ exports, imports []float64 }

// weight is the larger of a flow's shares, in its exporter's sales and in its importer's purchases.
func (t tradeTotals) weight(exporter, importer int, value float64) float64 {
	return value / min(t.exports[exporter], t.imports[importer])
}

func (r *report) packTrade(source table.Source, limits tradeLimits) (*packedTrade, error) {
	p := &tradePacker{report: r, limits: limits, places: map[string]int{}, totals: map[int]tradeTotals{}}
	for place, s := range r.sides() {
		p.places[s.Code] = place
		p.sides++
	}
	p.chooseYears()
	for _, year := range p.packed.Years {
		p.totals[year] = p.tradeTotalsOf(year)
	}
	p.chooseFlows()
	p.packFlows()
	if err := p.packForecasts(source); err != nil {
		return nil, err
	}
	if err := p.packBothReports(source); err != nil {
		return nil, err
	}
	return &p.packed, nil
}

func (r *report) tradeTotalsOf(year int) tradeTotals {
	t := tradeTotals{exports: make([]float64, len(r.countries)), imports: make([]float64, len(r.countries))}
	for _, flow := range r.panel.In(year) {
		t.exports[flow.Exporter] += flow.Value
		t.imports[flow.Importer] += flow.Value
	}
	return t
}

func (p *tradePacker) key(exporter, importer int) int { return exporter*p.sides + importer }

// keyOf is false if the tables name a side that the page lacks.
func (p *tradePacker) keyOf(exporter, importer string) (int, bool) {
	from, hasExporter := p.places[exporter]
	to, hasImporter := p.places[importer]
	return p.key(from, to), hasExporter && hasImporter
}

// The weights from which a flow gets more than three digits. Lower ones would take the IMF panel's page over 8 MB.
const (
	fourDigitsFrom = 0.003
	fiveDigitsFrom = 0.05
)

// digitsOf spends digits where they show: in the last year, which sentences quote, and in flows that are written as
// shares. Each tenfold share needs one more for the same decimals.
func (p *tradePacker) digitsOf(year int, weight float64) int {
	switch {
	case p.isExact || year == p.lastYear:
		return packing.MostDigits
	case weight >= fiveDigitsFrom:
		return packing.FewestDigits + 2
	case weight >= fourDigitsFrom:
		return packing.FewestDigits + 1
	default:
		return packing.FewestDigits
	}
}

func (p *tradePacker) packFlows() {
	flows := packing.NewTable(1)
	if !p.packed.Thinned {
		count := 0
		for _, year := range p.packed.Years {
			count += len(p.panel.In(year)) + 2*p.sides // with each side's totals
		}
		flows.Grow(count)
	}
	var sights []byte
	for _, year := range p.packed.Years {
		totals := p.totals[year]
		for _, flow := range p.panel.In(year) {
			from, to := int(flow.Exporter), int(flow.Importer)
			weight := totals.weight(from, to, flow.Value)
			if weight >= p.leastShare {
				flows.Add(p.key(from, to), year, packing.Round(flow.Value, p.digitsOf(year, weight)))
			}
		}
		p.addSums(flows, year)
		sights = append(sights, p.sightsOf(year)...)
	}
	p.packed.Flows = flows.Pack()
	p.packed.Sights = packing.Gzip(sights)
}

// addSums adds each side's totals, which every share rests on. The script adds up the other sums itself, unless it
// lacks some of the flows.
func (p *tradePacker) addSums(flows *packing.Table, year int) {
	for _, sum := range p.directory.Flows(p.panel, year) {
		if p.packed.Thinned || sum.Exporter == results.World || sum.Importer == results.World {
			key, _ := p.keyOf(sum.Exporter, sum.Importer)
			flows.Add(key, year, packing.Round(sum.Value, packing.MostDigits))
		}
	}
}

func (p *tradePacker) sightsOf(year int) []byte {
	totals := p.totals[year]
	trades := func(node int) bool { return max(totals.exports[node], totals.imports[node]) > 0 }
	sets := p.sideSets()
	flags := make([]byte, len(sets))
	for place, sight := range p.directory.Sights(p.panel, year) {
		if sight.WholeExports {
			flags[place] |= wholeExportsFlag
		}
		if sight.WholeImports {
			flags[place] |= wholeImportsFlag
		}
		if slices.ContainsFunc(sets[place].Nodes, trades) {
			flags[place] |= tradesFlag
		}
	}
	return flags
}

// sideSets lists the sides in the order of their places.
func (r *report) sideSets() []groups.Set {
	var sets []groups.Set
	for node := range r.countries {
		sets = append(sets, r.directory.Economy(node))
	}
	return append(append(sets, r.directory.Groups...), r.directory.World())
}
