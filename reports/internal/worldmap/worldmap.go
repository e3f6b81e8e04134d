// Package worldmap gives countries' outlines in the Equal Earth projection.
//
// The outlines are Natural Earth's (public domain) at 1:110m, as packaged in world-atlas 2.0.2 (see LICENSE).
// small.json has a point for each country that only the 1:10m map shows: the mean of its largest ring.
package worldmap

import (
	_ "embed"
	"encoding/json"
	"maps"
	"math"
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

// Point is projected: x runs to about ±2.7, y to about ±1.3.
type Point [2]float64

// Shape is a country's rings, or a single point if it is too small to draw. Code is empty if the table has no such economy.
type Shape struct {
	Code  string
	Rings [][]Point
}

type topology struct {
	Transform struct{ Scale, Translate [2]float64 }
	Arcs      [][][2]float64
	Objects   struct {
		Countries struct {
			Geometries []struct {
				Type, ID   string
				Arcs       json.RawMessage
				Properties struct{ Name string }
			}
		}
	}
}

// Shapes lists the outlines, without Antarctica, and then the points.
var Shapes = sync.OnceValues(func() (shapes []Shape, err error) {
	var t topology
	var small map[string][2]float64
	if err := json.Unmarshal(topologyJSON, &t); err != nil {
		return nil, err
	}
	codes := map[int]string{}
	for _, area := range countries.Economies() {
		codes[area.Numeric] = area.Code
	}
	codeOf := func(id, name string) string {
		if number, err := strconv.Atoi(id); err == nil {
			return codes[number]
		}
		return countries.CodeOf(name)
	}
	for _, g := range t.Objects.Countries.Geometries {
		polygons := make([][][]int, 1)
		if g.Type == "Polygon" {
			err = json.Unmarshal(g.Arcs, &polygons[0])
		} else {
			err = json.Unmarshal(g.Arcs, &polygons)
		}
		if err != nil {
			return nil, err
		}
		shape := Shape{Code: codeOf(g.ID, g.Properties.Name)}
		for _, arcs := range slices.Concat(polygons...) {
			shape.Rings = append(shape.Rings, t.ring(arcs))
		}
		if shape.Code != "ATA" {
			shapes = append(shapes, shape)
		}
	}
	err = json.Unmarshal(smallJSON, &small)
	for _, id := range slices.Sorted(maps.Keys(small)) {
		shapes = append(shapes, Shape{codeOf(id, ""), [][]Point{{project(small[id][0], small[id][1])}}})
	}
	return shapes, err
})

// ring joins delta-coded arcs; a negative index means the arc ^index, backwards. A ring that crosses the
// date line, as Russia's and Fiji's do, is kept in one piece on the right.
func (t topology) ring(arcs []int) []Point {
	var places [][2]float64
	for _, index := range arcs {
		start, x, y := len(places), 0.0, 0.0
		for _, step := range t.Arcs[max(index, ^index)] {
			x, y = x+step[0], y+step[1]
			places = append(places, [2]float64{x*t.Transform.Scale[0] + t.Transform.Translate[0], y*t.Transform.Scale[1] + t.Transform.Translate[1]})
		}
		if index < 0 {
			slices.Reverse(places[start:])
		}
	}
	crosses := false
	for i := 1; i < len(places); i++ {
		crosses = crosses || math.Abs(places[i][0]-places[i-1][0]) > 180
	}
	ring := make([]Point, len(places))
	for i, place := range places {
		if crosses && place[0] < 0 {
			place[0] += 360
		}
		ring[i] = project(place[0], place[1])
	}
	return ring
}

// project is Equal Earth (Šavrič, Patterson and Jenny 2018).
func project(longitude, latitude float64) Point {
	const a1, a2, a3, a4 = 1.340264, -0.081106, 0.000893, 0.003796
	theta := math.Asin(math.Sqrt(3) / 2 * math.Sin(latitude*math.Pi/180))
	t2, t6 := theta*theta, math.Pow(theta, 6)
	x := 2 / math.Sqrt(3) * longitude * math.Pi / 180 * math.Cos(theta) / (a1 + 3*a2*t2 + t6*(7*a3+9*a4*t2))
	return Point{x, theta * (a1 + a2*t2 + t6*(a3+a4*t2))}
}
