package stata

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"

	"tradeurn/internal/sys/charset"
)

const (
	// bufferBytes is a round size that keeps reads of the file few.
	bufferBytes = 64 << 10
	// entryBytes is a rough cost of one entry in a map, beside its text.
	entryBytes = 64
)

// decoder reads a file's fields in order. It keeps its first error, and gives zeros from then on.
type decoder struct {
	file      *bufio.Reader
	order     binary.ByteOrder
	offset    int64
	bytesLeft int64 // that may still be held in memory
	err       error
}

func newDecoder(file io.Reader, mostBytes int64) *decoder {
	return &decoder{file: bufio.NewReaderSize(file, bufferBytes), order: binary.LittleEndian, bytesLeft: mostBytes}
}

func damaged(problem string) error {
	return fmt.Errorf("this Stata file is damaged or cut short (%s); download or save it again", problem)
}

func (d *decoder) fail(err error) {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = damaged("it ends early")
	}
	if d.err == nil {
		d.err = err
	}
}

// reserve counts memory that is about to be used.
func (d *decoder) reserve(size int64) {
	d.bytesLeft -= size
	if d.bytesLeft < 0 {
		d.fail(ErrTooLarge)
	}
}

func (d *decoder) fill(field []byte) {
	if d.err != nil {
		return
	}
	n, err := io.ReadFull(d.file, field)
	d.offset += int64(n)
	d.fail(err)
}

func (d *decoder) copyTo(w io.Writer, size int64) {
	if d.err != nil {
		return
	}
	n, err := io.CopyN(w, d.file, size)
	d.offset += n
	d.fail(err)
}

func (d *decoder) skip(size int64) { d.copyTo(io.Discard, size) }

// bytes grows its result as it reads, so that a damaged length allocates no more than the file holds.
func (d *decoder) bytes(size int64) []byte {
	var field bytes.Buffer
	d.copyTo(&field, min(size, d.bytesLeft+1))
	d.reserve(size)
	return field.Bytes()
}

func (d *decoder) text(size int64) string { return charset.Repair(untilZero(d.bytes(size))) }

// untilZero returns the text in a field. What follows a zero byte is left over from earlier contents.
func untilZero(field []byte) string {
	text, _, _ := bytes.Cut(field, []byte{0})
	return string(text)
}

// count reads a whole number without a sign, of up to 8 bytes.
func (d *decoder) count(size int) int64 {
	field := make([]byte, size)
	d.fill(field)
	n := unsigned(field, d.order)
	if n > math.MaxInt64 {
		d.fail(damaged("a count is too large"))
	}
	if d.err != nil {
		return 0
	}
	return int64(n)
}

// unsigned decodes a number of any width up to 8 bytes.
func unsigned(field []byte, order binary.ByteOrder) uint64 {
	var n uint64
	for i, b := range field {
		place := i
		if order == binary.BigEndian {
			place = len(field) - 1 - i
		}
		n |= uint64(b) << (8 * place)
	}
	return n
}

// accept passes over a mark if it comes next.
func (d *decoder) accept(mark string) bool {
	next, err := d.file.Peek(len(mark))
	if !errors.Is(err, io.EOF) {
		d.fail(err)
	}
	if d.err != nil || string(next) != mark {
		return false
	}
	d.skip(int64(len(mark)))
	return true
}

func (d *decoder) expect(mark string) {
	if !d.accept(mark) {
		d.fail(damaged(fmt.Sprintf("%s is missing at byte %d", mark, d.offset)))
	}
}

// atEnd is also true after an error.
func (d *decoder) atEnd() bool {
	_, err := d.file.Peek(1)
	if !errors.Is(err, io.EOF) {
		d.fail(err)
	}
	return err != nil || d.err != nil
}
