package imf

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"slices"
	"testing"
	"time"

	"tradeurn/internal/sys/fault"
)

func TestBadRepliesNeverReplaceGoodData(t *testing.T) {
	const table = "COUNTRY.ID,INDICATOR.ID,COUNTERPART_COUNTRY.ID,TIME_PERIOD,OBS_VALUE\nUSA,XG_FOB_USD,JPN,2020,1\n"
	sendHalf := func(w http.ResponseWriter, reply string) { fmt.Fprint(w, reply[:len(reply)-40]) }
	cutOff := func(w http.ResponseWriter, reply string) {
		w.Header().Set("Content-Length", "99999")
		fmt.Fprint(w, reply)
	}
	dawdle := func(http.ResponseWriter, string) { time.Sleep(100 * time.Millisecond) }

	for name, c := range map[string]struct {
		respond responder
		kind    fault.Kind
		message string
	}{
		"empty":      {sendText("<StructureSpecificData><DataSet/></StructureSpecificData>"), fault.Retry, "sent no"},
		"no content": {sendStatus(http.StatusNoContent), fault.Retry, "sent no observations"},
		"no body":    {sendStatus(http.StatusOK), fault.Retry, "failed 3 times"},
		"web page":   {sendText("<html><body>Maintenance</body></html>"), fault.Retry, "failed 3 times"},
		"CSV":        {sendText(table), fault.Retry, "not the SDMX-XML"},
		"half sent":  {sendHalf, fault.Retry, "failed 3 times"},
		"cut off":    {cutOff, fault.Retry, "the reply was cut off"},
		"slow":       {dawdle, fault.Retry, "failed 3 times"},
		"timed out":  {sendStatus(http.StatusRequestTimeout), fault.Retry, "failed 3 times, last with: 408"},
		"broken":     {sendStatus(http.StatusInternalServerError), fault.Retry, "failed 3 times, last with: 500"},
		"down":       {sendStatus(http.StatusServiceUnavailable), fault.Retry, "failed 3 times, last with: 503"},
		"forbidden":  {sendStatus(http.StatusForbidden), fault.Retry, "refused the request"},
		"not found":  {sendStatus(http.StatusNotFound), fault.Usage, "check stages.ingest.imf.url"},
	} {
		t.Run(name, func(t *testing.T) {
			s := newService(t)
			s.mustNextDay()
			before := s.stored()

			s.revision = 5
			s.responders = slices.Repeat([]responder{c.respond}, 9)
			if name == "slow" {
				s.source.Timeout = 0.01
			}
			s.expectFailureNextDay(c.kind, c.message)
			if s.stored() != before {
				t.Errorf("the store now holds\n%s", s.stored())
			}
		})
	}
}

func TestAReplyAboveTheLimitIsNotAskedForAgain(t *testing.T) {
	s := newSmallService(t)
	s.limits.WorkbookMB = 0.0005
	s.expectFailureNextDay(fault.Usage, "larger than stages.ingest.limits.workbook_mb")
	s.expectAsked("CAN+MEX+USA 2015-2021")
}

func retryAfter(header string) responder {
	return func(w http.ResponseWriter, _ string) {
		w.Header().Set("Retry-After", header)
		w.WriteHeader(http.StatusTooManyRequests)
	}
}

func TestRetriesBackOffAndHonourRetryAfter(t *testing.T) {
	busy := sendStatus(http.StatusBadGateway)
	for want, c := range map[string]struct {
		pause      float64
		responders []responder
	}{
		"[0s 2s 4s 1m17s]":       {1, []responder{busy, busy, retryAfter("77")}},
		"[0s 200ms 400ms 800ms]": {0, []responder{busy, busy, retryAfter("soon")}},
		"[0s 10m0s 15m0s]":       {300, []responder{retryAfter("1"), busy}},
		"[0s 15m0s]":             {1, []responder{retryAfter("900")}},
	} {
		s := newSmallService(t)
		s.source.Retries = 3
		s.source.Pause = c.pause
		s.responders = c.responders
		if paths := s.mustNextDay(); len(paths) != 6 || fmt.Sprint(s.waits) != want {
			t.Errorf("%d files after waits of %v, want %s", len(paths), s.waits, want)
		}
	}
}

func TestAWaitOfOverAQuarterOfAnHourIsLeftToTheScheduler(t *testing.T) {
	for _, header := range []string{"901", "Fri, 01 Jan 2100 00:00:00 GMT"} {
		s := newSmallService(t)
		s.responders = []responder{retryAfter(header)}
		s.expectFailureNextDay(fault.Retry, "429 Too Many Requests")
	}
}

func TestAnInterruptionIsNotTakenForAFailureOfTheService(t *testing.T) {
	s := newSmallService(t)
	s.source.Retries = 0
	ctx, interrupt := context.WithCancel(t.Context())
	s.responders = []responder{func(http.ResponseWriter, string) { interrupt() }}
	_, err := Update(ctx, s.source, s.limits, slog.New(slog.DiscardHandler), false)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
