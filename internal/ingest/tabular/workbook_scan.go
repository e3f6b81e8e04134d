package tabular

import (
	"archive/zip"
	"html"
	"io"
	"path"
	"strconv"
	"strings"
)

// The scanner reads the XML that spreadsheet programs write, many times faster than a general parser.
// At anything that it does not expect it gives up, and never guesses.

const maxColumns = 1 << 14

func scanWorkbook(archive *zip.Reader) (sheets []sparseSheet, ok bool) {
	var book struct {
		Sheets []struct {
			Name string `xml:"name,attr"`
			ID   string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	var links struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:",attr"`
			Target string `xml:",attr"`
		}
	}
	if decodePart(archive, "xl/workbook.xml", &book) != nil || decodePart(archive, "xl/_rels/workbook.xml.rels", &links) != nil {
		return nil, false
	}
	parts, shared := map[string]string{}, []string(nil)
	for _, link := range links.Relationship {
		part, absolute := strings.CutPrefix(link.Target, "/")
		if !absolute {
			part = path.Join("xl", part)
		}
		switch path.Base(link.Type) {
		case "worksheet":
			parts[link.ID] = part
		case "sharedStrings":
			if shared, ok = scanStrings(readPart(archive, part)); !ok {
				return nil, false
			}
		}
	}
	for _, sheet := range book.Sheets {
		if part, isWorksheet := parts[sheet.ID]; isWorksheet { // the others are charts
			cells, ok := scanSheet(readPart(archive, part), shared)
			if !ok {
				return nil, false
			}
			sheets = append(sheets, sparseSheet{sheet.Name, cells})
		}
	}
	return sheets, len(sheets) > 0
}

// readPart returns "" for a part that is missing or damaged, which no scan accepts.
func readPart(archive *zip.Reader, name string) string {
	part, err := archive.Open(name)
	if err != nil {
		return ""
	}
	defer part.Close()
	var content strings.Builder
	if info, err := part.Stat(); err == nil {
		content.Grow(int(min(max(info.Size(), 0), 1<<26)))
	}
	if _, err := io.Copy(&content, part); err != nil {
		return ""
	}
	return content.String()
}

// scanner is the text still to be read.
type scanner string

// tag returns the text before the next tag, and that tag without its angle brackets.
func (s *scanner) tag() (before, tag string) {
	rest := string(*s)
	start := 0
	if rest == "" || rest[0] != '<' {
		start = strings.IndexByte(rest, '<')
	}
	end := strings.IndexByte(rest, '>')
	if start < 0 || end < start {
		*s = ""
		return "", ""
	}
	*s = scanner(rest[end+1:])
	return rest[:start], rest[start+1 : end]
}

func opens(tag, name string) bool {
	return strings.HasPrefix(tag, name) && (len(tag) == len(name) || tag[len(name)] == ' ' || tag[len(name)] == '/')
}

func isEmptyElement(tag string) bool { return strings.HasSuffix(tag, "/") }

func attribute(tag, prefix string) string {
	_, value, _ := strings.Cut(tag, prefix)
	value, _, _ = strings.Cut(value, `"`)
	return value
}

// content returns the text up to the closing tag.
func (s *scanner) content(closing string) (string, bool) {
	text, tag := s.tag()
	if strings.Contains(text, "_x") || strings.Contains(text, "\r") { // escapes of spreadsheets' own, and of XML
		return "", false
	}
	if strings.Contains(text, "&") {
		text = html.UnescapeString(text)
	}
	return text, tag == closing
}

// plainText reads <t>text</t> and then the closing tag.
func (s *scanner) plainText(closing string) (text string, ok bool) {
	_, tag := s.tag()
	if ok = opens(tag, "t"); ok && !isEmptyElement(tag) {
		text, ok = s.content("/t")
	}
	_, tag = s.tag()
	return text, ok && tag == closing
}

func scanStrings(document string) (texts []string, ok bool) {
	for s := scanner(document); ; {
		switch _, tag := s.tag(); {
		case tag == "si":
			text, ok := s.plainText("/si")
			if !ok {
				return nil, false
			}
			texts = append(texts, text)
		case tag == "/sst", opens(tag, "sst") && isEmptyElement(tag):
			return texts, true
		case !opens(tag, "sst") && !opens(tag, "?xml"):
			return nil, false
		}
	}
}

func scanSheet(document string, shared []string) (cells []sparseCell, ok bool) {
	_, data, found := strings.Cut(document, "<sheetData>")
	if !found {
		return nil, strings.Contains(document, "<sheetData/>") || strings.Contains(document, "<sheetData />")
	}
	cells = make([]sparseCell, 0, len(data)/64)
	line := 0
	for s := scanner(data); ; {
		switch _, tag := s.tag(); {
		case strings.HasPrefix(tag, `c r="`):
			if isEmptyElement(tag) {
				continue
			}
			column := columnOf(tag[len(`c r="`):])
			text, ok := s.cell(tag, shared)
			if !ok || column < 0 || line == 0 {
				return nil, false
			}
			if text != "" {
				cells = append(cells, sparseCell{int32(line), int32(column), text})
			}
		case strings.HasPrefix(tag, `row r="`):
			next, err := strconv.ParseInt(attribute(tag, `r="`), 10, 32)
			if err != nil || int(next) <= line {
				return nil, false
			}
			line = int(next)
		case tag == "/sheetData":
			return cells, true
		case tag != "/row":
			return nil, false
		}
	}
}

// columnOf returns the index of the column in a reference such as AB12, or a negative number.
func columnOf(reference string) int {
	column := 0
	for i := 0; i < len(reference) && reference[i] >= 'A' && reference[i] <= 'Z'; i++ {
		if column = column*26 + int(reference[i]-'A') + 1; column > maxColumns {
			return -1
		}
	}
	return column - 1
}

func (s *scanner) cell(opening string, shared []string) (text string, ok bool) {
	kind := attribute(opening, ` t="`)
	switch _, tag := s.tag(); {
	case strings.Contains(opening, "'") || kind == "b" || kind == "d":
		return "", false
	case tag == "/c":
		return "", true
	case tag == "is" && kind == "inlineStr":
		text, ok = s.plainText("/is")
	case tag == "v" && kind != "inlineStr":
		text, ok = s.content("/v")
	}
	if _, tag := s.tag(); !ok || tag != "/c" {
		return "", false
	}
	if kind != "s" {
		return text, true
	}
	i, err := strconv.Atoi(text)
	if err != nil || i < 0 || i >= len(shared) {
		return "", false
	}
	return shared[i], true
}
