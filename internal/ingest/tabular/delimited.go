package tabular

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
)

// delimitedSheet returns the rows of CSV and its relatives. The text's head shows the delimiter and the line ends.
func (w Walker) delimitedSheet(b blob, head []byte) *Sheet {
	endsLinesWithCR := !bytes.ContainsRune(head, '\n')
	if endsLinesWithCR {
		replaceCR(head)
	}
	delimiter := chooseDelimiter(head)

	each := func(visit func(Row) error) error {
		text, err := b.openText()
		if err != nil {
			return err
		}
		defer text.Close()

		var lines io.Reader = text
		if endsLinesWithCR {
			lines = crAsLF{text}
		}
		return eachRecord(&lineLimit{Reader: lines, limitKB: w.Limits.LineKB}, delimiter, visit)
	}
	return &Sheet{Member: b.member, Delimiter: delimiter, each: each}
}

func eachRecord(text *lineLimit, delimiter rune, visit func(Row) error) error {
	reader := newCSVReader(text, delimiter)
	line := 0
	for {
		text.restart()
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return locateReadError(err, line)
		}

		line, _ = reader.FieldPos(0)
		if err := visit(Row{Line: line, Cells: cells}); err != nil {
			return Locate(err, "", line)
		}
	}
}

// locateReadError places a failure to read the record after the one on lastLine.
func locateReadError(err error, lastLine int) error {
	syntax, ok := errors.AsType[*csv.ParseError](err)
	if !ok {
		return Locate(err, "", lastLine+1)
	}
	explained := fmt.Errorf("%w; put the whole cell in quotes, and double any quote within it", syntax.Err)
	return Locate(explained, "", syntax.StartLine)
}

func newCSVReader(r io.Reader, delimiter rune) *csv.Reader {
	reader := csv.NewReader(r)
	reader.Comma = delimiter
	reader.FieldsPerRecord = -1 // titles and notes are narrower than the table
	reader.ReuseRecord = true
	reader.TrimLeadingSpace = delimiter != '\t' // trimming tabs would swallow empty cells
	return reader
}

const (
	// usualColumns is the least width of most tables: two countries and a value.
	usualColumns = 3
	// fewestColumns is that of a table whose title names one of the countries.
	fewestColumns = 2
	// spaceAdvantage is how many times more lines spaces must split evenly than another delimiter does.
	// It is a round margin, since spaces occur in every title and many names.
	spaceAdvantage = 4
)

// separatorHint is a first line such as "sep=;", which Excel understands.
var separatorHint = regexp.MustCompile(`(?i)^"?sep=([,;\t|])"?\s`)

// chooseDelimiter takes the one that splits most lines into equally many cells. Commas lose a draw, since
// they also occur in names and numbers. Spaces count only if nothing else splits, or if they do far better
// than a delimiter that the first line lacks.
func chooseDelimiter(head []byte) rune {
	if hint := separatorHint.FindSubmatch(head); hint != nil {
		return rune(hint[1][0])
	}

	best, bestLines := mostEven(head, usualColumns)
	narrow, narrowLines := mostEven(head, fewestColumns)
	if bestLines <= 1 && narrowLines > 1 && !hasDecimalCommas(head, narrow) {
		return narrow
	}

	firstLine, _, _ := bytes.Cut(head, []byte("\n"))
	bestIsDoubtful := bestLines == 0 || !bytes.ContainsRune(firstLine, best)
	if bestIsDoubtful && evenLines(head, ' ', usualColumns) > spaceAdvantage*bestLines {
		return ' '
	}
	return best
}

// mostEven returns the delimiter, other than a space, that splits most lines evenly into at least some columns.
func mostEven(head []byte, columns int) (best rune, bestLines int) {
	best = ','
	for _, delimiter := range "\t;|," {
		if lines := evenLines(head, delimiter, columns); lines > bestLines {
			best, bestLines = delimiter, lines
		}
	}
	return best, bestLines
}

// hasDecimalCommas reports whether a comma, which splits lines in two, may only be part of the numbers in a table
// that spaces separate.
func hasDecimalCommas(head []byte, delimiter rune) bool {
	return delimiter == ',' && evenLines(head, ' ', usualColumns) > evenLines(head, ',', fewestColumns)
}

// evenLines returns how many of the first lines a delimiter splits into the commonest number of cells, which is at
// least columns.
func evenLines(head []byte, delimiter rune, columns int) int {
	reader := newCSVReader(bytes.NewReader(head), delimiter)
	linesOfWidth := map[int]int{}
	most := 0
	for range headRows {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil || len(cells) < columns {
			continue
		}
		linesOfWidth[len(cells)]++
		most = max(most, linesOfWidth[len(cells)])
	}
	return most
}

// crAsLF reads text whose lines end in a carriage return alone, as on old Macs. encoding/csv needs line feeds.
type crAsLF struct{ io.Reader }

func (c crAsLF) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	replaceCR(p[:n])
	return n, err
}

func replaceCR(text []byte) {
	for i, b := range text {
		if b == '\r' {
			text[i] = '\n'
		}
	}
}
