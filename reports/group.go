package reports

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/results"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

// group is a few economies whose trade with each other is drawn as a network, as the paper draws that of the G8.
type group struct {
	name    string             // follows "among the"
	codes   []string           // of the members that export at the forecast's origin
	missing []string           // the names of the members that do not
	links   []results.Forecast // the paper's forecasts among the codes
}

func (g *group) has(code string) bool { return slices.Contains(g.codes, code) }

const (
	// fewestInGroup is the fewest economies that can have a link.
	fewestInGroup = 2
	// largestInGroup is how many of the largest exporters stand in for a group that the data lacks: as many as the G8.
	largestInGroup = 8
)

// chooseGroup takes the configured group if most of its members export, and otherwise the largest exporters:
// a picture of half a group or less should not bear its name.
func (r *report) chooseGroup() group {
	g := group{name: r.about.GroupName}
	for _, member := range r.about.Group {
		code := countries.CodeOf(member)
		_, known := r.nodes[code]
		switch {
		case !known || r.wholeExports(code) == 0:
			g.missing = append(g.missing, r.named(code))
		case !g.has(code):
			g.codes = append(g.codes, code)
		}
	}

	mostExport := 2*len(g.codes) > len(r.about.Group)
	if mostExport && len(g.codes) >= fewestInGroup {
		return g
	}
	return r.largestExporters()
}

// wholeExports returns an economy's exports at the origin, or 0 if they are seen only in part.
func (r *report) wholeExports(code string) float64 {
	if !r.panel.SeesExports(r.origin(), r.nodes[code]) {
		return 0
	}
	return r.exports(code, r.origin())
}

func (r *report) largestExporters() group {
	largest := ranking.Top[string]{Limit: largestInGroup}
	for _, code := range r.panel.Codes {
		if exports := r.wholeExports(code); exports > 0 {
			largest.Add(exports, code)
		}
	}
	return group{name: "largest exporters", codes: largest.Items}
}

// The most names in a sentence about the group. They only keep it short.
const (
	membersNamed = 12
	missingNamed = 8
)

// groupDrawing is the data of the script's drawing groupNetwork.
type groupDrawing struct {
	Members []int        `json:"members"` // nodes
	Flows   []scriptFlow `json:"flows"`   // as shares of the exporter's sales, the largest first
}

// groupFigure draws the mean of the paper's simulation among the group. It is nil if that has no link.
func (r *report) groupFigure() *figure {
	links := where(r.group.links, func(link results.Forecast) bool { return link.MeanSimulated > 0 })
	if len(links) == 0 {
		return nil
	}
	links = descending(links, func(link results.Forecast) float64 { return link.MeanSimulated })

	var names []string
	var drawing groupDrawing
	for _, code := range r.group.codes {
		drawing.Members = append(drawing.Members, r.nodes[code])
		names = append(names, r.name(code))
	}

	var arrows []chart.Arrow
	data := newDataset("exporter", "importer", "mean_simulated", "mean_exact", "mc_error")
	for _, link := range links {
		arrows = append(arrows, chart.Arrow{
			From:   slices.Index(r.group.codes, link.Exporter),
			To:     slices.Index(r.group.codes, link.Importer),
			Weight: link.MeanSimulated,
		})
		drawing.Flows = append(drawing.Flows, scriptFlow{
			Exporter: int32(r.nodes[link.Exporter]),
			Importer: int32(r.nodes[link.Importer]),
			Value:    link.MeanSimulated,
		})
		data.add(r.name(link.Exporter), r.name(link.Importer), link.MeanSimulated, link.Mean, link.MCError)
	}

	return &figure{
		Name: "group_network",
		Title: fmt.Sprintf("In the average forecast among the %s, %s leans most on %s",
			r.group.name, r.named(links[0].Exporter), r.named(links[0].Importer)),
		Caption: r.groupCaption(links[0]),
		Alt:     "Network diagram of exports among " + phrase.List(names, membersNamed) + ".",
		chart:   chart.Chart{Drawing: chart.Network(names, arrows), Aspect: 0.62},
		data:    data,
		Drawing: &widget{Name: "groupNetwork", Data: drawing},
	}
}

// groupCaption must agree with chart.Network on which arrows are dark.
func (r *report) groupCaption(widest results.Forecast) string {
	caption := fmt.Sprintf("An arrow's width is the market's share of the exporter's sales; "+
		"dark ones are over a fifth of the widest. That is %s: %s, against an exact %s.",
		r.flowName(widest.Exporter, widest.Importer), phrase.Percent(widest.MeanSimulated), phrase.Percent(widest.Mean))
	if len(r.group.missing) > 0 {
		lacks := " The data has no exports of "
		if !r.panel.SeesAll(r.origin()) {
			lacks = " The data shows none or only part of the exports of "
		}
		caption += lacks + phrase.List(r.group.missing, missingNamed) + "."
	}
	return caption
}
