package tabular

import (
	"strconv"
	"strings"
)

// The scan reads the XML that spreadsheet programs write, many times faster than a general parser.
// At anything that it does not expect it gives up, and never guesses: each function here returns ok = false.

// bytesPerCell is a rough size of a cell's XML, for reserving room.
const bytesPerCell = 64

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
func scanSheet(document string, decoder *cellDecoder) (sheet sparseSheet, ok bool) {
	_, data, found := strings.Cut(document, "<sheetData>")
	if !found {
		isEmpty := strings.Contains(document, "<sheetData/>") || strings.Contains(document, "<sheetData />")
		return sparseSheet{}, isEmpty
	}

	s := scanner(data)
	sheet.cells, ok = s.cells(decoder)
	if !ok || !s.merges(&sheet) {
		return sparseSheet{}, false
	}
	return sheet, true
}

// cells reads up to the end of sheetData.
func (s *scanner) cells(decoder *cellDecoder) (cells []sparseCell, ok bool) {
	const cellStart, rowStart = `c r="`, `row r="`

	cells = make([]sparseCell, 0, len(*s)/bytesPerCell)
	line := 0
	for {
		_, tag := s.next()
		switch {
		case strings.HasPrefix(tag, cellStart):
			if isEmptyElement(tag) {
				continue
			}
			column := columnOf(tag[len(cellStart):])
			text, ok := s.cell(tag, decoder)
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

// merges reads the merged ranges, which follow the cells.
func (s *scanner) merges(sheet *sparseSheet) (ok bool) {
	const mergeStart = `mergeCell ref="`
	for {
		_, tag := s.next()
		switch {
		case tag == "/worksheet":
			return true
		case strings.HasPrefix(tag, mergeStart):
			sheet.addMerge(attribute(tag, mergeStart))
		case tag == "", strings.HasPrefix(tag, "!"), strings.Count(tag, "mergeCell") > strings.Count(tag, "mergeCells"):
			return false
		}
	}
}

// cell reads the rest of a cell after its opening tag. It gives up at a formula.
func (s *scanner) cell(opening string, decoder *cellDecoder) (text string, ok bool) {
	kind, style, ok := cellAttributes(opening)
	if !ok {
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
	default:
		return "", false
	}
	_, tag = s.next()
	if !ok || tag != "/c" {
		return "", false
	}
	return decoder.text(kind, style, text)
}

// cellAttributes reads a cell's opening tag. Each attribute must have a name of one letter, one space before it
// and double quotes. Any other spelling could hide the kind, and a string's index would pass for a number.
func cellAttributes(opening string) (kind, style string, ok bool) {
	const nameAt, valueAt = len(` `), len(` t="`)
	for rest := opening[len("c"):]; rest != ""; {
		if len(rest) < valueAt || rest[0] != ' ' || rest[nameAt+1:valueAt] != `="` {
			return "", "", false
		}
		end := valueAt
		for end < len(rest) && rest[end] != '"' && rest[end] != '&' {
			end++
		}
		if end == len(rest) || rest[end] != '"' {
			return "", "", false
		}
		switch rest[nameAt] {
		case 't':
			kind = rest[valueAt:end]
		case 's':
			style = rest[valueAt:end]
		}
		rest = rest[end+1:]
	}
	return kind, style, true
}
