package chart

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

func TestTheStandardDecoderReadsEveryPixelBack(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		width := rapid.IntRange(1, 100).Draw(r, "width")
		height := rapid.IntRange(1, 6).Draw(r, "height")
		picture := image.NewRGBA(image.Rect(0, 0, width, height))
		draw.Draw(picture, picture.Bounds(), image.White, image.Point{}, draw.Src)
		for _, n := range rapid.SliceOf(rapid.IntRange(0, 1<<24)).Draw(r, "dots") {
			picture.SetRGBA(n%width, n/width%height, color.RGBA{R: byte(n), G: byte(n >> 8), B: byte(n >> 16), A: 255})
		}
		var file bytes.Buffer
		testkit.OK(t, encodePNG(&file, picture))
		read, err := png.Decode(&file)
		testkit.OK(t, err)
		if !bytes.Equal(read.(*image.RGBA).Pix, picture.Pix) {
			r.Fatal("the pixels changed")
		}
	})
}
