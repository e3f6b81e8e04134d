package chart

import (
	"cmp"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tradeurn/reports/internal/worldmap"
)

// Window is the part of the projection that a map must show, in the units of [worldmap.Point].
type Window struct {
	Left   float64 `json:"left"`   // the least X
	Right  float64 `json:"right"`  // the most X
	Bottom float64 `json:"bottom"` // the least Y
	Top    float64 `json:"top"`    // the most Y
}

// WholeWorld has all the land.
var WholeWorld = Window{Left: mapLeft, Right: mapRight, Bottom: mapBottom, Top: mapTop}

// The room that a window keeps about its places, for their names and for the arrows' bends.
const (
	windowMarginX = 0.4
	windowMarginY = 0.16
)

// WindowOn returns the window about some places, of which there must be one.
func WindowOn(places []worldmap.Point) Window {
	w := Window{Left: mapRight, Right: mapLeft, Bottom: mapTop, Top: mapBottom}
	for _, place := range places {
		w.Left = min(w.Left, max(place.X-windowMarginX, mapLeft))
		w.Right = max(w.Right, min(place.X+windowMarginX, mapRight))
		w.Bottom = min(w.Bottom, max(place.Y-windowMarginY, mapBottom))
		w.Top = max(w.Top, min(place.Y+windowMarginY, mapTop))
	}
	return w
}

// viewOn fits the window into a canvas. Room that is left over shows more land where there is any.
func (w Window) viewOn(c draw.Canvas) mapView {
	width := float64(c.Size().X)
	height := float64(c.Size().Y)
	scale := min(width/(w.Right-w.Left), height/(w.Top-w.Bottom))
	start := func(low, high, shown, least, most float64) vg.Length {
		if shown >= most-least {
			return vg.Length(scale * (most - least - shown) / 2)
		}
		return vg.Length(scale * (min(max((low+high-shown)/2, least), most-shown) - least))
	}
	hidden := vg.Point{
		X: start(w.Left, w.Right, width/scale, mapLeft, mapRight),
		Y: start(w.Bottom, w.Top, height/scale, mapBottom, mapTop),
	}
	return mapView{bottomLeft: c.Min.Sub(hidden), scale: vg.Length(scale)}
}

// Place is a named end of arrows on a map.
type Place struct {
	Name string         // set beside it if there is room, earlier ones first
	At   worldmap.Point // where it is
}

// FlowMap is a map with arrows between places.
type FlowMap struct {
	Shapes  []worldmap.Shape       // the land
	Colours map[string]color.Color // of countries, by their codes; any other is grey
	Window  Window                 // what must be in view
	Places  []Place                // the arrows' ends
	Arrows  []Arrow                // among the Places, the heaviest first
	Ink     color.Color            // of the arrows
}

const (
	heaviestFlowWidth = 5
	thinnestFlowWidth = 0.4
	flowOpacity       = 0.72
	placeRadius       = 1.4
	placeNameSize     = 7
	placeNameGap      = 4
	// finestDetail is the least step along a coast that is drawn. It keeps the SVG small.
	finestDetail = 1.4
)

// longSpan is a little more than the width of the Atlantic and Europe, in the units of the projection.
const longSpan = 2.4

// flowShape sends both directions of a long northern flow south, one further than the other. Bent to the right, that
// from Asia to America would cover Europe, and seem to start there.
func flowShape(from, to worldmap.Point) arrowShape {
	shape := arrowShape{bendShare: 0.3, mostBend: 48, clearance: 2.5, headLength: 2.5}
	switch {
	case min(from.Y, to.Y) < 0:
	case from.X-to.X > longSpan:
		shape.bendsLeft = true
	case to.X-from.X > longSpan:
		shape.mostBend *= 1.8
	}
	return shape
}

// Draw is for a chart's Drawing.
func (m FlowMap) Draw(c draw.Canvas) {
	view := m.Window.viewOn(c)
	for _, shape := range m.Shapes {
		m.drawLand(c, view, shape)
	}
	ink := Translucent(m.Ink, flowOpacity)
	for _, arrow := range m.Arrows { // the light ones last, or the heavy would hide them
		from := view.position(m.Places[arrow.From].At)
		to := view.position(m.Places[arrow.To].At)
		if from != to {
			width := max(heaviestFlowWidth*vg.Length(arrow.Weight/m.Arrows[0].Weight), thinnestFlowWidth)
			flowShape(m.Places[arrow.From].At, m.Places[arrow.To].At).draw(c, from, to, width, ink)
		}
	}
	m.drawPlaces(c, view)
}

// drawLand strokes no borders, which would double the SVG. They show as hairlines between the fillings.
func (m FlowMap) drawLand(c draw.Canvas, view mapView, shape worldmap.Shape) {
	fill, coloured := m.Colours[shape.Code]
	var path vg.Path
	for _, ring := range shape.Rings {
		corner := view.position(ring[0])
		if len(ring) == 1 && coloured && c.Contains(corner) {
			path = circle(corner, placeRadius)
		}
		path = append(path, polygon(c.ClipPolygonXY(view.coarsely(ring)))...)
	}
	if len(path) == 0 {
		return
	}
	c.SetColor(cmp.Or(fill, Faint))
	c.Fill(path)
}

// coarsely returns the positions of a ring without its finest detail.
func (v mapView) coarsely(ring []worldmap.Point) []vg.Point {
	points := []vg.Point{v.position(ring[0])}
	for _, point := range ring[1:] {
		if next := v.position(point); norm(next.Sub(points[len(points)-1])) >= finestDetail {
			points = append(points, next)
		}
	}
	return points
}

// polygon is empty for points that enclose nothing.
func polygon(points []vg.Point) vg.Path {
	if len(points) < 3 {
		return nil
	}
	var path vg.Path
	path.Move(points[0])
	for _, point := range points[1:] {
		path.Line(point)
	}
	path.Close()
	return path
}

// drawPlaces sets each name on the first side of its dot where it covers no dot and no other name.
func (m FlowMap) drawPlaces(c draw.Canvas, view mapView) {
	dot := Mark{Color: Ink, Size: placeRadius}
	var taken []vg.Rectangle
	for _, place := range m.Places {
		at := view.position(place.At)
		dot.drawGlyph(c, at)
		taken = append(taken, boxAbout(at, vg.Point{X: placeRadius, Y: placeRadius}))
	}

	style := anchored(textStyle(placeNameSize, Ink), draw.XCenter, draw.YCenter)
	isFree := func(box vg.Rectangle) bool {
		covers := func(other vg.Rectangle) bool {
			return box.Min.X < other.Max.X && other.Min.X < box.Max.X &&
				box.Min.Y < other.Max.Y && other.Min.Y < box.Max.Y
		}
		return c.Contains(box.Min) && c.Contains(box.Max) && !slices.ContainsFunc(taken, covers)
	}
	for _, place := range m.Places {
		name := labelOn(c, place.Name)
		half := vg.Point{X: style.Width(name)/2 + 1, Y: placeNameSize/2 + 0.5}
		for _, side := range nameSides {
			offset := vg.Point{X: side.X * (half.X + placeNameGap), Y: side.Y * (half.Y + placeNameGap)}
			middle := view.position(place.At).Add(offset)
			if box := boxAbout(middle, half); isFree(box) {
				taken = append(taken, box)
				c.FillPolygon(Translucent(color.White, flowOpacity), corners(box.Min, box.Max))
				c.FillText(style, middle, name)
				break
			}
		}
	}
}

// nameSides are the directions in which a name is tried, the best first.
var nameSides = []vg.Point{{X: 1}, {X: -1}, {Y: -1}, {Y: 1}, {X: 1, Y: 1}, {X: -1, Y: -1}, {X: -1, Y: 1}, {X: 1, Y: -1}}

func boxAbout(middle, half vg.Point) vg.Rectangle {
	return vg.Rectangle{Min: middle.Sub(half), Max: middle.Add(half)}
}
