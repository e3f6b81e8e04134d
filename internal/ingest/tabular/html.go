package tabular

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	htmlcharset "golang.org/x/net/html/charset"
)

var (
	// htmlStart matches a page, and a table without a page around it, as pandas writes one.
	htmlStart = regexp.MustCompile(`(?is)^(<\?xml[^>]*>\s*|<!--.*?-->\s*)*` +
		`<(!doctype html|html|head|body|meta|style|table|div|h\d|p)[\s>]`)
	// failureTitle matches the title of a page that a server sends in place of a download.
	failureTitle = regexp.MustCompile(`(?i)<(title|h1)[^>]*>[^<]*` +
		`\b(error|not found|denied|forbidden|unavailable|unauthori[sz]ed|expired|sign in|log ?in)\b`)
	declaredCharset = regexp.MustCompile(`(?i)<meta[^>]*charset=["']?([\w-]+)`)
)

var errWebPage = errors.New("this is a web page, not data; the download probably failed, so try it again")

// walkHTML visits a page as one sheet, as Excel opens it: the rows of its tables in order, with each
// paragraph between them as a row of one cell. So a title stands above the header that it belongs to.
func (w Walker) walkHTML(b blob, head []byte) error {
	if failureTitle.Match(head) {
		return errWebPage
	}

	each := func(visit func(Row) error) error {
		text, err := b.openText()
		if err != nil {
			return err
		}
		defer text.Close()

		limited := &lineLimit{Reader: decodeAsDeclared(text, head), limitKB: w.Limits.LineKB}
		page := htmlPage{visit: visit, source: limited}
		return page.read(html.NewTokenizer(limited))
	}
	// Numbers are spelt in the writer's locale, as in text with tabs.
	sheet := &Sheet{Member: b.member, Delimiter: '\t', each: each}
	if err := sheet.readHead(); err != nil {
		return err
	}
	if !hasFigures(sheet.Head) {
		return errWebPage
	}
	if !declaredCharset.Match(head) {
		w.doubtText(b.member, head)
	}
	return w.visit(sheet)
}

// decodeAsDeclared obeys a page that names a code page. The others are left to openText and Trim,
// since pages that claim Latin-1 are often in UTF-8.
func decodeAsDeclared(text io.Reader, head []byte) io.Reader {
	declared := declaredCharset.FindSubmatch(head)
	if declared == nil {
		return text
	}
	encoding, name := htmlcharset.Lookup(string(declared[1]))
	if encoding == nil || strings.HasPrefix(name, "utf-") || name == "windows-1252" {
		return text
	}
	return encoding.NewDecoder().Reader(text)
}

// hasFigures tells a table of data from one that only lays out a page: below a row of several cells, another
// has a number beside a label.
func hasFigures(head []Row) bool {
	hasHeader := false
	for _, row := range head {
		cells := row.Filled()
		if len(cells) < 2 {
			continue
		}
		if hasHeader && slices.ContainsFunc(cells, isFigure) {
			return true
		}
		hasHeader = true
	}
	return false
}

// htmlPage turns tags into rows as they come. It builds no tree, so a page of any length takes little memory.
type htmlPage struct {
	visit  func(Row) error
	source *lineLimit

	line     int          // of the latest row
	tables   int          // that are open
	hiddenBy string       // the open element whose text is not shown; "" for none
	text     bytes.Buffer // of the open cell or paragraph
	table    htmlTable
}

func (p *htmlPage) read(tokens *html.Tokenizer) error {
	for {
		var err error
		switch tokens.Next() {
		case html.ErrorToken:
			return p.end(tokens.Err())
		case html.TextToken:
			if p.hiddenBy == "" {
				p.text.Write(tokens.Text())
			}
		case html.StartTagToken:
			err = p.open(tokens)
		case html.SelfClosingTagToken:
			hiddenBy := p.hiddenBy
			err = p.open(tokens)
			p.hiddenBy = hiddenBy
			tokens.NextIsNotRawText()
		case html.EndTagToken:
			name, _ := tokens.TagName()
			err = p.close(string(name))
		}
		if err != nil {
			return err
		}
	}
}

func (p *htmlPage) end(err error) error {
	switch {
	case !errors.Is(err, io.EOF):
		return Locate(err, "", p.line+1)
	case p.tables > 0 && p.table.rows > 0:
		return damaged(errors.New("a table has no end"))
	}
	return p.endRow()
}

func (p *htmlPage) open(tokens *html.Tokenizer) error {
	name, _ := tokens.TagName()
	switch string(name) {
	case "script", "style", "title", "xml", "sup": // a raised footnote mark would join its number's digits
		p.hiddenBy = string(name)
	case "table":
		p.tables++
		return p.endTable()
	case "thead":
		p.table.inHeader = true
	case "tr":
		return p.endRow()
	case "td", "th":
		return p.openCell(tokens)
	default:
		return p.breakAt(string(name))
	}
	return nil
}

func (p *htmlPage) close(name string) error {
	switch name {
	case p.hiddenBy:
		p.hiddenBy = ""
	case "table":
		p.tables = max(p.tables-1, 0)
		return p.endTable()
	case "thead", "tbody", "tfoot":
		err := p.endRow()
		p.table.endSection()
		return err
	case "tr":
		return p.endRow()
	case "td", "th":
		p.endCell()
	default:
		return p.breakAt(name)
	}
	return nil
}

// breakAt ends a paragraph at the tags that do so. Within a cell they only part words.
func (p *htmlPage) breakAt(name string) error {
	switch name {
	case "br", "p", "div", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6":
		if len(p.table.cells) == 0 && p.hiddenBy == "" {
			return p.endRow()
		}
		p.text.WriteByte(' ')
	}
	return nil
}

func (p *htmlPage) openCell(tokens *html.Tokenizer) error {
	p.endCell()
	p.text.Reset()
	rows, columns := cellSpans(tokens)
	return Locate(p.table.openCell(p.line+1, rows, columns), "", p.line+1)
}

func (p *htmlPage) takeText() string {
	text := strings.Join(strings.Fields(p.text.String()), " ")
	p.text.Reset()
	return text
}

func (p *htmlPage) endCell() {
	p.hiddenBy = ""
	if p.table.inCell {
		p.table.endCell(p.takeText())
	}
}

// endRow visits the open row, or else the open paragraph.
func (p *htmlPage) endRow() error {
	p.source.restart()
	p.endCell()
	paragraph := p.takeText()
	if len(p.table.cells) == 0 && paragraph == "" {
		return nil
	}

	p.line++
	row := Row{Line: p.line, Cells: []string{paragraph}}
	if len(p.table.cells) > 0 {
		row = p.table.endRow(p.line)
	}
	return Locate(p.visit(row), "", p.line)
}

// endTable also comes at a table's start, so that one within a cell has columns of its own.
func (p *htmlPage) endTable() error {
	err := p.endRow()
	p.table = htmlTable{}
	return err
}
