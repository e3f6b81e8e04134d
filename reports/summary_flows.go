package reports

import (
	"fmt"
	"image/color"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
	"tradeurn/reports/internal/worldmap"
)

// How many of a year's largest flows are shown. These are choices of layout.
const (
	flowsOnMap    = 30
	flowsAsBars   = 12
	flowsBesideIt = 6
	unplacedNamed = 3
)

// leastPlacedShare is the part of the largest flows' value that a map must be able to show: with less than half, it
// would hide more than it shows.
const leastPlacedShare = 0.5

// largestFlows are those of one year, the largest first.
type largestFlows struct {
	year  int
	all   []panel.Flow
	drawn []panel.Flow // those of them that the map or the bars show
	onMap bool
}

func (r *report) largestIn(year int) []panel.Flow {
	largest := ranking.Top[panel.Flow]{Limit: flowsOnMap}
	for _, flow := range r.panel.In(year) {
		largest.Add(flow.Value, flow)
	}
	return largest.Items
}

func (r *report) isPlaced(flow panel.Flow) bool {
	_, from := r.place(int(flow.Exporter))
	_, to := r.place(int(flow.Importer))
	return from && to
}

// flowsFitAMap goes by the last complete year, so that all years are drawn alike.
func (r *report) flowsFitAMap() bool {
	flows := r.largestIn(r.lastYear)
	return panel.Total(where(flows, r.isPlaced)) >= leastPlacedShare*panel.Total(flows)
}

func (r *report) largestFlows(year int, onMap bool) largestFlows {
	all := r.largestIn(year)
	if onMap {
		return largestFlows{year: year, all: all, drawn: where(all, r.isPlaced), onMap: true}
	}
	all = first(all, flowsAsBars)
	return largestFlows{year: year, all: all, drawn: all}
}

func (r *report) nodeNamed(node int) string { return r.named(r.panel.Codes[node]) }

// nodeOpening is nodeNamed at the start of a sentence. Only an article is raised, never a user's label.
func (r *report) nodeOpening(node int) string {
	if named := r.nodeNamed(node); named != r.nodeName(node) {
		return capitalised(named)
	}
	return r.nodeName(node)
}

func (r *report) routeName(flow panel.Flow) string {
	return r.flowName(r.panel.Codes[flow.Exporter], r.panel.Codes[flow.Importer])
}

// inTheData qualifies a superlative, where a larger flow may exist without being seen.
func (r *report) inTheData(year int) string {
	if r.panel.SeesAll(year) {
		return ""
	}
	return " in the data"
}

func (r *report) largestFlowTitle(l largestFlows) string {
	flow := l.all[0]
	format := "The largest flow%s in %d ran from %s to %s"
	if len(l.all) > 1 && l.all[1].Value == flow.Value {
		format = "No flow%s in %d was larger than that from %s to %s"
	}
	return fmt.Sprintf(format,
		r.inTheData(l.year), l.year, r.nodeNamed(int(flow.Exporter)), r.nodeNamed(int(flow.Importer)))
}

// flowsShown says how much of the year's trade is drawn, and which large flows are not.
func (r *report) flowsShown(l largestFlows) string {
	inYear := r.panel.In(l.year)
	var extent string
	switch {
	case len(inYear) == 1:
		extent = fmt.Sprintf("The data has one flow in %d.", l.year)
	case len(l.all) == len(inYear):
		extent = fmt.Sprintf("The data has %d flows in %d.", len(inYear), l.year)
	default:
		extent = fmt.Sprintf("The %d largest flows carried %s of all trade%s in %d.",
			len(l.all), phrase.Percent(panel.Total(l.all)/panel.Total(inYear)), r.inTheData(l.year), l.year)
	}
	if len(l.drawn) == len(l.all) {
		return extent
	}
	var unplaced []string
	for _, node := range endsOf(l.all) {
		if _, placed := r.place(node); !placed {
			unplaced = append(unplaced, r.nodeNamed(node))
		}
	}
	return fmt.Sprintf("%s The map lacks %d of them, since it has no place for %s.",
		extent, len(l.all)-len(l.drawn), phrase.List(unplaced, unplacedNamed))
}

// endsOf lists the nodes of some flows, in the order in which they come up.
func endsOf(flows []panel.Flow) []int {
	var nodes []int
	for _, flow := range flows {
		for _, node := range []int{int(flow.Exporter), int(flow.Importer)} {
			if !slices.Contains(nodes, node) {
				nodes = append(nodes, node)
			}
		}
	}
	return nodes
}

// windowOn needs a node that is on the map.
func (r *report) windowOn(nodes []int) chart.Window {
	var points []worldmap.Point
	for _, node := range nodes {
		if point, placed := r.place(node); placed {
			points = append(points, point)
		}
	}
	return chart.WindowOn(points)
}

func (r *report) flowMap(l largestFlows, window chart.Window, ink color.Color) chart.FlowMap {
	m := chart.FlowMap{Shapes: r.shapes, Window: window, Ink: ink}
	ends := endsOf(l.drawn)
	for _, node := range ends {
		point, _ := r.place(node)
		m.Places = append(m.Places, chart.Place{Name: r.nodeName(node), At: point})
	}
	for _, flow := range l.drawn {
		m.Arrows = append(m.Arrows, chart.Arrow{
			From:   slices.Index(ends, int(flow.Exporter)),
			To:     slices.Index(ends, int(flow.Importer)),
			Weight: flow.Value,
		})
	}
	return m
}

// flowBars stands in for the map.
func (r *report) flowBars(l largestFlows) chart.Chart {
	scale := r.measure.ScaleFor(l.all[0].Value)
	var bars []namedBar
	for _, flow := range l.drawn {
		bars = append(bars, namedBar{name: r.routeName(flow), length: flow.Value / scale.Divisor, colour: chart.Blue})
	}
	return chart.Chart{Panels: []chart.Panel{namedBars(bars, chart.Axis{Label: scale.Words})}, Height: 240}
}

// scriptFlow is a flow for the script, which takes its nodes for places among the site's sides.
type scriptFlow panel.Flow

// MarshalJSON writes [exporter, importer, value], with a few more digits than are shown, since there are thousands.
func (f scriptFlow) MarshalJSON() ([]byte, error) {
	return fmt.Appendf(nil, "[%d,%d,%.7g]", f.Exporter, f.Importer, f.Value), nil
}

func scriptFlows(flows []panel.Flow) []scriptFlow {
	converted := make([]scriptFlow, len(flows))
	for i, flow := range flows {
		converted[i] = scriptFlow(flow)
	}
	return converted
}

// flowsDrawing is the data of the script's drawing largestFlows.
type flowsDrawing struct {
	Window *chart.Window    `json:"area,omitempty"` // nil for bars
	Flows  []scriptFlow     `json:"flows"`
	Totals map[int][]string `json:"totals"` // by node: what its dot says
}

// overviewMapAspect leaves room for the findings on a screen 800 pixels high.
const overviewMapAspect = 0.39

const arrowsKey = "Arrows point to the buyer, and wider ones are larger."

func (r *report) largestFlowsFigure(l largestFlows) *figure {
	data := newDataset("year", "exporter_code", "exporter", "importer_code", "importer", "value")
	for _, flow := range l.all {
		from, to := r.panel.Codes[flow.Exporter], r.panel.Codes[flow.Importer]
		data.add(l.year, from, r.name(from), to, r.name(to), flow.Value)
	}
	r.addUnit(&data)

	drawing := &flowsDrawing{Flows: scriptFlows(l.drawn), Totals: map[int][]string{}}
	f := &figure{
		Name:    "largest_flows",
		Title:   r.largestFlowTitle(l),
		Caption: r.flowsShown(l),
		Alt:     fmt.Sprintf("Bar chart of the largest flows of %d.", l.year),
		chart:   r.flowBars(l),
		data:    data,
		Drawing: &widget{Name: "largestFlows", Data: drawing},
	}
	if !l.onMap {
		return f
	}

	window := r.windowOn(endsOf(l.drawn))
	drawing.Window = &window
	for _, node := range endsOf(l.drawn) {
		drawing.Totals[node] = r.wholeTotals(node)
	}
	f.Caption = paragraph(f.Caption, arrowsKey)
	f.Alt = fmt.Sprintf("Map of the largest flows of %d, as arrows from seller to buyer.", l.year)
	f.chart = chart.Chart{Drawing: r.flowMap(l, window, chart.Blue).Draw, Aspect: overviewMapAspect}
	return f
}

// wholeTotals gives an economy's exports and imports of the last complete year, as far as they are seen whole.
func (r *report) wholeTotals(node int) []string {
	var lines []string
	for _, d := range []direction{r.outward, r.inward} {
		if flows := d.flows(r.lastYear, node); len(flows) > 0 {
			lines = append(lines, capitalised(d.noun)+": "+r.measure.Amount(panel.Total(flows)))
		}
	}
	return lines
}

// listedFlow is a line of the list beside the map.
type listedFlow struct {
	Exporter, Importer string // their codes
	Name               string // of the route
	Amount             string // its value, as it is written
}

// listedFlows is empty beside bars, which name their flows.
func (r *report) listedFlows(l largestFlows) []listedFlow {
	if !l.onMap {
		return nil
	}
	var listed []listedFlow
	for _, flow := range first(l.all, flowsBesideIt) {
		listed = append(listed, listedFlow{
			Exporter: r.panel.Codes[flow.Exporter],
			Importer: r.panel.Codes[flow.Importer],
			Name:     r.routeName(flow),
			Amount:   r.measure.Amount(flow.Value),
		})
	}
	return listed
}
