// Package imf keeps a local copy of the IMF's annual trade by partner, fetched from its SDMX 2.1 API.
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
	// XML, because a reply that is cut off is then malformed; CSV would look like a shorter table.
	accepted    = "application/vnd.sdmx.structurespecificdata+xml;version=2.1"
	longestWait = 15 * time.Minute
)

var indicators = map[raw.Side]string{raw.Exports: "XG_FOB_USD", raw.ImportsCIF: "MG_CIF_USD", raw.ImportsFOB: "MG_FOB_USD"}

type client struct {
	settings.IMFSource
	limits settings.Limits
	log    *slog.Logger
	sleep  func(context.Context, time.Duration) error
	wait   time.Duration // before the next request
}

func seconds(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }

// fetch returns the reporters' observations, or nil if the service twice says that it has none.
func (c *client) fetch(ctx context.Context, reporters []string, from, to int) (*raw.Batch, error) {
	address := fmt.Sprintf("%s/data/IMF.STA,IMTS,1.0.0/%s.%s+%s+%s..A?startPeriod=%d&endPeriod=%d", strings.TrimRight(c.URL, "/"),
		strings.ToUpper(strings.Join(reporters, "+")), indicators[raw.Exports], indicators[raw.ImportsCIF], indicators[raw.ImportsFOB], from, to)
	for failures, wasEmpty := 0, false; ; {
		if err := c.sleep(ctx, c.wait); err != nil {
			return nil, err
		}
		c.wait = seconds(c.Pause)
		batch, retryAfter, err := c.request(ctx, address)
		switch empty := errors.Is(err, formats.ErrNoObservations); {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case err == nil, empty && wasEmpty:
			return batch, nil
		case empty:
			wasEmpty = true
			continue
		case fault.KindOf(err) != fault.Unexpected:
			return nil, err
		case failures == c.Retries || retryAfter > longestWait:
			return nil, fault.Retryf("the IMF's service at %s failed %d times, last with: %s. The stored data is untouched; try again later", c.URL, failures+1, err.Error())
		}
		failures++
		c.wait = max(retryAfter, min(max(c.wait, time.Second/10)<<min(failures, 20), longestWait))
		c.log.Warn(fmt.Sprintf("download failed (%v); trying again in %v", err, c.wait))
	}
}

// request's error is unclassified if trying again soon may help.
func (c *client) request(ctx context.Context, address string) (batch *raw.Batch, retryAfter time.Duration, err error) {
	ctx, cancel := context.WithTimeout(ctx, seconds(c.Timeout))
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, 0, fault.Usagef("stages.ingest.imf: %w; check url and reporters", err)
	}
	request.Header.Set("Accept", accepted)
	request.Header.Set("User-Agent", "tradeurn/"+version.Number)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, 0, errors.Unwrap(err) // without the long address
	}
	defer response.Body.Close()
	switch status := response.StatusCode; {
	case status == http.StatusNoContent:
		return nil, 0, formats.ErrNoObservations
	case status == http.StatusTooManyRequests, status == http.StatusRequestTimeout, status >= http.StatusInternalServerError:
		return nil, parseRetryAfter(response.Header.Get("Retry-After")), errors.New(response.Status)
	case status == http.StatusForbidden:
		return nil, 0, fault.Retryf("the IMF's service at %s refused the request (%s); try again later, and see its terms on automated downloads", c.URL, response.Status)
	case status != http.StatusOK:
		message, _ := io.ReadAll(io.LimitReader(response.Body, 300))
		return nil, 0, fault.Usagef("the IMF's service answered %s, %q; check stages.ingest.imf.url (%s) and reporters", response.Status, message, c.URL)
	}
	limit := int64(c.limits.WorkbookMB * 1e6)
	body, err := io.ReadAll(io.LimitReader(response.Body, limit+1))
	if err != nil {
		return nil, 0, fmt.Errorf("the reply was cut off: %w", err)
	}
	if int64(len(body)) > limit {
		return nil, 0, fault.Usagef("a reply is larger than stages.ingest.limits.workbook_mb; lower stages.ingest.imf.batch")
	}
	batch, err = c.parse(ctx, body)
	return batch, 0, err
}

func (c *client) parse(ctx context.Context, body []byte) (*raw.Batch, error) {
	file, err := formats.Read(ctx, "the reply", bytes.NewReader(body), int64(len(body)), formats.Options{Limits: c.limits})
	switch {
	case errors.Is(err, formats.ErrNoObservations):
		return nil, formats.ErrNoObservations
	case err != nil:
		return nil, errors.New(err.Error()) // the service's fault, not the user's input
	case file.Batches[0].Format != formats.SDMXXML:
		return nil, errors.New("the reply is not the SDMX-XML that was asked for")
	}
	return file.Batches[0], nil
}

func parseRetryAfter(header string) time.Duration {
	if count, err := strconv.ParseUint(header, 10, 32); err == nil {
		return time.Duration(count) * time.Second
	}
	if date, err := http.ParseTime(header); err == nil {
		return time.Until(date)
	}
	return 0
}
