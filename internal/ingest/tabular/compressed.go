package tabular

import (
	"bufio"
	"compress/bzip2"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"regexp"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

// decompressor starts to unpack a stream.
type decompressor func(packed io.Reader) (io.Reader, error)

// largestWindow bounds what a stream may have reserved on the word of its header. It is what the zstd
// program accepts unless told otherwise, and twice what `xz -9` asks for.
const largestWindow = 128 << 20

var errWindow = errors.New("the archive is damaged, or needs too much memory to be unpacked here; unpack it first")

// bzip2Start matches the signature, the block size, and the mark of a block. The signature alone is plain text.
var bzip2Start = regexp.MustCompile(`^BZh[1-9](1AY&SY|\x17rE8P)`)

// decompressorOf returns nil for a file that is not compressed as a whole.
func decompressorOf(head []byte) decompressor {
	switch {
	case startsWith(head, "\x1F\x8B"):
		return func(packed io.Reader) (io.Reader, error) { return gzip.NewReader(packed) }
	case bzip2Start.Match(head):
		return func(packed io.Reader) (io.Reader, error) { return bzip2.NewReader(packed), nil }
	case startsWith(head, "\xFD7zXZ\x00"):
		return openXZ
	case startsWith(head, "\x28\xB5\x2F\xFD"):
		return func(packed io.Reader) (io.Reader, error) {
			// With one decoder it starts no goroutine, and so needs no closing.
			return zstd.NewReader(packed, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(largestWindow))
		}
	}
	return nil
}

// openXZ checks that the stream ends with its footer, since the library takes a cut between blocks for the end.
func openXZ(packed io.Reader) (io.Reader, error) {
	source := &lastMark{Reader: packed}
	buffered := bufio.NewReader(source)
	head, _ := buffered.Peek(xzHeadBytes) // an error comes again with the first read
	if xzWindow(head) > largestWindow {
		return nil, errWindow
	}
	unpacked, err := xz.NewReader(buffered)
	return io.MultiReader(unpacked, xzEnd{source}), err
}

// xzHeadBytes holds the stream's header, and the first block's up to its first filter.
const xzHeadBytes = 14 + 2*binary.MaxVarintLen64 + 3

// xzWindow returns the size of the first block's dictionary, which the library reserves whatever it is.
// It returns 0 if the head shows none. See sections 3.1 and 5.3.1 of the .xz file format.
func xzWindow(head []byte) int64 {
	const flagsAt, hasSizes, lzma2, largestCode = 13, 0b1100_0000, "\x21\x01", 40
	if len(head) <= flagsAt {
		return 0
	}
	rest := head[flagsAt+1:]
	for range bits.OnesCount8(head[flagsAt] & hasSizes) {
		_, length := binary.Uvarint(rest)
		rest = rest[max(length, 0):]
	}
	if len(rest) <= len(lzma2) || !startsWith(rest, lzma2) {
		return 0
	}
	code := int64(min(rest[len(lzma2)], largestCode))
	return (2 | code&1) << (code/2 + 11)
}

// lastMark remembers the last two bytes before any padding of zeros.
type lastMark struct {
	io.Reader
	mark [2]byte
}

func (l *lastMark) Read(p []byte) (int, error) {
	n, err := l.Reader.Read(p)
	for _, b := range p[:n] {
		if b != 0 {
			l.mark = [2]byte{l.mark[1], b}
		}
	}
	return n, err
}

// xzEnd is empty if its source ended as an xz stream does.
type xzEnd struct{ source *lastMark }

func (x xzEnd) Read([]byte) (int, error) {
	if string(x.source.mark[:]) != "YZ" {
		return 0, io.ErrUnexpectedEOF
	}
	return 0, io.EOF
}

// decompress returns what a compressed file holds. It is unpacked anew at each reading, and never kept.
func (w Walker) decompress(b blob, start decompressor) blob {
	open := func() (io.ReadCloser, error) {
		packed, err := b.open()
		if err != nil {
			return nil, err
		}
		source := &watchedReader{Reader: packed}
		unpacked, err := start(source)
		if err != nil {
			return nil, errors.Join(source.explain(err), packed.Close())
		}
		return readCloser{w.limitUnpacked(unpacking{unpacked, source}), packed}, nil
	}
	return blob{member: b.member, open: open, depth: b.depth + 1}
}

// watchedReader keeps its error, so that a failure to read is not taken for damage by the decoder above it.
type watchedReader struct {
	io.Reader
	err error // never io.EOF
}

func (w *watchedReader) Read(p []byte) (int, error) {
	n, err := w.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		w.err = err
	}
	return n, err
}

// explain adds the remedy to the error of a decoder that reads from w.
func (w *watchedReader) explain(err error) error {
	switch {
	case w.err != nil:
		return w.err
	case errors.Is(err, errWindow), errors.Is(err, zstd.ErrWindowSizeExceeded):
		return errWindow
	}
	return damagedArchive(err)
}

// damagedArchive does not wrap its cause, which a reader further in would explain again.
func damagedArchive(err error) error {
	return fmt.Errorf("the archive is damaged or cut short (%s); download it again", err.Error())
}

// unpacking explains a decoder's errors.
type unpacking struct {
	io.Reader
	source *watchedReader // under the decoder
}

func (u unpacking) Read(p []byte) (n int, err error) {
	isEnd := false
	err = recovering(func() (err error) {
		n, err = u.Reader.Read(p)
		isEnd = err == io.EOF // a wrapped one is a cut
		return err
	})
	if err == nil || isEnd {
		return n, err
	}
	return n, u.source.explain(err)
}
