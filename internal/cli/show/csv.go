package show

import (
	"bufio"
	"io"
	"math"
	"strconv"
	"strings"

	"tradeurn/internal/sys/spreadsheet"
)

// Layout says how a view is written.
type Layout struct {
	Limit         int  // the most rows; 0 is all
	Width         int  // of the terminal, in characters; 0 if the output goes elsewhere
	ByteOrderMark bool // whether CSV starts with one
}

const (
	// bufferBytes is what a pipe holds on Linux.
	bufferBytes = 1 << 16
	// Numbers of a size between these two are written without an exponent.
	smallestPositional = 1e-5
	positionalLimit    = 1e16
)

// WriteCSV writes every digit, and nothing for null. Only on a terminal are control characters replaced.
func (v *View) WriteCSV(dst io.Writer, layout Layout) error {
	field := func(text string) string {
		if layout.Width > 0 {
			text = harmless(text)
		}
		return csvField(text)
	}
	var header []string
	fields := make([][]string, len(v.columns)) // by column and label
	for k, c := range v.columns {
		header = append(header, field(c.name))
		for _, label := range c.labels {
			fields[k] = append(fields[k], field(label))
		}
	}

	w := bufio.NewWriterSize(dst, bufferBytes)
	var line []byte
	if layout.ByteOrderMark {
		line = append(line, spreadsheet.ByteOrderMark...)
	}
	line = append(line, strings.Join(header, ",")+"\n"...)
	if _, err := w.Write(line); err != nil {
		return err
	}
	for _, i := range v.first(layout.Limit) {
		line = v.appendRecord(line[:0], i, fields)
		if _, err := w.Write(line); err != nil {
			return err
		}
	}
	return w.Flush()
}

func (v *View) appendRecord(line []byte, i int, fields [][]string) []byte {
	for k, c := range v.columns {
		if k > 0 {
			line = append(line, ',')
		}
		switch x := c.values[i]; {
		case math.IsNaN(x):
		case c.kind == textKind:
			line = append(line, fields[k][int(x)]...)
		default:
			line = c.appendExact(line, x)
		}
	}
	if len(line) == 0 { // readers skip an empty line, and the row would be lost
		line = append(line, `""`...)
	}
	return append(line, '\n')
}

// csvField quotes an empty text too, which tells it from null.
func csvField(text string) string {
	text = spreadsheet.EscapeFormulas(text)
	if text == "" || strings.ContainsAny(text, ",;\"\t\r\n") || text != strings.TrimSpace(text) {
		return quoted(text)
	}
	return text
}

// exact writes a value that is not null, so that a filter or a program reads back the same one.
func (c *column) exact(x float64) string { return string(c.appendExact(nil, x)) }

func (c *column) appendExact(dst []byte, x float64) []byte {
	switch size := math.Abs(x); {
	case c.kind == textKind:
		return append(dst, c.labels[int(x)]...)
	case c.kind == boolKind:
		return strconv.AppendBool(dst, x == 1)
	case c.kind == wholeKind:
		return strconv.AppendInt(dst, int64(x), 10)
	case x != 0 && (size < smallestPositional || size >= positionalLimit):
		return strconv.AppendFloat(dst, x, 'e', -1, 64)
	default:
		return strconv.AppendFloat(dst, x, 'f', -1, 64)
	}
}
