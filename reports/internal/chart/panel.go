package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Kind is a way of drawing data.
type Kind int

// The kinds of mark.
const (
	Dots    Kind = iota
	Rings        // hollow dots
	Crosses      // for exact values beside simulated ones
	Line
	Dashes
	Spans // from each point to its To
	Boxes // between each point and its To
)

// Datum is a point, or for spans and boxes two.
type Datum struct {
	X, Y, ToX, ToY float64
	Label          string // drawn if there is room; earlier ones first
}

// Mark is a series. One with a Name appears in the legend.
type Mark struct {
	Kind  Kind
	Name  string
	Color color.Color
	Size  vg.Length // a dot's radius or a line's width; 0 is the usual
	Data  []Datum
}

// Panel is one pair of axes.
type Panel struct {
	Title string
	X, Y  Axis
	Marks []Mark
}

// Rule is a dashed reference line.
func Rule(name string, from, to Datum) Mark {
	return Mark{Kind: Dashes, Name: name, Color: Grey, Size: 0.8, Data: []Datum{from, to}}
}

func (p Panel) draw(c draw.Canvas) {
	if p.Title != "" {
		title := textStrip(p.Title, textSize+0.5, Ink, c.Size().X)
		title.draw(c)
		c.Max.Y -= title.height
	}
	if p.Y.Label != "" { // above the axis, where it need not be turned
		label := textStrip(p.Y.Label, textSize, Grey, c.Size().X)
		label.draw(c)
		c.Max.Y -= label.height
	}
	var xs, ys []float64
	for _, mark := range p.Marks {
		for _, d := range mark.Data {
			if xs, ys = append(xs, d.X), append(ys, d.Y); mark.Kind >= Spans {
				xs, ys = append(xs, d.ToX), append(ys, d.ToY)
			}
		}
	}
	chart, across := plot.New(), c.Size().X-30
	chart.BackgroundColor = nil
	for _, axis := range []*plot.Axis{&chart.X, &chart.Y} {
		axis.Label.TextStyle, axis.Tick.Label = anchored(textStyle(textSize, Grey), draw.XCenter, draw.YBottom), anchored(textStyle(textSize, Grey), axis.Tick.Label.XAlign, axis.Tick.Label.YAlign)
		axis.LineStyle, axis.Tick.LineStyle, axis.Tick.Length, axis.Padding = stroke(Silver, 0.5), stroke(Silver, 0.5), 3, 0
	}
	grid := &plotter.Grid{Vertical: stroke(Faint, 0.5), Horizontal: stroke(Faint, 0.5)}
	chart.Add(grid, marks{p})
	if p.Y.apply(&chart.Y, ys, c.Size().Y-25, 21); p.Y.Names != nil {
		across -= p.nameRows(&chart.Y, c.Size().X)
	}
	p.X.apply(&chart.X, xs, across, 54)
	chart.X.Label.Text, chart.X.Label.Padding = wrap(chart.X.Label.TextStyle, p.X.Label, across, 2), 3
	chart.Draw(c)
}

// nameRows labels the vertical axis, and returns the room that takes.
func (p Panel) nameRows(axis *plot.Axis, width vg.Length) (used vg.Length) {
	var ticks plot.ConstantTicks
	axis.Tick.Label.Color, axis.Tick.Label.Font.Size = Ink, textSize-0.5
	for i, name := range p.Y.Names {
		label := wrap(axis.Tick.Label, name, 0.46*width, 2)
		ticks, used = append(ticks, plot.Tick{Value: float64(i), Label: label}), max(used, axis.Tick.Label.Width(label))
	}
	axis.Min, axis.Max, axis.Tick.Marker, axis.Scale = -0.6, float64(len(ticks))-0.4, ticks, plot.InvertedScale{Normalizer: plot.LinearScale{}}
	return used
}

// marks is a plot.Plotter that passes over undefined values, where gonum's own would fail.
type marks struct{ Panel }

func (p marks) Plot(c draw.Canvas, chart *plot.Plot) {
	toX, toY := chart.Transforms(&c)
	labels := labeller{canvas: c}
	for _, mark := range p.Marks {
		var line []vg.Point
		for _, d := range mark.Data {
			if !p.X.shows(d.X) || !p.Y.shows(d.Y) || mark.Kind >= Spans && (!p.X.shows(d.ToX) || !p.Y.shows(d.ToY)) {
				mark.line(c, line)
				line = nil
				continue
			}
			switch at := (vg.Point{X: toX(d.X), Y: toY(d.Y)}); mark.Kind {
			case Line, Dashes:
				line = append(line, at)
			case Spans:
				c.StrokeLines(mark.stroke(), []vg.Point{at, {X: toX(d.ToX), Y: toY(d.ToY)}})
			case Boxes:
				c.FillPolygon(mark.Color, corners(at, vg.Point{X: toX(d.ToX), Y: toY(d.ToY)}))
			default:
				mark.glyph(c, at)
				labels.add(at, d.Label)
			}
		}
		mark.line(c, line)
	}
	labels.draw()
}

func corners(a, b vg.Point) []vg.Point { return []vg.Point{a, {X: b.X, Y: a.Y}, b, {X: a.X, Y: b.Y}} }

func (m Mark) sizeOr(usual vg.Length) vg.Length {
	if m.Size > 0 {
		return m.Size
	}
	return usual
}

func (m Mark) stroke() draw.LineStyle {
	style := stroke(m.Color, m.sizeOr(1.5))
	if m.Kind == Dashes {
		style.Dashes = []vg.Length{4, 2.5}
	}
	return style
}

func (m Mark) line(c draw.Canvas, points []vg.Point) {
	if len(points) == 1 {
		Mark{Color: m.Color}.glyph(c, points[0])
	} else if len(points) > 1 {
		c.StrokeLines(m.stroke(), points)
	}
}

func (m Mark) glyph(c draw.Canvas, at vg.Point) {
	radius := m.sizeOr(2)
	switch m.Kind {
	case Crosses:
		c.StrokeLines(stroke(m.Color, 0.7), []vg.Point{at.Add(vg.Point{X: -radius}), at.Add(vg.Point{X: radius})}, []vg.Point{at.Add(vg.Point{Y: -radius}), at.Add(vg.Point{Y: radius})})
	case Rings:
		c.SetLineStyle(stroke(m.Color, 1))
		c.Stroke(circle(at, radius))
	default:
		c.SetColor(m.Color)
		c.Fill(circle(at, radius))
	}
}

func circle(centre vg.Point, radius vg.Length) (path vg.Path) {
	path.Move(centre.Add(vg.Point{X: radius}))
	path.Arc(centre, radius, 0, 2*math.Pi)
	path.Close()
	return path
}

// sample draws the mark's entry in the legend.
func (m Mark) sample(c draw.Canvas, left vg.Point, width vg.Length) {
	switch m.Kind {
	case Line, Dashes, Spans:
		style := m.stroke()
		style.Width = max(style.Width, 1.2)
		c.StrokeLines(style, []vg.Point{left, left.Add(vg.Point{X: width})})
	case Boxes:
		c.FillPolygon(m.Color, corners(left.Add(vg.Point{X: 2, Y: -4}), left.Add(vg.Point{X: width - 1, Y: 4})))
	default:
		m.Size = max(m.Size, 2.5)
		m.glyph(c, left.Add(vg.Point{X: width / 2}))
	}
}

// RowsHeight is the height of a panel with that many named rows, each of up to two lines.
func RowsHeight(rows int) vg.Length { return vg.Length(42 + 21*rows) }
