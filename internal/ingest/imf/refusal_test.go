package imf

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

func sdmxError(code int) string {
	return fmt.Sprintf(`<?xml version="1.0" encoding="ISO-8859-1"?><m:Error xmlns:m="m">`+
		`<m:ErrorMessage code="%d"><Text>See code 100</Text></m:ErrorMessage></m:Error>`, code)
}

func sendFooter(code int, severity string) responder {
	footer := fmt.Sprintf(`<f:Footer><f:Message code="%d" severity="%s"/></f:Footer>`, code, severity)
	return sendEdited("</m:DataSet>", "</m:DataSet>"+footer)
}

var notFoundBodies = map[string]bool{ // whether each means that there are no results
	sdmxError(100):                true,
	`{"errors": [{"code": 100}]}`: true,
	`{"code": "100"}`:             true,
	"<AppExceptionDto><status>404</status><code>100</code></AppExceptionDto>":   true,
	"<AppExceptionDto><status>404</status><code>40400</code></AppExceptionDto>": false,
	sdmxError(1000):                 false,
	`{"code": 40400}`:               false,
	"<html><code>100</code></html>": false,
	"100":                           false,
	"":                              false,
}

func TestOnlyA404WithCode100MeansNoResults(t *testing.T) {
	for body, isNoResults := range notFoundBodies {
		s := newService(t)
		s.source.FirstYear = 2020
		notFound := sendRefusal(http.StatusNotFound, body)
		s.responders = []responder{sendReply, notFound, notFound}
		if !isNoResults {
			s.expectFailureNextDay(fault.Usage, "404 Not Found")
			continue
		}
		s.mustNextDay()
		testkit.Contains(t, s.warnings(), "USA in 2020")
	}
}

func FuzzSDMXCode(f *testing.F) {
	for body := range notFoundBodies {
		f.Add(body)
	}
	f.Fuzz(func(t *testing.T, body string) {
		isLiteral := !strings.ContainsAny(body, `&\`)
		if sdmxCode([]byte(body)) == codeNoResults && isLiteral && !strings.Contains(body, codeNoResults) {
			t.Errorf("%q is taken for no results", body)
		}
	})
}

func TestARequestThatIsTooLargeIsSplit(t *testing.T) {
	for _, tooLarge := range []responder{
		sendStatus(http.StatusRequestEntityTooLarge),
		sendStatus(http.StatusRequestURITooLong),
		sendRefusal(http.StatusInternalServerError, sdmxError(510)),
		sendRefusal(http.StatusBadRequest, sdmxError(130)),
		sendRefusal(http.StatusOK, sdmxError(510)),
		sendFooter(510, "Warning"),
	} {
		s := newSmallService(t)
		s.responders = []responder{tooLarge}
		s.mustNextDay()
		s.expectAsked("CAN+MEX+USA 2015-2021", "CAN 2015-2021", "MEX+USA 2015-2021")
	}
}

func TestSplittingGoesDownToOneReporterAndYear(t *testing.T) {
	whole := newSmallService(t)
	split := newSmallService(t)
	split.mostCells = 1
	whole.mustNextDay()
	split.mustNextDay()
	if split.stored() != whole.stored() {
		t.Errorf("in pieces, the store holds\n%s", split.stored())
	}
	split.expectNoWarnings()

	tooLarge := sendStatus(http.StatusRequestEntityTooLarge)
	whole.responders = []responder{tooLarge, tooLarge, tooLarge, tooLarge}
	whole.expectFailureNextDay(fault.Retry, "even the request for CAN in 2019 too large")
}

func TestAFooterForInformationIsNoFailure(t *testing.T) {
	s := newSmallService(t)
	s.responders = []responder{sendFooter(500, "Error"), sendFooter(510, "Information")}
	s.mustNextDay()
	s.expectAsked("CAN+MEX+USA 2015-2021", "CAN+MEX+USA 2015-2021")
}

func TestAnotherVersionIsDownloadedWhole(t *testing.T) {
	s := newSmallService(t)
	s.mustNextDay()

	s.source.Version = "2.0.0"
	s.expectFailureNextDay(fault.Usage, "404 Not Found", "version")

	s.version = ",2.0.0"
	s.revision = 100
	s.mustNextDay()
	testkit.Contains(t, s.stored(), "2015 USA>JPN 2115")
	s.mustAtOnce()
	s.expectAsked()
}
