package tabular

import (
	"archive/zip"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	htmlcharset "golang.org/x/net/html/charset"

	"tradeurn/internal/sys/charset"
)

// An .xlsx file is a zip of XML parts. Each part with cells or strings is first given to the scan, which is quick
// but knows only the plain form that programs write, and then to a full parser. excelize is the tests' reference,
// but its rows show neither that a number is a date nor that a formula has no result.

// mostReservedBytes caps what is reserved for a part on the word of the zip's index, which may be damaged.
const mostReservedBytes = 64 << 20

// workbookXML is what is needed of xl/workbook.xml.
type workbookXML struct {
	Properties struct {
		Date1904 bool `xml:"date1904,attr"` // dates count from 1904, as on old Macs
	} `xml:"workbookPr"` // of the whole workbook
	Sheets []struct {
		Name  string `xml:"name,attr"`  // on its tab
		ID    string `xml:"id,attr"`    // of the link to its part
		State string `xml:"state,attr"` // "visible", "hidden" or "veryHidden"; "" is visible
	} `xml:"sheets>sheet"` // in the order of their tabs
	Calculation struct {
		OnLoad bool `xml:"fullCalcOnLoad,attr"` // the stored results are not to be trusted
	} `xml:"calcPr"` // of formulas
}

// linkXML is an entry of a .rels part, which says where other parts are.
type linkXML struct {
	ID     string `xml:"Id,attr"`     // by which the workbook refers to it
	Type   string `xml:"Type,attr"`   // a URL that ends in the kind of part
	Target string `xml:"Target,attr"` // a path, absolute or relative to the linking part
}

// xlsx reads one workbook.
type xlsx struct {
	ctx   context.Context
	parts map[string]*zip.File // by partKey
	cells cellDecoder
	// staleResults is true if the workbook asks for its formulas to be computed when it is opened.
	staleResults bool
}

// partKey makes the names of parts alike. Their case does not count, and some writers use backslashes.
func partKey(name string) string {
	return strings.TrimPrefix(strings.ToLower(strings.ReplaceAll(name, `\`, "/")), "/")
}

func readXLSX(ctx context.Context, archive *zip.Reader) ([]sparseSheet, error) {
	x := xlsx{ctx: ctx, parts: map[string]*zip.File{}}
	for _, file := range archive.File {
		x.parts[partKey(file.Name)] = file
	}

	main := x.mainPart()
	var book workbookXML
	if err := x.decode(main, &book); err != nil {
		return nil, err
	}
	x.cells.date1904 = book.Properties.Date1904
	x.staleResults = book.Calculation.OnLoad
	links, err := x.followLinks(main)
	if err != nil {
		return nil, err
	}

	var sheets []sparseSheet
	for _, tab := range book.Sheets {
		link, found := links[tab.ID]
		if !found {
			return nil, fmt.Errorf("sheet %q is missing", tab.Name)
		}
		if path.Base(link.Type) != "worksheet" {
			continue // a chart
		}
		sheet, err := x.readSheet(link.Target)
		if err != nil {
			return nil, err
		}
		sheet.name = tab.Name
		sheet.isHidden = tab.State != "" && tab.State != "visible"
		sheets = append(sheets, sheet)
	}
	return sheets, nil
}

// mainPart returns the name of the part that lists the sheets.
func (x *xlsx) mainPart() string {
	const usual = "xl/workbook.xml"
	if x.parts[usual] != nil {
		return usual
	}
	links, _ := x.linksOf("") // without them, the usual part is the one to report as missing
	for _, link := range links {
		if path.Base(link.Type) == "officeDocument" {
			return link.Target
		}
	}
	return usual
}

// linksOf returns a part's links, or with "" the whole file's. Their targets are made absolute.
func (x *xlsx) linksOf(part string) ([]linkXML, error) {
	var links struct {
		All []linkXML `xml:"Relationship"` // to parts of every kind
	}
	folder, name := path.Split(part)
	if err := x.decode(path.Join(folder, "_rels", name+".rels"), &links); err != nil {
		return nil, err
	}
	for i, link := range links.All {
		if !path.IsAbs(link.Target) {
			links.All[i].Target = path.Join(folder, link.Target)
		}
	}
	return links.All, nil
}

// followLinks reads what the sheets share, and returns the links by their IDs.
func (x *xlsx) followLinks(main string) (map[string]linkXML, error) {
	links, err := x.linksOf(main)
	if err != nil {
		return nil, err
	}

	byID := map[string]linkXML{}
	for _, link := range links {
		byID[link.ID] = link
		if x.parts[partKey(link.Target)] == nil {
			continue // writers leave out an empty list of strings or styles
		}
		switch path.Base(link.Type) {
		case "sharedStrings":
			err = x.readStrings(link.Target)
		case "styles":
			err = x.readStyles(link.Target)
		}
		if err != nil {
			return nil, err
		}
	}
	return byID, nil
}

func (x *xlsx) readStrings(name string) error {
	return x.read(name, func(document string) (err error) {
		var scanned bool
		x.cells.shared, scanned = scanStrings(document)
		if !scanned {
			x.cells.shared, err = parseStrings(x.parser(document))
		}
		return err
	})
}

func (x *xlsx) readStyles(name string) error {
	var styles stylesXML
	err := x.decode(name, &styles)
	x.cells.dateStyles = styles.dateStyles()
	return err
}

func (x *xlsx) readSheet(name string) (sheet sparseSheet, err error) {
	x.cells.numbers = textNumbers{}
	err = x.read(name, func(document string) (err error) {
		var scanned bool
		sheet, scanned = scanSheet(document, &x.cells)
		if !scanned {
			sheet, err = parseSheet(x.parser(document), &x.cells, x.staleResults)
		}
		return err
	})
	sheet.numbers = x.cells.numbers
	return sheet, err
}

func (x *xlsx) decode(name string, into any) error {
	return x.read(name, func(document string) error { return x.parser(document).Decode(into) })
}

// read hands a part's text to a function, and names the part in any error.
func (x *xlsx) read(name string, use func(document string) error) error {
	document, err := x.text(name)
	if err == nil {
		err = use(document)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", strings.TrimPrefix(name, "/"), err)
	}
	return nil
}

func (x *xlsx) text(name string) (string, error) {
	file := x.parts[partKey(name)]
	if file == nil {
		return "", errors.New("it is missing")
	}
	part, err := file.Open()
	if err != nil {
		return "", err
	}
	defer part.Close()

	var content strings.Builder
	content.Grow(int(min(file.UncompressedSize64, mostReservedBytes)))
	_, err = io.Copy(&content, cancellable{x.ctx, part})
	return content.String(), err
}

func (x *xlsx) parser(document string) *xml.Decoder {
	var text io.Reader = strings.NewReader(document)
	if !strings.HasPrefix(document, "<?xml") {
		text = charset.NewReader(text)
	}
	return newXMLParser(cancellable{x.ctx, text})
}

// newXMLParser takes text that charset.NewReader has decoded, whatever wide encoding it still declares.
func newXMLParser(text io.Reader) *xml.Decoder {
	parser := xml.NewDecoder(text)
	parser.CharsetReader = func(label string, r io.Reader) (io.Reader, error) {
		if strings.HasPrefix(strings.ToLower(label), "utf") {
			return r, nil
		}
		return htmlcharset.NewReaderLabel(label, r)
	}
	return parser
}
