package tabular

import (
	"archive/tar"
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"path"

	"tradeurn/internal/ingest/tabular/dataset"
	"tradeurn/internal/sys/charset"
)

// heldMemberMB is the size up to which a tar file's member is held in memory. A member is read several times, and
// a larger one costs a pass over all that precedes it each time. The size is a round share of a small machine.
const heldMemberMB = 128

// isTar looks for the mark within the first member's header; a tar file starts with that member's name.
func isTar(head []byte) bool {
	const offset = 257
	return len(head) > offset && (startsWith(head[offset:], "ustar\x00") || startsWith(head[offset:], "ustar  \x00"))
}

// tarReader goes through a tar file's members.
type tarReader struct {
	io.Closer
	unpacking // the current member
	archive   *tar.Reader
}

func openTar(b blob) (*tarReader, error) {
	file, err := b.open()
	if err != nil {
		return nil, err
	}
	source := &watchedReader{Reader: file}
	archive := tar.NewReader(source)
	return &tarReader{Closer: file, unpacking: unpacking{archive, source}, archive: archive}, nil
}

// next returns nil after the last member.
func (t *tarReader) next() (*tar.Header, error) {
	header, err := t.archive.Next()
	if errors.Is(err, io.EOF) {
		_, err = io.Copy(io.Discard, t.source) // a checksum around the archive is verified at its end
		return nil, err
	}
	if err != nil {
		return nil, t.source.explain(err)
	}
	return header, nil
}

func (w Walker) walkTar(ctx context.Context, parent blob) error {
	members, err := openTar(parent)
	if err != nil {
		return err
	}
	defer members.Close()

	for index := 0; ; index++ {
		header, err := members.next()
		if header == nil {
			return err
		}
		name := path.Join(parent.member, charset.Repair(header.Name))
		if err := dataset.CheckMember(name); err != nil {
			return err
		}
		if header.Typeflag == tar.TypeDir || header.Typeflag == tar.TypeXGlobalHeader || w.Skip(name) {
			continue
		}
		if header.Typeflag == tar.TypeLink || header.FileInfo().Mode()&fs.ModeType != 0 {
			tellAbout(w.Warn, "", name+" is a link, and is passed over; if it leads to data, unpack the archive.")
			continue
		}

		member := blob{member: name, depth: parent.depth + 1}
		member.open = func() (io.ReadCloser, error) { return w.reopenMember(parent, index) }
		if float64(header.Size) <= min(heldMemberMB, w.Limits.WorkbookMB)*megabyte {
			data, err := io.ReadAll(members)
			if err != nil {
				return Locate(err, name, 0)
			}
			member.whole = io.NewSectionReader(bytes.NewReader(data), 0, header.Size)
			member.open = opener(ctx, member.whole)
		}
		if err := w.walk(ctx, member); err != nil {
			return err
		}
	}
}

func (w Walker) reopenMember(parent blob, index int) (io.ReadCloser, error) {
	members, err := openTar(parent)
	if err != nil {
		return nil, err
	}
	for range index + 1 {
		if _, err := members.next(); err != nil {
			return nil, errors.Join(err, members.Close())
		}
	}
	return readCloser{w.limitUnpacked(members), members}, nil
}
