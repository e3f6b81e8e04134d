package chart

import (
	"image/color"
	"math"
)

// Violet is for maps, on which Sky would look like a tint of Blue.
var Violet = rgb(0x5E3C99)

// Translucent returns a colour with an opacity from 0 to 1.
func Translucent(c color.Color, opacity float64) color.Color {
	plain, _ := color.NRGBAModel.Convert(c).(color.NRGBA) // the model gives nothing else
	plain.A = uint8(math.Round(math.MaxUint8 * opacity))
	return plain
}

// Tint mixes a share of a colour with white.
func Tint(c color.Color, share float64) color.Color {
	plain, _ := color.NRGBAModel.Convert(c).(color.NRGBA) // the model gives nothing else
	mix := func(part uint8) uint8 { return uint8(math.Round(share*float64(part) + (1-share)*math.MaxUint8)) }
	return color.NRGBA{R: mix(plain.R), G: mix(plain.G), B: mix(plain.B), A: math.MaxUint8}
}
