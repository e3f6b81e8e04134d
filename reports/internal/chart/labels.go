package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	pointClearance = 2   // half the side of the square about a point that labels keep out of
	widestLabel    = 130 // a longer one is cut short
	labelHeight    = pointLabelSize + 1

	// A label that is not beside its point is tied to it by a line, the leader.
	besideDistance = 4.5
	shortestLeader = besideDistance + 1
	leaderWidth    = 0.4
	leaderStep     = 2 // between the places at which a leader is tested for what it crosses; less than a point's square
)

// The places tried for a label, best first: near before far, and level with its point before above or below it.
var (
	labelDistances = []vg.Length{besideDistance, 10, 18, 28}
	labelDegrees   = []float64{0, 180, 35, -35, 145, -145, 70, -70, 110, -110} // anticlockwise from the right
)

// labeller sets labels where they cover no point and no other label. Each takes the best place that is still free, and
// one that finds none is left out.
type labeller struct {
	canvas draw.Canvas
	taken  []vg.Rectangle // by points, and by the labels placed so far and their leaders
	wanted []wantedLabel
}

type wantedLabel struct {
	point vg.Point
	text  string
}

// placement is a place for a label.
type placement struct {
	box    vg.Rectangle   // what the text covers
	anchor vg.Point       // the middle of the box's side that faces the point
	leader []vg.Rectangle // places along the leader, each without extent; none for a label beside its point
}

// add notes a point that labels must keep clear of, and its own label unless that is empty.
func (l *labeller) add(point vg.Point, label string) {
	reach := vg.Point{X: pointClearance, Y: pointClearance}
	l.taken = append(l.taken, vg.Rectangle{Min: point.Sub(reach), Max: point.Add(reach)})
	if label != "" {
		l.wanted = append(l.wanted, wantedLabel{point: point, text: label})
	}
}

// draw sets the labels. It comes after every call of add.
func (l *labeller) draw() {
	style := anchored(textStyle(pointLabelSize, Ink), draw.XLeft, draw.YCenter)
	for _, label := range l.wanted {
		line := wrap(style, label.text, widestLabel, 1)
		place, found := l.claim(label.point, vg.Point{X: style.Width(line), Y: labelHeight})
		if !found {
			continue
		}
		if norm(place.anchor.Sub(label.point)) > shortestLeader {
			l.canvas.StrokeLines(stroke(Grey, leaderWidth), []vg.Point{label.point, place.anchor})
		}
		l.canvas.FillText(style, vg.Point{X: place.box.Min.X, Y: place.anchor.Y}, line)
	}
}

// claim finds the best free place for a label of that size, and keeps later labels out of it.
func (l *labeller) claim(point, size vg.Point) (placement, bool) {
	for _, distance := range labelDistances {
		for _, degrees := range labelDegrees {
			place := placeAt(point, size, distance, degrees)
			if l.isFree(place) {
				l.taken = append(l.taken, place.box)
				l.taken = append(l.taken, place.leader...)
				return place, true
			}
		}
	}
	return placement{}, false
}

// placeAt puts a label of that size at a distance and an angle from its point. The text extends away from the point.
func placeAt(point, size vg.Point, distance vg.Length, degrees float64) placement {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	direction := vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}
	anchor := point.Add(direction.Scale(distance))

	bottomLeft := anchor.Sub(vg.Point{Y: size.Y / 2})
	if cos < 0 {
		bottomLeft.X -= size.X
	}
	box := vg.Rectangle{Min: bottomLeft, Max: bottomLeft.Add(size)}

	var leader []vg.Rectangle
	for along := vg.Length(besideDistance); along < distance; along += leaderStep {
		on := point.Add(direction.Scale(along))
		leader = append(leader, vg.Rectangle{Min: on, Max: on})
	}
	return placement{box: box, anchor: anchor, leader: leader}
}

func (l *labeller) isFree(place placement) bool {
	onCanvas := l.canvas.Contains(place.box.Min) && l.canvas.Contains(place.box.Max)
	return onCanvas && !l.isTaken(place.box) && !slices.ContainsFunc(place.leader, l.isTaken)
}

func (l *labeller) isTaken(box vg.Rectangle) bool {
	return slices.ContainsFunc(l.taken, func(other vg.Rectangle) bool { return overlap(box, other) })
}

// overlap is false for rectangles that only touch.
func overlap(a, b vg.Rectangle) bool {
	horizontally := a.Min.X < b.Max.X && b.Min.X < a.Max.X
	vertically := a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
	return horizontally && vertically
}
