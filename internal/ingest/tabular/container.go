package tabular

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/gzip"

	"tradeurn/internal/settings"
	"tradeurn/internal/sys/charset"
)

const (
	megabyte     = 1e6
	deepestNest  = 3
	sniffedBytes = 1 << 16
)

// Walker visits the sheets of a file.
type Walker struct {
	Limits settings.Limits
	// Skip says whether to pass over an archive's member.
	Skip  func(member string) bool
	Visit func(*Sheet) error
}

// blob is a file or something packed in one.
type blob struct {
	member string
	open   func() (io.ReadCloser, error)
	whole  *io.SectionReader // nil unless it can be read at any offset
	depth  int
}

// Walk reads a file by its content; its name plays no part.
func (w Walker) Walk(ctx context.Context, file io.ReaderAt, size int64) error {
	open := func() (io.ReadCloser, error) {
		return io.NopCloser(cancellable{ctx, io.NewSectionReader(file, 0, size)}), nil
	}
	return w.walk(ctx, blob{open: open, whole: io.NewSectionReader(file, 0, size)})
}

var unreadable = []struct{ magic, advice string }{
	{"\xD0\xCF\x11\xE0", "this is an old Excel file (.xls) or one with a password; save it as .xlsx, for example with `soffice --convert-to xlsx FILE`"},
	{"%PDF", "this is a PDF; download the data as CSV or Excel"},
	{"7z\xBC\xAF", repack}, {"Rar!", repack}, {"\xFD7zXZ", repack}, {"BZh9", repack}, {"\x28\xB5\x2F\xFD", repack},
	{"<stata_dta>", "this is a Stata file; export it as CSV"},
}

const repack = "of archives only gzip and zip are read; unpack it first"

func (w Walker) walk(ctx context.Context, b blob) error {
	head, err := b.peek(func(r io.Reader) io.Reader { return r })
	switch starts := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }; {
	case err != nil:
	case b.depth > deepestNest:
		err = errors.New("archives are nested too deeply; unpack the file first")
	case starts("\x1F\x8B"):
		err = w.walk(ctx, w.gunzip(b))
	case starts("PK\x03\x04"), starts("PK\x05\x06"):
		err = w.walkZip(ctx, b)
	case starts("PAR1"):
		err = w.walkColumnar(ctx, b, parquetRecords)
	case starts("ARROW1"), starts("\xFF\xFF\xFF\xFF"):
		err = w.walkColumnar(ctx, b, arrowRecords)
	case len(head) > 262 && string(head[257:262]) == "ustar":
		err = errors.New(repack)
	default:
		for _, kind := range unreadable {
			if starts(kind.magic) {
				return Locate(errors.New(kind.advice), b.member, 0)
			}
		}
		err = w.walkText(b)
	}
	return Locate(err, b.member, 0)
}

func (b blob) peek(decode func(io.Reader) io.Reader) ([]byte, error) {
	r, err := b.open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return io.ReadAll(io.LimitReader(decode(r), sniffedBytes))
}

// seekable unpacks the blob into memory if it must.
func (w Walker) seekable(b blob) (*io.SectionReader, error) {
	if b.whole != nil {
		return b.whole, nil
	}
	r, err := b.open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	data, err := io.ReadAll(&unpacking{r, int64(w.Limits.WorkbookMB * megabyte), w.tooLargeForMemory()})
	return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))), err
}

func overLimit(what string, limit any, key string) error {
	return fmt.Errorf("%s; if that is right, raise stages.ingest.limits.%s (now %v)", what, key, limit)
}

func (w Walker) tooLargeForMemory() error {
	return overLimit("it unpacks to more than may be held in memory", w.Limits.WorkbookMB, "workbook_mb")
}

func (w Walker) tooLargeUnpacked() error {
	return overLimit("it unpacks to more than the limit", w.Limits.UnpackedMB, "unpacked_mb")
}

func (w Walker) gunzip(b blob) blob {
	return blob{member: b.member, depth: b.depth + 1, open: func() (io.ReadCloser, error) {
		packed, err := b.open()
		if err != nil {
			return nil, err
		}
		r, err := gzip.NewReader(packed)
		if err != nil {
			return nil, errors.Join(damaged(err), packed.Close())
		}
		return &unpacking{readCloser{r, packed}, int64(w.Limits.UnpackedMB * megabyte), w.tooLargeUnpacked()}, nil
	}}
}

func (w Walker) walkZip(ctx context.Context, b blob) error {
	whole, err := w.seekable(b)
	if err != nil {
		return err
	}
	archive, err := zip.NewReader(whole, whole.Size())
	if err != nil {
		return damaged(err)
	}
	archive.RegisterDecompressor(zip.Deflate, flate.NewReader)
	unpacked := 0.0 // archive/zip refuses a member that is longer than it claims
	for _, file := range archive.File {
		unpacked += float64(file.UncompressedSize64) / megabyte
	}
	has := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == name })
	}
	switch {
	case unpacked > w.Limits.UnpackedMB:
		return w.tooLargeUnpacked()
	case has("[Content_Types].xml") && unpacked > w.Limits.WorkbookMB:
		return w.tooLargeForMemory()
	case has("xl/workbook.bin"), has("mimetype") && has("content.xml"):
		return errors.New("of spreadsheets only .xlsx is read; save it as that")
	case has("[Content_Types].xml"):
		return w.walkWorkbook(ctx, b.member, archive, whole)
	}
	for _, file := range archive.File {
		member := path.Join(b.member, charset.Repair(file.Name))
		if strings.HasSuffix(file.Name, "/") || w.Skip(member) {
			continue
		}
		open := func() (io.ReadCloser, error) {
			r, err := file.Open()
			if err != nil {
				return nil, damaged(err)
			}
			return &unpacking{readCloser{cancellable{ctx, r}, r}, int64(w.Limits.UnpackedMB * megabyte), w.tooLargeUnpacked()}, nil
		}
		if err := w.walk(ctx, blob{member: member, open: open, depth: b.depth + 1}); err != nil {
			return err
		}
	}
	return nil
}

func damaged(err error) error {
	return fmt.Errorf("the file is damaged or cut short (%w); download it again", err)
}

type readCloser struct {
	io.Reader
	io.Closer
}

// unpacking fails once more than a limit has been read.
type unpacking struct {
	io.ReadCloser
	left     int64
	tooLarge error
}

func (u *unpacking) Read(p []byte) (int, error) {
	n, err := u.ReadCloser.Read(p)
	if u.left -= int64(n); u.left < 0 {
		return 0, u.tooLarge
	}
	if _, corrupt := errors.AsType[flate.CorruptInputError](err); corrupt || slices.Contains(archiveErrors, err) {
		err = fmt.Errorf("the archive is damaged or cut short (%s); download it again", err.Error())
	}
	return n, err
}

var archiveErrors = []error{io.ErrUnexpectedEOF, gzip.ErrChecksum, gzip.ErrHeader, zip.ErrChecksum, zip.ErrFormat}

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
