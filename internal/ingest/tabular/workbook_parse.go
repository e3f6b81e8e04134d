package tabular

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// eachElement hands over each element as it starts, to be decoded or left open. The document must have one.
func eachElement(parser *xml.Decoder, visit func(*xml.StartElement) error) error {
	isEmpty := true
	for {
		token, err := parser.Token()
		switch {
		case errors.Is(err, io.EOF) && isEmpty:
			return errors.New("it is empty")
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		}
		element, starts := token.(xml.StartElement)
		if !starts {
			continue
		}
		isEmpty = false
		if err := visit(&element); err != nil {
			return err
		}
	}
}

// attributeOf returns "" for an attribute that an element lacks.
func attributeOf(element *xml.StartElement, name string) string {
	for _, attribute := range element.Attr {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

// textXML is a string, whole or in runs of different fonts.
type textXML struct {
	Whole string   `xml:"t"`   // "" if it is in runs
	Runs  []string `xml:"r>t"` // in order
}

func (t textXML) String() string { return unescape(t.Whole + strings.Join(t.Runs, "")) }

// escaped matches a spreadsheet's own escapes, such as _x000D_ for a carriage return.
var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(strings.Trim(escape, "_x"), 16, 16) // the pattern admits only hex digits
		return string(rune(code))
	})
}

func parseStrings(parser *xml.Decoder) (texts []string, err error) {
	err = eachElement(parser, func(element *xml.StartElement) error {
		if element.Name.Local != "si" {
			return nil
		}
		var text textXML
		err := parser.DecodeElement(&text, element)
		texts = append(texts, text.String())
		return err
	})
	return texts, err
}

// cellXML is the element c.
type cellXML struct {
	Reference string  `xml:"r,attr"` // such as B2; "" for the cell after the one before
	Kind      string  `xml:"t,attr"` // "" for a number
	Style     string  `xml:"s,attr"` // its index among the workbook's
	Formula   *string `xml:"f"`      // nil if it has none
	Value     *string `xml:"v"`      // or the formula's result; nil if it has none
	Inline    textXML `xml:"is"`     // for the kind inlineString
}

// lacksResult is true of a formula as openpyxl writes it. Only text can be an empty result.
func (c *cellXML) lacksResult() bool {
	if c.Formula == nil || c.Kind == inlineString {
		return false
	}
	return c.Value == nil || *c.Value == "" && c.Kind != formulaString
}

// sheetParser gathers a worksheet.
type sheetParser struct {
	decoder      *cellDecoder
	sheet        sparseSheet
	line, column int32       // of the latest cell
	firstFormula *sparseCell // nil if there is none
	hasResults   bool        // whether any formula's result is other than 0
}

// parseSheet reads any worksheet. XlsxWriter stores 0 for every formula and asks for them to be computed on
// opening, which is what staleResults says.
func parseSheet(parser *xml.Decoder, decoder *cellDecoder, staleResults bool) (sparseSheet, error) {
	p := sheetParser{decoder: decoder}
	inData := false
	err := eachElement(parser, func(element *xml.StartElement) error {
		switch element.Name.Local {
		case "sheetData":
			inData = true
		case "row":
			return p.startRow(attributeOf(element, "r"))
		case "c":
			var cell cellXML
			if err := parser.DecodeElement(&cell, element); err != nil {
				return err
			}
			return p.add(&cell)
		case "mergeCell":
			p.sheet.addMerge(attributeOf(element, "ref"))
		default:
			if inData && element.Name.Local != "mergeCells" {
				return parser.Skip() // a drawing's anchor also has an element named row
			}
		}
		return nil
	})

	if staleResults && !p.hasResults {
		p.sheet.uncomputed = p.firstFormula
	}
	slices.SortStableFunc(p.sheet.cells, func(a, b sparseCell) int { return cmp.Compare(a.line, b.line) })
	return p.sheet, err
}

func (p *sheetParser) startRow(number string) error {
	p.column = -1
	if number == "" {
		p.line++
		return nil
	}
	line, err := strconv.ParseInt(number, 10, 32)
	if err != nil || line < 1 {
		return fmt.Errorf("%.20q is no row's number", number)
	}
	p.line = int32(line)
	return nil
}

func (p *sheetParser) add(cell *cellXML) error {
	p.column++
	if cell.Reference != "" {
		p.column = int32(columnOf(strings.ToUpper(cell.Reference)))
	}
	if p.line < 1 || p.column < 0 || p.column >= mostColumns {
		return errors.New("a cell lies outside the sheet")
	}

	value := cell.Inline.String()
	if cell.Value != nil && value == "" {
		value = unescape(*cell.Value)
	}
	text, ok := p.decoder.text(cell.Kind, cell.Style, value)
	if !ok {
		return fmt.Errorf("the text of cell %s%d is missing", columnName(int(p.column)), p.line)
	}
	if cell.lacksResult() {
		text = "=" + *cell.Formula
	}

	placed := sparseCell{line: p.line, column: p.column, text: text}
	if text != "" {
		p.sheet.cells = append(p.sheet.cells, placed)
	}
	if cell.Formula != nil {
		p.noteFormula(placed, cell.lacksResult(), value)
	}
	return nil
}

func (p *sheetParser) noteFormula(cell sparseCell, lacksResult bool, result string) {
	p.firstFormula = cmp.Or(p.firstFormula, &cell)
	p.hasResults = p.hasResults || result != "0"
	if lacksResult {
		p.sheet.uncomputed = cmp.Or(p.sheet.uncomputed, &cell)
	}
}
