package worldmap

import (
	_ "embed"
	"encoding/json"
	"math"
	"sync"
)

// placesJSON has degrees east and north, chosen by eye, for three kinds of economy: those whose middle is at sea or far
// from their people, territories without an outline of their own, and former states and unions.
//
//go:embed places.json
var placesJSON []byte

// Places gives the point at which an economy's flows start and end, by its code. That is the centroid of its largest
// part, unless places.json has another. Callers share the map, and must not change it.
func Places() (map[string]Point, error) { return loadPlacesOnce() }

var loadPlacesOnce = sync.OnceValues(loadPlaces)

func loadPlaces() (map[string]Point, error) {
	shapes, err := Shapes()
	if err != nil {
		return nil, err
	}
	var chosen map[string]pair
	if err := json.Unmarshal(placesJSON, &chosen); err != nil {
		return nil, err
	}

	places := map[string]Point{}
	largest := map[string]float64{}
	for _, shape := range shapes {
		for _, ring := range shape.Rings {
			centre, area := centroid(ring)
			if shape.Code != "" && area >= largest[shape.Code] {
				places[shape.Code] = centre
				largest[shape.Code] = area
			}
		}
	}
	for code, degrees := range chosen {
		places[code] = project(location{longitude: degrees.x(), latitude: degrees.y()})
	}
	return places, nil
}

// centroid uses the shoelace formula. A ring without area is taken for its first point.
func centroid(ring []Point) (centre Point, area float64) {
	for i, a := range ring {
		b := ring[(i+1)%len(ring)]
		cross := a.X*b.Y - b.X*a.Y
		area += cross / 2
		centre.X += (a.X + b.X) * cross / 6
		centre.Y += (a.Y + b.Y) * cross / 6
	}
	if len(ring) < 3 || area == 0 {
		return ring[0], 0
	}
	return Point{X: centre.X / area, Y: centre.Y / area}, math.Abs(area)
}
