package chart

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"io"
	"slices"

	"github.com/klauspost/compress/zlib"
)

// From the PNG specification.
const (
	pngSignature = "\x89PNG\r\n\x1a\n"
	pngDepth     = 8 // bits to a channel
	pngTrueColor = 2 // the colour type of red, green and blue
	pngFilterUp  = 2 // a byte is stored less the one above it
)

// encodePNG writes an opaque image. image/png tries five filters on every row, which takes longer than the drawing.
// A chart's rows are mostly like those above them, so the one filter Up serves.
func encodePNG(w io.Writer, picture *image.RGBA) error {
	size := picture.Bounds().Size()
	var pixels bytes.Buffer
	zipper, _ := zlib.NewWriterLevel(&pixels, zlib.BestSpeed) // the level is valid
	above := make([]byte, 4*size.X)
	line := make([]byte, 1+3*size.X)
	line[0] = pngFilterUp
	for y := range size.Y {
		row := picture.Pix[y*picture.Stride:][:len(above)]
		subtractRows(line[1:], row, above)
		_, _ = zipper.Write(line) // a buffer takes everything
		above = row
	}
	_ = zipper.Close()

	header := binary.BigEndian.AppendUint32(nil, uint32(size.X))
	header = binary.BigEndian.AppendUint32(header, uint32(size.Y))
	header = append(header, pngDepth, pngTrueColor, 0, 0, 0) // deflate, filters by row, not interlaced
	_, err := w.Write(slices.Concat([]byte(pngSignature),
		pngChunk("IHDR", header), pngChunk("IDAT", pixels.Bytes()), pngChunk("IEND", nil)))
	return err
}

// subtractRows writes the differences in red, green and blue between two rows that have alpha too.
func subtractRows(dst, row, above []byte) {
	const span = 32 // pixels that are compared at once, since most have not changed
	clear(dst)
	width := len(row) / 4
	for from := 0; from < width; from += span {
		to := min(from+span, width)
		if bytes.Equal(row[4*from:4*to], above[4*from:4*to]) {
			continue
		}
		for x := from; x < to; x++ {
			dst[3*x] = row[4*x] - above[4*x]
			dst[3*x+1] = row[4*x+1] - above[4*x+1]
			dst[3*x+2] = row[4*x+2] - above[4*x+2]
		}
	}
}

func pngChunk(kind string, data []byte) []byte {
	chunk := binary.BigEndian.AppendUint32(nil, uint32(len(data)))
	chunk = append(append(chunk, kind...), data...)
	return binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
}
