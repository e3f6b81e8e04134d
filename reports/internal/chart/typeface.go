package chart

import (
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/bidi"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// typeface is Liberation Sans, which gonum plot embeds, so that a figure does not depend on the machine's fonts.
// It has the Latin, Greek and Cyrillic alphabets.
var typeface = font.Font{Typeface: "Liberation", Variant: "Sans"}

// hasGlyph is true for what printable turns into a space.
func hasGlyph(r rune) bool {
	if r <= unicode.MaxASCII || !unicode.IsPrint(r) {
		return true
	}
	glyph, err := font.DefaultCache.Lookup(typeface, 0).Face.GlyphIndex(nil, r)
	return err == nil && glyph != 0
}

// drawable is false for a script that runs from right to left, even with its glyphs, which would be set backwards.
func drawable(r rune) bool {
	properties, _ := bidi.LookupRune(r)
	return hasGlyph(r) && properties.Class() != bidi.R && properties.Class() != bidi.AL
}

// roomyText sets plain text, and leaves a square for each character that the typeface lacks. That is the width of a
// Chinese, Japanese or Korean one in the typeface that the viewer of an SVG file puts in its place.
type roomyText struct{ text.Plain }

// Box implements [text.Handler].
func (t roomyText) Box(line string, fnt font.Font) (width, height, depth vg.Length) {
	width, height, depth = t.Plain.Box(line, fnt)
	return width + t.extraWidth(line, fnt), height, depth
}

// Draw implements [text.Handler], for text that is not turned.
func (t roomyText) Draw(c vg.Canvas, label string, style text.Style, at vg.Point) {
	var extra vg.Length
	for line := range strings.Lines(label) {
		extra = max(extra, t.extraWidth(line, style.Font))
	}
	at.X += vg.Length(style.XAlign) * extra
	t.Plain.Draw(c, label, style, at)
}

func (t roomyText) extraWidth(line string, fnt font.Font) vg.Length {
	var extra vg.Length
	for _, r := range line {
		if !hasGlyph(r) {
			width, _, _ := t.Plain.Box(string(r), fnt)
			extra += fnt.Size - width
		}
	}
	return extra
}

// outlines traces a line of text from the left end of its baseline. It passes over a glyph that cannot be read.
func outlines(face font.Face, start vg.Point, line string) vg.Path {
	unitsPerEm := fixed.Int26_6(face.Face.UnitsPerEm())
	scale := face.Font.Size / vg.Length(unitsPerEm)

	var path vg.Path
	var buffer sfnt.Buffer
	for i, r := range line {
		glyph, err := face.Face.GlyphIndex(&buffer, r)
		if err != nil {
			continue
		}
		segments, err := face.Face.LoadGlyph(&buffer, glyph, unitsPerEm, nil)
		if err != nil {
			continue
		}
		// Measured back from the glyph's end, its place includes the kerning before it.
		left := face.Width(line[:i]+string(r)) - face.Width(string(r))
		traceGlyph(&path, segments, func(p fixed.Point26_6) vg.Point {
			return start.Add(vg.Point{X: left + scale*vg.Length(p.X), Y: -scale * vg.Length(p.Y)})
		})
	}
	return path
}

// traceGlyph adds a TrueType glyph to a path. Its quadratic curves become cubic ones, which alone PDF has.
func traceGlyph(path *vg.Path, segments sfnt.Segments, place func(fixed.Point26_6) vg.Point) {
	var pen vg.Point
	for _, segment := range segments {
		end := place(segment.Args[0])
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(end)
		case sfnt.SegmentOpQuadTo:
			control := end
			end = place(segment.Args[1])
			path.CubeTo(pen.Add(control.Sub(pen).Scale(2.0/3)), end.Add(control.Sub(end).Scale(2.0/3)), end)
		default:
			path.Line(end)
		}
		pen = end
	}
}
