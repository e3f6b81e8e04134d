// Package charset decodes files in the encodings that people save them in.
package charset

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const bufferBytes = 1 << 16

// NewReader drops a byte-order mark and turns UTF-16 and UTF-32 into UTF-8. Other bytes pass
// unchanged; Repair mends those that turn out to be Windows-1252.
func NewReader(r io.Reader) *bufio.Reader {
	buffered := bufio.NewReaderSize(r, bufferBytes)
	head, _ := buffered.Peek(8) // an error comes again with the first read
	var wide encoding.Encoding
	switch {
	case bytes.HasPrefix(head, []byte("\xEF\xBB\xBF")):
		_, _ = buffered.Discard(3)
		return NewReader(buffered)
	case bytes.HasPrefix(head, []byte("\xFF\xFE\x00\x00")), bytes.HasPrefix(head, []byte("\x00\x00\xFE\xFF")):
		wide = utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case bytes.HasPrefix(head, []byte("\xFF\xFE")), bytes.HasPrefix(head, []byte("\xFE\xFF")), alternatesWithZero(head, 1):
		wide = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case alternatesWithZero(head, 0):
		wide = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	default:
		return buffered
	}
	return bufio.NewReaderSize(wide.NewDecoder().Reader(buffered), bufferBytes)
}

func alternatesWithZero(head []byte, parity int) bool {
	for i, b := range head {
		if (b == 0) != (i%2 == parity) {
			return false
		}
	}
	return len(head) == 8
}

// Repair reads every byte that is not UTF-8 as Windows-1252, which includes Latin-1's letters.
func Repair(s string) string {
	if utf8.ValidString(s) {
		return s
	}
	var repaired []rune
	for i, r := range s {
		if _, size := utf8.DecodeRuneInString(s[i:]); r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(s[i])
		}
		repaired = append(repaired, r)
	}
	return string(repaired)
}
