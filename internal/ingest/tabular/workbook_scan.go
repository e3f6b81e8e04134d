package tabular

import (
	"archive/zip"
	"io"
	"path"
	"strconv"
	"strings"
)

// The scan reads the XML that spreadsheet programs write, many times faster than a general parser.
// At anything that it does not expect it gives up, and never guesses: each function here returns ok = false.

const (
	// mostColumns is the width of an Excel sheet, A to XFD.
	mostColumns = 1 << 14
	// mostReservedBytes caps what is reserved for a part on the word of the zip's index, which may be damaged.
	mostReservedBytes = 64 << 20
	// bytesPerCell is a rough size of a cell's XML, for reserving room.
	bytesPerCell = 64
)

// workbookXML is what is needed of xl/workbook.xml.
type workbookXML struct {
	Sheets []struct {
		Name string `xml:"name,attr"` // on its tab
		ID   string `xml:"id,attr"`   // of the link to its part
	} `xml:"sheets>sheet"` // in the order of their tabs
}

// linkXML is an entry of xl/_rels/workbook.xml.rels, which says where the workbook's parts are.
type linkXML struct {
	ID     string `xml:"Id,attr"`     // by which the workbook refers to it
	Type   string `xml:"Type,attr"`   // a URL that ends in the kind of part
	Target string `xml:"Target,attr"` // a path, absolute or relative to xl/
}

func (link linkXML) part() string {
	if part, absolute := strings.CutPrefix(link.Target, "/"); absolute {
		return part
	}
	return path.Join("xl", link.Target)
}

func scanWorkbook(archive *zip.Reader) (sheets []sparseSheet, ok bool) {
	var book workbookXML
	if err := decodePart(archive, "xl/workbook.xml", &book); err != nil {
		return nil, false
	}
	parts, shared, ok := followLinks(archive)
	if !ok {
		return nil, false
	}

	for _, sheet := range book.Sheets {
		part, isWorksheet := parts[sheet.ID]
		if !isWorksheet {
			continue // a chart
		}
		cells, ok := scanSheet(readPart(archive, part), shared)
		if !ok {
			return nil, false
		}
		sheets = append(sheets, sparseSheet{name: sheet.Name, cells: cells})
	}
	return sheets, len(sheets) > 0
}

// followLinks returns the worksheets' parts by the IDs of their links, and the strings that their cells share.
func followLinks(archive *zip.Reader) (parts map[string]string, shared []string, ok bool) {
	var links struct {
		All []linkXML `xml:"Relationship"` // to parts of every kind
	}
	if err := decodePart(archive, "xl/_rels/workbook.xml.rels", &links); err != nil {
		return nil, nil, false
	}

	parts = map[string]string{}
	for _, link := range links.All {
		switch path.Base(link.Type) {
		case "worksheet":
			parts[link.ID] = link.part()
		case "sharedStrings":
			shared, ok = scanStrings(readPart(archive, link.part()))
			if !ok {
				return nil, nil, false
			}
		}
	}
	return parts, shared, true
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
		content.Grow(int(min(max(info.Size(), 0), mostReservedBytes)))
	}
	if _, err := io.Copy(&content, part); err != nil {
		return ""
	}
	return content.String()
}

// scanStrings reads the table of shared strings:
//
//	<sst count="2"><si><t>Chad</t></si><si><t>Peru</t></si></sst>
func scanStrings(document string) (texts []string, ok bool) {
	s := scanner(document)
	for {
		_, tag := s.next()
		switch {
		case tag == "si":
			text, ok := s.plainText("/si")
			if !ok {
				return nil, false
			}
			texts = append(texts, text)
		case tag == "/sst", opens(tag, "sst") && isEmptyElement(tag):
			return texts, true
		case opens(tag, "sst"), opens(tag, "?xml"):
			continue
		default:
			return nil, false
		}
	}
}

// scanSheet reads a worksheet's cells. Every row and cell must give its position first:
//
//	<sheetData><row r="2"><c r="A2" t="s"><v>0</v></c><c r="B2"><v>1.5</v></c></row></sheetData>
func scanSheet(document string, shared []string) (cells []sparseCell, ok bool) {
	const cellStart, rowStart = `c r="`, `row r="`

	_, data, found := strings.Cut(document, "<sheetData>")
	if !found {
		isEmpty := strings.Contains(document, "<sheetData/>") || strings.Contains(document, "<sheetData />")
		return nil, isEmpty
	}

	cells = make([]sparseCell, 0, len(data)/bytesPerCell)
	s := scanner(data)
	line := 0
	for {
		_, tag := s.next()
		switch {
		case strings.HasPrefix(tag, cellStart):
			if isEmptyElement(tag) {
				continue
			}
			column := columnOf(tag[len(cellStart):])
			text, ok := s.cell(tag, shared)
			if !ok || column < 0 || line == 0 {
				return nil, false
			}
			if text != "" {
				cells = append(cells, sparseCell{line: int32(line), column: int32(column), text: text})
			}
		case strings.HasPrefix(tag, rowStart):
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
// The letters count in base 26 without a zero.
func columnOf(reference string) int {
	const letters = 'Z' - 'A' + 1
	number := 0
	for i := range len(reference) {
		letter := reference[i]
		if letter < 'A' || letter > 'Z' {
			break
		}
		number = number*letters + int(letter-'A') + 1
		if number > mostColumns {
			return -1
		}
	}
	return number - 1
}

// The values of a cell's attribute t that need care. A number has none.
const (
	sharedString = "s"
	inlineString = "inlineStr"
	booleanCell  = "b"
	dateCell     = "d"
)

// cell reads the rest of a cell after its opening tag. It gives up at a formula.
func (s *scanner) cell(opening string, shared []string) (text string, ok bool) {
	kind := attribute(opening, ` t="`)
	hasSingleQuotes := strings.Contains(opening, "'") // they would hide the kind from attribute
	if hasSingleQuotes || kind == booleanCell || kind == dateCell {
		return "", false
	}

	_, tag := s.next()
	switch {
	case tag == "/c":
		return "", true
	case tag == "is" && kind == inlineString:
		text, ok = s.plainText("/is")
	case tag == "v" && kind != inlineString:
		text, ok = s.content("/v")
	}
	_, tag = s.next()
	if !ok || tag != "/c" {
		return "", false
	}

	if kind != sharedString {
		return text, true
	}
	i, err := strconv.Atoi(text)
	if err != nil || i < 0 || i >= len(shared) {
		return "", false
	}
	return shared[i], true
}
