package chart

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Cell is one square of a matrix.
type Cell struct {
	Row, Column int         // from the top left
	Text        string      // set in its middle
	Color       color.Color // light enough for dark text
}

const (
	matrixNameShare = 0.18 // of the width, for the rows' names
	matrixHeader    = 16
	matrixGap       = 1
)

// Matrix draws a table of shaded cells, with the names of its rows and of its columns.
func Matrix(rows, columns []string, cells []Cell) func(draw.Canvas) {
	return func(c draw.Canvas) {
		left := c.Min.X + matrixNameShare*c.Size().X
		top := c.Max.Y - matrixHeader
		step := vg.Point{X: (c.Max.X - left) / vg.Length(len(columns)), Y: (top - c.Min.Y) / vg.Length(len(rows))}
		middle := func(row, column int) vg.Point {
			return vg.Point{X: left + step.X*(vg.Length(column)+0.5), Y: top - step.Y*(vg.Length(row)+0.5)}
		}

		centred := anchored(textStyle(textSize, Ink), draw.XCenter, draw.YCenter)
		for row, name := range rows {
			at := vg.Point{X: c.Min.X, Y: middle(row, 0).Y}
			c.FillText(anchored(centred, draw.XLeft, draw.YCenter), at, labelOn(c, name))
		}
		for column, name := range columns {
			c.FillText(centred, vg.Point{X: middle(0, column).X, Y: top + matrixHeader/2}, labelOn(c, name))
		}
		for _, cell := range cells {
			at := middle(cell.Row, cell.Column)
			box := boxAbout(at, step.Scale(0.5).Sub(vg.Point{X: matrixGap, Y: matrixGap}))
			c.FillPolygon(cell.Color, corners(box.Min, box.Max))
			c.FillText(centred, at, cell.Text)
		}
	}
}
