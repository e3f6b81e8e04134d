// Package charset decodes files in the encodings that people save them in.
//
// The wide encodings show in a file's first bytes, so NewReader decodes them as a stream. Windows-1252
// shows only where a byte is not UTF-8, which may be anywhere, so Repair mends it string by string.
package charset

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	// bufferBytes is a round size that keeps reads of the file few.
	bufferBytes = 64 << 10
	// sniffedBytes holds any byte-order mark, or four characters of UTF-16 without one.
	sniffedBytes = 8
)

// The byte-order marks: U+FEFF in each encoding.
const (
	markUTF8    = "\xEF\xBB\xBF"
	markUTF16LE = "\xFF\xFE"
	markUTF16BE = "\xFE\xFF"
	markUTF32LE = "\xFF\xFE\x00\x00"
	markUTF32BE = "\x00\x00\xFE\xFF"
)

// NewReader drops a byte-order mark and turns UTF-16 and UTF-32 into UTF-8. Other bytes pass
// unchanged; Repair mends those that turn out to be Windows-1252.
func NewReader(r io.Reader) *bufio.Reader {
	buffered := bufio.NewReaderSize(r, bufferBytes)
	head, _ := buffered.Peek(sniffedBytes) // an error comes again with the first read

	if bytes.HasPrefix(head, []byte(markUTF8)) {
		_, _ = buffered.Discard(len(markUTF8)) // cannot fail: the bytes are buffered
		return NewReader(buffered)             // another mark may follow
	}
	wide := wideEncoding(string(head))
	if wide == nil {
		return buffered
	}
	return bufio.NewReaderSize(wide.NewDecoder().Reader(buffered), bufferBytes)
}

// wideEncoding returns the form of UTF-16 or UTF-32 that the first bytes show, or nil.
// Where there is a mark, the decoder takes the byte order from it.
func wideEncoding(head string) encoding.Encoding {
	switch {
	case strings.HasPrefix(head, markUTF32LE), strings.HasPrefix(head, markUTF32BE):
		// Before UTF-16, whose little-endian mark starts the same way.
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case strings.HasPrefix(head, markUTF16LE), strings.HasPrefix(head, markUTF16BE), alternatesWithZero(head, 1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case alternatesWithZero(head, 0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// alternatesWithZero reports whether every second byte from firstZero on is zero, and no other.
// That is how ASCII looks in UTF-16.
func alternatesWithZero(head string, firstZero int) bool {
	if len(head) < sniffedBytes {
		return false
	}
	for i := range len(head) {
		isZero := head[i] == 0
		shouldBeZero := i%2 == firstZero
		if isZero != shouldBeZero {
			return false
		}
	}
	return true
}

// Repair reads every byte that is not UTF-8 as Windows-1252, which includes Latin-1's letters.
func Repair(s string) string {
	if utf8.ValidString(s) {
		return s
	}
	var repaired []rune
	for i := 0; i < len(s); {
		r, size := utf8.DecodeRuneInString(s[i:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(s[i])
		}
		repaired = append(repaired, r)
		i += size
	}
	return string(repaired)
}
