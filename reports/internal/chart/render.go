package chart

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"io"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"git.sr.ht/~sbinet/gg"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

const (
	wideWidth vg.Length = 504 // seven inches: a journal's page
	margin    vg.Length = 6   // on every side

	pngDPI = 216 // three pixels to a point
)

// Image is a rendered chart.
type Image struct {
	Data          []byte // the content of the file
	Width, Height int    // in CSS pixels, whatever the format
}

// Render draws the chart as "png", "svg" or "pdf". Any other format is taken for "svg".
func (ch Chart) Render(format string, frame Frame) (Image, error) {
	width := wideWidth
	ch, frame = ch.lettered(format, frame)
	strips := ch.strips(frame, width-2*margin)
	height := 2 * margin
	for _, s := range strips {
		height += s.height
	}

	canvas := newCanvas(format, width, height)
	paint(draw.New(canvas), strips)

	var file bytes.Buffer
	if err := canvas.encode(&file); err != nil {
		return Image{}, fmt.Errorf("drawing a figure: %w", err)
	}
	return Image{Data: file.Bytes(), Width: cssPixels(width), Height: cssPixels(height)}, nil
}

// cssPixels converts points, of which 72 make an inch, to CSS pixels, of which 96 do.
func cssPixels(length vg.Length) int { return int(length * 4 / 3) }

// paint stacks the strips on a white ground.
func paint(whole draw.Canvas, strips []strip) {
	size := whole.Size()
	if _, isWhite := whole.Canvas.(pngCanvas); !isWhite {
		whole.FillPolygon(color.White, corners(vg.Point{}, size))
	}

	top := size.Y - margin
	for _, s := range strips {
		area := vg.Rectangle{
			Min: vg.Point{X: margin, Y: top - s.height},
			Max: vg.Point{X: size.X - margin, Y: top},
		}
		s.draw(draw.Canvas{Canvas: whole.Canvas, Rectangle: area})
		top -= s.height
	}
}

// fileCanvas is a canvas that can write what was drawn on it in its own format.
type fileCanvas interface {
	vg.CanvasSizer
	encode(io.Writer) error
}

func newCanvas(format string, width, height vg.Length) fileCanvas {
	switch format {
	case "png":
		return newPNGCanvas(width, height)
	case "pdf":
		return pdfCanvas{vgpdf.New(width, height)}
	default:
		return svgCanvas{vgsvg.New(width, height)}
	}
}

type pngCanvas struct{ *vgimg.Canvas }

// sparePixels hands one figure's memory on to the next.
var sparePixels = sync.Pool{New: func() any { return new([]byte) }}

// newPNGCanvas does as vgimg.UseWH would, but without allocating the picture twice. vgimg paints it white.
func newPNGCanvas(width, height vg.Length) pngCanvas {
	const bytesPerPixel = 4
	bounds := image.Rect(0, 0, int(width.Dots(pngDPI)+0.5), int(height.Dots(pngDPI)+0.5))
	size := bytesPerPixel * bounds.Dx() * bounds.Dy()
	pixels := slices.Grow((*sparePixels.Get().(*[]byte))[:0], size)[:size]
	picture := &image.RGBA{Pix: pixels, Stride: bytesPerPixel * bounds.Dx(), Rect: bounds}

	pen := gg.NewContextForRGBA(picture)
	pen.SetLineCapButt()
	pen.InvertY()
	return pngCanvas{vgimg.NewWith(vgimg.UseImageWithContext(picture, pen), vgimg.UseDPI(pngDPI))}
}

// encode ends the use of the canvas.
func (c pngCanvas) encode(w io.Writer) error {
	picture := c.Image().(*image.RGBA)
	defer sparePixels.Put(&picture.Pix)
	return encodePNG(w, picture)
}

type pdfCanvas struct{ *vgpdf.Canvas }

// FillString draws a line that is not ASCII as outlines, since gonum would write its bytes as those of Windows-1252.
func (c pdfCanvas) FillString(face font.Face, start vg.Point, line string) {
	if utf8.RuneCountInString(line) == len(line) {
		c.Canvas.FillString(face, start, line)
		return
	}
	c.Fill(outlines(face, start, line))
}

func (c pdfCanvas) encode(w io.Writer) error {
	_, err := c.WriteTo(w)
	return err
}

type svgCanvas struct{ *vgsvg.Canvas }

// svgFonts names substitutes for browsers that lack Liberation Sans. They have its widths, so the layout holds.
var svgFonts = strings.NewReplacer(
	"font-family:Liberation Sans;font-variant:normal;font-weight:normal;font-style:normal",
	"font-family:Liberation Sans,Arial,Helvetica,sans-serif",
)

func (c svgCanvas) encode(w io.Writer) error {
	var svg strings.Builder
	if _, err := c.WriteTo(&svg); err != nil {
		return err
	}
	_, err := svgFonts.WriteString(w, svg.String())
	return err
}
