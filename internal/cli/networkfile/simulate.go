package networkfile

import (
	"cmp"
	"context"
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"

	"tradeurn/internal/data/results"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/urn/walk"
)

// mostRows bounds the table, which is held in memory.
const mostRows = 20_000_000

// Simulate runs the file's walks, and returns each one's links.
func (f *File) Simulate(ctx context.Context, pool parallel.Pool) ([][]results.WalkLink, error) {
	u, err := f.urns()
	if err != nil {
		return nil, f.errorf("%v", err)
	}
	beta, betaErr := f.pairs("beta", f.Beta)
	gamma, gammaErr := f.pairs("gamma", f.Gamma)
	switch links := descriptive.CountPositive(u.Weights.Cells); {
	case cmp.Or(betaErr, gammaErr) != nil:
		return nil, f.errorf("%v", cmp.Or(betaErr, gammaErr))
	case f.Steps == 0:
		return nil, f.errorf("steps is missing; say how many steps to walk")
	case len(u.DeadEnds()) > 0:
		return nil, f.errorf("the walk can reach %s, whose row of weights is empty; give it a way on", f.names(u.DeadEnds()))
	case links*f.Walks > mostRows:
		return nil, f.errorf("%d walks on %d links make too large a table; use at most %d walks", f.Walks, links, mostRows/links)
	}
	return parallel.Map(ctx, pool, f.Walks, func(k int) (links []results.WalkLink, err error) {
		n := u.Weights.N
		w, final := walk.Walker{Traversals: make([]int, n*n)}, network.NewMatrix(n)
		if err := w.Run(ctx, final, u.Weights, walk.Reinforcement{Alpha: u.S, Beta: beta, Gamma: gamma}, u.Root, f.Steps, sampling.NewStream(f.Seed, "walk", k)); err != nil {
			return nil, err
		}
		for c, share := range final.Shares().Cells {
			if share > 0 {
				links = append(links, results.WalkLink{
					Walk: k + 1, Exporter: f.Nodes[c/n], Importer: f.Nodes[c%n], Start: u.Weights.Cells[c], Weight: final.Cells[c],
					Share: share, Traversals: w.Traversals[c], Kept: !walk.Below(share, f.Threshold),
				})
			}
		}
		return links, nil
	})
}

type graphData struct {
	Key   string `xml:"key,attr"`
	Value string `xml:",chardata"`
}

type graphKey struct {
	ID   string `xml:"id,attr"`
	For  string `xml:"for,attr"`
	Name string `xml:"attr.name,attr"`
	Type string `xml:"attr.type,attr"`
}

type graphElement struct {
	ID     string      `xml:"id,attr,omitempty"`
	Source string      `xml:"source,attr,omitempty"`
	Target string      `xml:"target,attr,omitempty"`
	Data   []graphData `xml:"data"`
}

// GraphML writes one walk's kept links. description says where the network comes from.
func (f *File) GraphML(links []results.WalkLink, description string) ([]byte, error) {
	var document struct {
		XMLName xml.Name   `xml:"http://graphml.graphdrawing.org/xmlns graphml"`
		Keys    []graphKey `xml:"key"`
		Graph   struct {
			Default string         `xml:"edgedefault,attr"`
			Data    graphData      `xml:"data"`
			Nodes   []graphElement `xml:"node"`
			Edges   []graphElement `xml:"edge"`
		} `xml:"graph"`
	}
	for _, key := range [][3]string{{"description", "graph", "string"}, {"name", "node", "string"}, {"weight", "edge", "double"}, {"share", "edge", "double"}, {"traversals", "edge", "long"}} {
		document.Keys = append(document.Keys, graphKey{key[0], key[1], key[0], key[2]})
	}
	graph := &document.Graph
	graph.Default, graph.Data = "directed", graphData{"description", description}
	for _, name := range f.Nodes {
		graph.Nodes = append(graph.Nodes, graphElement{ID: name, Data: []graphData{{"name", name}}})
	}
	for _, link := range slices.DeleteFunc(slices.Clone(links), func(l results.WalkLink) bool { return !l.Kept }) {
		graph.Edges = append(graph.Edges, graphElement{Source: link.Exporter, Target: link.Importer, Data: []graphData{
			{"weight", fmt.Sprint(link.Weight)}, {"share", fmt.Sprint(link.Share)}, {"traversals", strconv.Itoa(link.Traversals)},
		}})
	}
	data, err := xml.MarshalIndent(document, "", " ")
	return slices.Concat([]byte(xml.Header), data, []byte("\n")), err
}
