// Package worldmap gives countries' outlines in the Equal Earth projection.
//
// The outlines are Natural Earth's (public domain) at 1:110m, as packaged in world-atlas 2.0.2 (see LICENSE).
// small.json has a point for each country that only the 1:10m map shows: the mean of its largest ring.
// Both files know a country by its numeric code in ISO 3166-1.
package worldmap

import (
	_ "embed"
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"sync"

	"tradeurn/internal/data/countries"
)

var (
	//go:embed countries-110m.json
	topologyJSON []byte
	//go:embed small.json
	smallJSON []byte
)

const antarctica = "ATA"

// Shape is what the map shows of one country.
type Shape struct {
	// Code is the economy's in package countries, and empty for land that is not listed there.
	Code string
	// Rings are the closed outlines of its parts and their holes. A country that is too small to draw has one ring of
	// a single point.
	Rings [][]Point
}

// Shapes lists the outlines, without Antarctica, and then the points. Callers share the list, and must not change it.
func Shapes() ([]Shape, error) { return loadOnce() }

var loadOnce = sync.OnceValues(load)

func load() ([]Shape, error) {
	codes := newCodeBook()
	large, err := outlines(codes)
	if err != nil {
		return nil, err
	}
	small, err := points(codes)
	if err != nil {
		return nil, err
	}
	return slices.Concat(large, small), nil
}

// outlines returns the countries of the 1:110m map.
func outlines(codes codeBook) ([]Shape, error) {
	var world topology
	if err := json.Unmarshal(topologyJSON, &world); err != nil {
		return nil, err
	}
	var shapes []Shape
	for _, country := range world.Objects.Countries.Geometries {
		shape := Shape{Code: codes.find(country.ID, country.Properties.Name)}
		if shape.Code == antarctica {
			continue
		}
		rings, err := world.rings(country)
		if err != nil {
			return nil, err
		}
		for _, ring := range rings {
			shape.Rings = append(shape.Rings, projectRing(ring))
		}
		shapes = append(shapes, shape)
	}
	return shapes, nil
}

// points returns the countries that are too small for that map, in the order of their numeric codes.
func points(codes codeBook) ([]Shape, error) {
	var places map[string]pair
	if err := json.Unmarshal(smallJSON, &places); err != nil {
		return nil, err
	}
	var shapes []Shape
	for _, id := range slices.Sorted(maps.Keys(places)) {
		point := project(location{longitude: places[id].x(), latitude: places[id].y()})
		shapes = append(shapes, Shape{Code: codes.find(id, ""), Rings: [][]Point{{point}}})
	}
	return shapes, nil
}

// codeBook gives an economy's code for its numeric one.
type codeBook map[int]string

func newCodeBook() codeBook {
	codes := codeBook{}
	for _, economy := range countries.Economies() {
		codes[economy.Numeric] = economy.Code
	}
	return codes
}

// find goes by the name only where the map has no number, as for Kosovo.
func (b codeBook) find(id, name string) string {
	if number, err := strconv.Atoi(id); err == nil {
		return b[number]
	}
	return countries.CodeOf(name)
}
