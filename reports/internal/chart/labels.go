package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// labeller sets labels where they cover no point and no other label. One that finds no room is left out.
type labeller struct {
	canvas         draw.Canvas
	points, placed []vg.Rectangle
	wanted         []wantedLabel
}

type wantedLabel struct {
	at   vg.Point
	text string
}

const beside = 4.5 // a label further from its point than this gets a line

func (l *labeller) add(at vg.Point, label string) {
	reach := vg.Point{X: 2, Y: 2}
	if l.points = append(l.points, vg.Rectangle{Min: at.Sub(reach), Max: at.Add(reach)}); label != "" {
		l.wanted = append(l.wanted, wantedLabel{at, label})
	}
}

func hits(box vg.Rectangle, others []vg.Rectangle) bool {
	return slices.ContainsFunc(others, func(other vg.Rectangle) bool {
		return box.Min.X < other.Max.X && other.Min.X < box.Max.X && box.Min.Y < other.Max.Y && other.Min.Y < box.Max.Y
	})
}

// place returns a free box for a label, and the end of its line.
func (l *labeller) place(at, size vg.Point) (box vg.Rectangle, end vg.Point, found bool) {
	for _, distance := range []float64{beside, 10, 18, 28} {
		for _, degrees := range []float64{0, 180, 35, -35, 145, -145, 70, -70, 110, -110} {
			sin, cos := math.Sincos(degrees * math.Pi / 180)
			direction := vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}
			end = at.Add(direction.Scale(vg.Length(distance)))
			box.Min = end.Sub(vg.Point{X: size.X * vg.Length(0.5-math.Copysign(0.5, cos)), Y: size.Y / 2})
			box.Max = box.Min.Add(size)
			var line []vg.Rectangle
			for step := vg.Length(beside); step < vg.Length(distance); step += 2 {
				on := at.Add(direction.Scale(step))
				line = append(line, vg.Rectangle{Min: on, Max: on})
			}
			crosses := slices.ContainsFunc(line, func(on vg.Rectangle) bool { return hits(on, l.points) || hits(on, l.placed) })
			if l.canvas.Contains(box.Min) && l.canvas.Contains(box.Max) && !hits(box, l.points) && !hits(box, l.placed) && !crosses {
				l.placed = append(append(l.placed, box), line...)
				return box, end, true
			}
		}
	}
	return box, end, false
}

func (l *labeller) draw() {
	style := anchored(textStyle(textSize-1, Ink), draw.XLeft, draw.YCenter)
	for _, label := range l.wanted {
		name := wrap(style, label.text, 130, 1)
		box, end, found := l.place(label.at, vg.Point{X: style.Width(name), Y: textSize})
		if !found {
			continue
		}
		if reach := end.Sub(label.at); math.Hypot(float64(reach.X), float64(reach.Y)) > beside+1 {
			l.canvas.StrokeLines(stroke(Grey, 0.4), []vg.Point{label.at, end})
		}
		l.canvas.FillText(style, vg.Point{X: box.Min.X, Y: end.Y}, name)
	}
}
