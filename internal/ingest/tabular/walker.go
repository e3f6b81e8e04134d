package tabular

import (
	"bytes"
	"context"
	"errors"
	"io"

	"tradeurn/internal/ingest/tabular/stata"
	"tradeurn/internal/settings"
)

const (
	// deepestNesting is how many archives may lie around a table. It leaves room for a gzip in a zip in
	// a zip, and stops an archive that contains itself.
	deepestNesting = 3
	// sniffedBytes is how much is looked at to tell a file's kind and its delimiter: a round size that
	// holds headRows lines of most tables.
	sniffedBytes = 64 << 10
)

// Walker visits the sheets of a file.
type Walker struct {
	// Limits bound what a file may unpack to, what is held in memory, and the length of a line.
	Limits settings.Limits
	// Skip says whether to pass over an archive's member.
	Skip func(member string) bool
	// Visit is called for each sheet, in the file's order. An error ends the walk.
	Visit func(*Sheet) error
	// Note is told, in a sentence, of what was passed over or assumed. Warn is told where the user may have to act.
	// Either may be nil.
	Note, Warn func(sentence string)
	// Partitions are the folders of the form year=2020 that the file lies in, from the outermost.
	Partitions []string
}

// Walk reads a file by its content; its name plays no part. Its errors are of type *Error.
func (w Walker) Walk(ctx context.Context, file io.ReaderAt, size int64) error {
	whole := io.NewSectionReader(file, 0, size)
	return w.walk(ctx, blob{open: opener(ctx, whole), whole: whole})
}

func opener(ctx context.Context, whole *io.SectionReader) func() (io.ReadCloser, error) {
	return func() (io.ReadCloser, error) { return io.NopCloser(cancellable{ctx, fromStart(whole)}), nil }
}

func (w Walker) walk(ctx context.Context, b blob) error {
	return Locate(w.walkByKind(ctx, b), b.member, 0)
}

// The first bytes of the binary files that are read.
const (
	magicZip         = "PK\x03\x04"
	magicEmptyZip    = "PK\x05\x06"
	magicParquet     = "PAR1"
	magicArrowFile   = "ARROW1"
	magicArrowStream = "\xFF\xFF\xFF\xFF"
)

func (w Walker) walkByKind(ctx context.Context, b blob) error {
	head, err := peek(b.open)
	if err != nil {
		return err
	}
	if b.depth > deepestNesting {
		return errors.New("archives are nested too deeply; unpack the file first")
	}

	start := decompressorOf(head)
	switch {
	case start != nil:
		return w.walk(ctx, w.decompress(b, start))
	case isTar(head):
		return w.walkTar(ctx, b)
	case startsWith(head, magicZip), startsWith(head, magicEmptyZip):
		return w.walkZip(ctx, b)
	case startsWith(head, magicParquet):
		return w.walkColumnar(ctx, b, w.openParquet)
	case startsWith(head, magicArrowFile):
		return w.walkColumnar(ctx, b, w.openArrowFile)
	case startsWith(head, magicArrowStream):
		return w.walkColumnar(ctx, b, w.openArrowStream)
	case stata.Is(head):
		return w.walkStata(b)
	}
	if err := refuseBinary(head); err != nil {
		return err
	}
	return w.walkText(ctx, b)
}

func startsWith(head []byte, prefix string) bool { return bytes.HasPrefix(head, []byte(prefix)) }

// blob is a file or something packed in one.
type blob struct {
	member string                        // the path within archives; "" for the file itself
	open   func() (io.ReadCloser, error) // starts from the first byte each time
	whole  *io.SectionReader             // nil unless it can be read at any offset
	depth  int                           // the number of archives around it
}

// peek returns the first sniffedBytes, or all that there is.
func peek(open func() (io.ReadCloser, error)) ([]byte, error) {
	r, err := open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return io.ReadAll(io.LimitReader(r, sniffedBytes))
}

// seekable unpacks the blob into memory if it must. Zip, Parquet and Arrow files have their index at the end.
func (w Walker) seekable(b blob) (*io.SectionReader, error) {
	if b.whole != nil {
		return b.whole, nil
	}
	r, err := b.open()
	if err != nil {
		return nil, err
	}
	defer r.Close()

	data, err := io.ReadAll(w.limitMemory(r))
	if err != nil {
		return nil, err
	}
	return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))), nil
}

// fromStart returns a reader of the same bytes with a position of its own.
func fromStart(whole *io.SectionReader) *io.SectionReader {
	return io.NewSectionReader(whole, 0, whole.Size())
}

// readCloser reads through a decoder, and closes what lies under it.
type readCloser struct {
	io.Reader
	io.Closer
}

// cancellable fails once its context has ended, so that a long file does not hold up an interrupt.
type cancellable struct {
	ctx context.Context
	io.Reader
}

func (c cancellable) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.Reader.Read(p)
}
