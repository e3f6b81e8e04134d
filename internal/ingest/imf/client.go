package imf

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"strings"
	"time"

	"tradeurn/internal/ingest/formats"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/version"
)

const (
	// dataflow is the agency and name of International Trade in Goods by partner country.
	dataflow = "IMF.STA,IMTS"
	// accepted is XML, because a reply that is cut off is then malformed; CSV would look like a shorter table.
	accepted = "application/vnd.sdmx.structurespecificdata+xml;version=2.1"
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
	key    apiKey
	log    *slog.Logger
	sleep  func(context.Context, time.Duration) error // tests replace it, so as not to wait
	wait   time.Duration                              // before the next request; 0 before the first
}

// fetch returns a query's observations. It tries again after a failure that may pass soon, as often as the settings
// allow. Its error is formats.ErrNoObservations if the service has none, and errTooLarge if it wants a smaller query.
func (c *client) fetch(ctx context.Context, q query) (*raw.Batch, error) {
	address := c.address(q)
	failures := 0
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
		case errors.Is(err, formats.ErrNoObservations), errors.Is(err, errTooLarge):
			return nil, err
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
func (c *client) address(q query) string {
	flow := dataflow // without a version, it is the latest
	if pinned := pinnedVersion(c.source); pinned != "" {
		flow += "," + pinned
	}
	sides := []string{indicators[raw.Exports], indicators[raw.ImportsCIF], indicators[raw.ImportsFOB]}
	return fmt.Sprintf("%s/data/%s/%s.%s..A?startPeriod=%d&endPeriod=%d",
		strings.TrimRight(c.source.URL, "/"), flow,
		strings.Join(q.reporters, "+"), strings.Join(sides, "+"), q.first, q.last)
}

// pinnedVersion returns the dataflow's version that the settings ask for, or "" for the latest.
func pinnedVersion(source settings.IMFSource) string {
	if source.Version == settings.Latest {
		return ""
	}
	return source.Version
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
	if c.key != "" {
		request.Header.Set(keyHeader, string(c.key))
	}

	sender := http.Client{CheckRedirect: c.key.checkRedirect}
	response, err := sender.Do(request)
	if err != nil {
		cause := errors.Unwrap(err) // without the long address
		return nil, errors.New(c.key.hide(cause.Error()))
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, c.refusal(response)
	}
	body, err := c.readBody(response)
	if err != nil {
		return nil, err
	}
	return c.parse(ctx, body)
}

func (c *client) readBody(response *http.Response) ([]byte, error) {
	limit := int64(c.limits.WorkbookMB * bytesPerMB)
	body, err := io.ReadAll(io.LimitReader(response.Body, limit+1))
	if err != nil {
		return nil, fmt.Errorf("the reply was cut off: %s", c.key.hide(err.Error()))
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
	if err != nil {
		return nil, c.explainUnread(body, err)
	}
	if file.Batches[0].Format != formats.SDMXXML {
		return nil, errNotSDMX
	}
	return file.Batches[0], nil
}

var errNotSDMX = errors.New("the reply is not the SDMX-XML that was asked for")

// explainUnread says why a reply with the status 200 gave no figures.
func (c *client) explainUnread(body []byte, cause error) error {
	switch {
	case saysTooLarge(sdmxCode(body)):
		return errTooLarge
	case errors.Is(cause, formats.ErrNoObservations):
		return formats.ErrNoObservations
	case c.key.isIn(string(body)):
		return errNotSDMX // the cause may quote any part of the reply
	default:
		return errors.New(cause.Error()) // drops its kind: this is the service's fault, not the user's input
	}
}

func seconds(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }
