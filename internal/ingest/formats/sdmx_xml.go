package formats

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"golang.org/x/text/encoding/htmlindex"

	"tradeurn/internal/ingest/tabular"
)

// sdmxXML is the IMF API's structure-specific XML. Its values are dollars, although SCALE says 6:
//
//	<StructureSpecificData><DataSet UPDATE_DATE="2024-01-02T03:04:05Z">
//	  <Series COUNTRY="CIV" INDICATOR="XG_FOB_USD" COUNTERPART_COUNTRY="DEU" FREQUENCY="A" SCALE="6">
//	    <Obs TIME_PERIOD="2020" OBS_VALUE="1234500000"/>
//	  </Series>
//	</DataSet></StructureSpecificData>
//
// Namespaces are ignored. A footer means that figures are missing, unless its messages are only for information:
//
//	<Footer><Message code="1000" severity="Information"><Text>Preliminary</Text></Message></Footer>
type sdmxXML struct{}

// SDMXXML is this format's name, as in raw.Batch.Format.
const SDMXXML = "IMF SDMX-XML"

// deepestXML is a round margin over the four levels of a reply. It bounds the decoder's stack.
const deepestXML = 32

// ErrNoObservations marks a well-formed reply of the API that holds no value.
var ErrNoObservations = errors.New("it is a reply of the IMF's API without any observation, " +
	"as it sends for an unknown code or a period with no data; download it again")

func (sdmxXML) read(r *reading) error {
	document, err := r.XML()
	if err != nil {
		return err
	}
	defer document.Close()
	decoder := xml.NewDecoder(document)
	decoder.CharsetReader = decodeCharset

	r.begin(imtsConventions(SDMXXML, dollars))
	r.numbers.decimal = '.' // XML's numbers follow no locale
	reply := sdmxReply{reading: r}
	if err := reply.readElements(decoder); err != nil {
		return err
	}
	if r.isEmpty() && r.batch.Breakdowns == 0 {
		return ErrNoObservations
	}
	return nil
}

// decodeCharset follows the encoding that a document declares.
func decodeCharset(name string, input io.Reader) (io.Reader, error) {
	if strings.HasPrefix(strings.ToLower(name), "utf") {
		return input, nil // package tabular has decoded it
	}
	encoding, err := htmlindex.Get(name)
	if err != nil {
		return nil, err
	}
	return encoding.NewDecoder().Reader(input), nil
}

// sdmxReply follows one document as its elements stream past.
type sdmxReply struct {
	*reading
	depth      int       // the number of open elements
	openSeries seriesKey // zero outside a series
	footerLine int       // where the open footer starts; 0 outside one
	isInformed bool      // whether a footer has had a message for information
}

func (x *sdmxReply) readElements(decoder *xml.Decoder) error {
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		line, _ := decoder.InputPos()
		if err != nil {
			return tabular.Locate(fmt.Errorf("the XML is damaged or cut short (%w); download it again", err), "", line)
		}

		switch element := token.(type) {
		case xml.StartElement:
			if err := x.start(element, line); err != nil {
				return tabular.Locate(err, "", line)
			}
		case xml.EndElement:
			if err := x.end(element); err != nil {
				return tabular.Locate(err, "", x.footerLine)
			}
		}
	}
}

func (x *sdmxReply) start(element xml.StartElement, line int) error {
	x.depth++
	hasOtherRoot := x.depth == 1 && element.Name.Local != "StructureSpecificData"
	if hasOtherRoot || x.depth > deepestXML {
		return errOtherFormat
	}

	switch element.Name.Local {
	case "DataSet":
		x.noteRelease(time.RFC3339Nano, attributeOr(element, "UPDATE_DATE", ""))
	case "Series":
		x.openSeries = x.keyIn(element)
	case "Obs":
		key := x.keyIn(element)
		if key.partner == "" {
			return errors.New("an observation has no COUNTERPART_COUNTRY; download the dataflow IMTS")
		}
		return x.addSDMX(key, line, attributeOr(element, "TIME_PERIOD", ""), attributeOr(element, "OBS_VALUE", ""))
	case "Footer":
		x.footerLine = line
	case "Message":
		return x.footerMessage(element)
	}
	return nil
}

var errPartialReply = errors.New("the reply ends with a footer that is not just for information, " +
	"which the API adds when it sends only a part; download it again in smaller pieces")

func (x *sdmxReply) footerMessage(element xml.StartElement) error {
	if x.footerLine == 0 {
		return nil
	}
	if !strings.EqualFold(attributeOr(element, "severity", ""), "Information") {
		return errPartialReply
	}
	x.isInformed = true
	return nil
}

func (x *sdmxReply) end(element xml.EndElement) error {
	x.depth--
	switch element.Name.Local {
	case "Series":
		x.openSeries = seriesKey{}
	case "Footer":
		if !x.isInformed {
			return errPartialReply
		}
		x.footerLine = 0
	}
	return nil
}

// keyIn takes the dimensions that an element lacks from the series around it.
func (x *sdmxReply) keyIn(element xml.StartElement) seriesKey {
	return seriesKey{
		reporter:  attributeOr(element, "COUNTRY", x.openSeries.reporter),
		indicator: attributeOr(element, "INDICATOR", x.openSeries.indicator),
		partner:   attributeOr(element, "COUNTERPART_COUNTRY", x.openSeries.partner),
		frequency: attributeOr(element, "FREQUENCY", x.openSeries.frequency),
	}
}

func attributeOr(element xml.StartElement, name, fallback string) string {
	for _, attribute := range element.Attr {
		if attribute.Name.Local == name {
			return strings.TrimSpace(attribute.Value)
		}
	}
	return fallback
}
