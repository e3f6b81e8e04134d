package reports

import (
	"image/color"
	"math"

	"tradeurn/reports/internal/chart"
	"tradeurn/reports/internal/worldmap"
)

// atlasGrid is the number of steps in a unit of the projection. A step is 16 km, which is finer than the outlines.
const atlasGrid = 400

// atlas is what all the script's maps share. It is in the page once.
type atlas struct {
	Grid   int               `json:"grid"`   // atlasGrid, the unit of the shapes and places
	World  chart.Window      `json:"world"`  // all the land
	Shapes []atlasShape      `json:"shapes"` // as in package worldmap
	Places map[string][2]int `json:"places"` // x and y of the data's economies, by code
}

type atlasShape struct {
	Code  string  `json:"code,omitempty"`
	Rings [][]int `json:"rings"` // x and y of the first point, and then of each step to the next
}

// place is false for a label that is on no map. A node without a region is no economy, but something like a port or a
// US state, even if its label is an economy's code.
func (r *report) place(node int) (worldmap.Point, bool) {
	point, known := r.places[r.countries[node].Code]
	return point, known && r.countries[node].Region != ""
}

// atlas is nil if no economy is on the map.
func (r *report) atlas() *atlas {
	a := &atlas{Grid: atlasGrid, World: chart.WholeWorld, Places: map[string][2]int{}}
	for node, country := range r.countries {
		if point, placed := r.place(node); placed {
			a.Places[country.Code] = onAtlasGrid(point)
		}
	}
	if len(a.Places) == 0 {
		return nil
	}
	for _, shape := range r.shapes {
		packed := atlasShape{Code: shape.Code}
		for _, ring := range shape.Rings {
			packed.Rings = append(packed.Rings, stepsAlong(ring))
		}
		a.Shapes = append(a.Shapes, packed)
	}
	return a
}

func onAtlasGrid(point worldmap.Point) [2]int {
	return [2]int{int(math.Round(atlasGrid * point.X)), int(math.Round(atlasGrid * point.Y))}
}

func stepsAlong(ring []worldmap.Point) []int {
	var steps []int
	var last [2]int
	for i, point := range ring {
		next := onAtlasGrid(point)
		if i == 0 || next != last {
			steps = append(steps, next[0]-last[0], next[1]-last[1])
		}
		last = next
	}
	return steps
}

// shadedEconomy is what the script's shaded map knows of one economy.
type shadedEconomy struct {
	Code  string `json:"code"`
	Color string `json:"color"`
	Tip   string `json:"tip"` // what it says on hover
}

// shadedMap lets the script draw a [chart.Map].
func (r *report) shadedMap(colours map[string]color.Color, tips map[string]string) *widget {
	economies := []shadedEconomy{} // [] in JSON, not null
	for _, shape := range r.shapes {
		if colour, shaded := colours[shape.Code]; shaded {
			economy := shadedEconomy{Code: shape.Code, Color: chart.CSS(colour), Tip: tips[shape.Code]}
			economies = append(economies, economy)
		}
	}
	return &widget{Name: "shadedMap", Data: economies}
}
