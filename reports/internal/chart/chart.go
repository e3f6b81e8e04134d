package chart

import (
	"bytes"
	"fmt"
	"image/color"
	"image/png"
	"io"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Chart is a grid of panels, or a drawing of its own.
type Chart struct {
	Panels  []Panel
	Columns int       // at full width; a narrow chart has one
	Height  vg.Length // of a row of panels
	// Drawing, if set, replaces the panels. Its height is Aspect times its width, and on a narrow chart NarrowAspect times.
	Drawing              func(draw.Canvas)
	Aspect, NarrowAspect float64
	Key                  []Mark // shown besides the panels' named marks
}

// Frame is what surrounds a chart.
type Frame struct {
	Narrow        bool
	Title, Credit string
	Synthetic     bool
}

// The widths, in points: a journal's page, and a phone's screen.
const (
	Wide   = vg.Length(504)
	Narrow = vg.Length(268)
	dpi    = 216
)

// strip is a part of the figure, stacked from the top.
type strip struct {
	height vg.Length
	draw   func(draw.Canvas)
}

func textStrip(label string, size vg.Length, ink color.Color, width vg.Length) strip {
	style := anchored(textStyle(size, ink), draw.XLeft, draw.YTop)
	label = wrap(style, label, width, 3)
	return strip{style.Height(label) + 5, func(c draw.Canvas) { c.FillText(style, vg.Point{X: c.Min.X, Y: c.Max.Y}, label) }}
}

func (ch Chart) strips(frame Frame, width vg.Length) (strips []strip) {
	if frame.Title != "" {
		strips = append(strips, textStrip(frame.Title, titleSize, Ink, width))
	}
	if frame.Synthetic {
		strips = append(strips, textStrip("SYNTHETIC DATA: invented, not real trade", textSize, Vermilion, width))
	}
	strips = append(strips, ch.keyStrips(width)...)
	if ch.Drawing != nil {
		aspect := ch.Aspect
		if frame.Narrow && ch.NarrowAspect > 0 {
			aspect = ch.NarrowAspect
		}
		strips = append(strips, strip{width * vg.Length(aspect), ch.Drawing})
	}
	columns := max(ch.Columns, 1)
	if frame.Narrow {
		columns = 1
	}
	for row := range slices.Chunk(ch.Panels, columns) {
		strips = append(strips, strip{ch.Height, func(c draw.Canvas) {
			for i, panel := range row {
				panel.draw(draw.Tiles{Rows: 1, Cols: min(columns, len(ch.Panels)), PadX: 14, PadBottom: 6}.At(c, i, 0))
			}
		}})
	}
	if frame.Credit != "" {
		strips = append(strips, textStrip(frame.Credit, textSize-2, Grey, width))
	}
	return strips
}

// keyStrips sets the legend above the panels, where it can cover nothing.
func (ch Chart) keyStrips(width vg.Length) (strips []strip) {
	const sample, gap, lineHeight = 16, 12, 14
	style, marks := anchored(textStyle(textSize, Ink), draw.XLeft, draw.YCenter), slices.Clone(ch.Key)
	for _, panel := range ch.Panels {
		for _, mark := range panel.Marks {
			if mark.Name != "" && len(mark.Data) > 0 && !slices.ContainsFunc(marks, func(m Mark) bool { return m.Name == mark.Name }) {
				marks = append(marks, mark)
			}
		}
	}
	for len(marks) > 0 {
		count, used := 1, sample+4+style.Width(marks[0].Name)
		for ; count < len(marks); count++ {
			if used += gap + sample + 4 + style.Width(marks[count].Name); used > width {
				break
			}
		}
		line := marks[:count]
		strips, marks = append(strips, strip{lineHeight, func(c draw.Canvas) {
			at := vg.Point{X: c.Min.X, Y: c.Max.Y - 5}
			for _, mark := range line {
				mark.sample(c, at, sample)
				c.FillText(style, at.Add(vg.Point{X: sample + 4}), mark.Name)
				at.X += sample + 4 + style.Width(mark.Name) + gap
			}
		}}), marks[count:]
	}
	return strips
}

// Image is a rendered chart.
type Image struct {
	Data          []byte
	Width, Height int // in CSS pixels
}

// Render draws the chart as png, svg or pdf.
func (ch Chart) Render(format string, frame Frame) (Image, error) {
	width, height := Wide, 2*margin
	if frame.Narrow {
		width = Narrow
	}
	strips := ch.strips(frame, width-2*margin)
	for _, s := range strips {
		height += s.height
	}
	canvas, write := newCanvas(format, width, height)
	whole := draw.New(canvas)
	whole.FillPolygon(color.White, []vg.Point{{}, {X: width}, {X: width, Y: height}, {Y: height}})
	top := height - margin
	for _, s := range strips {
		s.draw(draw.Canvas{Canvas: canvas, Rectangle: vg.Rectangle{Min: vg.Point{X: margin, Y: top - s.height}, Max: vg.Point{X: width - margin, Y: top}}})
		top -= s.height
	}
	var file bytes.Buffer
	if err := write(&file); err != nil {
		return Image{}, fmt.Errorf("drawing a figure: %w", err)
	}
	return Image{file.Bytes(), int(width * 4 / 3), int(height * 4 / 3)}, nil
}

// Browsers that lack Liberation Sans have a font with the same widths.
var svgFonts = strings.NewReplacer("font-family:Liberation Sans;font-variant:normal;font-weight:normal;font-style:normal", "font-family:Liberation Sans,Arial,Helvetica,sans-serif")

func newCanvas(format string, width, height vg.Length) (vg.CanvasSizer, func(io.Writer) error) {
	switch format {
	case "png":
		canvas := vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dpi))
		return canvas, func(w io.Writer) error {
			return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(w, canvas.Image())
		}
	case "pdf":
		canvas := vgpdf.New(width, height)
		return canvas, func(w io.Writer) error { _, err := canvas.WriteTo(w); return err }
	}
	canvas := vgsvg.New(width, height)
	return canvas, func(w io.Writer) error {
		var svg strings.Builder
		if _, err := canvas.WriteTo(&svg); err != nil {
			return err
		}
		_, err := svgFonts.WriteString(w, svg.String())
		return err
	}
}
