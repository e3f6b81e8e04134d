package tabular

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"

	"tradeurn/internal/sys/charset"
)

var (
	webPage       = regexp.MustCompile(`(?i)^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body)`)
	separatorHint = regexp.MustCompile(`(?i)^"?sep=([,;\t|])"?\s`)
)

func (w Walker) walkText(b blob) error {
	head, err := b.peek(func(r io.Reader) io.Reader { return charset.NewReader(r) })
	if err != nil {
		return err
	}
	open := func() (io.ReadCloser, error) {
		r, err := b.open()
		if err != nil {
			return nil, err
		}
		return readCloser{charset.NewReader(r), r}, nil
	}
	sheet := &Sheet{Member: b.member}
	switch start := bytes.TrimSpace(head); {
	case len(start) == 0:
		return errors.New("the file is empty; download it again or remove it")
	case bytes.IndexByte(head, 0) >= 0:
		return errors.New("this is not text, a workbook, Parquet or Arrow; save the data as CSV")
	case webPage.Match(start):
		return errors.New("this is a web page, not data; the download probably failed, so try it again")
	case bytes.HasPrefix(start, []byte("version https://git-lfs")):
		return errors.New("this is a Git LFS pointer, not the data; run `git lfs pull`")
	case start[0] == '{' || bytes.HasPrefix(start, []byte("[{")):
		return errors.New("JSON is not read; download the data as CSV or XML")
	case start[0] == '<' && !bytes.Contains(bytes.SplitN(start, []byte(">"), 2)[0], []byte(",")):
		sheet.XML = func() (io.ReadCloser, error) {
			r, err := open()
			return readCloser{&runLimit{Reader: r, limit: w.Limits.LineKB, end: '<'}, r}, err
		}
		return w.Visit(sheet)
	}
	oldMac := bytes.IndexByte(head, '\n') < 0
	if oldMac {
		head = bytes.ReplaceAll(head, []byte("\r"), []byte("\n"))
	}
	sheet.Delimiter = chooseDelimiter(head)
	sheet.each = func(visit func(Row) error) error {
		r, err := open()
		if err != nil {
			return err
		}
		defer r.Close()
		return eachRecord(&runLimit{Reader: r, limit: w.Limits.LineKB, oldMac: oldMac}, sheet.Delimiter, visit)
	}
	if err := sheet.readHead(); err != nil {
		return err
	}
	return w.Visit(sheet)
}

func newCSVReader(r io.Reader, delimiter rune) *csv.Reader {
	reader := csv.NewReader(r)
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = delimiter, -1, true
	reader.TrimLeadingSpace = delimiter != '\t'
	return reader
}

// chooseDelimiter takes the one that splits most lines into equally many cells. Commas come last of the
// usual three, since they also occur in names and numbers, and spaces only count if nothing else splits.
func chooseDelimiter(head []byte) rune {
	if hint := separatorHint.FindSubmatch(head); hint != nil {
		return rune(hint[1][0])
	}
	best, bestScore := ',', 0
	for _, delimiter := range "\t;|, " {
		reader, widths, score := newCSVReader(bytes.NewReader(head), delimiter), map[int]int{}, 0
		for range headRows {
			record, err := reader.Read()
			if errors.Is(err, io.EOF) {
				break
			}
			if width := len(record); err == nil && width >= 3 {
				widths[width]++
				score = max(score, widths[width])
			}
		}
		if score > bestScore && (delimiter != ' ' || bestScore == 0 || score > 4*bestScore && !bytes.ContainsRune(firstLine(head), best)) {
			best, bestScore = delimiter, score
		}
	}
	return best
}

func firstLine(head []byte) []byte {
	line, _, _ := bytes.Cut(head, []byte("\n"))
	return line
}

func eachRecord(limited *runLimit, delimiter rune, visit func(Row) error) error {
	reader, line := newCSVReader(limited, delimiter), 0
	for {
		limited.run = 0
		cells, err := reader.Read()
		if parseError, ok := errors.AsType[*csv.ParseError](err); ok {
			return Locate(fmt.Errorf("%w; put the whole cell in quotes, and double any quote within it", parseError.Err), "", parseError.StartLine)
		}
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return Locate(err, "", line+1)
		}
		line, _ = reader.FieldPos(0)
		if err := visit(Row{line, cells}); err != nil {
			return Locate(err, "", line)
		}
	}
}

// runLimit fails when too much is read without progress: a record ending, or the byte end.
// That bounds the memory that a missing line end or an unclosed quote can take.
type runLimit struct {
	io.Reader
	limit, run int // in KiB, and in bytes
	end        byte
	oldMac     bool // lines end in CR alone
}

func (l *runLimit) Read(p []byte) (int, error) {
	if l.run > l.limit<<10 {
		return 0, overLimit("a line is too long, or a quote is not closed", l.limit, "line_kb")
	}
	n, err := l.Reader.Read(p[:min(len(p), l.limit<<10)])
	l.run += n
	if l.end != 0 {
		if last := bytes.LastIndexByte(p[:n], l.end); last >= 0 {
			l.run = n - last
		}
	}
	for i := 0; l.oldMac && i < n; i++ {
		if p[i] == '\r' {
			p[i] = '\n'
		}
	}
	return n, err
}
