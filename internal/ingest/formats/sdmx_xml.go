package formats

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"golang.org/x/text/encoding/htmlindex"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// sdmxXML is the IMF API's structure-specific XML. Its values are dollars.
type sdmxXML struct{}

// SDMXXML is this format's name.
const SDMXXML = "IMF SDMX-XML"

const deepestXML = 32

// ErrNoObservations marks a well-formed reply of the API that holds no value.
var ErrNoObservations = errors.New("it is a reply of the IMF's API without any observation, as it sends for an unknown code or a period with no data; download it again")

func (sdmxXML) read(r *reading) error {
	document, err := r.XML()
	if err != nil {
		return err
	}
	defer document.Close()
	decoder := xml.NewDecoder(document)
	decoder.CharsetReader = func(name string, input io.Reader) (io.Reader, error) {
		if strings.HasPrefix(strings.ToLower(name), "utf") {
			return input, nil // already decoded
		}
		encoding, err := htmlindex.Get(name)
		if err != nil {
			return nil, err
		}
		return encoding.NewDecoder().Reader(input), nil
	}
	r.begin(publisher{SDMXXML, imtsCredit, dollars, countries.IMF})
	r.numbers.decimal = '.'
	var dimensions map[string]string
	for depth := 0; ; {
		token, err := decoder.Token()
		line, _ := decoder.InputPos()
		switch {
		case errors.Is(err, io.EOF) && len(r.batch.Observations)+r.batch.SubAnnual+r.batch.Breakdowns == 0:
			return ErrNoObservations
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return tabular.Locate(fmt.Errorf("the XML is damaged or cut short (%w); download it again", err), "", line)
		}
		switch element := token.(type) {
		case xml.EndElement:
			if depth--; element.Name.Local == "Series" {
				dimensions = nil
			}
		case xml.StartElement:
			if depth++; depth == 1 && element.Name.Local != "StructureSpecificData" || depth > deepestXML {
				return errOtherFormat
			}
			if dimensions, err = r.sdmxElement(element, dimensions, line); err != nil {
				return tabular.Locate(err, "", line)
			}
		}
	}
}

// sdmxElement returns the dimensions of the series that is open after the element.
func (r *reading) sdmxElement(element xml.StartElement, dimensions map[string]string, line int) (map[string]string, error) {
	get := func(name string) string {
		for _, attribute := range element.Attr {
			if attribute.Name.Local == name {
				return strings.TrimSpace(attribute.Value)
			}
		}
		return dimensions[name]
	}
	switch element.Name.Local {
	case "DataSet":
		r.noteRelease(time.RFC3339Nano, get("UPDATE_DATE"))
	case "Footer":
		return nil, errors.New("the reply ends with a footer, which the API adds when it sends only a part; download it again in smaller pieces")
	case "Series":
		return map[string]string{"COUNTRY": get("COUNTRY"), "COUNTERPART_COUNTRY": get("COUNTERPART_COUNTRY"), "INDICATOR": get("INDICATOR"), "FREQUENCY": get("FREQUENCY")}, nil
	case "Obs":
		s := series{reporter: raw.Label{Text: get("COUNTRY")}, partner: raw.Label{Text: get("COUNTERPART_COUNTRY")}}
		if s.partner.Text == "" {
			return nil, errors.New("an observation has no COUNTERPART_COUNTRY; download the dataflow IMTS")
		}
		return dimensions, r.addSDMX(s, line, get("INDICATOR"), get("FREQUENCY"), get("TIME_PERIOD"), get("OBS_VALUE"))
	}
	return dimensions, nil
}
