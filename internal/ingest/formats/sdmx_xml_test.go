package formats

import (
	"errors"
	"strings"
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/settings"
)

func sdmxDocument(elements string) string {
	return "<StructureSpecificData><DataSet>" + elements + "</DataSet></StructureSpecificData>"
}

const (
	sdmxDimensions = `COUNTRY="CIV" INDICATOR="XG_FOB_USD" COUNTERPART_COUNTRY="DEU"`
	sdmxValue      = `TIME_PERIOD="2020" OBS_VALUE="1.250"`
)

func TestSDMXXML(t *testing.T) {
	reply := sample(t, "sdmx.xml")
	flat := sdmxDocument("<Obs " + sdmxDimensions + " " + sdmxValue + "/>")
	expectRead(t, map[string]readable{
		"sample": {
			content: reply,
			want:    twoFlows,
			skipped: skipped{subAnnual: 1},
		},
		"on one line": {
			content: strings.ReplaceAll(reply, "\n", ""),
			want:    twoFlows,
			skipped: skipped{subAnnual: 1},
		},
		"without series": {
			content: flat,
			options: forFile(settings.File{Decimal: "comma"}),
			want:    "2020 CIV>DEU 1.25e-06",
		},
		"utf-16": {
			content: tabulartest.UTF16(`<?xml version="1.0" encoding="UTF-16"?>` + flat),
			want:    "2020 CIV>DEU 1.25e-06",
		},
		"declared code page": {
			content: `<?xml version="1.0" encoding="ISO-8859-2"?>` + strings.Replace(flat, "CIV", "\xC8SR", 1),
			want:    "2020 ČSR>DEU 1.25e-06",
		},
	})
}

func TestSDMXXMLRefusals(t *testing.T) {
	reply := sample(t, "sdmx.xml")
	expectRefused(t, map[string]refused{
		"odd indicator": {
			content: strings.ReplaceAll(reply, "XG_FOB_USD", "GDP"),
			want:    []string{"line 7", `"GDP" is not a known`},
		},
		"cut": {
			content: reply[:500],
			want:    []string{"cut short"},
		},
		"partial": {
			content: strings.Replace(reply, "</m:DataSet>", "</m:DataSet><m:Footer/>", 1),
			want:    []string{"line 15", "only a part"},
		},
		"after its series": {
			content: sdmxDocument("<Series " + sdmxDimensions + "/><Obs " + sdmxValue + "/>"),
			want:    []string{"no COUNTERPART_COUNTRY"},
		},
		"other XML": {
			content: "<catalogue><book/></catalogue>",
			want:    []string{"only the IMF's SDMX"},
		},
		"too deep": {
			content: sdmxDocument(strings.Repeat("<a>", 40) + strings.Repeat("</a>", 40)),
			want:    []string{"only the IMF's SDMX"},
		},
		"only balances": {
			content: strings.ReplaceAll(reply, "XG_FOB_USD", "TBG_USD"),
			want:    []string{"only balances"},
		},
	})
}

func TestOnlyAFooterForInformationLeavesAReplyWhole(t *testing.T) {
	const information = `<f:Message code="1000" severity="Information"><c:Text>Preliminary</c:Text></f:Message>`
	for messages, isWhole := range map[string]bool{
		information:               true,
		information + information: true,
		information + `<f:Message code="510" severity="Warning"/>`: false,
		`<f:Message code="500" severity="Error"/>` + information:   false,
		`<f:Message code="510"/>`:                                  false,
	} {
		footer := "</m:DataSet><f:Footer>" + messages + "</f:Footer>"
		_, err := read(t, strings.Replace(sample(t, "sdmx.xml"), "</m:DataSet>", footer, 1), Options{})
		if isWhole && err != nil || !isWhole && !errors.Is(err, errPartialReply) {
			t.Errorf("%s gave %v", messages, err)
		}
	}
}

func TestAnEmptyReplyCanBeToldFromABadOne(t *testing.T) {
	_, err := read(t, sdmxDocument(strings.Repeat("<Series "+sdmxDimensions+"/>", 40)), Options{})
	if !errors.Is(err, ErrNoObservations) {
		t.Errorf("got %v", err)
	}
}
