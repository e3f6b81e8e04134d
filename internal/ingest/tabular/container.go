package tabular

import (
	"archive/zip"
	"context"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/flate"

	"tradeurn/internal/ingest/tabular/dataset"
	"tradeurn/internal/sys/charset"
)

// contentTypes lists the parts of a workbook. .NET also puts it into plain archives, such as WITS's downloads.
const contentTypes = "[Content_Types].xml"

func isWorkbookPart(file *zip.File) bool {
	name := partKey(file.Name)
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
	case isBinaryWorkbook:
		return errors.New(toXLSX("this is a binary Excel workbook (.xlsb)"))
	case isOpenDocument:
		return errors.New(toXLSX("this is an OpenDocument file (.ods)"))
	case isWorkbook:
		sheets, err := readXLSX(ctx, archive)
		if err != nil {
			return damaged(err)
		}
		return w.walkWorkbook(ctx, b.member, sheets)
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
	const hasPassword = 1 // a bit of a member's flags
	for _, file := range archive.File {
		member := path.Join(parent.member, charset.Repair(file.Name))
		if err := dataset.CheckMember(member); err != nil {
			return err
		}
		isFolder := strings.HasSuffix(file.Name, "/")
		if isFolder || file.Name == contentTypes || w.Skip(member) {
			continue
		}

		open := func() (io.ReadCloser, error) {
			unpacked, err := file.Open()
			if errors.Is(err, zip.ErrAlgorithm) || file.Flags&hasPassword != 0 {
				return nil, errors.New("it has a password, or is packed by a method that is not read; unpack it first")
			}
			if err != nil {
				return nil, damaged(err)
			}
			return readCloser{w.limitUnpacked(zipMember{cancellable{ctx, unpacked}}), unpacked}, nil
		}
		if err := w.walk(ctx, blob{member: member, open: open, depth: parent.depth + 1}); err != nil {
			return err
		}
	}
	return nil
}

// zipMember adds the remedy to the errors of a damaged member.
type zipMember struct{ io.Reader }

var zipErrors = []error{io.ErrUnexpectedEOF, zip.ErrChecksum, zip.ErrFormat}

func (z zipMember) Read(p []byte) (int, error) {
	n, err := z.Reader.Read(p)
	_, corrupt := errors.AsType[flate.CorruptInputError](err)
	if corrupt || slices.Contains(zipErrors, err) {
		return n, damagedArchive(err)
	}
	return n, err
}
