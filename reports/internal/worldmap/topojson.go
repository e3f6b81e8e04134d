package worldmap

import (
	"encoding/json"
	"slices"
)

// topology is what is needed of a TopoJSON file (github.com/topojson/topojson-specification). The format stores each
// stretch of border once, as an arc, and a country as the indices of its arcs.
type topology struct {
	// Transform turns a position on the file's integer grid into degrees: position × Scale + Translate.
	Transform struct {
		Scale, Translate pair
	}
	// Arcs hold a position on the grid, and then the steps from each position to the next.
	Arcs [][]pair
	// Objects holds the layers of the map.
	Objects struct {
		Countries struct {
			Geometries []geometry
		}
	}
}

// geometry is one country.
type geometry struct {
	Type string // "Polygon" or "MultiPolygon"
	ID   string // the numeric code; empty for a territory that has none
	// Arcs is a polygon, or for a MultiPolygon a list of them. A polygon is a list of rings, and a ring one of indices.
	Arcs json.RawMessage
	// Properties has the English name.
	Properties struct {
		Name string
	}
}

// pair is the files' form of anything with two coordinates.
type pair [2]float64

func (p pair) x() float64 { return p[0] }
func (p pair) y() float64 { return p[1] }

// rings returns the outlines of all of a country's polygons, and of their holes.
func (t topology) rings(country geometry) ([][]location, error) {
	indexRings, err := country.indexRings()
	if err != nil {
		return nil, err
	}
	rings := make([][]location, len(indexRings))
	for i, indices := range indexRings {
		for _, index := range indices {
			rings[i] = append(rings[i], t.arc(index)...)
		}
	}
	return rings, nil
}

// indexRings returns the indices of the arcs of each ring.
func (g geometry) indexRings() ([][]int, error) {
	if g.Type == "Polygon" {
		var polygon [][]int
		err := json.Unmarshal(g.Arcs, &polygon)
		return polygon, err
	}
	var polygons [][][]int
	err := json.Unmarshal(g.Arcs, &polygons)
	return slices.Concat(polygons...), err
}

// arc decodes one arc. A negative index means the arc ^index, backwards: -1 is arc 0, -2 is arc 1, and so on.
func (t topology) arc(index int) []location {
	backwards := index < 0
	if backwards {
		index = ^index
	}

	scale, translate := t.Transform.Scale, t.Transform.Translate
	places := make([]location, len(t.Arcs[index]))
	var x, y float64
	for i, step := range t.Arcs[index] {
		x += step.x()
		y += step.y()
		places[i] = location{
			longitude: x*scale.x() + translate.x(),
			latitude:  y*scale.y() + translate.y(),
		}
	}

	if backwards {
		slices.Reverse(places)
	}
	return places
}
