package tabular

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"strings"
)

// isWorkbook2003 recognises Excel's "XML Spreadsheet 2003", which portals often serve under the name .xls.
func isWorkbook2003(head []byte) bool {
	return bytes.Contains(head, []byte("urn:schemas-microsoft-com:office:spreadsheet"))
}

// worksheet2003 is the element Worksheet. Where a row or a cell has no index, it follows the one before.
type worksheet2003 struct {
	Name string `xml:"Name,attr"` // on its tab
	Rows []struct {
		Index int32      `xml:"Index,attr"` // from 1; 0 if not given
		Span  int32      `xml:"Span,attr"`  // how many empty rows of the same style follow
		Cells []cell2003 `xml:"Cell"`       // from left to right
	} `xml:"Table>Row"` // from the top
	Visible string `xml:"WorksheetOptions>Visible"` // "SheetHidden" or "SheetVeryHidden" if it is not
}

type cell2003 struct {
	Index   int32     `xml:"Index,attr"`       // of its column, from 1; 0 if not given
	Across  uint16    `xml:"MergeAcross,attr"` // how many more columns it covers
	Down    int32     `xml:"MergeDown,attr"`   // how many more rows it covers
	Formula string    `xml:"Formula,attr"`     // "" if it has none
	Data    *data2003 `xml:"Data"`             // nil if it is empty
}

// data2003 is a cell's text, which may be in runs of different fonts.
type data2003 string

func (d *data2003) UnmarshalXML(parser *xml.Decoder, start xml.StartElement) error {
	var text strings.Builder
	for depth := 1; depth > 0; {
		token, err := parser.Token()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth++
		case xml.EndElement:
			depth--
		case xml.CharData:
			text.Write(token)
		}
	}

	switch attributeOf(&start, "Type") {
	case "DateTime":
		*d = data2003(withoutMidnight(text.String()))
	case "Boolean":
		*d = data2003(booleanText(text.String()))
	default:
		*d = data2003(text.String())
	}
	return nil
}

func (w Walker) walkWorkbook2003(ctx context.Context, b blob) error {
	text, err := b.openText()
	if err != nil {
		return err
	}
	defer text.Close()

	var sheets []sparseSheet
	source := &watchedReader{Reader: w.limitMemory(text)}
	parser := newXMLParser(source)
	err = eachElement(parser, func(element *xml.StartElement) error {
		if element.Name.Local != "Worksheet" {
			return nil
		}
		var worksheet worksheet2003
		if err := parser.DecodeElement(&worksheet, element); err != nil {
			return err
		}
		sheet, err := worksheet.sparse()
		sheets = append(sheets, sheet)
		return err
	})
	switch {
	case source.err != nil:
		return source.err
	case err != nil:
		return damaged(err)
	}
	return w.walkWorkbook(ctx, b.member, sheets)
}

var errCellOrder = errors.New("its cells are out of order")

func (w worksheet2003) sparse() (sparseSheet, error) {
	sheet := sparseSheet{name: w.Name, isHidden: strings.HasSuffix(w.Visible, "Hidden")}
	var previous int32
	for _, row := range w.Rows {
		line := max(row.Index, previous+1)
		if line <= previous || row.Span < 0 || row.Index != 0 && row.Index != line {
			return sheet, errCellOrder
		}
		if err := sheet.addRow2003(line, row.Cells); err != nil {
			return sheet, err
		}
		previous = max(line, line+row.Span)
	}
	return sheet, nil
}

func (s *sparseSheet) addRow2003(line int32, cells []cell2003) error {
	var next int32
	for _, cell := range cells {
		column := next
		if cell.Index != 0 {
			column = cell.Index - 1
		}
		if column < next || column >= mostColumns {
			return errCellOrder
		}
		next = column + int32(cell.Across) + 1

		if cell.Down > 0 {
			s.merges = append(s.merges, merge{
				firstLine:   int(line),
				lastLine:    int(line) + int(cell.Down),
				firstColumn: int(column),
				lastColumn:  int(next) - 1,
			})
		}
		placed := sparseCell{line: line, column: column, text: cell.Formula}
		if cell.Data != nil {
			placed.text = string(*cell.Data)
		}
		if cell.Data == nil && cell.Formula != "" && s.uncomputed == nil {
			s.uncomputed = &placed
		}
		if placed.text != "" {
			s.cells = append(s.cells, placed)
		}
	}
	return nil
}
