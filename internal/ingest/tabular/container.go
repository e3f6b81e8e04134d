package tabular

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/gzip"

	"tradeurn/internal/sys/charset"
)

// gunzip returns what a gzip file holds. It is unpacked anew at each reading, and never kept.
func (w Walker) gunzip(b blob) blob {
	open := func() (io.ReadCloser, error) {
		packed, err := b.open()
		if err != nil {
			return nil, err
		}
		unpacked, err := gzip.NewReader(packed)
		if err != nil {
			return nil, errors.Join(damaged(err), packed.Close())
		}
		return readCloser{w.limitUnpacked(unpacking{unpacked}), packed}, nil
	}
	return blob{member: b.member, open: open, depth: b.depth + 1}
}

// contentTypes lists the parts of a workbook. .NET also puts it into plain archives, such as WITS's downloads.
const contentTypes = "[Content_Types].xml"

func isWorkbookPart(file *zip.File) bool {
	name := strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))
	return strings.HasPrefix(name, "xl/") || path.Base(name) == "workbook.xml"
}

// walkZip walks a workbook, which is a zip file of XML, or else the members of an archive.
func (w Walker) walkZip(ctx context.Context, b blob) error {
	whole, err := w.seekable(b)
	if err != nil {
		return err
	}
	archive, err := zip.NewReader(whole, whole.Size())
	if err != nil {
		return damaged(err)
	}
	archive.RegisterDecompressor(zip.Deflate, flate.NewReader) // faster than the standard library's

	sizeMB := unpackedMB(archive)
	isWorkbook := hasMember(archive, contentTypes) && slices.ContainsFunc(archive.File, isWorkbookPart)
	isBinaryWorkbook := hasMember(archive, "xl/workbook.bin")
	isOpenDocument := hasMember(archive, "mimetype") && hasMember(archive, "content.xml")
	switch {
	case sizeMB > w.Limits.UnpackedMB:
		return w.tooLargeUnpacked()
	case isWorkbook && sizeMB > w.Limits.WorkbookMB:
		return w.tooLargeForMemory()
	case isBinaryWorkbook, isOpenDocument:
		return errors.New("of spreadsheets only .xlsx is read; save it as that")
	case isWorkbook:
		return w.walkWorkbook(ctx, b.member, archive, whole)
	}
	return w.walkMembers(ctx, b, archive)
}

// unpackedMB adds up the sizes that the members claim. They can be trusted, since archive/zip refuses
// a member that is longer.
func unpackedMB(archive *zip.Reader) float64 {
	total := 0.0
	for _, file := range archive.File {
		total += float64(file.UncompressedSize64) / megabyte
	}
	return total
}

func hasMember(archive *zip.Reader, name string) bool {
	return slices.ContainsFunc(archive.File, func(file *zip.File) bool { return file.Name == name })
}

func (w Walker) walkMembers(ctx context.Context, parent blob, archive *zip.Reader) error {
	for _, file := range archive.File {
		member := path.Join(parent.member, charset.Repair(file.Name))
		isFolder := strings.HasSuffix(file.Name, "/")
		if isFolder || file.Name == contentTypes || w.Skip(member) {
			continue
		}

		open := func() (io.ReadCloser, error) {
			unpacked, err := file.Open()
			if err != nil {
				return nil, damaged(err)
			}
			return readCloser{w.limitUnpacked(unpacking{cancellable{ctx, unpacked}}), unpacked}, nil
		}
		if err := w.walk(ctx, blob{member: member, open: open, depth: parent.depth + 1}); err != nil {
			return err
		}
	}
	return nil
}

// unpacking adds the remedy to a decompressor's errors.
type unpacking struct{ io.Reader }

var archiveErrors = []error{io.ErrUnexpectedEOF, gzip.ErrChecksum, gzip.ErrHeader, zip.ErrChecksum, zip.ErrFormat}

func (u unpacking) Read(p []byte) (int, error) {
	n, err := u.Reader.Read(p)
	_, corrupt := errors.AsType[flate.CorruptInputError](err)
	if corrupt || slices.Contains(archiveErrors, err) {
		// Not wrapped, so that the reader of an archive within this one does not explain it again.
		return n, fmt.Errorf("the archive is damaged or cut short (%s); download it again", err.Error())
	}
	return n, err
}
