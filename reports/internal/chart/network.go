package chart

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Arrow is a link of a network.
type Arrow struct {
	From, To int     // as indices of the nodes' names; a loop is not drawn
	Weight   float64 // in any unit, since only its ratio to the heaviest counts
}

// The layout of the nodes.
const (
	nodeRadius    = 3.5
	nodeNameGap   = 10   // from the middle of a node to its name
	nodeNameShare = 0.19 // of the drawing's width, at most
	nodeNameLines = 3
	// allNodeNamesSize bounds the size of type times the number of nodes, so that many names do not run together.
	allNodeNamesSize = 260

	// The room kept outside the circle: above and below it, and at either side besides the names' width.
	circleMarginY = 26
	circleMarginX = 8

	// leftOfCentre is how far, in radii, a node must be to the left for its name to go on that side. It keeps the
	// side of a node at the very bottom from depending on rounding.
	leftOfCentre = 1e-6
)

// The shape of an arrow.
const (
	heaviestPerRadius = 11  // so many widths of the heaviest arrow make the circle's radius
	strongShare       = 0.2 // of the heaviest weight; a heavier arrow is dark
	thinnestShaft     = 0.1
	shaftSegments     = 24

	mostClearanceShare = 0.2 // of the curve, which either end may give up to keep clear of its node

	// The head grows with the shaft's width.
	headHalfWidth     = 1.3 // plus headFlare times the width
	headFlare         = 0.9
	earliestNeckShare = 0.4  // of the curve; the head starts no sooner, so that a short arrow keeps a shaft
	neckOverlapShare  = 0.01 // of the curve; the shaft runs into the head, so that no gap shows
)

// arrowShape is what differs between the arrows of a network and those of a map.
type arrowShape struct {
	// The control point of the curve lies beside its chord by a share of the chord's length, up to a limit.
	bendShare, mostBend vg.Length
	bendsLeft           bool

	clearance  vg.Length // between either end and its node
	headLength vg.Length // plus the shaft's width
}

var networkArrow = arrowShape{bendShare: 0.16, mostBend: 22, clearance: 9, headLength: 3.5}

// Network sets nodes on a circle, clockwise from the top. An arrow's width is in proportion to its weight, and heavy
// arrows are drawn over light ones.
func Network(names []string, arrows []Arrow) func(draw.Canvas) {
	byWeight := func(a, b Arrow) int { return cmp.Compare(a.Weight, b.Weight) }
	lightestFirst := slices.SortedStableFunc(slices.Values(arrows), byWeight)

	return func(c draw.Canvas) {
		size := c.Size()
		nameWidth := nodeNameShare * size.X
		layout := circleLayout{
			centre: c.Center(),
			radius: min(size.Y/2-circleMarginY, size.X/2-nameWidth-circleMarginX),
			nodes:  len(names),
		}
		layout.drawArrows(c, lightestFirst)
		layout.drawNodes(c, names, nameWidth)
	}
}

// circleLayout spaces nodes evenly on a circle.
type circleLayout struct {
	centre vg.Point
	radius vg.Length
	nodes  int
}

// outward is the unit vector from the centre to a node. The first is half a step past the top, so that the layout is
// symmetric about the vertical.
func (l circleLayout) outward(node int) vg.Point {
	sin, cos := math.Sincos(2 * math.Pi * (float64(node) + 0.5) / float64(l.nodes))
	return vg.Point{X: vg.Length(sin), Y: vg.Length(cos)}
}

func (l circleLayout) position(node int) vg.Point {
	return l.centre.Add(l.outward(node).Scale(l.radius))
}

func (l circleLayout) drawArrows(c draw.Canvas, lightestFirst []Arrow) {
	if len(lightestFirst) == 0 {
		return
	}
	heaviest := lightestFirst[len(lightestFirst)-1].Weight
	for _, arrow := range lightestFirst {
		if arrow.From == arrow.To {
			continue // it has no direction, and its undefined points would stall the rasteriser
		}
		share := arrow.Weight / heaviest
		ink := Pale
		if share > strongShare {
			ink = Blue
		}
		width := vg.Length(share) * l.radius / heaviestPerRadius
		networkArrow.draw(c, l.position(arrow.From), l.position(arrow.To), width, ink)
	}
}

// drawNodes sets each name outside the circle.
func (l circleLayout) drawNodes(c draw.Canvas, names []string, nameWidth vg.Length) {
	dot := Mark{Kind: Dots, Color: Ink, Size: nodeRadius}
	for node, name := range names {
		at := l.position(node)
		dot.drawGlyph(c, at)

		outward := l.outward(node)
		style := nodeNameStyle(l.nodes)
		if outward.X < -leftOfCentre {
			style.XAlign = draw.XRight
		}
		name = labelOn(c, name)
		c.FillText(style, at.Add(outward.Scale(nodeNameGap)), wrap(style, name, nameWidth, nodeNameLines))
	}
}

// nodeNameStyle shrinks the type as the nodes grow many.
func nodeNameStyle(nodes int) text.Style {
	size := min(nodeNameSize, allNodeNamesSize/vg.Length(nodes))
	return anchored(textStyle(size, Ink), draw.XLeft, draw.YCenter)
}

// draw bends to the right as a rule, so that the two directions of a pair lie apart.
func (s arrowShape) draw(c draw.Canvas, from, to vg.Point, width vg.Length, ink color.Color) {
	chord := to.Sub(from)
	length := norm(chord)
	middle := from.Add(chord.Scale(0.5))
	bend := turnedRight(chord).Scale(min(s.bendShare, s.mostBend/length))
	if s.bendsLeft {
		bend = bend.Scale(-1)
	}
	curve := bezier{from: from, control: middle.Add(bend), to: to}

	// Places on the curve, from 0 to 1. The curve is nearly straight, so the chord's length stands for its own.
	tail := min(s.clearance/length, mostClearanceShare)
	tip := 1 - tail
	head := s.headLength + width
	neck := max(1-(s.clearance+head)/length, earliestNeckShare)

	shaft := curve.between(tail, neck+neckOverlapShare)
	c.StrokeLines(stroke(ink, max(width, thinnestShaft)), shaft)
	c.FillPolygon(ink, arrowhead(curve.at(neck), curve.at(tip), headHalfWidth+headFlare*width))
}

// arrowhead is the triangle that points from the middle of its base to its tip.
func arrowhead(base, tip vg.Point, halfWidth vg.Length) []vg.Point {
	direction := tip.Sub(base)
	side := turnedRight(direction).Scale(halfWidth / norm(direction))
	return []vg.Point{tip, base.Add(side), base.Sub(side)}
}

// bezier is a quadratic Bézier curve.
type bezier struct {
	from, control, to vg.Point
}

// at returns (1-t)² from + 2t(1-t) control + t² to, for t from 0 to 1.
func (b bezier) at(t vg.Length) vg.Point {
	return b.from.Scale((1 - t) * (1 - t)).
		Add(b.control.Scale(2 * t * (1 - t))).
		Add(b.to.Scale(t * t))
}

// between approximates a stretch of the curve by straight segments.
func (b bezier) between(start, end vg.Length) []vg.Point {
	points := make([]vg.Point, shaftSegments+1)
	for k := range points {
		points[k] = b.at(start + (end-start)*vg.Length(k)/shaftSegments)
	}
	return points
}
