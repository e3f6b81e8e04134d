package reports

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

// regionalTrade is one year's trade among the economies that have a region. It is summed from the flows, not taken from
// the table group_flows, since a user may give a region's name to a group that overlaps the others.
type regionalTrade struct {
	year    int
	between map[[2]string]float64 // by the exporter's region and the importer's
	exports map[string]float64    // by region
	within  float64
	total   float64
}

func (t regionalTrade) shareWithin() float64 { return t.within / t.total }

// regions has the largest exporter first.
func (t regionalTrade) regions() []string {
	names := map[string]bool{}
	for pair := range t.between {
		names[pair[0]] = true
		names[pair[1]] = true
	}
	return descending(slices.Sorted(maps.Keys(names)), func(name string) float64 { return t.exports[name] })
}

// leastRegionalShare is the part of a year's trade that must have a region at both ends, for the regions to stand for
// the whole. It is a round number.
const leastRegionalShare = 0.9

// add takes in all trade from one region to another, unless either is unknown.
func (t *regionalTrade) add(from, to string, value float64) {
	if from == "" || to == "" || value == 0 {
		return
	}
	t.between[[2]string{from, to}] = value
	t.exports[from] += value
	t.total += value
	if from == to {
		t.within += value
	}
}

// sumRegions has the years that are seen whole. It is empty unless the last complete year is one, with several regions.
func (r *report) sumRegions() []regionalTrade {
	var regions []string
	regionOf := make([]int, len(r.countries)) // by node: its place among the regions
	for node, country := range r.countries {
		if !slices.Contains(regions, country.Region) {
			regions = append(regions, country.Region)
		}
		regionOf[node] = slices.Index(regions, country.Region)
	}

	var years []regionalTrade
	for _, year := range r.whollySeenYears() {
		between := make([]float64, len(regions)*len(regions))
		for _, flow := range r.panel.In(year) {
			between[regionOf[flow.Exporter]*len(regions)+regionOf[flow.Importer]] += flow.Value
		}
		t := regionalTrade{year: year, between: map[[2]string]float64{}, exports: map[string]float64{}}
		for cell, value := range between {
			t.add(regions[cell/len(regions)], regions[cell%len(regions)], value)
		}
		if t.total > 0 && t.total >= leastRegionalShare*r.totalIn(year) {
			years = append(years, t)
		}
	}
	if len(years) == 0 || years[len(years)-1].year != r.lastYear || len(years[len(years)-1].regions()) == 1 {
		return nil
	}
	return years
}

// regionNamed is a region as a sentence has it.
func regionNamed(region string) string {
	if region == "Americas" {
		return "the Americas"
	}
	return region
}

// isRegionAGroup says whether the view of corridors knows a region with just its members.
func (r *report) isRegionAGroup(region string) bool {
	members := where(r.blocMembers, func(g results.Group) bool { return g.Name == region })
	inRegion := where(r.countries, func(c results.Country) bool { return c.Region == region })
	isStranger := func(g results.Group) bool { return r.countries[r.nodes[g.Country]].Region != region }
	return len(members) == len(inRegion) && !slices.ContainsFunc(members, isStranger)
}

func (r *report) regionsSection() *section {
	s := &section{ID: "regions", Title: "Trade between regions", Short: "Regions"}
	if len(r.regional) == 0 {
		return s
	}
	last := r.regional[len(r.regional)-1]
	s.text(paragraph(withinRegionsTitle(last)+".", r.withinRegionsSince(),
		"Trade within a region is that between its economies, so it also grows when a state splits."))
	s.figure(r.regionMatrixFigure(last))
	s.figure(r.withinRegionsFigure())
	return s
}

func withinRegionsTitle(t regionalTrade) string {
	return fmt.Sprintf("In %d, %s of trade stayed within its region", t.year, phrase.Percent(t.shareWithin()))
}

// withinRegionsSince is empty with one year.
func (r *report) withinRegionsSince() string {
	then, now := r.regional[0], r.regional[len(r.regional)-1]
	if then.year == now.year {
		return ""
	}
	return fmt.Sprintf("Since %d that share %s.",
		then.year, movement(then.shareWithin(), now.shareWithin(), phrase.Percent))
}

// regionCell is a cell of the script's drawing regionMatrix.
type regionCell struct {
	From   string  `json:"from"`
	To     string  `json:"to"`
	Value  float64 `json:"value"`
	Share  float64 `json:"share"` // of all the cells
	Color  string  `json:"color"`
	Linked bool    `json:"linked"` // it has a corridor
}

// darkestCell is the share of blue in the largest cell, on which dark text can still be read.
const darkestCell = 0.6

func (r *report) regionMatrixFigure(t regionalTrade) *figure {
	regions := t.regions()
	largest := slices.Max(slices.Collect(maps.Values(t.between)))
	var cells []chart.Cell
	var live []regionCell
	var rows, columns []string
	data := newDataset("year", "exporter", "importer", "value", "share")
	for row, from := range regions {
		rows = append(rows, "From "+regionNamed(from))
		columns = append(columns, "To "+regionNamed(from))
		for column, to := range regions {
			value := t.between[[2]string{from, to}]
			share := value / t.total
			colour := chart.Tint(chart.Blue, darkestCell*math.Sqrt(value/largest)) // the root keeps small cells apart
			cells = append(cells, chart.Cell{Row: row, Column: column, Text: phrase.Percent(share), Color: colour})
			live = append(live, regionCell{
				From:   from,
				To:     to,
				Value:  value,
				Share:  share,
				Color:  chart.CSS(colour),
				Linked: value > 0 && r.isRegionAGroup(from) && r.isRegionAGroup(to),
			})
			data.add(t.year, from, to, value, share)
		}
	}
	r.addUnit(&data)

	caption := fmt.Sprintf("Each cell is a share of the trade of %d. Rows sell, and columns buy.", t.year)
	if outside := 1 - t.total/r.totalIn(t.year); outside >= leastShift {
		caption += fmt.Sprintf(" The %s of trade that has no region at one end is left out.", phrase.Percent(outside))
	}
	return &figure{
		Name:    "region_flows",
		Title:   regionMatrixTitle(live),
		Caption: caption,
		Alt:     "Matrix of the shares of trade from each region to each region.",
		chart:   chart.Chart{Drawing: chart.Matrix(rows, columns, cells), Aspect: 0.4},
		data:    data,
		Drawing: &widget{Name: "regionMatrix", Data: live},
	}
}

func regionMatrixTitle(cells []regionCell) string {
	crossing := where(cells, func(c regionCell) bool { return c.From != c.To })
	largest := descending(crossing, func(c regionCell) float64 { return c.Value })[0]
	if largest.Value == 0 {
		return "No trade ran between regions"
	}
	return fmt.Sprintf("The largest flow between regions ran from %s to %s",
		regionNamed(largest.From), regionNamed(largest.To))
}

// withinRegionsLine adds its points to a dataset of year, region and share.
func (r *report) withinRegionsLine(data *dataset) chart.Mark {
	line := chart.Mark{Kind: chart.Line, Name: "All regions", Color: chart.Blue}
	for _, t := range r.regional {
		line.Data = append(line.Data, chart.Datum{X: float64(t.year), Y: t.shareWithin()})
		data.add(t.year, line.Name, t.shareWithin())
	}
	return line
}

// withinRegionsFigure is nil with one year.
func (r *report) withinRegionsFigure() *figure {
	if len(r.regional) == 1 {
		return nil
	}
	data := newDataset("year", "region", "share_within")
	all := r.withinRegionsLine(&data)
	all.Color = chart.Ink
	all.Size = 2.2
	lines := []chart.Mark{all}

	kept := func(t regionalTrade, region string) float64 {
		return t.between[[2]string{region, region}] / t.exports[region]
	}
	last := r.regional[len(r.regional)-1]
	regions := first(last.regions(), len(lineColours))
	for i, region := range regions {
		line := chart.Mark{Kind: chart.Line, Name: region, Color: lineColours[i], Size: 1.1}
		for _, t := range r.regional {
			line.Data = append(line.Data, chart.Datum{X: float64(t.year), Y: kept(t, region)})
			data.add(t.year, region, kept(t, region))
		}
		lines = append(lines, line)
	}

	closest := descending(regions, func(region string) float64 { return kept(last, region) })[0]
	title := fmt.Sprintf("%s had the largest share of exports within the region in %d: %s",
		capitalised(regionNamed(closest)), last.year, phrase.Percent(kept(last, closest)))
	if last.within == 0 {
		title = withinRegionsTitle(last)
	}
	return &figure{
		Name:    "within_regions",
		Title:   title,
		Caption: "Each line is the share of a region's exports that went to its own economies.",
		Alt:     "Line chart of the share of each region's exports that stayed within it, by year.",
		chart:   chart.Chart{Panels: []chart.Panel{sharesThroughTime(lines...)}, Height: 190},
		data:    data,
	}
}

// regionsHeadline follows the trade within regions or, without the whole network, says where a reporter's trade goes.
func (r *report) regionsHeadline() headline {
	if t, found := r.mainOwnTrade(); found {
		return headline{Figure: r.ownRegionsFigure(t), Link: "network", LinkText: "The largest flows, year by year"}
	}
	if len(r.regional) < 2 {
		return headline{}
	}
	data := newDataset("year", "region", "share_within")
	line := r.withinRegionsLine(&data)
	line.Name = ""
	f := &figure{
		Name:    "overview_regions",
		Title:   withinRegionsTitle(r.regional[len(r.regional)-1]),
		Caption: paragraph(r.withinRegionsSince(), "Regions are continents, with the Americas as one."),
		Alt:     "Line chart of the share of trade that stayed within a region, by year.",
		data:    data,
	}
	return headline{Figure: withGlance(f, sharesThroughTime(line)), Link: "regions", LinkText: "Trade between regions"}
}

// ownRegionsFigure is nil unless the partners lie in several regions.
func (r *report) ownRegionsFigure(t ownTrade) *figure {
	shares := map[string]float64{}
	placed := 0.0
	total := t.total(t.now)
	for _, flow := range t.flows(t.now, t.node) {
		if region := r.countries[flow.Importer].Region; region != "" {
			shares[region] += flow.Value / total
			placed += flow.Value / total
		}
	}
	if len(shares) < 2 || placed < leastRegionalShare {
		return nil
	}
	regions := descending(slices.Sorted(maps.Keys(shares)), func(region string) float64 { return shares[region] })
	var bars []namedBar
	data := newDataset("year", "direction", "region", "share")
	for _, region := range regions {
		bars = append(bars, namedBar{name: region, length: shares[region], colour: chart.Blue})
		data.add(t.now, t.noun, region, shares[region])
	}
	return withGlance(&figure{
		Name: "overview_regions",
		Title: fmt.Sprintf("%s accounted for %s of the %s of %s",
			capitalised(regionNamed(regions[0])), phrase.Percent(shares[regions[0]]), t.noun, r.nodeNamed(t.node)),
		Caption: fmt.Sprintf("That was in %d. Next came %s, with %s.",
			t.now, regionNamed(regions[1]), phrase.Percent(shares[regions[1]])),
		Alt:  fmt.Sprintf("Bar chart of each region's share of the %s of %s.", t.noun, r.nodeNamed(t.node)),
		data: data,
	}, namedBars(bars, chart.Axis{Percent: true}))
}
