package networkfile

import (
	"encoding/xml"
	"fmt"
	"io"
	"strconv"

	"tradeurn/internal/data/results"
)

// The elements of GraphML (graphml.graphdrawing.org) that a walk needs.
type (
	graphDocument struct {
		XMLName xml.Name   `xml:"http://graphml.graphdrawing.org/xmlns graphml"`
		Keys    []graphKey `xml:"key"`
		Graph   graph      `xml:"graph"`
	}

	// graphKey declares an attribute of the graph, of nodes or of edges.
	graphKey struct {
		ID   string `xml:"id,attr"`
		For  string `xml:"for,attr"`
		Name string `xml:"attr.name,attr"`
		Type string `xml:"attr.type,attr"`
	}

	// graphData is the value of the attribute whose ID is Key.
	graphData struct {
		Key   string `xml:"key,attr"`
		Value string `xml:",chardata"`
	}

	graph struct {
		EdgeDefault string      `xml:"edgedefault,attr"`
		Data        graphData   `xml:"data"`
		Nodes       []graphNode `xml:"node"`
		Edges       keptLinks   `xml:"edge"`
	}

	graphNode struct {
		ID   string    `xml:"id,attr"`
		Data graphData `xml:"data"`
	}

	graphEdge struct {
		Source string      `xml:"source,attr"`
		Target string      `xml:"target,attr"`
		Data   []graphData `xml:"data"`
	}
)

var graphKeys = []graphKey{
	{ID: "description", For: "graph", Name: "description", Type: "string"},
	{ID: "name", For: "node", Name: "name", Type: "string"},
	{ID: "weight", For: "edge", Name: "weight", Type: "double"},
	{ID: "share", For: "edge", Name: "share", Type: "double"},
	{ID: "traversals", For: "edge", Name: "traversals", Type: "long"},
}

// GraphML writes every node, and one walk's kept links. description says where the network comes from.
func (f *File) GraphML(dst io.Writer, links []results.WalkLink, description string) error {
	walked := graph{EdgeDefault: "directed", Data: graphData{Key: "description", Value: description}, Edges: links}
	for _, name := range f.Nodes {
		walked.Nodes = append(walked.Nodes, graphNode{ID: name, Data: graphData{Key: "name", Value: name}})
	}

	if _, err := io.WriteString(dst, xml.Header); err != nil {
		return err
	}
	encoder := xml.NewEncoder(dst)
	encoder.Indent("", " ")
	if err := encoder.Encode(graphDocument{Keys: graphKeys, Graph: walked}); err != nil {
		return err
	}
	_, err := io.WriteString(dst, "\n")
	return err
}

// keptLinks is a walk's links, of which the kept ones are edges.
type keptLinks []results.WalkLink

// MarshalXML makes one edge at a time, since there may be a million.
func (links keptLinks) MarshalXML(encoder *xml.Encoder, start xml.StartElement) error {
	for _, link := range links {
		if !link.Kept {
			continue
		}
		if err := encoder.EncodeElement(edgeOf(link), start); err != nil {
			return err
		}
	}
	return nil
}

func edgeOf(link results.WalkLink) graphEdge {
	return graphEdge{
		Source: link.Exporter,
		Target: link.Importer,
		Data: []graphData{
			{Key: "weight", Value: fmt.Sprint(link.Weight)},
			{Key: "share", Value: fmt.Sprint(link.Share)},
			{Key: "traversals", Value: strconv.Itoa(link.Traversals)},
		},
	}
}
