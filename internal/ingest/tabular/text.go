package tabular

import (
	"bytes"
	"errors"
	"io"

	"tradeurn/internal/sys/charset"
)

// walkText visits delimited text, HTML or XML.
func (w Walker) walkText(b blob) error {
	head, err := peek(b.openText)
	if err != nil {
		return err
	}
	start := bytes.TrimSpace(head)
	if err := refuseText(start); err != nil {
		return err
	}

	if htmlStart.Match(start) {
		return w.walkHTML(b, head)
	}
	if isXML(start) {
		return w.Visit(w.xmlSheet(b))
	}
	sheet := w.delimitedSheet(b, head)
	if err := sheet.readHead(); err != nil {
		return err
	}
	return w.visit(sheet)
}

// openText opens the blob without a byte-order mark, and with wide encodings turned into UTF-8.
func (b blob) openText() (io.ReadCloser, error) {
	r, err := b.open()
	if err != nil {
		return nil, err
	}
	return readCloser{charset.NewReader(r), r}, nil
}

// refuseText says what to do with a file whose start shows that it is no table. It returns nil for any other.
func refuseText(start []byte) error {
	switch {
	case len(start) == 0:
		return errors.New("the file is empty; download it again or remove it")
	case bytes.IndexByte(start, 0) >= 0:
		return errors.New("this is not text, a workbook, Stata, Parquet or Arrow; save the data as CSV")
	case startsWith(start, "version https://git-lfs"):
		return errors.New("this is a Git LFS pointer, not the data; run `git lfs pull`")
	case startsWith(start, "{"), startsWith(start, "[{"):
		return errors.New("JSON is not read; download the data as CSV or XML")
	}
	return nil
}

// isXML tells a tag from a row of cells that happens to start with "<".
func isXML(start []byte) bool {
	firstTag, _, _ := bytes.Cut(start, []byte(">"))
	return startsWith(firstTag, "<") && !bytes.ContainsRune(firstTag, ',')
}

func (w Walker) xmlSheet(b blob) *Sheet {
	open := func() (io.ReadCloser, error) {
		text, err := b.openText()
		if err != nil {
			return nil, err
		}
		// A document may be all on one line, so the limit is on the distance between tags.
		return readCloser{&lineLimit{Reader: text, limitKB: w.Limits.LineKB, restartAt: '<'}, text}, nil
	}
	return &Sheet{Member: b.member, XML: open}
}
