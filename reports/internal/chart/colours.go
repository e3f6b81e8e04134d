package chart

import "image/color"

// The colours of data are Okabe and Ito's, which people with any common colour blindness can tell apart.
var (
	Blue      = rgb(0x0072B2)
	Vermilion = rgb(0xD55E00)
	Green     = rgb(0x009E73)
	Orange    = rgb(0xE69F00)
	Purple    = rgb(0xCC79A7)
	Sky       = rgb(0x56B4E9)
)

// Pale is a light blue, for what lies behind or beside Blue: a range, or a weak link.
var Pale = rgb(0xA9D3EE)

// The greys, from dark to light.
var (
	Ink    = rgb(0x1C2733) // text
	Grey   = rgb(0x5B6773) // lesser text, and reference lines
	Silver = rgb(0xBFC7CF) // axes
	Mist   = rgb(0xD9DFE4) // bands behind the data
	Faint  = rgb(0xE8ECEF) // grid lines, and land without data
)

// Ramp colours ordered classes. It runs from light to dark, so it also reads in grey.
var Ramp = []color.Color{rgb(0xFDE9A0), rgb(0xA1DAB4), rgb(0x41B6C4), rgb(0x2C7FB8), rgb(0x253494)}

// rgb returns the opaque colour 0xRRGGBB.
func rgb(hex uint32) color.Color {
	return color.RGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xFF}
}
