package imf

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"strconv"
	"strings"
	"time"

	"tradeurn/internal/ingest/formats"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/version"
)

const (
	// dataflow is the agency, name and version of International Trade in Goods by partner country.
	dataflow = "IMF.STA,IMTS,1.0.0"
	// accepted is XML, because a reply that is cut off is then malformed; CSV would look like a shorter table.
	accepted = "application/vnd.sdmx.structurespecificdata+xml;version=2.1"
	// quotedBytes is how much of a refusal an error quotes: enough for the service's message, but not a web page.
	quotedBytes = 300
	// bytesPerMB converts the settings' limits.
	bytesPerMB = 1e6
)

// The waits between failed attempts.
const (
	// shortestPause is what is doubled if the settings ask for no pause, or hardly any.
	shortestPause = time.Second / 10
	// longestWait is a round limit. If the service asks for more, the run ends and leaves the waiting to its scheduler.
	longestWait = 15 * time.Minute
	// mostDoublings keeps the longest pause that can be set from overflowing a Duration.
	mostDoublings = 20
)

// indicators are the service's names for the sides of a flow.
var indicators = [raw.Sides]string{
	raw.Exports:    "XG_FOB_USD",
	raw.ImportsFOB: "MG_FOB_USD",
	raw.ImportsCIF: "MG_CIF_USD",
}

// client asks the service, one request at a time and with a pause between them.
type client struct {
	source settings.IMFSource
	limits settings.Limits
	log    *slog.Logger
	sleep  func(context.Context, time.Duration) error // tests replace it, so as not to wait
	wait   time.Duration                              // before the next request; 0 before the first
}

// fetch returns the reporters' observations, or nil if the service twice says that it has none.
// It tries again after a failure that may pass soon, as often as the settings allow.
func (c *client) fetch(ctx context.Context, reporters []string, years window) (*raw.Batch, error) {
	address := c.address(reporters, years)
	failures := 0
	wasEmpty := false
	for {
		if err := c.sleep(ctx, c.wait); err != nil {
			return nil, err
		}
		c.wait = seconds(c.source.Pause)

		batch, err := c.request(ctx, address)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case err == nil:
			return batch, nil
		case errors.Is(err, formats.ErrNoObservations):
			if wasEmpty {
				return nil, nil
			}
			wasEmpty = true
		case fault.KindOf(err) == fault.Unexpected:
			failures++
			if err := c.backOff(failures, err); err != nil {
				return nil, err
			}
		default:
			return nil, err
		}
	}
}

// address returns the URL of a query. Its key is reporters.indicators.partners.frequency; no partners means all.
func (c *client) address(reporters []string, years window) string {
	sides := []string{indicators[raw.Exports], indicators[raw.ImportsCIF], indicators[raw.ImportsFOB]}
	return fmt.Sprintf("%s/data/%s/%s.%s..A?startPeriod=%d&endPeriod=%d",
		strings.TrimRight(c.source.URL, "/"), dataflow,
		strings.Join(reporters, "+"), strings.Join(sides, "+"), years.first, years.last)
}

// backOff sets the wait after a failure: the pause doubled for each failure so far, or what the service asks for if
// that is longer. It returns an error if it is time to give up.
func (c *client) backOff(failures int, cause error) error {
	var askedFor time.Duration
	if busy, ok := errors.AsType[busyError](cause); ok {
		askedFor = busy.retryAfter
	}
	if failures > c.source.Retries || askedFor > longestWait {
		return fault.Retryf("the IMF's service at %s failed %d times, last with: %s. "+
			"The stored data is untouched; try again later", c.source.URL, failures, cause.Error())
	}

	doubled := max(seconds(c.source.Pause), shortestPause) << min(failures, mostDoublings)
	c.wait = max(askedFor, min(doubled, longestWait))
	c.log.Warn(fmt.Sprintf("download failed (%v); trying again in %v", cause, c.wait))
	return nil
}

// request makes one attempt. Its error has no fault.Kind if trying again soon may help.
func (c *client) request(ctx context.Context, address string) (*raw.Batch, error) {
	ctx, cancel := context.WithTimeout(ctx, seconds(c.source.Timeout))
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, fault.Usagef("stages.ingest.imf: %w; check url and reporters", err)
	}
	request.Header.Set("Accept", accepted)
	request.Header.Set("User-Agent", "tradeurn/"+version.Number)

	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, errors.Unwrap(err) // without the long address
	}
	defer response.Body.Close()
	if err := c.checkStatus(response); err != nil {
		return nil, err
	}
	body, err := c.readBody(response)
	if err != nil {
		return nil, err
	}
	return c.parse(ctx, body)
}

// checkStatus returns nil if the response may hold data.
func (c *client) checkStatus(response *http.Response) error {
	status := response.StatusCode
	mayPassSoon := status == http.StatusTooManyRequests ||
		status == http.StatusRequestTimeout ||
		status >= http.StatusInternalServerError
	switch {
	case status == http.StatusOK:
		return nil
	case status == http.StatusNoContent:
		return formats.ErrNoObservations
	case mayPassSoon:
		return busyError{status: response.Status, retryAfter: parseRetryAfter(response.Header.Get("Retry-After"))}
	case status == http.StatusForbidden:
		return fault.Retryf("the IMF's service at %s refused the request (%s); "+
			"try again later, and see its terms on automated downloads", c.source.URL, response.Status)
	default:
		message, _ := io.ReadAll(io.LimitReader(response.Body, quotedBytes)) // the status says enough without it
		return fault.Usagef("the IMF's service answered %s, %q; check stages.ingest.imf.url (%s) and reporters",
			response.Status, message, c.source.URL)
	}
}

func (c *client) readBody(response *http.Response) ([]byte, error) {
	limit := int64(c.limits.WorkbookMB * bytesPerMB)
	body, err := io.ReadAll(io.LimitReader(response.Body, limit+1))
	if err != nil {
		return nil, fmt.Errorf("the reply was cut off: %w", err)
	}
	if int64(len(body)) > limit {
		return nil, fault.Usagef("a reply is larger than stages.ingest.limits.workbook_mb; " +
			"lower stages.ingest.imf.batch")
	}
	return body, nil
}

func (c *client) parse(ctx context.Context, body []byte) (*raw.Batch, error) {
	options := formats.Options{Limits: c.limits}
	file, err := formats.Read(ctx, "the reply", bytes.NewReader(body), int64(len(body)), options)
	switch {
	case errors.Is(err, formats.ErrNoObservations):
		return nil, formats.ErrNoObservations
	case err != nil:
		return nil, errors.New(err.Error()) // drops its kind: this is the service's fault, not the user's input
	case file.Batches[0].Format != formats.SDMXXML:
		return nil, errors.New("the reply is not the SDMX-XML that was asked for")
	}
	return file.Batches[0], nil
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

func seconds(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }
