package imf

import (
	"bytes"
	"cmp"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"strings"
	"time"

	"tradeurn/internal/ingest/formats"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
)

// The error codes of SDMX 2.1's guidelines for web services that the client acts on.
const (
	codeNoResults    = "100" // sent with the status 404
	codeClientLimit  = "130" // the reply is too large for what the client may ask; sent with 413
	codeServiceLimit = "510" // it is too large for the service; likewise
	codeHTTPTooLarge = "413" // not in the guidelines: HTTP's own number in their place
)

const (
	// refusalBytes is how much of a refusal is searched for its code: a round figure far above an error message.
	refusalBytes = 1 << 16
	// quotedCharacters is how much of it an error quotes: enough for the service's message, but not a web page.
	quotedCharacters = 300
)

// errTooLarge says that the service wants to be asked for less at a time.
var errTooLarge = errors.New("the request is too large")

// refusal explains a response whose status is not 200.
func (c *client) refusal(response *http.Response) error {
	body, _ := io.ReadAll(io.LimitReader(response.Body, refusalBytes)) // the status says enough without it
	code := sdmxCode(body)
	status := response.StatusCode
	statusText := strings.TrimSpace(fmt.Sprint(status, " ", http.StatusText(status)))
	mayPassSoon := status == http.StatusTooManyRequests ||
		status == http.StatusRequestTimeout ||
		status >= http.StatusInternalServerError

	switch {
	case status == http.StatusNoContent, status == http.StatusNotFound && code == codeNoResults:
		return formats.ErrNoObservations
	case status == http.StatusRequestEntityTooLarge, status == http.StatusRequestURITooLong, saysTooLarge(code):
		return errTooLarge
	case mayPassSoon:
		return busyError{status: statusText, retryAfter: parseRetryAfter(response.Header.Get("Retry-After"))}
	case status == http.StatusUnauthorized:
		return fault.Usagef("the IMF's service at %s answered %s; put a valid API key into the variable %s",
			c.source.URL, statusText, settings.IMFKeyVariable)
	case status == http.StatusForbidden:
		return fault.Retryf("the IMF's service at %s refused the request (%s); "+
			"try again later, and see its terms on automated downloads", c.source.URL, statusText)
	default:
		return fault.Usagef("the IMF's service answered %s, %.*q; check stages.ingest.imf.url (%s), "+
			"version and reporters", statusText, quotedCharacters, c.key.hide(string(body)), c.source.URL)
	}
}

func saysTooLarge(code string) bool {
	return code == codeClientLimit || code == codeServiceLimit || code == codeHTTPTooLarge
}

// sdmxCode returns the first error code in a reply, or "". It knows these forms:
//
//	<Error><ErrorMessage code="100">…      <Footer><Message code="510">…      <AppExceptionDto><code>40400</code>…
//	{"errors": [{"code": 100}]}            {"code": 40400}
func sdmxCode(body []byte) string {
	type coded struct{ Code json.Number }
	var message struct {
		coded
		Errors []coded
	}
	err := json.Unmarshal(body, &message)
	switch {
	case err != nil:
		return codeInXML(body)
	case len(message.Errors) > 0:
		return string(cmp.Or(message.Errors[0].Code, message.Code))
	default:
		return string(message.Code)
	}
}

func codeInXML(body []byte) string {
	decoder := xml.NewDecoder(bytes.NewReader(body))
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil } // codes are ASCII

	var root, latest string // the names of the first and the last element that were opened
	for {
		token, err := decoder.RawToken()
		if err != nil {
			return ""
		}
		switch token := token.(type) {
		case xml.StartElement:
			latest = token.Name.Local
			root = cmp.Or(root, latest)
			for _, attribute := range token.Attr {
				if attribute.Name.Local == "code" && (latest == "ErrorMessage" || latest == "Message") {
					return strings.TrimSpace(attribute.Value)
				}
			}
		case xml.CharData:
			if root == "AppExceptionDto" && strings.EqualFold(latest, "code") {
				return strings.TrimSpace(string(token))
			}
		}
	}
}

// busyError is a response that says to try again.
type busyError struct {
	status     string        // as in "503 Service Unavailable"
	retryAfter time.Duration // 0 if it does not say when
}

func (e busyError) Error() string { return e.status }

// parseRetryAfter reads the header Retry-After, which is a number of seconds or a date. Anything else is 0.
func parseRetryAfter(header string) time.Duration {
	if count, err := strconv.ParseUint(header, 10, 32); err == nil {
		return time.Duration(count) * time.Second
	}
	if date, err := http.ParseTime(header); err == nil {
		return time.Until(date)
	}
	return 0
}
