package reports

import (
	"cmp"
	"fmt"
	"image/color"
	"math"

	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

// yearsDrawing is the data of the script's drawing networkYears.
type yearsDrawing struct {
	Window *chart.Window `json:"area,omitempty"` // nil for bars
	Key    string        `json:"key"`            // follows each year's note in the caption
	Years  []drawnYear   `json:"years"`          // the last is shown first
}

type drawnYear struct {
	Year        int              `json:"year"`
	Title       string           `json:"title"`
	Note        string           `json:"note"`
	Flows       []scriptFlow     `json:"flows"`
	Communities []drawnCommunity `json:"communities,omitempty"`
}

type drawnCommunity struct {
	Name    string `json:"name"`
	Color   string `json:"color"`
	Members []int  `json:"members"`         // nodes
	Minor   bool   `json:"minor,omitempty"` // it has no colour of its own
}

// minorCommunity is the colour of all those that have none of their own.
var minorCommunity = chart.Tint(chart.Ink, 0.6)

const minorCommunitiesName = "Smaller communities"

func (r *report) mapSection() *section {
	s := &section{ID: "network-map", Title: "Who trades with whom", Short: "Largest flows"}
	if len(r.communitiesIn(r.lastYear)) > 0 {
		s.text("A trading community is a set of economies that trade more with each other than their sizes would " +
			"suggest. It is found from the flows alone, knows nothing of treaties or distance, " +
			"and is named here after its largest members.")
	}
	s.figure(r.networkMapFigure())
	s.table(r.communitiesListing())
	return s
}

// networkMapFigure shows the last complete year, and lets the script show any other.
func (r *report) networkMapFigure() *figure {
	years := r.completeYears()
	var communities [][]community
	for _, year := range years {
		communities = append(communities, r.communitiesIn(year))
	}
	colours := communityColours(communities)

	onMap := r.flowsFitAMap()
	drawing := &yearsDrawing{}
	for i, year := range years {
		drawing.Years = append(drawing.Years, r.drawnYear(r.largestFlows(year, onMap), communities[i], colours))
	}

	last := r.largestFlows(r.lastYear, onMap)
	latest := r.communitiesIn(r.lastYear)
	f := &figure{
		Name:    "network_map",
		Title:   r.networkMapTitle(last, latest),
		Caption: paragraph(r.flowsShown(last), r.weakCommunities(r.lastYear)),
		Alt:     "Bar chart of a year's largest flows.",
		chart:   r.flowBars(last),
		data:    r.networkMapData(last, latest),
		Drawing: &widget{Name: "networkYears", Data: drawing},
	}
	if !onMap {
		return f
	}

	window := r.windowOn(r.panel.Nodes(years...))
	drawing.Window = &window
	m := r.flowMap(last, window, chart.Ink)
	m.Colours = map[string]color.Color{}
	var key []chart.Mark
	hasMinor := false
	for _, c := range latest {
		colour := colours[c.label]
		for _, node := range c.members {
			if _, placed := r.place(node); placed {
				m.Colours[r.panel.Codes[node]] = cmp.Or(colour, minorCommunity)
			}
		}
		if colour == nil {
			hasMinor = true
		} else {
			key = append(key, swatch(r.communityName(c, membersInAName), colour))
		}
	}
	if hasMinor {
		key = append(key, swatch(minorCommunitiesName, minorCommunity))
	}
	f.chart = chart.Chart{Drawing: m.Draw, Aspect: chart.MapAspect, Key: key}
	f.Alt = "Map of a year's largest flows, with the economies coloured by any trading communities."
	drawing.Key = paragraph(arrowsKey, "Widths compare within a year, not between years. "+
		"Borders are today's, so former states and unions are dots.")
	f.Caption = paragraph(f.Caption, drawing.Key)
	return f
}

func (r *report) drawnYear(l largestFlows, communities []community, colours map[string]color.Color) drawnYear {
	drawn := drawnYear{
		Year:  l.year,
		Title: r.networkMapTitle(l, communities),
		Note:  paragraph(r.flowsShown(l), r.weakCommunities(l.year)),
		Flows: scriptFlows(l.drawn),
	}
	for _, c := range communities {
		drawn.Communities = append(drawn.Communities, drawnCommunity{
			Name:    r.communityName(c, membersInAName),
			Color:   chart.CSS(cmp.Or(colours[c.label], minorCommunity)),
			Members: c.members,
			Minor:   colours[c.label] == nil,
		})
	}
	return drawn
}

func (r *report) networkMapTitle(l largestFlows, communities []community) string {
	if len(communities) == 0 || !l.onMap || r.weakCommunities(l.year) != "" {
		return r.largestFlowTitle(l)
	}
	return fmt.Sprintf("In %d, trade formed %s; the largest was that of %s",
		l.year, phrase.Count(len(communities), "community"), r.nodeNamed(communities[0].members[0]))
}

// networkMapData has a row for each flow, and then one for each member of a community.
func (r *report) networkMapData(l largestFlows, communities []community) dataset {
	data := newDataset("year", "economy", "importer", "value", "community")
	for _, flow := range l.all {
		data.add(l.year, r.nodeName(int(flow.Exporter)), r.nodeName(int(flow.Importer)), flow.Value, "")
	}
	for _, c := range communities {
		name := r.communityName(c, membersInAName)
		for _, node := range c.members {
			data.add(l.year, r.nodeName(node), "", math.NaN(), name)
		}
	}
	r.addUnitWhere(&data, func(row []any) bool { return row[2] != "" })
	return data
}
