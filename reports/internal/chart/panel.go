package chart

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Panel is one pair of axes.
type Panel struct {
	Title string // above the axes; empty for none
	X, Y  Axis   // the horizontal axis and the vertical one
	Marks []Mark // later ones cover earlier ones
}

const (
	// The room that each axis takes from the other's length. These are estimates, because the ticks are chosen before
	// gonum measures their labels.
	yAxisRoom = 30
	xAxisRoom = 25

	// The distance between ticks that leaves room for their labels.
	xTickSpacing = 54
	yTickSpacing = 21

	tickLength    = 3
	axisLineWidth = 0.5 // also of the ticks and the grid
	xLabelGap     = 3
	xLabelLines   = 2
)

// The layout of a panel whose vertical axis has Names.
const (
	rowNameShare = 0.46 // of the panel's width, at most
	rowNameLines = 2
	rowHeight    = 21 // holds those two lines
	rowsOverhead = 42 // for the horizontal axis and the gaps

	// Row i is the band from i - 0.5 to i + 0.5, and the axis goes a tenth of a row further at either end.
	rowsStart    = -0.6
	rowsEndShort = 0.4 // the axis ends this much short of the number of rows
)

// RowsRange gives the two ends of an axis with that many named rows.
func RowsRange(rows int) (start, end float64) {
	return rowsStart, float64(rows) - rowsEndShort
}

// RowsHeight is the height of a panel with that many named rows, each of up to two lines.
func RowsHeight(rows int) vg.Length { return vg.Length(rowsOverhead + rowHeight*rows) }

func (p Panel) draw(c draw.Canvas) {
	c = p.drawHeadings(c)
	size := c.Size()
	xs, ys := p.coordinates()
	axes := newAxes()

	xLength := size.X - yAxisRoom
	if p.Y.Names == nil {
		p.Y.apply(&axes.Y, ys, size.Y-xAxisRoom, yTickSpacing)
	} else {
		namesWidth := nameRows(&axes.Y, p.Y.Names, rowNameShare*size.X)
		xLength -= namesWidth
	}
	p.X.apply(&axes.X, xs, xLength, xTickSpacing)
	axes.X.Label.Text = wrap(axes.X.Label.TextStyle, p.X.Label, xLength, xLabelLines)
	axes.X.Label.Padding = xLabelGap

	axes.Add(markPlotter{p})
	axes.Draw(c)
}

// drawHeadings sets the title and the vertical axis's label, and returns the rest of the canvas. That label stands
// above its axis, where it need not be turned.
func (p Panel) drawHeadings(c draw.Canvas) draw.Canvas {
	var headings []strip
	if p.Title != "" {
		headings = append(headings, textStrip(p.Title, panelTitleSize, Ink, c.Size().X))
	}
	if p.Y.Label != "" {
		headings = append(headings, textStrip(p.Y.Label, textSize, Grey, c.Size().X))
	}
	for _, heading := range headings {
		heading.draw(c)
		c.Max.Y -= heading.height
	}
	return c
}

// coordinates lists the values that each axis has to cover.
func (p Panel) coordinates() (xs, ys []float64) {
	for _, mark := range p.Marks {
		for _, datum := range mark.Data {
			xs = append(xs, datum.X)
			ys = append(ys, datum.Y)
			if mark.Kind.hasFarEnd() {
				toX, toY := mark.Kind.farEnd(datum)
				xs = append(xs, toX)
				ys = append(ys, toY)
			}
		}
	}
	return xs, ys
}

// newAxes returns an empty plot with a grid, in the report's style.
func newAxes() *plot.Plot {
	axes := plot.New()
	axes.BackgroundColor = nil

	lettering := textStyle(textSize, Grey)
	for _, axis := range []*plot.Axis{&axes.X, &axes.Y} {
		axis.Padding = 0
		axis.LineStyle = stroke(Silver, axisLineWidth)
		axis.Label.TextStyle = anchored(lettering, draw.XCenter, draw.YBottom)
		axis.Tick.Label = anchored(lettering, axis.Tick.Label.XAlign, axis.Tick.Label.YAlign)
		axis.Tick.LineStyle = axis.LineStyle
		axis.Tick.Length = tickLength
	}

	gridLine := stroke(Faint, axisLineWidth)
	axes.Add(&plotter.Grid{Vertical: gridLine, Horizontal: gridLine})
	return axes
}

// nameRows makes a vertical axis a list of names from the top down. It returns the width of the widest, which it
// keeps within room.
func nameRows(axis *plot.Axis, names []string, room vg.Length) vg.Length {
	axis.Tick.Label.Color = Ink
	axis.Tick.Label.Font.Size = rowNameSize

	var ticks plot.ConstantTicks
	var widest vg.Length
	for row, name := range names {
		label := wrap(axis.Tick.Label, name, room, rowNameLines)
		ticks = append(ticks, plot.Tick{Value: float64(row), Label: label})
		widest = max(widest, axis.Tick.Label.Width(label))
	}

	axis.Tick.Marker = ticks
	axis.Scale = plot.InvertedScale{Normalizer: plot.LinearScale{}}
	axis.Min, axis.Max = RowsRange(len(names))
	return widest
}

// shows says whether the axes have a place for the whole of a datum.
func (p Panel) shows(kind Kind, datum Datum) bool {
	nearEnd := p.X.shows(datum.X) && p.Y.shows(datum.Y)
	if !kind.hasFarEnd() {
		return nearEnd
	}
	toX, toY := kind.farEnd(datum)
	return nearEnd && p.X.shows(toX) && p.Y.shows(toY)
}

// markPlotter draws a panel's marks. It passes over undefined values, where gonum's own plotters would fail.
type markPlotter struct{ panel Panel }

// Plot implements [plot.Plotter].
func (p markPlotter) Plot(c draw.Canvas, axes *plot.Plot) {
	toX, toY := axes.Transforms(&c)
	position := func(x, y float64) vg.Point { return vg.Point{X: toX(x), Y: toY(y)} }
	labels := labeller{canvas: c}

	for _, mark := range p.panel.Marks {
		var unbroken []vg.Point // the points of a line since its last gap
		for _, datum := range mark.Data {
			if !p.panel.shows(mark.Kind, datum) {
				mark.drawLine(c, unbroken)
				unbroken = nil
				continue
			}
			at := position(datum.X, datum.Y)
			switch mark.Kind {
			case Line, Dashes:
				unbroken = append(unbroken, at)
			case Band:
				unbroken = slices.Concat([]vg.Point{position(datum.X, datum.ToY)}, unbroken, []vg.Point{at})
			case Spans:
				c.StrokeLines(mark.lineStyle(), []vg.Point{at, position(datum.ToX, datum.ToY)})
			case Boxes:
				c.FillPolygon(mark.Color, corners(at, position(datum.ToX, datum.ToY)))
			default:
				mark.drawGlyph(c, at)
				labels.add(at, datum.Label)
			}
		}
		mark.drawLine(c, unbroken)
	}
	labels.draw()
}
