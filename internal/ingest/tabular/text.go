package tabular

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"

	"tradeurn/internal/sys/charset"
)

// walkText visits delimited text, HTML or XML.
func (w Walker) walkText(ctx context.Context, b blob) error {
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
	if isXML(start) && isWorkbook2003(start) {
		return w.walkWorkbook2003(ctx, b)
	}
	if isXML(start) {
		return w.Visit(w.xmlSheet(b))
	}
	w.doubtText(b.member, head)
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

// doubtText warns if a file's head seems to be in a code page that is not read.
func (w Walker) doubtText(member string, head []byte) {
	if len(head) == sniffedBytes {
		head = head[:bytes.LastIndexAny(head, "\n>")+1] // the cut may fall within a character
	}
	w.doubtEncoding(member, string(head),
		"save it as UTF-8, for example with `iconv -f CP1251 -t UTF-8 FILE > FILE.csv` if it is Cyrillic")
}

func (w Walker) doubtEncoding(member, text, remedy string) {
	const doubt = "the text is not UTF-8, and read as Windows-1252 it has words such as %.30q; %s."
	if word := charset.DoubtfulWord(text); word != "" {
		tellAbout(w.Warn, member, fmt.Sprintf(doubt, word, remedy))
	}
}

var jsonStart = regexp.MustCompile(`^(\[\s*)?\{`)

// refuseText says what to do with a file whose start shows that it is no table. It returns nil for any other.
func refuseText(start []byte) error {
	switch {
	case len(start) == 0:
		return errors.New("the file is empty; download it again or remove it")
	case bytes.IndexByte(start, 0) >= 0:
		return errors.New("this is not text, a workbook, Stata, Parquet or Arrow; save the data as CSV")
	case startsWith(start, "version https://git-lfs"):
		return errors.New("this is a Git LFS pointer, not the data; run `git lfs pull`")
	case jsonStart.Match(start):
		return errJSON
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
